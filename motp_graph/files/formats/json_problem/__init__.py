"""The JSON form of a problem, which saves and opens without loss."""

FORMAT = "motp_graph.problem"
VERSION = 3  # a problem is saved in the lowest version that can hold it
SWITCHES = ("max_flow",)  # the fields of the model that are saved only if they are true
