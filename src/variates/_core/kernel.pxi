# Kernels: running one on a bit generator, with its lock held and the GIL released.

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

cdef cnp.dtype FLOAT64 = np.dtype(np.float64)
cdef object PLAIN_LOCK = type(threading.Lock())


cdef vs_status fill_from_array(void *state, double *u, size_t count) noexcept nogil:
    cdef double **next = <double **>state
    memcpy(u, next[0], count * sizeof(double))
    next[0] += count
    return VS_OK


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
    if job.size <= BRIEF and supply is last_supply and is_only_thread():
        caller.is_locked = False
        kernel.run(job)
        return job.status and raise_for_status(job, bit_generator)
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
        return job.status and raise_for_status(job, bit_generator)
    finally:
        supply.release()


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


cdef class Kernel:
    """The sampler in one row of kernels/kernels.def. It trusts its shapes to be in range."""

    cdef const vs_kernel_entry *entry
    cdef const char *signature
    cdef vs_program program
    cdef int shape_count
    cdef bint integer_output

    def __init__(self, str name):
        self.entry = registry.kernels
        while self.entry.name and self.entry.name.decode() != name:
            self.entry += 1
        if not self.entry.name:
            raise KeyError(name)
        self.set_signature(self.entry.signature)

    cdef set_signature(self, const char *signature):
        self.signature, self.shape_count = signature, signature.decode().index(">")
        self.integer_output = signature[self.shape_count + 1] == b"q"

    def __reduce__(self):
        return Kernel, (self.entry.name.decode(),)

    def prepare(self, *shapes):
        """Return the sampler for these shapes."""
        return self.sampler(shapes)

    def __call__(self, bit_generator, tuple size, *shapes):
        """Return an array of standard variates, keeping no set-up."""
        return self.sampler(shapes).array(bit_generator, size, 0, 1)

    def prepare_with(self, finish, *shapes):
        """Return a sampler that gives the uniforms which the kernel defers to `finish`.

        That returns their variates, and the shapes to go on with.
        """
        cdef KernelSampler sampler = self.sampler(shapes)
        sampler.finish = finish
        return sampler

    def at(self, u, *shapes):
        """Return the variates for given uniforms. The kernel must take one for each."""
        cdef cnp.ndarray given = np.asarray(u, np.float64, order="C")
        cdef cnp.ndarray out = np.empty_like(given, np.int64 if self.integer_output else FLOAT64)
        cdef double *next = <double *>cnp.PyArray_DATA(given)
        cdef vs_job job
        borrowed_arrays = self.set_shapes(&job, (), shapes)
        start(&job, cnp.PyArray_DATA(out), cnp.PyArray_SIZE(out), 0, 1)
        job.fill, job.generator = fill_from_array, &next
        with nogil:
            self.entry.run(&job)
        raise_for_status(&job, None)
        return out

    cdef KernelSampler sampler(self, tuple shapes):
        cdef KernelSampler sampler = KernelSampler.__new__(KernelSampler)
        sampler.kernel, sampler.shapes = self, shapes
        return sampler

    cdef list set_shapes(self, vs_job *job, tuple size, tuple shapes):
        cdef int k, axis
        cdef cnp.ndarray view
        if len(shapes) != self.shape_count:
            raise TypeError(f"{self.entry.name.decode()} takes {self.shape_count} shapes")
        job.shapes_vary, job.program = False, &self.program
        for k in range(VS_MAX_SHAPES):
            job.scalars[k].integer = 0
        if self.signature[0] == b"t":
            view = np.ascontiguousarray(shapes[0], np.float64)
            job.table, job.table_length = <double *>cnp.PyArray_DATA(view), cnp.PyArray_SIZE(view)
            for k in range(1, self.shape_count):
                job.scalars[k].real = shapes[k]
            return [view]
        for k in range(self.shape_count):
            if cnp.PyArray_Check(shapes[k]) and cnp.PyArray_NDIM(<cnp.ndarray>shapes[k]):
                job.shapes_vary = True
            elif self.signature[k] == b"q":
                job.scalars[k].integer = <int64_t>PyLong_AsUnsignedLongLongMask(int(shapes[k]))
            else:
                job.scalars[k].real = shapes[k]
        if not job.shapes_vary:
            return None

        views = []
        job.ndim = len(size)
        for k in range(self.shape_count):
            dtype = np.int64 if self.signature[k] == b"q" else np.float64
            view = np.asarray(shapes[k], dtype)
            if (<object>view).shape != size:
                view = np.broadcast_to(view, size)
            views.append(view)
            job.shapes[k].data = <char *>cnp.PyArray_DATA(view)
            for axis in range(job.ndim):
                job.dims[axis] = cnp.PyArray_DIM(view, axis)
                job.shapes[k].strides[axis] = cnp.PyArray_STRIDE(view, axis)
        return views
