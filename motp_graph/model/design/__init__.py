"""Whole-number choices, such as which depots to open, and the designs that settle them."""
