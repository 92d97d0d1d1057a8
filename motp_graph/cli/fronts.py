"""The flags that ask for the points in whole units, and finding them."""

from argparse import ArgumentParser, Namespace

import motp_graph as mg
from motp_graph.analysis.curves.whole_front import POINT_LIMIT
from motp_graph.cli.arguments import figure
from motp_graph.cli.output import progress_bar
from motp_graph.cli.reading import total_limits


def add_front_arguments(parser: ArgumentParser, also_limits: str = "") -> None:
    add = parser.add_argument_group("whole units").add_argument
    add("--whole", action="store_true", help="every efficient point, on the curve or off it")
    add(
        "--between",
        nargs=2,
        metavar=("LEAST", "MOST"),
        help="only the points with a cost in this range",
    )
    add(
        "--limit",
        type=int,
        metavar="N",
        help=f"the most points to find (default: {POINT_LIMIT}{also_limits})",
    )


def wants_front(arguments: Namespace) -> bool:
    if arguments.between and not arguments.whole:
        raise mg.InputError("--between goes with --whole; --max and --min limit the curve")
    if arguments.whole and (arguments.compare or arguments.against):
        raise mg.InputError("--whole gives separate points, and only curves are compared")
    return bool(arguments.whole)


def front_of(problem: mg.Problem, arguments: Namespace) -> mg.WholeFront:
    at_most, at_least = total_limits(arguments)
    low, high = (end and figure(end, arguments) for end in arguments.between or (None, None))
    with progress_bar("finding the points") as progress:
        return mg.whole_front(
            problem,
            between=(low, high),
            at_most=at_most,
            at_least=at_least,
            limit=POINT_LIMIT if arguments.limit is None else arguments.limit,
            progress=progress,
        )
