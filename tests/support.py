"""The worked cases with their known answers, and where the tests find files."""

import json
import warnings
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import pytest

import motp_graph as mg

ROOT = Path(__file__).parent.parent
BUNDLED = ROOT / "motp_graph" / "files" / "examples"
EXPECTED = json.loads((ROOT / "tests" / "cases" / "expected.json").read_text())
FEASIBLE = [name for name, case in EXPECTED.items() if case["corners"]]


def case_path(name):
    own = ROOT / "tests" / "cases" / f"{name}.csv"
    return own if own.exists() else BUNDLED / own.name


def case(name, **options):
    with unwarned():
        return mg.read(case_path(name), transship=EXPECTED[name].get("transship", False), **options)


def corners(name):
    return [tuple(map(Fraction, point)) for point in EXPECTED[name]["corners"]]


def public(name):
    """One of the third-party files that may lie beside the checkout."""
    path = ROOT.parent / "shared" / "public" / name
    if not path.exists():
        pytest.skip(f"the third-party file {name} is not beside the checkout")
    return path


@contextmanager
def unwarned():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mg.DataWarning)
        yield


def described(problem):
    """Everything that a problem says, in a form that ignores the order of lanes."""
    lanes = {
        (row.pop("origin"), row.pop("destination"), row.pop("mode")): row
        for row in problem.to_records(exact=True)
    }
    return problem.objectives, problem.supply, problem.demand, lanes
