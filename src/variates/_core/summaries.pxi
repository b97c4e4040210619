# Summaries of a long vector, each in one pass and with no copy.

cdef enum:
    RUN = 8192


def squares_about(cnp.ndarray values not None, double mean):
    """Return the sum of (x - mean)².

    Seeded results depend on the order of the additions, which is that of NumPy's einsum on x86-64:
    in runs, even and odd terms apart, and backwards in each eight.
    """
    cdef const double *x = <double *>data_of(values, cnp.NPY_FLOAT64)
    cdef Py_ssize_t count = cnp.PyArray_SIZE(values), start = 0, stop, i, k
    cdef double total = 0, even, odd
    with nogil:
        while start < count:
            i, stop, even, odd = start, min(start + RUN, count), 0, 0
            while i + 8 <= stop:
                for k in range(6, -1, -2):
                    even += (x[i + k] - mean) * (x[i + k] - mean)
                    odd += (x[i + k + 1] - mean) * (x[i + k + 1] - mean)
                i += 8
            for k in range(i, stop):
                if k % 2:
                    odd += (x[k] - mean) * (x[k] - mean)
                else:
                    even += (x[k] - mean) * (x[k] - mean)
            total, start = total + (even + odd), stop
    return total


def column_extremes(cnp.ndarray rows not None):
    """Return the greatest and the least of each column, which must hold no NaN."""
    cdef cnp.ndarray greatest = np.array(rows[0]), least = np.array(rows[0])
    cdef double *high = <double *>cnp.PyArray_DATA(greatest)
    cdef double *low = <double *>cnp.PyArray_DATA(least)
    cdef const double *data = <double *>data_of(rows, cnp.NPY_FLOAT64)
    cdef const double *row[4]
    cdef Py_ssize_t first, k, last = len(rows) - 1, width = len(least)
    cdef double a, b, c, d
    with nogil:
        for first in range(0, last + 1, 4):  # four rows at once, to read `high` and `low` less
            for k in range(4):
                row[k] = &data[min(first + k, last) * width]
            for k in range(width):
                a, b, c, d = row[0][k], row[1][k], row[2][k], row[3][k]
                high[k] = max(max(max(a, b), max(c, d)), high[k])
                low[k] = min(min(min(a, b), min(c, d)), low[k])
    return greatest, least
