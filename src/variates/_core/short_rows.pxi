# Normal vectors of a few coordinates: the arrays that kernels/short_rows.c reads.

SHORT_ROW = 8

cdef Kernel short_normals = Kernel("short_normals")


@cython.final
cdef class ShortNormals:
    """Rows ``means[k] + roots[k] @ z``, for polar normals z. One root may serve every mean."""

    cdef cnp.ndarray means, columns
    cdef Py_ssize_t dim

    def __init__(self, cnp.ndarray means, cnp.ndarray roots):
        count, dim = (<object>means).shape
        if dim > SHORT_ROW or (<object>roots).shape not in ((1, dim, dim), (count, dim, dim)):
            raise ValueError(f"roots must fit the means, in at most {SHORT_ROW} dimensions")
        self.means, self.dim = np.ascontiguousarray(means, FLOAT64), dim
        self.columns = np.ascontiguousarray(cnp.PyArray_SwapAxes(roots, 1, 2), FLOAT64)

    def __call__(self, bit_generator, tuple size, cnp.ndarray labels=None):
        """Return `size` rows. A row's k is 0, or its label, which is trusted to be in range."""
        cdef cnp.ndarray out = empty((*size, self.dim), False)
        cdef bint shared = cnp.PyArray_DIM(self.columns, 0) == 1
        cdef vs_job job
        start(&job, cnp.PyArray_DATA(out), cnp.PyArray_SIZE(out), 0, 1)
        job.scalars[0].integer = self.dim
        job.shapes[0].data = <char *>cnp.PyArray_DATA(self.means)
        job.shapes[1].data = <char *>cnp.PyArray_DATA(self.columns)
        job.shapes[1].strides[0] = 0 if shared else self.dim * self.dim * sizeof(double)
        job.shapes[2].data = NULL
        if labels is not None:
            labels = np.ascontiguousarray(labels.reshape(size), np.int64)
            job.shapes[2].data = <char *>cnp.PyArray_DATA(labels)
        run(short_normals.entry, &job, bit_generator)
        return out
