"""List the corners of the exact cost-time curve.

examples:
  motp curve warehouses.csv --plot curve.png
  motp curve warehouses.csv --without air -o corners.csv
  motp curve warehouses.csv --bottleneck
  motp curve emissions.csv --objectives cost,time,co2
"""

from argparse import ArgumentParser, Namespace

import motp_graph as mg
from motp_graph.analysis.vertices import VERTEX_LIMIT
from motp_graph.cli.arguments import (
    add_output_arguments,
    add_problem_arguments,
    load_problem,
    picture_path,
)
from motp_graph.cli.output import progress_bar, save_picture, save_table, show
from motp_graph.present import curve_tables, payloads


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--method",
        choices=["walk", "resolve"],
        default="walk",
        help="resolve is slow, and a check on walk",
    )
    add(
        "--bottleneck",
        action="store_true",
        help="trade total cost against the slowest single lane used",
    )
    add(
        "--limit",
        type=int,
        default=VERTEX_LIMIT,
        metavar="N",
        help="with three or more objectives, the most points to find (default: %(default)s)",
    )
    add(
        "--plot-shares",
        type=picture_path,
        metavar="FILE",
        help="draw each mode's share along the curve",
    )
    add_problem_arguments(parser)
    add_output_arguments(parser, saves="every corner", plots="the curve")


def run(arguments: Namespace) -> None:
    problem = load_problem(arguments)
    if arguments.bottleneck or len(problem.objectives) > 2:
        for flag, is_given in (
            ("--plot-shares", arguments.plot_shares),
            ("--method resolve", arguments.method != "walk"),
        ):
            if is_given:
                raise mg.InputError(f"{flag} is for the curve of two objectives")
    if arguments.bottleneck:
        _bottleneck(problem, arguments)
    elif len(problem.objectives) > 2:
        _vertices(problem, arguments)
    else:
        _curve(problem, arguments)


def _curve(problem: mg.Problem, arguments: Namespace) -> None:
    with progress_bar("tracing the curve") as progress:
        curve = mg.efficient_curve(problem, arguments.method, progress=progress)
    save_table(arguments, curve)
    if arguments.plot:
        is_classic = len(problem.objectives) == 1
        save_picture(
            arguments.plot, mg.plot_plan(curve.plan(0)) if is_classic else mg.plot_curve(curve)
        )
    if arguments.plot_shares:
        save_picture(arguments.plot_shares, mg.plot_shares(curve))
    show(
        arguments,
        lambda style: curve_tables.curve_document(curve, style),
        lambda: payloads.curve_payload(curve),
    )


def _bottleneck(problem: mg.Problem, arguments: Namespace) -> None:
    with progress_bar("tightening the deadline") as progress:
        pairs = mg.bottleneck_curve(problem, progress=progress)
    save_table(arguments, pairs)
    if arguments.plot:
        save_picture(arguments.plot, mg.plot_curve(pairs))
    show(
        arguments,
        lambda style: curve_tables.bottleneck_document(pairs, style),
        lambda: payloads.bottleneck_payload(pairs),
    )


def _vertices(problem: mg.Problem, arguments: Namespace) -> None:
    with progress_bar("finding the points") as progress:
        vertices = mg.efficient_vertices(problem, limit=arguments.limit, progress=progress)
    save_table(arguments, vertices)
    if arguments.plot:
        save_picture(arguments.plot, mg.plot_vertices(vertices))
    show(
        arguments,
        lambda style: curve_tables.vertices_document(vertices, style),
        lambda: payloads.vertices_payload(vertices),
    )
