cimport cython

from motp_graph.flow.kernels.spanning_tree cimport SpanningTree, whole

ctypedef double[::1] floats
ctypedef whole[::1] wholes

cdef whole NONE, _SHORT, _WORD
cdef double _NEVER, _BELOW, _ABOVE, _WELL_ABOVE

@cython.final
cdef class PotentialLog:
    cdef whole[::1] nodes, costs, savings, cost_shifts, time_shifts, stops
    cdef unsigned int[::1] bits
    cdef whole[37] step_of_bit
    cdef double[::1] prices
    cdef readonly whole entries, steps
    cdef whole words, cost_error, saving_error

    cdef bint is_full(self)
    cdef void begin(self, double price, whole cost, whole saving)
    @cython.locals(row=whole)
    cdef void record(self, SpanningTree tree, whole cost, whole time) noexcept
    @cython.locals(
        on_cost=floats, on_time=floats, along=floats, start=floats, rise=floats, lowest=floats,
        highest=floats, cost_at=wholes, time_at=wholes, entry=whole, step=whole,
    )
    cpdef void find_deviations(self, list by_step, list by_node)
    @cython.locals(sign=whole, word=whole, near=whole, apart=whole, bit=whole)
    cpdef void find_misses(
        self, const whole[::1] sources, const whole[::1] targets, const whole[::1] costs,
        const whole[::1] times, double horizon, whole[::1] misses,
    )
    cdef double _lowest_price(self, whole cost, whole saving) noexcept
    @cython.locals(is_short=bint)
    cdef bint _is_before(self, whole cost, whole saving, whole step) noexcept
    cdef whole _first_from(self, double price) noexcept

@cython.locals(one=whole)
cdef whole _bit(whole step) noexcept
