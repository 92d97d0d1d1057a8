"""Pictures: one function for each, which takes and returns Matplotlib axes."""
