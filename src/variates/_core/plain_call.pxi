# The checks of a call with plain scalars, which in Python would cost several times the draw.

cdef class PlainCheck:
    """Passes the calls that are plainly valid, and leaves every other to the full checks.

    `split(*args, **kwds)` gives (shapes, loc, scale). `integers` says which shapes are ints.
    `rows` maps a method to its `prepare` and the predicates that the shapes must meet.
    """

    cdef object split
    cdef tuple integers
    cdef bint discrete
    cdef dict rows
    cdef tuple last_passed  # a loop of single draws mostly repeats its method and shapes

    def __init__(self, split, tuple integers, bint discrete, dict rows):
        self.split, self.integers, self.discrete, self.rows = split, integers, discrete, rows

    def check(self, tuple args, dict kwds, method):
        """Return what `check_call` would, or None."""
        row = self.rows.get(method) if method is None or type(method) is str else None
        if row is None:
            return None
        if not kwds and len(args) == len(self.integers):
            given, loc, scale = args, 0, 1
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

        converted = []
        for index, value in enumerate(<tuple>given):
            if self.integers[index]:
                value = value if is_plain_int(value) else None
            else:
                value = plain_real(value)
            if value is None:
                return None
            converted.append(value)
        cdef tuple shapes = tuple(converted)
        prepare, predicates = <tuple>row
        if predicates and (method, shapes) != self.last_passed:
            for holds in <tuple>predicates:
                if not holds(*shapes):
                    return None
            self.last_passed = method, shapes
        return prepare, shapes, loc, scale, ()


cdef inline bint is_plain_int(value) except -1:
    cdef int overflow = 1
    if type(value) is int:
        PyLong_AsLongLongAndOverflow(value, &overflow)
    return not overflow


cdef inline object plain_real(value):
    if type(value) is float:
        return value
    return float(value) if isinstance(value, float) or is_plain_int(value) else None
