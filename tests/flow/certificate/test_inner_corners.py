"""The quick proof of a long curve refuses whatever the corner-by-corner one does."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given

import motp_graph as mg
from examples import instances
from motp_graph.analysis.curves.curve import Curve
from motp_graph.analysis.curves.curve_data import ConvexCurve
from motp_graph.analysis.curves.flow_sequence import FlowSequence
from motp_graph.faces.face import inside
from motp_graph.flow.certificate.inner_corners import proves_inner_corners
from motp_graph.formulation.formulate import formulate
from motp_graph.formulation.network import difference
from tests.reference import solvable

ARRAYS = instances.freight(14, 14)


def curve_of(flows, formulation):
    sequence = FlowSequence(formulation, flows[0])
    for before, after in pairwise(flows):
        sequence.append(difference(after, before))
    return Curve(ConvexCurve(sequence, [formulation.plan(flow).scores for flow in flows]))


def flows_of(curve):
    return [inside(curve).flow_sequence.flow(corner) for corner in range(len(curve.points))]


@given(solvable(size=5))
def test_a_true_curve_is_proved(spec):
    curve = mg.efficient_curve(spec.problem())
    assume(curve.points[1:])
    assert proves_inner_corners(inside(curve).flow_sequence, curve.points)


@pytest.mark.parametrize("corner", [1, 30, 31, -2])
def test_a_missing_corner_is_found(corner):
    curve = mg.efficient_curve(mg.Problem.from_arrays(*ARRAYS))
    flows = flows_of(curve)
    del flows[corner]
    with pytest.raises(mg.CertificateError, match="not optimal"):
        mg.certify_curve(curve_of(flows, inside(curve).flow_sequence.formulation))


def test_a_good_lane_that_the_curve_never_uses_is_found():
    problem = mg.Problem.from_arrays(*ARRAYS)
    true = mg.efficient_curve(problem)
    ends = {*true.plan(0).flows, *true.plan(-1).flows}
    for lane in [lane for lane in true.plan(40).flows if lane not in ends][:5]:
        capacity = np.full(ARRAYS[2].shape, np.inf)
        capacity[lane] = 0
        without = mg.efficient_curve(mg.Problem.from_arrays(*ARRAYS, capacity=capacity))
        false = curve_of(flows_of(without), formulate(inside(problem)))
        assert not proves_inner_corners(inside(false).flow_sequence, false.points)


def test_flows_that_break_a_balance_or_miss_their_totals_are_found():
    curve = mg.efficient_curve(mg.Problem.from_arrays(*ARRAYS))
    points, flows = curve.points, flows_of(curve)
    points[9] = (points[9][0] - 1, points[9][1])
    assert not proves_inner_corners(inside(curve).flow_sequence, points)
    flows[-1] = {arc: units - 1 for arc, units in flows[-1].items()}
    false = curve_of(flows, inside(curve).flow_sequence.formulation)
    assert not proves_inner_corners(inside(false).flow_sequence, false.points)
