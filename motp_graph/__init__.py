"""The exact cost-time curve of a multi-mode transportation problem."""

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
    "CertificateError",
    "DataWarning",
    "InfeasibleError",
    "InputError",
    "MotpError",
    "Plan",
    "Problem",
    "UnboundedError",
]
