cimport cython

from motp_graph.flow.kernels.tournament cimport Tournament
from motp_graph.flow.kernels.spanning_tree cimport SpanningTree, whole
from motp_graph.flow.kernels.potential_log cimport PotentialLog

cdef whole NONE
cdef double _NEVER

@cython.final
cdef class ParametricSimplex:
    cdef SpanningTree tree
    cdef Tournament tournament
    cdef const whole[::1] costs, times
    cdef unsigned char[::1] is_candidate
    cdef whole[::1] cost_at, time_at, first_end, moved_in, arcs, next_end, far_node, queue
    cdef public whole slots, pivots, cost_drift, time_drift, unbounded
    cdef double[::1] potential, value, direction
    cdef public double on_cost, on_time, margin
    cdef public list steps

    cpdef void add_candidates(self, const whole[::1] arcs)
    cdef void _add_candidate(self, whole arc)
    cdef void _add_end(self, whole end, whole node, whole far) noexcept
    cdef void _price(self, whole slot, whole tail, whole head)
    cpdef bint advance(self, whole most, PotentialLog log)
    cdef void _shift(self, whole cost, whole time, PotentialLog log)
    @cython.locals(at=whole, count=whole, row=whole)
    cdef void _price_crossing(self)
    cdef void _price_if_crossing(self, whole end, whole node, whole far)
