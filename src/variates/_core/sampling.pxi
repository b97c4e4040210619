# The loops of `sample` without replacement.

cdef enum:
    EMPTY = -1
    # From this many items for each one drawn, a hash table is smaller than a list of them all.
    SPARSE_FROM = 4


cdef struct Keys:  # of a hash table
    int64_t *at
    Py_ssize_t length


cdef inline Py_ssize_t place_of(Keys keys, int64_t key) noexcept:
    """Return where `key` is, or the empty place where it belongs."""
    cdef uint64_t mixed = <uint64_t>key * <uint64_t>0x9E3779B97F4A7C15ULL
    mixed = (mixed ^ mixed >> 32) * <uint64_t>0x9E3779B97F4A7C15ULL
    cdef Py_ssize_t place = vs_multiply_add(mixed, keys.length, 0).high
    while keys.at[place] != key and keys.at[place] != EMPTY:
        place = place + 1 if place + 1 < keys.length else 0
    return place


cdef object new_keys(Py_ssize_t count):
    return np.full(count + count // 2 + 1, EMPTY, np.int64)


cdef inline int64_t *integers_of(array) except NULL:
    return <int64_t *>data_of(<cnp.ndarray?>array, cnp.NPY_INT64)


@cython.final
cdef class Urn:
    """The items of range(population), of which `count` will be taken. It allocates all at once."""

    cdef int64_t population
    cdef object keys, items
    cdef bint sparse

    def __init__(self, int64_t population, Py_ssize_t count):
        self.population, self.sparse = population, population // SPARSE_FROM > count
        if self.sparse:
            self.keys = new_keys(count)  # the slots that have been refilled
            self.items = np.empty_like(self.keys)
        else:
            self.keys = new_keys(0)
            self.items = np.arange(population, dtype=np.int64)

    def take(self, numbers):
        """Turn slot numbers into the items that they draw, in place.

        numbers[i] must be below population - i. A drawn slot is refilled from the last.
        """
        cdef Keys keys = Keys(integers_of(self.keys), len(self.keys))
        cdef int64_t *slots = integers_of(numbers)
        cdef int64_t *items = integers_of(self.items)
        cdef Py_ssize_t i, place
        cdef int64_t slot, last
        for i in range(len(numbers)):
            slot, last = slots[i], self.population - 1 - i
            if self.sparse:
                place = place_of(keys, last)
                last = last if keys.at[place] == EMPTY else items[place]
                place = place_of(keys, slot)
                slots[i] = slot if keys.at[place] == EMPTY else items[place]
                keys.at[place], items[place] = slot, last
            else:
                slots[i], items[slot] = items[slot], items[last]
            if not i & 0x3FFFF:
                attend()


@cython.final
cdef class Distinct:
    """Gathers the first `count` different values that it is given, in `values`."""

    cdef readonly object values
    cdef readonly Py_ssize_t missing
    cdef object keys

    def __init__(self, Py_ssize_t count):
        self.values, self.missing = np.empty(count, np.int64), count
        self.keys = new_keys(count)

    def add(self, numbers):
        cdef Keys keys = Keys(integers_of(self.keys), len(self.keys))
        cdef const int64_t *candidates = integers_of(numbers)
        cdef int64_t *values = integers_of(self.values)
        cdef Py_ssize_t i, place, count = len(self.values)
        for i in range(len(numbers)):
            place = place_of(keys, candidates[i])
            if self.missing and keys.at[place] == EMPTY:
                values[count - self.missing] = keys.at[place] = candidates[i]
                self.missing -= 1
