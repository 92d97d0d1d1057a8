"""The pivots under side constraints."""
