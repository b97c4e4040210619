cdef extern from "numpy/random/bitgen.h":
    ctypedef struct bitgen_t:
        void *state
        uint64_t (*next_uint64)(void *) noexcept nogil
        uint32_t (*next_uint32)(void *) noexcept nogil
        double (*next_double)(void *) noexcept nogil
        uint64_t (*next_raw)(void *) noexcept nogil


cdef extern from "numpy/arrayscalars.h":
    """
    static PyObject *float64_scalar(double x) {
        PyObject *scalar = PyArrayScalar_New(Double);
        if (scalar) PyArrayScalar_ASSIGN(scalar, Double, x);
        return scalar;
    }
    """
    object float64_scalar(double)


cdef extern from "core.h":
    enum:
        VS_BLOCK
        VS_MAX_SHAPES
        VS_MAX_DIMS
        VS_MOST_DEFERRED
        VS_WORKSPACE_BYTES

    const uint64_t VS_FINEST

    ctypedef enum vs_status:
        VS_OK, VS_RAISED, VS_STALLED, VS_OVER_BUDGET, VS_NO_MEMORY, VS_UNDEFINED, VS_TOO_LARGE

    ctypedef vs_status (*vs_fill)(void *, double *, size_t) noexcept nogil

    ctypedef struct vs_engine:
        uint64_t (*next_raw)(void *) noexcept nogil
        uint64_t (*next_uint64)(void *) noexcept nogil
        uint32_t (*next_uint32)(void *) noexcept nogil
        double (*next_double)(void *) noexcept nogil
        vs_fill fill
        size_t state_bytes
        void (*prepare)() noexcept nogil

    ctypedef union vs_value:
        double real
        int64_t integer

    ctypedef struct vs_shape:
        const char *data
        ptrdiff_t strides[VS_MAX_DIMS]

    ctypedef struct vs_step:
        int operation, readers
        int operands[4]
        double constant

    ctypedef struct vs_program:
        const vs_step *steps
        int length, shapes, uniforms, variate, accepted
        bint counts

    ctypedef struct vs_trial:
        double candidate, judge, accepted

    ctypedef struct vs_trace:
        vs_trial *trials
        size_t count, capacity
        int64_t origin

    ctypedef struct vs_job:
        vs_fill fill
        void *generator
        uint64_t modulus
        double zero
        void *caller
        int (*interrupted)(void *) except -1 nogil
        int (*low_digits_repeat)(void *) except -1 nogil
        void (*grows_long)(void *) noexcept nogil
        bint shapes_vary
        vs_value scalars[VS_MAX_SHAPES]
        vs_shape shapes[VS_MAX_SHAPES]
        int ndim
        ptrdiff_t dims[VS_MAX_DIMS]
        const double *table
        size_t table_length
        const vs_program *program
        double loc, scale
        void *kept
        void *workspace
        void *out
        size_t size, done, window_start, window_end
        int (*slide)(vs_job *, size_t, size_t) except -1 nogil
        vs_status status
        size_t *deferred
        size_t deferred_count
        vs_trace *trace
        uint64_t patience, drawn_since_progress, steps_since_clock
        size_t done_at_progress
        double last_poll

    ctypedef struct vs_kernel_entry:
        const char *name
        const char *signature
        void (*run)(vs_job *) noexcept nogil

    ctypedef struct vs_engine_entry:
        const char *name
        const vs_engine *engine

    ctypedef struct vs_function_entry:
        const char *name
        void (*apply)(const double *, double *, size_t) noexcept nogil

    ctypedef struct vs_registry:
        const char *name
        const vs_kernel_entry *kernels
        const vs_engine_entry *engines
        const vs_function_entry *functions

    const vs_registry *vs_supported_registry(int index)


cdef extern from "engines/modulus.h" nogil:
    ctypedef struct vs_modulus:
        uint64_t m, bits

    double vs_fraction(vs_modulus, uint64_t)
    uint64_t vs_joined_word(vs_modulus, unsigned, uint64_t (*)(void *) noexcept nogil, void *)


cdef extern from "math/wide.h" nogil:
    ctypedef struct vs_wide:
        uint64_t high, low

    vs_wide vs_multiply_add(uint64_t, uint64_t, uint64_t)
    uint64_t vs_wide_remainder(vs_wide, uint64_t)
