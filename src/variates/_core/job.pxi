# Jobs: running a kernel on a bit generator, with the generator's lock held and the GIL released.

cdef enum:
    # Uniforms without a variate before a kernel gives up: far beyond chance for a method that
    # accepts at all often, and a fraction of a second even on a generator written in Python.
    PATIENCE = 1 << 19
    # A job of up to this size starts with the GIL, as giving it up may cost as much as the work.
    BRIEF = 16

cdef extern from *:
    """
    static int vs_pending_exception(void) { return -1; }

    static int is_only_thread(void) {
        PyThreadState *own = PyThreadState_Get();
        return PyInterpreterState_ThreadHead(own->interp) == own && !PyThreadState_Next(own);
    }
    """
    bint is_only_thread()
    int raise_pending_exception "vs_pending_exception"() except -1

cdef extern from "Python.h" nogil:
    PyThreadState *PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState *)

cdef object PLAIN_LOCK = type(threading.Lock())


cdef inline void start(vs_job *job, void *out, size_t count, double loc, double scale) noexcept:
    job.out, job.size, job.loc, job.scale = out, count, loc, scale
    job.kept, job.deferred, job.grows_long, job.trace = NULL, NULL, NULL, NULL
    job.window_start, job.window_end, job.slide = 0, <size_t>-1, slide_window
    job.done = job.done_at_progress = job.deferred_count = 0
    job.drawn_since_progress = job.steps_since_clock = 0
    job.status, job.patience = VS_OK, PATIENCE
    job.modulus, job.zero, job.caller = VS_FINEST, 0, NULL
    job.interrupted, job.low_digits_repeat, job.last_poll = poll, low_digits_repeat, 0


cdef struct Caller:
    PyObject *bit_generator
    PyObject *window  # a Window, if the output goes through one
    bint is_locked
    PyThreadState *thread  # set while a job that began as brief has given up the GIL


cdef int poll(void *caller) except -1 with gil:
    """Let signal handlers run."""
    lock = set_lock_aside(<Caller *>caller)
    try:
        return attend()
    finally:
        acquire_regardless(lock)


cdef object set_lock_aside(Caller *caller):
    """Make way for a signal handler that draws. Return the lock, if it had to be released."""
    # Older NumPy's lock is not re-entrant. Handlers run only in the main thread.
    if caller and caller.is_locked and PyThread_get_thread_ident() == main_thread:
        lock = (<object>caller.bit_generator).lock
        if type(lock) is PLAIN_LOCK:
            lock.release()
            return lock
    return None


cdef int acquire_regardless(lock) except -1:
    """Take a lock, and only then raise what a signal handler raised during the wait."""
    try:
        if lock is not None:
            lock.acquire()
    except BaseException:
        acquire_regardless(lock)
        raise
    return 0


cdef int low_digits_repeat(void *caller) except -1 with gil:
    return (<object>(<Caller *>caller).bit_generator)._variates_low_digits_repeat()


cdef void release_gil(void *caller) noexcept nogil:
    (<Caller *>caller).thread = PyEval_SaveThread()


cdef int run(const vs_kernel_entry *kernel, vs_job *job, bit_generator, window=None) except -1:
    cdef Supply supply = last_supply
    cdef Caller caller = Caller(<PyObject *>bit_generator, <PyObject *>window, True, NULL)
    if supply.bit_generator is not bit_generator or bit_generator is None:
        supply = supply_of(bit_generator)
    if not job.size:
        return 0
    job.caller, job.fill, job.generator = &caller, supply.fill, supply.state
    if supply.modulus < VS_FINEST:
        job.modulus, job.zero = supply.modulus, 0.5 / supply.modulus
    # The lock is much of the cost of one draw, and no thread can start while the GIL is kept.
    caller.is_locked = not (job.size <= BRIEF and supply is last_supply and is_only_thread())
    cdef Workspace *workspace = lend_workspace(job)
    try:
        if caller.is_locked:
            run_locked(kernel, job, supply)
        else:
            kernel.run(job)
        return job.status and raise_for_status(job, bit_generator)
    finally:
        take_back(workspace)


cdef inline int run_locked(const vs_kernel_entry *kernel, vs_job *job, Supply supply) except -1:
    cdef Caller *caller = <Caller *>job.caller
    supply.acquire()
    try:
        if job.size <= BRIEF:
            job.grows_long = release_gil
            kernel.run(job)
            job.grows_long = NULL
            if caller.thread:
                PyEval_RestoreThread(caller.thread)
        else:
            with nogil:
                kernel.run(job)
        if job.status == VS_RAISED:  # before the lock's method is called with an exception set
            raise_pending_exception()
    finally:
        supply.release()
    return 0


cdef int raise_for_status(vs_job *job, bit_generator) except -1:
    if job.status == VS_RAISED:
        raise_pending_exception()
    if job.status == VS_STALLED:
        raise SamplingError.stalled(job.drawn_since_progress, bit_generator)
    if job.status == VS_OVER_BUDGET:
        raise SamplingError.over_budget(bit_generator)
    if job.status == VS_NO_MEMORY:
        raise MemoryError("no memory for a sampling table or a trace")
    if job.status == VS_UNDEFINED:
        raise ValueError("a variate cannot be computed in float64 at these shapes")
    if job.status == VS_TOO_LARGE:
        raise OverflowError("a variate does not fit in int64: the tail is too heavy at these shapes")
    return 0
