"""What is asked of a problem: the curve, the bases, the rules for choosing, and reasons."""
