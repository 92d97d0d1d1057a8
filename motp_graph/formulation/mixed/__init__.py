"""A problem with whole-number choices, as a mixed-integer program."""
