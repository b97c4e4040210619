# Making arrays and reaching their data. Typed memoryviews would add a third to the C code.

cdef cnp.dtype FLOAT64 = np.dtype(np.float64)


cdef inline bint is_plain(cnp.ndarray array, int kind) noexcept:
    """Whether an array's data are a C array of this type."""
    return (
        cnp.PyArray_EquivTypenums(cnp.PyArray_TYPE(array), kind)
        and cnp.PyArray_IS_C_CONTIGUOUS(array)
        and cnp.PyArray_ISNOTSWAPPED(array)
    )


cdef void *data_of(cnp.ndarray array, int kind) except NULL:
    if not is_plain(array, kind):
        raise TypeError(f"expected a C-contiguous array of {cnp.PyArray_DescrFromType(kind)}")
    return cnp.PyArray_DATA(array)


cdef cnp.ndarray empty(tuple size, bint integers):
    cdef cnp.npy_intp[VS_MAX_DIMS] dims
    cdef int axis
    if len(size) > VS_MAX_DIMS:
        raise ValueError(f"size has {len(size)} dimensions, and an array at most {VS_MAX_DIMS}")
    for axis in range(len(size)):
        dims[axis] = size[axis]
    return cnp.PyArray_EMPTY(len(size), dims, cnp.NPY_INT64 if integers else cnp.NPY_FLOAT64, 0)
