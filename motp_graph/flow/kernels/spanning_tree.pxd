cimport cython
from libc.stdint cimport int64_t

ctypedef int64_t whole

cdef whole NONE, LINK, EMPTY, BASIC, FULL

@cython.final
cdef class SpanningTree:
    cdef const whole[::1] tails, heads, rooms
    cdef const unsigned char[::1] capped
    cdef signed char[::1] side
    cdef whole[::1] parent, arc, points_up, room_up, room_down, size, child, after, before, moved
    cdef readonly whole root, endless, source, target, top, amount, cut, leaving, hung, count
    cdef bint is_cut_ahead
    cdef public list changed_arcs, changes

    cpdef bint pivot(self, whole entering, whole leaving)
    cdef void force(self, whole entering, whole leaving, whole amount, whole side)
    cpdef void swap(self, whole entering, whole cut)
    cpdef void find_cycle(self, whole entering)
    cdef whole room(self, whole arc) noexcept
    cpdef whole units(self, whole node) noexcept
    @cython.locals(node=whole)
    cpdef dict flow(self)
    cdef void _find_blocking(self, whole entering) noexcept
    cdef void _choose(self, whole leaving) noexcept
    cdef whole _below(self, whole arc, whole node) noexcept
    cdef void _push(self, whole entering)
    cdef void _send_up(self, whole node, whole amount)
    cdef void _note(self, whole arc, whole change)
    @cython.locals(has_filled=bint)
    cdef void _rest(self, whole entering) noexcept
    @cython.locals(points_up=whole, below=whole)
    cdef void _exchange(self, whole entering) noexcept
    cdef void _grow(self, whole node, whole count) noexcept
    cdef void _unlink(self, whole node) noexcept
    cdef void _link(self, whole node, whole parent) noexcept
    cdef whole gather_side(self, bint may_move_root)
    cpdef void gather(self, whole top, whole without)
    @cython.locals(rank=whole)
    cpdef void prune(self, whole[::1] is_needed, whole[::1] stand_ins)
    @cython.locals(node=whole)
    cpdef void regrow(self, const whole[::1] stand_ins)
    @cython.locals(at=whole, rank=whole, node=whole, exits=list, waiting=list)
    cpdef void hang(
        self, const whole[::1] tops, const whole[::1] excess, const whole[::1] arcs,
        const whole[::1] units,
    )
    cdef void _attach(self, whole node, whole parent, whole arc, bint points_up, whole units) noexcept
