cimport cython

from motp_graph.flow.kernels.side.partitioned_tree cimport PartitionedTree, figure
from motp_graph.flow.kernels.spanning_tree cimport whole

cdef whole NONE

@cython.final
cdef class ParametricPartition:
    cdef PartitionedTree basis
    cdef whole[::1] variables, firsts
    cdef figure[::1] costs, savings
    cdef double[::1] weights, potentials, prices, largest_factors
    cdef double unit
    cdef whole winner

    @cython.locals(node=whole, family=whole, row=whole, largest=double)
    cpdef double largest_saving(self) noexcept
    @cython.locals(slot=whole, stalled=whole)
    cpdef bint advance(self, whole most_degenerate)
    @cython.locals(slot=whole, best=whole)
    cdef whole _next_to_break_even(self) except? -2
    @cython.locals(node=whole, row=whole)
    cdef void _follow_time(self) noexcept
    @cython.locals(slot=whole, turn=whole, sign=whole, effect=figure)
    cdef void _reprice(self, whole leaving) noexcept
