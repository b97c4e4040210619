# Prepared samplers: a kernel with its shapes and its set-up, and then with loc and scale.

@cython.final
@cython.freelist(4)
cdef class KernelSampler:
    """A kernel with its shapes. What it sets up for its first job is kept for the later ones."""

    cdef Kernel kernel
    cdef tuple shapes
    cdef void *kept
    cdef object finish

    def __dealloc__(self):
        free(self.kept)

    def __call__(self, bit_generator, tuple size):
        """Return an array of standard variates."""
        return self.array(bit_generator, size, 0, 1)

    def one(self, bit_generator):
        """Return one standard variate, as an int or a float64."""
        return self.scalar(bit_generator, 0, 1)

    def pour(self, bit_generator, tuple size, write):
        """Give what a call would return to `write(start, values)`, a flat stretch at a time."""
        self.pour_placed(bit_generator, size, write, 0, 1)

    def traced(self, bit_generator, size_t count):
        """Return standard variates, a row for each `vs_trial` behind them, and the origin."""
        cdef vs_job job
        cdef vs_trace trace = vs_trace(NULL, 0, 0, 0)
        cdef cnp.ndarray trials, out = empty((count,), self.kernel.integer_output)
        borrowed_arrays = self.kernel.set_shapes(&job, (count,), self.shapes)
        start(&job, cnp.PyArray_DATA(out), count, 0, 1)
        job.trace = &trace
        try:
            run(self.kernel.entry, &job, bit_generator)
            trials = empty((trace.count, sizeof(vs_trial) // sizeof(double)), False)
            if trace.count:
                memcpy(cnp.PyArray_DATA(trials), trace.trials, trace.count * sizeof(vs_trial))
            return out, trials, trace.origin
        finally:
            free(trace.trials)
            free(job.kept)

    cpdef placed(self, loc, scale):
        """Return the sampler of loc + scale * variates, or None if the kernel cannot place them.

        It can for a float loc and scale > 0, and for counts only with loc 0.
        """
        if self.kernel.integer_output:
            if type(loc) is not int or loc:
                return None
        elif type(loc) is not float or type(scale) is not float or not scale:
            return None
        cdef PlacedSampler placed = PlacedSampler.__new__(PlacedSampler)
        placed.sampler, placed.loc, placed.scale = self, loc, scale
        return placed

    cdef cnp.ndarray array(self, bit_generator, tuple size, double loc, double scale):
        cdef cnp.ndarray out = empty(size, self.kernel.integer_output)
        self.fill(cnp.PyArray_DATA(out), cnp.PyArray_SIZE(out), bit_generator, size, loc, scale)
        return out

    cdef object scalar(self, bit_generator, double loc, double scale):
        cdef vs_value one
        self.fill(&one, 1, bit_generator, (), loc, scale)
        return one.integer if self.kernel.integer_output else float64_scalar(one.real)

    cdef int pour_placed(
        self, bit_generator, tuple size, write, double loc, double scale
    ) except -1:
        cdef size_t count = math.prod(size), first, length
        cdef Window window = new_window(count, self.kernel.integer_output, write)
        cdef void *out = cnp.PyArray_DATA(window.values)
        if self.finish is None:
            return self.fill(out, count, bit_generator, size, loc, scale, window)
        # These take one uniform for each variate, so a sample may be drawn in parts.
        for first in range(0, count, <size_t>WINDOW):
            length = min(count - first, <size_t>WINDOW)
            self.fill_and_finish(<double *>out, length, bit_generator, loc, scale)
            write(first, window.values[:length])
        return 0

    cdef int fill(
        self, void *out, size_t count, bit_generator, tuple size, double loc, double scale,
        Window window=None,
    ) except -1:
        cdef vs_job job
        if self.finish is not None:
            return self.fill_and_finish(<double *>out, count, bit_generator, loc, scale)
        borrowed_arrays = self.kernel.set_shapes(&job, size, self.shapes)  # must outlive the run
        start(&job, out, count, loc, scale)
        job.kept = self.kept
        if window is not None:
            window.open(&job, 0)
        try:
            run(self.kernel.entry, &job, bit_generator, window)
        finally:
            # Threads may each have set up meanwhile. The first one's stays, as others may read it.
            if not self.kept:
                self.kept = job.kept
            elif job.kept != self.kept:
                free(job.kept)
        if window is not None and count:
            window.write(job.window_start, window.values[: count - job.window_start])
        return 0

    cdef int fill_and_finish(
        self, double *out, size_t count, bit_generator, double loc, double scale
    ) except -1:
        cdef vs_job job
        start(&job, out, count, loc, scale)
        job.deferred = <size_t *>malloc((min(count, <size_t>VS_MOST_DEFERRED) + 1) * sizeof(size_t))
        if not job.deferred:
            raise MemoryError
        try:
            while job.done < count:
                borrowed_arrays = self.kernel.set_shapes(&job, (), self.shapes)
                job.deferred_count = 0
                run(self.kernel.entry, &job, bit_generator)
                if job.deferred_count:
                    self.finish_deferred(&job)
        finally:
            free(job.deferred)
        return 0

    cdef int finish_deferred(self, vs_job *job) except -1:
        cdef double *out = <double *>job.out
        cdef cnp.ndarray values = empty((job.deferred_count,), False)
        cdef double *value = <double *>cnp.PyArray_DATA(values)
        cdef size_t i
        for i in range(job.deferred_count):
            value[i] = out[job.deferred[i]]
        variates, self.shapes = self.finish(values)
        with np.errstate(over="ignore", under="ignore"):
            values[:] = job.loc + job.scale * variates
        for i in range(job.deferred_count):
            out[job.deferred[i]] = value[i]
        return 0


@cython.final
@cython.freelist(4)
cdef class PlacedSampler:
    """A sampler whose kernel applies loc and scale, while each block is still in cache."""

    cdef KernelSampler sampler
    cdef double loc, scale

    def __call__(self, bit_generator, tuple size):
        """Return an array of variates, or a scalar for size ()."""
        if size:
            return self.sampler.array(bit_generator, size, self.loc, self.scale)
        return self.scalar(bit_generator)

    cdef inline object scalar(self, bit_generator):
        return self.sampler.scalar(bit_generator, self.loc, self.scale)

    def pour(self, bit_generator, tuple size, write):
        """As for a `KernelSampler`."""
        self.sampler.pour_placed(bit_generator, size, write, self.loc, self.scale)

    def fill(self, bit_generator, cnp.ndarray out):
        """Draw straight into an array and return True, if it is laid out as a new one would be."""
        cdef int wanted = cnp.NPY_INT64 if self.sampler.kernel.integer_output else cnp.NPY_FLOAT64
        if not (is_plain(out, wanted) and cnp.PyArray_ISBEHAVED(out)):
            return False
        cdef void *data = cnp.PyArray_DATA(out)
        size = (<object>out).shape
        self.sampler.fill(data, cnp.PyArray_SIZE(out), bit_generator, size, self.loc, self.scale)
        return True
