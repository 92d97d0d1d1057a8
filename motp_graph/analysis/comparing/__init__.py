"""Curves side by side: two problems, or many scenarios."""
