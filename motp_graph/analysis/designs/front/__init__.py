"""The search for the whole curve: the lower envelope of the designs' curves."""
