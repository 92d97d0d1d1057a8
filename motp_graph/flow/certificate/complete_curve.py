"""The proof that a curve has every corner, and only corners."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from motp_graph.flow.certificate.inner_corners import FlowChanges, proves_inner_corners
from motp_graph.flow.certificate.optimal_plan import PriceHints, prove_optimal
from motp_graph.model.errors import CertificateError
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.weights import weighted

_FEW = 10  # with no more corners than this, it is as quick to prove each one alone


def prove_complete(
    points: Sequence[tuple[Exact, ...]],
    weights: Sequence[Exact],
    plan_at: Callable[[int], PlanData],
    hints: PriceHints | None,
    changes: FlowChanges | None,
) -> None:
    """Prove that the `points`, which are scores, are exactly the corners of the curve.

    If `changes` can prove the inner corners, only the plans at the two ends are built.
    """
    if len(points) != len(weights) + 1:
        raise CertificateError(f"{len(points)} corners cannot have {len(weights)} segments")
    bounds = [0, *weights, 1]
    if any(low >= high for low, high in pairwise(bounds)):
        raise CertificateError("the weights do not rise strictly from 0 to 1")
    for segment, (weight, (left, right)) in enumerate(zip(weights, pairwise(points), strict=True)):
        mix = (1 - weight, weight)
        if left[0] >= right[0] or weighted(mix, left) != weighted(mix, right):
            raise CertificateError(f"segment {segment} does not have the slope of its weight")

    corners: Sequence[int] = range(len(points))
    is_long_network_curve = len(points) > _FEW and hints is None
    if is_long_network_curve and changes is not None and proves_inner_corners(changes, points):
        corners = [0, len(weights)]
    for corner in corners:
        plan, point = plan_at(corner), points[corner]
        try:
            if plan.scores != point:
                raise CertificateError("its plan has other totals")
            # One weight is enough. At its other weight, this corner ties with the next one.
            prove_optimal(plan, bounds[corner], hints)
            if corner == len(weights) and len(point) > 1:
                prove_optimal(plan, 1, hints)
        except CertificateError as error:
            raise CertificateError(f"corner {corner}: {error}") from None
