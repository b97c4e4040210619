# One more draw from a frozen distribution, at about the cost of a call.

cdef extern from "Python.h":
    dict attributes_of "PyObject_GenericGetDict"(object, void *)

cdef object GENERATOR = np.random.Generator, RANDOM_STATE = np.random.RandomState
cdef object BIT_GENERATOR = np.random.BitGenerator


@cython.final
cdef class Kept:
    """The sampler of a frozen distribution's last draw, with a watch on what it came from.

    It reads attributes from their dicts, which is quicker than asking for them.
    """

    cdef object dist, args, kwds, method, hook, as_bit_generator
    cdef object one  # what draws a single variate, if the parameters are scalars
    cdef Watch watch
    cdef readonly object draw
    cdef readonly tuple shape

    def __init__(self, frozen, method, Py_ssize_t longest, as_bit_generator):
        self.dist, self.args, self.kwds, self.method = frozen.dist, frozen.args, frozen.kwds, method
        self.watch = Watch((self.args, self.kwds), longest)
        self.hook, self.as_bit_generator = type(self.dist)._rvs, as_bit_generator
        self.draw, self.shape = self.dist._prepare(tuple(self.args), {**self.kwds}, method)
        if not self.shape:
            is_compiled = type(self.draw) is PlacedSampler
            self.one = self.draw if is_compiled else getattr(self.draw, "one", None)

    cpdef bint serves(self, frozen, method) except -1:
        """Whether nothing has changed, and no patch has replaced `_rvs`."""
        cdef dict own = attributes_of(frozen, NULL), its = attributes_of(self.dist, NULL)
        return (
            own.get("dist") is self.dist
            and own.get("args") is self.args
            and own.get("kwds") is self.kwds
            and (its.get("_method") if method is None else method) is self.method
            and "_rvs" not in its
            and type(self.dist)._rvs is self.hook
            and self.watch.hold_the_same()
        )

    cdef object bit_generator(self, source):
        if source is None:
            source = attributes_of(self.dist, NULL).get("_random_state")
        if source is None:
            source = self.dist._random_state
        if type(source) is GENERATOR:
            return source.bit_generator
        if type(source) is RANDOM_STATE:
            return source._bit_generator
        if isinstance(source, BIT_GENERATOR):
            return source
        return self.as_bit_generator(source)


@cython.binding(True)
def rvs(self, size=None, random_state=None, *, method=None, out=None, dtype=None):
    """Draw random variates.

    Parameters
    ----------
    size : int or tuple of ints, optional
        The shape of the output. By default that of `out`, or else of the parameters.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms for this call. By default the distribution's own.
    method : str, optional
        One of `methods`, for this call.
    out : ndarray, optional
        The array to fill and return.
    dtype : dtype, optional
        float32 or float64, or for counts any integer type. The usual values are rounded to it.

    Returns
    -------
    ndarray or scalar
    """
    cdef Kept kept = attributes_of(self, NULL).get("_kept")
    if size is None and out is None and dtype is None and kept is not None:
        if kept.serves(self, method):
            bit_generator = kept.bit_generator(random_state)
            if kept.one is None:
                return kept.draw(bit_generator, kept.shape)
            if type(kept.one) is PlacedSampler:
                return (<PlacedSampler>kept.one).scalar(bit_generator)
            return kept.one(bit_generator)
    return self._draw_in_full(size, random_state, method, out, dtype)
