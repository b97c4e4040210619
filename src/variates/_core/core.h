/* The interface between the Cython binding and the code compiled once per instruction set. */
#ifndef VS_CORE_H
#define VS_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A fused multiply-add would change seeded values. CMakeLists.txt forbids it to other compilers,
 * but Microsoft's has no flag for that, and fused by default before Visual Studio 2022. */
#if defined(_MSC_VER) && !defined(__clang__)
#define VS_MICROSOFT_C
#pragma fp_contract(off)
#endif

#define VS_MAX_SHAPES 4
#define VS_MAX_DIMS 64
#define VS_FINEST (UINT64_C(1) << 53)
#define VS_MOST_DEFERRED (8192 + VS_BLOCK)
#define VS_WORKSPACE_BYTES (72 * 1024)

typedef enum {
    VS_OK,
    VS_RAISED, /* a Python exception is set */
    VS_STALLED,
    VS_OVER_BUDGET,
    VS_NO_MEMORY,
    VS_UNDEFINED, /* a variate is NaN */
    VS_TOO_LARGE  /* a count does not fit in int64 */
} vs_status;

/* Writes the next `count` values of a generator's next_double. */
typedef vs_status (*vs_fill)(void *state, double *u, size_t count);

/* A bit generator's steps: NumPy's four, and a bulk form of next_double. */
typedef struct {
    uint64_t (*next_raw)(void *state);
    uint64_t (*next_uint64)(void *state);
    uint32_t (*next_uint32)(void *state);
    double (*next_double)(void *state);
    vs_fill fill;
    size_t state_bytes;
    void (*prepare)(void); /* if not null, fills the tables that all its generators share */
} vs_engine;

typedef union {
    double real;
    int64_t integer;
} vs_value;

/* A shape parameter, broadcast to the output: a scalar has every stride 0. */
typedef struct {
    const char *data;
    ptrdiff_t strides[VS_MAX_DIMS];
} vs_shape;

/* A step of a program. For a shape or a uniform, the first operand is its number. */
typedef struct {
    int operation, readers, operands[4];
    double constant;
} vs_step;

/* A method as a list of steps: see kernels/program.c. */
typedef struct {
    const vs_step *steps;
    int length, shapes, uniforms;
    int variate, accepted; /* the steps that give a trial's results */
    bool counts;
} vs_program;

/* A trial of a rejection method. `judge` is the uniform that decided it, or for a point in a
 * square its second coordinate. */
typedef struct {
    double candidate, judge, accepted;
} vs_trial;

/* The trials that a kernel has noted, in memory from malloc. Counts are offsets from `origin`. */
typedef struct {
    vs_trial *trials;
    size_t count, capacity;
    int64_t origin;
} vs_trace;

/* One call of a kernel: where uniforms come from, the parameters, and where variates go. */
typedef struct vs_job {
    vs_fill fill;
    void *generator;
    uint64_t modulus; /* uniforms are multiples of 1 / modulus. At most VS_FINEST. */
    double zero;      /* what a uniform of 0 stands for: see vs_lifted */
    /* Callbacks into Python. They return -1 if an exception is set. */
    void *caller;
    int (*interrupted)(void *caller);
    int (*low_digits_repeat)(void *caller);
    void (*grows_long)(void *caller); /* if not null, called once the work is no longer brief */

    bool shapes_vary;
    vs_value scalars[VS_MAX_SHAPES]; /* the shapes, unless they vary */
    vs_shape shapes[VS_MAX_SHAPES];  /* the shapes, if they do */
    int ndim;
    ptrdiff_t dims[VS_MAX_DIMS];
    const double *table; /* a shape that is one whole array, such as a cdf */
    size_t table_length;
    const vs_program *program;
    double loc, scale;
    /* Set-up that an earlier job with these scalar shapes left, or else null. A kernel may leave
     * one block from malloc here, and never changes one that it finds. The caller frees it. */
    void *kept;
    /* VS_WORKSPACE_BYTES from the start of a cache line, for arrays that would overflow the stack
     * of a small thread. A job shares it with its parts and its helpers, so it holds nothing across
     * a call of another function that may use it. */
    void *workspace;

    /* `out` holds the outputs from window_start to window_end, which as a rule are all of them.
     * If not, `slide` passes on those before `settled`, and makes room up to `reach`. */
    void *out;
    size_t size, done, window_start, window_end;
    int (*slide)(struct vs_job *job, size_t settled, size_t reach);
    vs_status status;
    /* The outputs in which a kernel has left a uniform, for Python to make the variate of. It
     * returns early rather than list more than VS_MOST_DEFERRED. If null, they are left NaN. */
    size_t *deferred, deferred_count;
    vs_trace *trace; /* if not null, a kernel that can be watched notes its trials here */

    uint64_t patience; /* uniforms that may pass without a variate before the job has stalled */
    uint64_t drawn_since_progress, steps_since_clock;
    size_t done_at_progress;
    double last_poll;
} vs_job;

typedef struct {
    const char *name;
    const char *signature; /* see kernels/kernels.def */
    void (*run)(vs_job *job);
} vs_kernel_entry;

typedef struct {
    const char *name;
    const vs_engine *engine;
} vs_engine_entry;

typedef struct {
    const char *name;
    void (*apply)(const double *x, double *y, size_t count);
} vs_function_entry;

/* Everything built for one instruction set. Each table ends at a null name. */
typedef struct {
    const char *name;
    const vs_kernel_entry *kernels;
    const vs_engine_entry *engines;
    const vs_function_entry *functions;
} vs_registry;

/* The builds that this CPU can run, slowest first; null past the last. */
const vs_registry *vs_supported_registry(int index);

#endif
