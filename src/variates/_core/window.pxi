# Output that passes through a small buffer, to be converted or scattered a block at a time.

cdef enum:
    # Few enough values to stay in cache, and enough to hide the cost of a call of Python.
    WINDOW = 64 * VS_BLOCK


@cython.final
cdef class Window:
    """The buffer of a job. `write(start, values)` is given each stretch that is finished."""

    cdef cnp.ndarray values
    cdef object write

    cdef void open(self, vs_job *job, size_t start) noexcept:
        job.out, job.window_start = cnp.PyArray_DATA(self.values), start
        job.window_end = start + cnp.PyArray_SIZE(self.values)

    cdef int slide(self, vs_job *job, size_t settled, size_t reach) except -1:
        cdef size_t start = job.window_start, held = job.window_end - settled
        cdef cnp.ndarray old = self.values
        self.write(start, old[: settled - start])
        # With array shapes, one variate can be rejected for long enough to fill the buffer.
        if 2 * (reach - settled) > <size_t>len(old):
            self.values = np.empty(2 * (reach - settled), old.dtype)
        memmove(cnp.PyArray_DATA(self.values), <vs_value *>job.out + (settled - start), 8 * held)
        self.open(job, settled)
        return 0


cdef Window new_window(size_t count, bint integers, write):
    cdef Window window = Window.__new__(Window)
    window.values, window.write = empty((min(count, <size_t>WINDOW),), integers), write
    return window


cdef int slide_window(vs_job *job, size_t settled, size_t reach) except -1 with gil:
    cdef Caller *caller = <Caller *>job.caller
    cdef Window window = <Window>caller.window
    if job.status:
        window.open(job, settled)
        return 0
    lock = set_lock_aside(caller)
    try:
        return window.slide(job, settled, reach)
    except BaseException:
        window.open(job, settled)  # the kernel may write one more block before it stops
        raise
    finally:
        acquire_regardless(lock)
