# Kernels: finding one by name, and giving it its shapes.

cdef vs_status fill_from_array(void *state, double *u, size_t count) noexcept nogil:
    cdef double **next = <double **>state
    memcpy(u, next[0], count * sizeof(double))
    next[0] += count
    return VS_OK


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
        cdef Workspace *workspace = lend_workspace(&job)
        with nogil:
            self.entry.run(&job)
        take_back(workspace)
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
