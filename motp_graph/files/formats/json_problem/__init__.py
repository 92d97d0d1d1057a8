"""The JSON form of a problem, which saves and opens without loss."""

FORMAT = "motp_graph.problem"
VERSION = 2  # a problem that needs nothing newer is saved as version 1
