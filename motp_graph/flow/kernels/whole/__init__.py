"""The search for plans in whole units."""
