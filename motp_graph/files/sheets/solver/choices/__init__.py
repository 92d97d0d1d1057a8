"""The yes-or-no cells of a Solver model, as choices of places, lanes and single sources."""
