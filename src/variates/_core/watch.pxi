# Noticing that a frozen distribution's parameters have changed, at less cost than a draw.

@cython.final
cdef class Watch:
    """Remembers some objects, and what they hold.

    Tuples, lists, dicts and arrays of up to `longest` items are looked into. Any other holder of
    numbers always counts as changed, and anything else as constant.
    """

    cdef tuple values
    cdef list contents  # each mutable container, with a copy of what it held
    cdef Py_ssize_t longest
    cdef bint blind

    def __cinit__(self, tuple values, Py_ssize_t longest=PY_SSIZE_T_MAX):
        self.values, self.contents, self.longest = values, [], longest
        for value in values:
            self.remember(value, 0)

    cdef int remember(self, value, int depth) except -1:
        kind = type(value)
        if kind is float or kind is int or kind is str or isinstance(value, cnp.generic):
            return 0
        if cnp.PyArray_CheckExact(value) and cnp.PyArray_SIZE(<cnp.ndarray>value) <= self.longest:
            self.contents.append((value, cnp.PyArray_NewCopy(<cnp.ndarray>value, cnp.NPY_CORDER)))
        elif kind is not tuple and kind is not list and kind is not dict:
            self.blind |= may_hold_numbers(value)
        elif len(value) > self.longest or depth > VS_MAX_DIMS:
            self.blind = True
        else:
            if kind is not tuple:
                self.contents.append((value, value.copy()))
            for item in (<dict>value).values() if kind is dict else value:
                self.remember(item, depth + 1)
        return 0

    def unchanged(self, tuple values):
        """Whether these are the same objects, and still hold the same."""
        return same_items(values, self.values) and self.hold_the_same()

    cdef bint hold_the_same(self) except -1:
        if self.blind:
            return False
        for now, then in self.contents:
            if type(now) is dict:
                if not same_entries(now, then):
                    return False
            elif not (same_items(now, then) if type(now) is list else same_array(now, then)):
                return False
        return True


cdef bint may_hold_numbers(value) except -1:
    if value is None:
        return False
    if PyNumber_Check(value):
        return not isinstance(value, numbers.Number)
    return PySequence_Check(value) or PyMapping_Check(value) or hasattr(value, "__array__")


cdef bint same_items(now, then) noexcept:
    cdef Py_ssize_t count = PySequence_Fast_GET_SIZE(then)
    if PySequence_Fast_GET_SIZE(now) != count:
        return False
    return not count or not memcmp(
        PySequence_Fast_ITEMS(now), PySequence_Fast_ITEMS(then), count * sizeof(void *)
    )


cdef bint same_entries(dict now, dict then) except -1:
    for key, value in then.items():
        if now.get(key, then) is not value:
            return False
    return len(now) == len(then)


cdef bint same_array(cnp.ndarray now, cnp.ndarray then) except -1:
    if not (cnp.PyArray_SAMESHAPE(now, then) and cnp.PyArray_EquivArrTypes(now, then)):
        return False
    cdef cnp.ndarray flat = cnp.PyArray_GETCONTIGUOUS(now)
    return not memcmp(cnp.PyArray_DATA(flat), cnp.PyArray_DATA(then), cnp.PyArray_NBYTES(then))
