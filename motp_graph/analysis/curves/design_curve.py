"""The curve of a problem with whole-number choices: pieces of the curves of several designs.

It is not convex, and it may jump from one piece to the next. No plan is ever a blend of two pieces.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from motp_graph.analysis.curves.curve_data import ConvexCurve, CurveData
from motp_graph.analysis.curves.flow_sequence import checked_index
from motp_graph.model.design.proof import Proof
from motp_graph.model.numbers import Exact
from motp_graph.model.plans.plan import PlanData
from motp_graph.model.tables.model import Model
from motp_graph.model.tables.names import Name

Figure = TypeVar("Figure")


class Corner(NamedTuple):
    piece: int
    point: int  # within that piece


class Closing(NamedTuple):
    """What closing a site would add to the first score, over the times at which it is open.

    It comes from the best designs without the site that the search has traced.
    """

    least: float
    most: float
    is_ever_needed: bool  # at some of those times, none of them is fast enough


class DesignCurveData(CurveData):
    """`closings` has no entry for a site without which the search found no plan.

    With `is_exhaustive`, every design was traced, so that no tolerance is part of the proof.
    """

    def __init__(
        self,
        model: Model,
        pieces: Sequence[ConvexCurve],
        proof: Proof,
        closings: dict[Name, Closing],
        is_exhaustive: bool = False,
    ) -> None:
        self.model, self._pieces, self.proof = model, pieces, proof
        self.closings, self.is_exhaustive = closings, is_exhaustive
        self.corners = self._efficient_corners()
        self.points = self._by_corner(lambda piece: piece.points)

    def _efficient_corners(self) -> list[Corner]:
        """Where two pieces meet in one total, leave out the end that is no better in the other."""
        corners: list[Corner] = []
        for at, piece in enumerate(self._pieces):
            own = [Corner(at, point) for point in range(len(piece.points))]
            if corners:
                last, first = self._pieces[at - 1].points[-1], piece.points[0]
                if last[1] == first[1]:
                    del own[0]
                elif last[0] == first[0]:
                    del corners[-1]
            corners += own
        return corners

    def _by_corner(self, figures: Callable[[ConvexCurve], Sequence[Figure]]) -> list[Figure]:
        by_piece = list(map(figures, self._pieces))
        return [by_piece[piece][point] for piece, point in self.corners]

    @property
    def pieces(self) -> Sequence[ConvexCurve]:
        return self._pieces

    def plan(self, corner: int) -> PlanData:
        piece, point = self.corners[checked_index(corner, len(self.corners))]
        return replace(self._pieces[piece].plan(point), proof=self.proof)

    def within(self, axis: int, most: Exact) -> PlanData | None:
        """Of the pieces that reach the limit, the two that are nearest to it may tie."""
        in_order = self._pieces if axis else self._pieces[::-1]
        reaching = [x for x in in_order if self.model.scores(x.points[-axis])[axis] <= most][:2]
        plans = [plan for piece in reaching if (plan := piece.within(axis, most)) is not None]
        if not plans:
            return None
        best = min(plans, key=lambda plan: plan.scores if axis else plan.scores[::-1])
        return replace(best, proof=self.proof)

    def weight_range(self, corner: int) -> tuple[Exact, Exact]:
        piece, point = self.corners[checked_index(corner, len(self.corners))]
        return self._pieces[piece].weight_range(point)

    @cached_property
    def weights(self) -> list[Exact | None]:
        segments = {
            (piece.points[at], piece.points[at + 1]): weight
            for piece in self._pieces
            for at, weight in enumerate(piece.weights)
        }
        return [segments.get(ends) for ends in zip(self.points, self.points[1:], strict=False)]

    @cached_property
    def totals(self) -> list[dict[str, Exact]]:
        return self._by_corner(lambda piece: piece.totals)

    @cached_property
    def delivered(self) -> list[Exact]:
        return self._by_corner(lambda piece: piece.delivered)

    @cached_property
    def mode_shares(self) -> list[dict[Name, Exact]]:
        return self._by_corner(lambda piece: piece.mode_shares)

    def open_spans(self, site: Name) -> list[tuple[int, int]]:
        """The first and the last piece of each run of pieces in which a site is open."""
        spans: list[tuple[int, int]] = []
        for at, piece in enumerate(self._pieces):
            if site in piece.model.chosen("place"):
                spans.append((spans.pop()[0] if spans and spans[-1][1] == at - 1 else at, at))
        return spans
