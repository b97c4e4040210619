# Noticing that a frozen distribution's parameters have changed, at less cost than a draw.

def fingerprint(tuple values, Py_ssize_t longest=sys.maxsize):
    """Return a list that equals a later one only if these are the same objects, unchanged.

    Tuples, lists, dicts and arrays of up to `longest` items are looked into. Any other container
    always counts as changed, and anything else as constant.
    """
    cdef list marks = []
    for value in values:
        mark(value, longest, marks, 0)
    return marks


cdef int mark(value, Py_ssize_t longest, list marks, int depth) except -1:
    # Lists are compared from the front, so an object is only ever compared with itself.
    marks.append(<size_t><void *>value)
    marks.append(value)
    kind = type(value)
    if kind is float or kind is int or kind is str or isinstance(value, cnp.generic):
        return 0
    if kind is tuple or kind is list or kind is dict:
        if len(value) <= longest and depth < VS_MAX_DIMS:
            marks.append(len(value))
            if kind is dict:
                marks.extend(value)
            for item in (<dict>value).values() if kind is dict else value:
                mark(item, longest, marks, depth + 1)
            return 0
    elif cnp.PyArray_CheckExact(value) and cnp.PyArray_SIZE(<cnp.ndarray>value) <= longest:
        marks.append((value.shape, value.dtype, value.tobytes()))
        return 0
    if PySequence_Check(value) or PyMapping_Check(value):
        marks.append(object())
    return 0
