"""An estimate of the optimal potentials, which tells which arcs are likely to be used.

No result depends on the estimate. A poor one only costs more pivots.

References
----------
B. Schmitzer, "Stabilized sparse scaling algorithms for entropy regularized transport
problems", SIAM Journal on Scientific Computing 41, 2019.
"""

from collections.abc import Sequence

import numpy as np

from motp_graph.flow.simplex.bulk import least_by_cell, reduced_costs
from motp_graph.formulation.network import Network
from motp_graph.model.column import Floats

_STAGES = 8
_SWEEPS = 20
_EPSILON_SCALING = 2.5
_LEAST_EXPONENT = -40  # keeps float32 products clear of the slow subnormal range


def estimate_reduced(network: Network, factors: Sequence[float]) -> Floats:
    """Guess the optimal reduced cost of each of the network's arcs, with these weights."""
    arcs, potentials = network.arcs, np.zeros(network.node_count)
    sends, receives = np.zeros((2, network.node_count), bool)
    sends[arcs.tails] = receives[arcs.heads] = True
    shape = int(sends.sum()), int(receives.sum())
    if not (sends & receives).any() and shape[0] * shape[1] <= 20 * len(arcs):
        offsets = np.where(sends, (np.cumsum(sends) - 1) * shape[1], np.cumsum(receives) - 1)
        tableau = least_by_cell(arcs, factors, offsets, shape[0] * shape[1]).reshape(shape)
        most = max(map(abs, network.balance)) or 1
        amounts = np.maximum([abs(net) / most for net in network.balance], 1e-6)
        across, down = _sinkhorn(tableau, amounts[sends], amounts[receives])
        potentials[sends], potentials[receives] = -across, down
    return reduced_costs(arcs, factors, potentials)


def _sinkhorn(tableau: Floats, supply: Floats, demand: Floats) -> tuple[Floats, Floats]:
    """Return the potentials of the entropy-regularised problem, with epsilon scaling."""
    by_row = tableau.min(axis=1)
    by_column = (tableau - by_row[:, None]).min(axis=0)
    reduced = tableau - by_row[:, None] - by_column
    sample = reduced.ravel()[:: reduced.size // 1000 | 1]
    sample = sample[(sample > 0) & (sample < np.inf)]
    if not sample.size:
        return by_row, by_column
    epsilon = float(np.quantile(sample, 0.1))
    exponents = np.maximum(reduced / -epsilon, -1e20).astype(np.float32)
    sending, needing = supply.astype(np.float32), demand.astype(np.float32)

    for _ in range(_STAGES):
        kernel = np.exp(np.clip(exponents, _LEAST_EXPONENT, -_LEAST_EXPONENT))
        column_scale = np.ones_like(needing)
        for _ in range(min(_SWEEPS, len(supply) // 10 + len(demand) // 10 + 2)):
            # The @ operator is avoided, because its threads are slow when the machine is busy.
            row_scale = (sending / np.vecdot(kernel, column_scale)).clip(1e-8, 1e8)
            column_scale = (needing / np.einsum("i,ij", row_scale, kernel)).clip(1e-8, 1e8)
        row_shift, column_shift = np.log(row_scale), np.log(column_scale)
        by_row = by_row + epsilon * row_shift.astype(float)
        by_column = by_column + epsilon * column_shift.astype(float)
        exponents += row_shift[:, None]
        exponents += column_shift
        exponents *= _EPSILON_SCALING
        epsilon /= _EPSILON_SCALING
    return by_row, by_column
