"""A mixed-integer program in floats. This is all that HiGHS knows of a problem.

    lower ≤ variable ≤ upper,   least ≤ row × variables ≤ most

The variables are the flows on the arcs of a network, and then the counts of the choices.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from motp_graph.model.column import Floats, Indices, Mask

_LEAST_FACTOR = 1e-4


class RowBlock(NamedTuple):
    """Some rows, as a list of their entries."""

    rows: Indices  # numbered from 0 within the block
    variables: Indices
    factors: Floats
    least: Floats
    most: Floats

    @staticmethod
    def single(factors: Floats, least: float, most: float) -> "RowBlock":
        """One row, from a factor for every variable."""
        variables = np.flatnonzero(factors)
        rows = np.zeros(len(variables), np.intp)
        return RowBlock(rows, variables, factors[variables], np.array([least]), np.array([most]))

    def scaled(self) -> "RowBlock":
        """The same rows with 1 as their largest factor, which is how HiGHS scales them.

        Its tolerance then means the same before and after that. But it drops very small factors, so
        the small ones are kept well above those.
        """
        sizes = np.abs(self.factors) if self.factors.size else np.ones(1)
        size = min(float(sizes.max()), float(np.quantile(sizes, 0.1)) / _LEAST_FACTOR)
        return RowBlock(
            self.rows, self.variables, self.factors / size, self.least / size, self.most / size
        )


@dataclass(frozen=True, eq=False)
class MixedProgram:
    arc_count: int
    lower: Floats
    upper: Floats
    is_whole: Mask
    blocks: tuple[RowBlock, ...]
