"""Reading and writing files. Only this package and `present` know formats."""
