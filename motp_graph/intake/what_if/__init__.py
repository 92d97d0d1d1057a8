"""A model with some figures altered, some parts closed, or limits on its totals."""
