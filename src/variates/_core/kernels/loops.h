/* The block loops that turn a formula for one variate into a kernel.
 *
 * They are inlined together with the formula, so each kernel gets its own vectorised loop, and
 * whatever depends on scalar shapes alone is computed once, outside it. */
#ifndef VS_LOOPS_H
#define VS_LOOPS_H

#include "kernels/job.h"

/* One variate from successive inputs (mostly uniforms) and its shapes. */
typedef double (*vs_formula)(const double *u, const double *shape);

/* After its two shapes, a formula finds the job's `zero`. */
#define VS_ZERO 2

/* For a formula that has no shapes. */
#define VS_NO_SHAPES const double *shape VS_UNUSED

/* A uniform that is never 0. */
VS_INLINE double vs_above_zero(double u, const double *shape) {
    return vs_max(u, vs_positive(shape[VS_ZERO]));
}

/* Outputs formula(u + each * i) for i < count. */
VS_INLINE void vs_put_formula(vs_job *job, const double *restrict u, size_t each, size_t count,
                              int shapes, vs_formula formula) {
    count = vs_fewer(count, vs_remaining(job));
    double *restrict out = vs_next_outputs(job, count);
    const double loc = job->loc, scale = job->scale, zero = job->zero;
    if (shapes && job->shapes_vary) {
        VS_WORK(job, VS_ALIGNED vs_value varying[2][VS_BLOCK]);
        vs_value (*varying)[VS_BLOCK] = work->varying;
        for (int k = 0; k < shapes; k++) vs_read_shape(job, k, job->done, varying[k], count);
        for (size_t i = 0; i < count; i++) {
            const double shape[] = {varying[0][i].real, varying[shapes - 1][i].real, zero};
            out[i] = loc + scale * formula(u + each * i, shape);
        }
    } else {
        const double shape[] = {job->scalars[0].real, job->scalars[1].real, zero};
        for (size_t i = 0; i < count; i++) out[i] = loc + scale * formula(u + each * i, shape);
    }
    job->done += count;
}

/* A method that makes every variate from `each` uniforms and up to two shapes. */
VS_INLINE void vs_transform(vs_job *job, size_t each, int shapes, vs_formula formula) {
    VS_ALIGNED double u[VS_BLOCK];
    while (vs_running(job)) {
        const size_t count = vs_trials(job, each, 1);
        if (vs_uniforms(job, u, each * count)) vs_put_formula(job, u, each, count, shapes, formula);
    }
}

/* The same for a formula whose values are whole numbers, output as int64. */
VS_INLINE void vs_transform_to_counts(vs_job *job, size_t each, int shapes, vs_formula formula) {
    VS_ALIGNED double u[VS_BLOCK];
    job->loc = 0, job->scale = 1;
    while (vs_running(job)) {
        const size_t count = vs_trials(job, each, 1);
        vs_value *out = vs_next_outputs(job, count);
        if (!vs_uniforms(job, u, each * count)) return;
        vs_put_formula(job, u, each, count, shapes, formula);
        for (size_t i = 0; i < count; i++) {
            double value;
            memcpy(&value, out + i, sizeof value);
            out[i].integer = (int64_t)value;
        }
    }
}

#endif
