"""Lanes from a rate card: made from the positions of places, and priced by their distances."""
