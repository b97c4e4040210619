# The checks of a call with plain scalars, which in Python would cost several times the draw.

cdef object ZERO = 0.0, ONE = 1.0


cdef class PlainCheck:
    """Prepares the calls that are plainly valid, and leaves every other to the full checks.

    `split(*args, **kwds)` gives (shapes, loc, scale). `integers` says which shapes are ints.
    `rows` maps a method to its `prepare` and the predicates that the shapes must meet.
    `place(sampler, loc, scale)` applies loc and scale where a kernel cannot.
    """

    cdef object split, place
    cdef tuple integers
    cdef bint discrete
    cdef dict rows
    cdef object last_row, last_shapes  # a loop of single draws mostly repeats what has passed

    def __init__(self, split, tuple integers, bint discrete, dict rows, place):
        self.place = place
        self.split, self.integers, self.discrete, self.rows = split, integers, discrete, rows

    def prepare(self, tuple args, dict kwds, method):
        """Return the sampler with loc and scale applied, or None."""
        row = self.rows.get(method) if method is None or type(method) is str else None
        if row is None:
            return None
        named = ("loc" in kwds) + (not self.discrete and "scale" in kwds)
        if len(args) == len(self.integers) and len(kwds) == named:
            given = args
            loc = kwds.get("loc", 0 if self.discrete else ZERO)
            scale = 1 if self.discrete else kwds.get("scale", ONE)
        else:
            given, loc, scale = self.split(*args, **kwds)
        if self.discrete:
            if not is_plain_int(loc):
                return None
        else:
            loc, scale = plain_real(loc), plain_real(scale)
            if loc is None or scale is None or not isfinite(loc) or not isfinite(scale):
                return None
            if <double>scale < 0:
                return None

        cdef tuple shapes = given
        cdef Py_ssize_t index
        for index in range(len(shapes)):
            value = shapes[index]
            if self.integers[index]:
                if not is_plain_int(value):
                    return None
            elif type(value) is not float:
                value = plain_real(value)
                if value is None:
                    return None
                shapes = shapes[:index] + (value,) + shapes[index + 1:]
        prepare, predicates = <tuple>row
        if predicates and (row is not self.last_row or shapes != self.last_shapes):
            for holds in <tuple>predicates:
                if not holds(*shapes):
                    return None
            self.last_row, self.last_shapes = row, shapes
        sampler = prepare(*shapes)
        if type(sampler) is KernelSampler:
            placed = (<KernelSampler>sampler).placed(loc, scale)
            if placed is not None:
                return placed
        return self.place(sampler, loc, scale)


cdef inline bint is_plain_int(value) except -1:
    cdef int overflow = 1
    if type(value) is int:
        PyLong_AsLongLongAndOverflow(value, &overflow)
    return not overflow


cdef inline object plain_real(value):
    if type(value) is float:
        return value
    return float(value) if isinstance(value, float) or is_plain_int(value) else None
