"""``python -m motp_graph`` is the ``motp`` command."""

from motp_graph.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
