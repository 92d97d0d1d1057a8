cimport cython
from libc.stdint cimport int64_t

ctypedef int64_t whole

cdef whole NONE, ARTIFICIAL, AT_LOWER, BASIC, AT_UPPER

@cython.final
cdef class SpanningTree:
    cdef const whole[::1] tails, heads, capacities
    cdef const unsigned char[::1] capped
    cdef signed char[::1] state
    cdef whole[::1] parent, arc, points_up, residual_up, residual_down, size, child, after, before, moved
    cdef readonly whole root, infinity, source, target, apex, amount, cut, leaving, reattached, count
    cdef bint is_cut_ahead
    cdef whole[::1] changed_arcs, changes
    cdef whole logged

    cpdef void start_log(self, whole[::1] arcs, whole[::1] changes)
    cdef bint is_log_full(self) noexcept
    cpdef bint pivot(self, whole entering, whole leaving)
    cdef void force(self, whole entering, whole leaving, whole amount, whole state)
    cpdef void swap(self, whole entering, whole cut)
    cpdef void find_cycle(self, whole entering)
    cdef whole capacity(self, whole arc) noexcept
    cpdef whole units(self, whole node) noexcept
    @cython.locals(node=whole)
    cpdef dict flow(self)
    cdef void _ratio_test(self, whole entering) noexcept
    cdef void _set_leaving(self, whole leaving) noexcept
    cdef whole _below(self, whole arc, whole node) noexcept
    cdef void _push(self, whole entering) noexcept
    cdef void _send_up(self, whole node, whole amount) noexcept
    cdef void _log_change(self, whole arc, whole change) noexcept
    @cython.locals(has_filled=bint)
    cdef void _set_leaving_state(self, whole entering) noexcept
    @cython.locals(points_up=whole, below=whole)
    cdef void _exchange(self, whole entering) noexcept
    cdef void _add_size(self, whole node, whole count) noexcept
    cdef void _unlink(self, whole node) noexcept
    cdef void _link(self, whole node, whole parent) noexcept
    cdef whole gather_side(self, bint may_move_root)
    @cython.locals(at=whole, count=whole)
    cpdef void gather_quickly(self, whole top) noexcept
    @cython.locals(count=whole)
    cpdef void gather(self, whole top)
    @cython.locals(rank=whole)
    cpdef void prune(self, whole[::1] is_needed, whole[::1] representatives)
    @cython.locals(node=whole)
    cpdef void unprune(self, const whole[::1] representatives)
    @cython.locals(at=whole, rank=whole, node=whole, exits=list, waiting=list)
    cpdef void build(
        self, const whole[::1] tops, const whole[::1] excess, const whole[::1] arcs,
        const whole[::1] units,
    )
    cdef void _attach(self, whole node, whole parent, whole arc, bint points_up, whole units) noexcept
