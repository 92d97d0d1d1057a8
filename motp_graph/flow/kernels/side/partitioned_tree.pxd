cimport cython

from motp_graph.flow.kernels.spanning_tree cimport whole

ctypedef double figure

cdef whole NONE, ARTIFICIAL, AT_LOWER, BASIC, AT_UPPER
cdef double _LONGEST, _ROUNDER

@cython.final
cdef class PartitionedTree:
    cdef object tree
    cdef const whole[::1] parent, arc, points_up, size, moved, tails, heads, capacities, rows, factors
    cdef const unsigned char[::1] capped, is_enforced
    cdef unsigned char[::1] violated, is_touched
    cdef signed char[::1] state
    cdef whole[::1] touched, extras, tight
    cdef figure[::1] potentials, prices, amounts, direction, rates, down, across
    cdef readonly whole order, touched_count, first_slack, first_artificial, room
    cdef whole families, root, entering, leaving, replacement
    cdef readonly figure determinant, pivot
    cdef figure largest, scale, reciprocal
    cdef bint is_in_floats

    cpdef bint is_too_long(self) noexcept
    cdef inline figure _noted(self, figure number) noexcept
    cdef inline whole sign(self, whole variable) noexcept
    cdef inline whole _above(self, whole node) noexcept
    @cython.locals(at=whole, line=whole, column=whole, excess=figure)
    cpdef void find_direction(self, whole entering) noexcept
    cdef void _send_round(self, whole arc, figure amount) noexcept
    @cython.locals(entry=whole)
    cdef inline void _send(self, whole arc, figure amount) noexcept
    cdef inline void _add(self, whole variable, figure amount) noexcept
    cdef inline figure _bound(self, whole variable, whole state) noexcept
    @cython.locals(is_rising=bint)
    cdef inline bint _is_blocked(self, whole variable) noexcept
    @cython.locals(is_arc=bint)
    cdef inline whole reached(self, whole variable) noexcept
    @cython.locals(at=whole, least_gap=figure, its_rate=figure, lead=figure)
    cdef whole ratio_test(self, bint by_number) except? -2
    cdef inline figure lead(self, figure gap, figure rate, figure its_gap, figure its_rate) except? -1
    @cython.locals(line=whole, column=whole, effect=figure)
    cpdef void find_row(self, whole leaving)
    @cython.locals(column=whole)
    cdef void price_row(self) noexcept
    @cython.locals(rank=whole, value=figure)
    cdef void _find_potentials(self, figure unit, bint has_prices) noexcept
    @cython.locals(column=whole)
    cdef void _clear_prices(self) noexcept
    @cython.locals(entry=whole, charge=figure)
    cdef inline figure _charge(self, whole arc) noexcept
    cdef figure effect(self, whole variable) noexcept
    @cython.locals(turn=whole)
    cpdef bint exchange(self, whole state)
    cdef inline figure combined(self, figure own, figure factor, figure other) noexcept
    @cython.locals(node=whole, line=whole, slack=whole, at=whole)
    cdef void _update_amounts(self, figure gap) noexcept
    @cython.locals(line=whole, column=whole, lines=whole, columns=whole, factor=figure)
    cdef void _update_rates(self, whole turn) noexcept
    @cython.locals(column=whole)
    cdef void _update_tree(self)

@cython.locals(at=whole)
cdef whole _index(whole[::1] items, whole item) noexcept
cdef double _cross_difference(object gap, object rate, object its_gap, object its_rate) except? -1
