def take_and_refill(int64_t[::1] slots, int64_t population):
    """Turn slot numbers into the items of range(population) that they draw, in place.

    slots[i] must be below population - i. A drawn slot is refilled from the last.
    """
    cdef Py_ssize_t i
    cdef int64_t slot, last
    cdef int64_t[::1] items
    cdef dict moved = {}
    if population <= 32 * slots.shape[0]:
        items = np.arange(population, dtype=np.int64)
        for i in range(slots.shape[0]):
            slot, last = slots[i], population - 1 - i
            slots[i], items[slot] = items[slot], items[last]
            if not i & 0xFFFFF:
                PyErr_CheckSignals()
    else:
        for i in range(slots.shape[0]):
            slot, last = slots[i], population - 1 - i
            slots[i], moved[slot] = moved.get(slot, slot), moved.get(last, last)
            PyErr_CheckSignals()
