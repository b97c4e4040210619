# Powers modulo a polynomial, with which a recursive generator skips ahead.

cdef inline uint64_t dot(
    const uint64_t *a, const uint64_t *b, Py_ssize_t b_step, Py_ssize_t count, uint64_t start,
    uint64_t m
) noexcept:
    """Return start plus a sum of products, modulo m, where 0 stands for 2^64."""
    cdef vs_wide total, term
    cdef uint64_t top = 0
    cdef Py_ssize_t i
    total.high, total.low = 0, start
    for i in range(count):
        term = vs_multiply_add(a[i], b[i * b_step], total.low)
        total.low = term.low
        total.high += term.high
        top += total.high < term.high
    if not m:
        return total.low
    term.high, term.low = top % m, total.high
    total.high = vs_wide_remainder(term, m)
    return vs_wide_remainder(total, m)


def power_of_z(exponent, cnp.ndarray overflow not None, modulus):
    """Return z^exponent modulo a polynomial of degree n > 1, lowest coefficient first.

    Column k of the n by n matrix `overflow` holds z^(n + k), reduced. Coefficients are taken
    modulo `modulus`.
    """
    cdef Py_ssize_t n = len(overflow), k, first, shift
    cdef uint64_t m = modulus % 2**64
    result, product = np.zeros(n, np.uint64), np.zeros(2 * n, np.uint64)
    cdef const uint64_t *rows = <uint64_t *>data_of(overflow, cnp.NPY_UINT64)
    cdef uint64_t *power = <uint64_t *>data_of(result, cnp.NPY_UINT64)
    cdef uint64_t *square = <uint64_t *>data_of(product, cnp.NPY_UINT64)
    power[0] = 1
    for digit in f"{exponent:b}":
        shift = digit == "1"
        square[0] = square[2 * n - 1] = 0
        for k in range(2 * n - 1):
            first = max(0, k - n + 1)
            square[k + shift] = dot(
                &power[first], &power[k - first], -1, min(k, n - 1) - first + 1, 0, m
            )
        for k in range(n):
            power[k] = dot(&rows[k * n], &square[n], 1, n, square[k], m)
        attend()
    return result.tolist()
