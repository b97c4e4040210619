/* What each step of a program does to rows of values. */
#ifndef VS_OPERATIONS_H
#define VS_OPERATIONS_H

#include "kernels/scheme.h"

#define VS_MOST_OPERANDS 4
/* A row's length is a multiple of this. A value that all columns share is a row of this length. */
#define VS_LANES 8

/* The next VS_LANES values are `step` further on, which is 0 if all columns share them. */
typedef struct {
    const double *values;
    size_t step;
} vs_operand;

#define VS_OPERATION(name)                                                                      \
    void VS_NAME(vs_operation_##name)(const vs_operand *in, double *restrict out, size_t count, \
                                      void *restrict workspace VS_UNUSED)

/* The same step for one column. */
#define VS_ONE(name) \
    double VS_NAME(vs_one_##name)(double x, double y VS_UNUSED, double z VS_UNUSED, \
                                  double w VS_UNUSED, void *workspace VS_UNUSED)

#define OPERATION(name, operands) VS_OPERATION(name); VS_ONE(name);
#include "kernels/operations.def"
#undef OPERATION

#define OPERATION(name, operands) OP_##name,
enum {
#include "kernels/operations.def"
};
#undef OPERATION

/* Leaves take no operands, and have no function. */
#define LEAF_0(function) NULL
#define LEAF_1(function) function
#define LEAF_2 LEAF_1
#define LEAF_3 LEAF_1
#define LEAF_4 LEAF_1

/* Runs a program for a single variate. False if it is too long for that, and nothing was done. */
#define vs_run_one_trial_at_a_time VS_NAME(vs_run_one_trial_at_a_time)
bool vs_run_one_trial_at_a_time(vs_job *job);

/* From 2^53 on a double skips integers. Those digits are made of a uniform's later bits. */
VS_INLINE int64_t vs_as_count(const vs_job *job, double x, double u) {
    if (VS_LIKELY(fabs(x) < 0x1p53)) return (int64_t)x;
    const double spacing = vs_from_bits(vs_bits(x) & UINT64_C(0x7ff) << 52) * 0x1p-52;
    return (int64_t)x + ((int64_t)(u * vs_min((double)job->modulus, 0x1p31)) &
                         ((int64_t)spacing - 1));
}

/* Copies an operand into a row of its own. */
VS_INLINE void vs_spread(vs_operand in, double *restrict out, size_t count) {
    size_t i = 0;
    do { /* no row is empty, which the compiler must see */
        memcpy(out + i, in.values, VS_LANES * sizeof *out);
        in.values += in.step;
    } while ((i += VS_LANES) < count);
}

#endif
