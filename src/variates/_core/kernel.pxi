# Kernels: running one on a bit generator, with its lock held and the GIL released.

cdef enum:
    # Uniforms without a variate before a kernel gives up: far beyond chance for a method that
    # accepts at all often, and a fraction of a second even on a generator written in Python.
    PATIENCE = 1 << 19

cdef extern from *:
    """
    static int vs_pending_exception(void) { return -1; }
    """
    int raise_pending_exception "vs_pending_exception"() except -1

cdef cnp.dtype FLOAT64 = np.dtype(np.float64)


cdef vs_status fill_one_by_one(void *state, double *u, size_t count) noexcept nogil:
    cdef bitgen_t bitgen = (<bitgen_t *>state)[0]
    cdef size_t i
    for i in range(count):
        u[i] = bitgen.next_double(bitgen.state)
    return VS_OK


cdef int check_signals() except -1 with gil:
    return PyErr_CheckSignals()


cdef int run(const vs_kernel_entry *kernel, vs_job *job, bit_generator) except -1:
    cdef bitgen_t *bitgen = working_bitgen(bit_generator)
    cdef Engine engine
    if not job.size:
        return 0
    # A failed lookup costs as much as a draw, so NumPy's own generators are spared it.
    own = None if is_numpys(bit_generator) else getattr(bit_generator, "_variates_engine", None)
    with bit_generator.lock:
        engine = own if isinstance(own, Engine) else borrow_state(bit_generator, job.size)
        job.fill = fill_one_by_one if engine is None else engine.steps.fill
        job.generator = <void *>bitgen if engine is None else engine.state
        try:
            with nogil:
                kernel.run(job)
            raise_for_status(job, bit_generator)
        finally:
            if isinstance(engine, BorrowedEngine):
                (<BorrowedEngine>engine).give_back(bit_generator)
    return 0


cdef int raise_for_status(vs_job *job, bit_generator) except -1:
    if job.status == VS_RAISED:
        raise_pending_exception()
    if job.status == VS_STALLED:
        raise SamplingError.stalled(job.drawn_since_progress, bit_generator)
    if job.status == VS_OVER_BUDGET:
        raise SamplingError.over_budget(bit_generator)
    if job.status == VS_NO_MEMORY:
        raise MemoryError("no memory for a sampling table")
    return 0


cdef class Kernel:
    """The sampler in one row of kernels/kernels.def. It trusts its shapes to be in range."""

    cdef const vs_kernel_entry *entry
    cdef int shape_count
    cdef bint integer_output

    def __init__(self, str name):
        self.entry = registry.kernels
        while self.entry.name and self.entry.name.decode() != name:
            self.entry += 1
        if not self.entry.name:
            raise KeyError(name)
        self.shape_count = self.entry.signature.decode().index(">")
        self.integer_output = self.entry.signature[self.shape_count + 1] == b"q"

    def __reduce__(self):
        return Kernel, (self.entry.name.decode(),)

    def __call__(self, bit_generator, tuple size, *shapes):
        """Return an array of standard variates."""
        return self.array(bit_generator, size, shapes, 0, 1)

    def draw(self, bit_generator, tuple size, tuple shapes, loc, scale):
        """Return loc + scale * variates, a scalar for size (), or None if this cannot place them.

        It can for a float loc and scale > 0, and for counts only with loc 0.
        """
        if self.integer_output:
            if type(loc) is not int or loc:
                return None
        elif type(loc) is not float or type(scale) is not float or not scale:
            return None
        if size:
            return self.array(bit_generator, size, shapes, loc, scale)
        cdef vs_value one
        self.fill(&one, 1, bit_generator, size, shapes, loc, scale)
        if self.integer_output:
            return one.integer
        return PyArray_Scalar(&one, FLOAT64, None)

    cdef cnp.ndarray array(self, bit_generator, tuple size, tuple shapes, double loc, double scale):
        cdef cnp.ndarray out = empty(size, self.integer_output)
        cdef size_t count = cnp.PyArray_SIZE(out)
        self.fill(cnp.PyArray_DATA(out), count, bit_generator, size, shapes, loc, scale)
        return out

    cdef int fill(
        self, void *out, size_t count, bit_generator, tuple size, tuple shapes, double loc,
        double scale
    ) except -1:
        cdef vs_job job
        borrowed_arrays = self.set_shapes(&job, size, shapes)  # must outlive the run
        job.loc, job.scale = loc, scale
        job.out, job.size = out, count
        job.done = job.done_at_progress = 0
        job.drawn_since_progress = job.steps_since_clock = 0
        job.status, job.patience = VS_OK, PATIENCE
        job.interrupted, job.last_poll = check_signals, 0
        return run(self.entry, &job, bit_generator)

    cdef list set_shapes(self, vs_job *job, tuple size, tuple shapes):
        cdef int k, axis
        cdef cnp.ndarray view
        if len(shapes) != self.shape_count:
            raise TypeError(f"{self.entry.name.decode()} takes {self.shape_count} shapes")
        job.shapes_vary = False
        for k in range(VS_MAX_SHAPES):
            job.scalars[k].integer = 0
        if self.entry.signature[0] == b"t":
            view = np.ascontiguousarray(shapes[0], np.float64)
            job.table, job.table_length = <double *>cnp.PyArray_DATA(view), cnp.PyArray_SIZE(view)
            return [view]
        for k in range(self.shape_count):
            if cnp.PyArray_Check(shapes[k]) and cnp.PyArray_NDIM(<cnp.ndarray>shapes[k]):
                job.shapes_vary = True
            elif self.entry.signature[k] == b"q":
                job.scalars[k].integer = <int64_t>PyLong_AsUnsignedLongLongMask(int(shapes[k]))
            else:
                job.scalars[k].real = shapes[k]
        if not job.shapes_vary:
            return None

        views = []
        job.ndim = len(size)
        for k in range(self.shape_count):
            dtype = np.int64 if self.entry.signature[k] == b"q" else np.float64
            view = np.asarray(shapes[k], dtype)
            if (<object>view).shape != size:
                view = np.broadcast_to(view, size)
            views.append(view)
            job.shapes[k].data = <char *>cnp.PyArray_DATA(view)
            for axis in range(job.ndim):
                job.dims[axis] = cnp.PyArray_DIM(view, axis)
                job.shapes[k].strides[axis] = cnp.PyArray_STRIDE(view, axis)
        return views


cdef cnp.ndarray empty(tuple size, bint integers):
    cdef cnp.npy_intp[VS_MAX_DIMS] dims
    cdef int axis
    if len(size) > VS_MAX_DIMS:
        raise ValueError(f"size has {len(size)} dimensions, and an array at most {VS_MAX_DIMS}")
    for axis in range(len(size)):
        dims[axis] = size[axis]
    return cnp.PyArray_EMPTY(len(size), dims, cnp.NPY_INT64 if integers else cnp.NPY_FLOAT64, 0)
