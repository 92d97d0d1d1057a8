"""Tables of named what-ifs."""
