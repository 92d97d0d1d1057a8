"""The exact cost-time curve of a multi-mode transportation problem.

What is named here is the public interface. The submodules are not.

>>> import motp_graph as mg
>>> mg.efficient_curve(mg.example("warehouses")).at(cost=2060).flows["W1", "M1", "air"]
Fraction(45, 2)
"""

from motp_graph.analysis.audit import Audit, audit
from motp_graph.analysis.bases import basis_graph, optimal_bases
from motp_graph.analysis.basis import Basis
from motp_graph.analysis.bottleneck import BottleneckCurve, bottleneck_curve
from motp_graph.analysis.curve import Curve
from motp_graph.analysis.explanation import BestModes, Explanation, Stage, explain
from motp_graph.analysis.limits import limited_plan
from motp_graph.analysis.listing import Listing
from motp_graph.analysis.optimum import Optimum, solve
from motp_graph.analysis.plans import optimal_plans
from motp_graph.analysis.rules import compromise_plan, payoff_table, priority_plan
from motp_graph.analysis.sensitivity import Reasons, reasons
from motp_graph.analysis.steps import Step, curve_steps, simplex_steps
from motp_graph.analysis.tracing import efficient_curve
from motp_graph.analysis.vertices import Vertices, efficient_vertices
from motp_graph.analysis.whole import WholePlan, whole_plan
from motp_graph.files.bundled import example
from motp_graph.files.plans import read_plan
from motp_graph.files.reader import read
from motp_graph.files.writer import write
from motp_graph.flow.certificate import certify_curve, certify_plan
from motp_graph.model.errors import (
    CertificateError,
    DataWarning,
    InfeasibleError,
    InputError,
    MotpError,
    UnboundedError,
)
from motp_graph.model.plan import Plan
from motp_graph.model.problem import Problem

__all__ = [
    "Audit",
    "Basis",
    "BestModes",
    "BottleneckCurve",
    "CertificateError",
    "Curve",
    "DataWarning",
    "Explanation",
    "InfeasibleError",
    "InputError",
    "Listing",
    "MotpError",
    "Optimum",
    "Plan",
    "Problem",
    "Reasons",
    "Stage",
    "Step",
    "UnboundedError",
    "Vertices",
    "WholePlan",
    "audit",
    "basis_graph",
    "bottleneck_curve",
    "certify_curve",
    "certify_plan",
    "compromise_plan",
    "curve_steps",
    "efficient_curve",
    "efficient_vertices",
    "example",
    "explain",
    "limited_plan",
    "optimal_bases",
    "optimal_plans",
    "payoff_table",
    "priority_plan",
    "read",
    "read_plan",
    "reasons",
    "simplex_steps",
    "solve",
    "whole_plan",
    "write",
]
