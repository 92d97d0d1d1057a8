cimport cython

from motp_graph.flow.kernels.spanning_tree cimport whole

ctypedef fused real:
    float
    double

ctypedef fused index:
    int
    whole

ctypedef const whole[::1] wholes
ctypedef const double[::1] doubles

cdef Py_ssize_t _BLOCK

@cython.locals(row=Py_ssize_t, one=real, other=real, rise=real)
cpdef void price(
    const index[::1] tails, const index[::1] heads, const real[::1] potentials,
    const real[::1] firsts, const real[::1] seconds, double on_first, double on_second,
    real[::1] reduced,
)

@cython.locals(row=Py_ssize_t)
cpdef void find_least(wholes tails, wholes heads, wholes offsets, doubles values, double[::1] least)

@cython.locals(row=Py_ssize_t, count=whole)
cpdef whole find_near(
    const real[::1] starts, const real[::1] ends, const index[::1] tails, const index[::1] heads,
    const real[::1] below, const real[::1] above, whole[::1] rows,
)

@cython.locals(
    row=Py_ssize_t, block=Py_ssize_t, start=Py_ssize_t, stop=Py_ssize_t, hits=int, count=whole,
    factor=real, limit=real,
)
cpdef whole find_falling(
    const real[::1] now, const real[::1] before, const real[::1] after, double growth, double most,
    whole[::1] rows,
)
