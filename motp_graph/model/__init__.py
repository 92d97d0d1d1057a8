"""The immutable problem and plan, exact numbers, and errors."""
