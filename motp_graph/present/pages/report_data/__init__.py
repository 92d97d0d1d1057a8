"""The data that the scripts of the report page read."""
