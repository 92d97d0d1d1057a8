cimport cython

from motp_graph.flow.kernels.side.partitioned_tree cimport PartitionedTree
from motp_graph.flow.kernels.spanning_tree cimport whole

cdef whole NONE, _BETWEEN_TICKS

@cython.final
cdef class Devex:
    cdef PartitionedTree basis
    cdef whole[::1] variables
    cdef double[::1] losses, weights
    cdef double margin, penalty
    cdef public whole pivots, stalled
    cdef readonly bint is_unbounded

    cpdef void descend(self, whole most, bint by_number, tick)
    @cython.locals(slot=whole, best=whole)
    cdef whole _steepest(self) noexcept
    @cython.locals(slot=whole, rate=double)
    cdef void _reprice(self, whole entering, whole leaving) noexcept
