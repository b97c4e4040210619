/* The normal distribution, and those that are a function of one normal. */
#include "kernels/loops.h"
#include "math/normal_quantile.h"

static void note_points(vs_job *job, const double *u, size_t trials) {
    for (size_t i = 0; i < trials; i++) {
        double x, y, s;
        const bool inside = vs_points_in_disc(u + 2 * i, 1, &x, &y, &s);
        vs_note(job, x, y, inside);
    }
}

/* Marsaglia's polar method on one block. Writes loc + scale * normals to z, a whole number of
 * pairs, and returns how many. Short passes overlap in the CPU better than one long one. */
static size_t polar_block(vs_job *job, double *restrict z, double loc, double scale) {
    VS_WORK(job, VS_ALIGNED double u[VS_BLOCK], v[2][VS_BLOCK / 2], s[VS_BLOCK / 2]);
    double *u = work->u, *v1 = work->v[0], *v2 = work->v[1], *s = work->s;
    const size_t trials = vs_trials(job, 2, 2);
    if (!vs_uniforms(job, u, 2 * trials)) return 0;
    if (job->trace) note_points(job, u, trials);
    const size_t pairs = vs_points_in_disc(u, trials, v1, v2, s);
    double *w = u, *y = u + VS_BLOCK / 2;
    vs_scaled_logs(s, pairs, -2, w);
    /* w becomes sqrt(-2 ln s / s). */
    for (size_t i = 0; i < pairs; i++) s[i] *= w[i], y[i] = vs_inverse_sqrt_begun(s[i]);
    for (size_t i = 0; i < pairs; i++) w[i] *= vs_inverse_sqrt_ended(s[i], y[i]);
    for (size_t i = 0; i < pairs; i++) {
        z[2 * i] = loc + scale * (v1[i] * w[i]);
        z[2 * i + 1] = loc + scale * (v2[i] * w[i]);
    }
    return 2 * pairs;
}

VS_INLINE void transform_normals(vs_job *job, int shapes, vs_formula formula) {
    VS_ALIGNED double z[VS_BLOCK];
    while (vs_running(job)) vs_put_formula(job, z, 1, polar_block(job, z, 0, 1), shapes, formula);
}

VS_KERNEL(norm_polar) {
    VS_ALIGNED double z[VS_BLOCK];
    /* Straight into the output, while it has room for a whole block. */
    while (vs_running(job) && vs_remaining(job) >= VS_BLOCK)
        job->done += polar_block(job, vs_next_outputs(job, VS_BLOCK), job->loc, job->scale);
    while (vs_running(job)) vs_put(job, z, polar_block(job, z, 0, 1));
}

VS_INLINE double folded(const double *z, VS_NO_SHAPES) { return fabs(z[0]); }
VS_KERNEL(halfnorm_folded) { transform_normals(job, 0, folded); }

VS_INLINE double log_normal(const double *z, const double *s) { return vs_exp(s[0] * z[0]); }
VS_KERNEL(lognorm_transform) { transform_normals(job, 1, log_normal); }

VS_KERNEL(norm_box_muller) {
    VS_ALIGNED double u[VS_BLOCK], z[VS_BLOCK];
    const double least = vs_positive(job->zero);
    while (vs_running(job)) {
        const size_t pairs = vs_trials(job, 2, 2);
        if (!vs_uniforms(job, u, 2 * pairs)) return;
        for (size_t i = 0; i < pairs; i++) {
            const double radius = sqrt(2 * -vs_log(vs_max(u[2 * i], least)));
            const vs_direction direction = vs_turn(u[2 * i + 1]);
            z[2 * i] = radius * direction.cos;
            z[2 * i + 1] = radius * direction.sin;
        }
        vs_put(job, z, 2 * pairs);
    }
}

VS_INLINE double quantile(const double *u, const double *shape) {
    return vs_normal_quantile(vs_above_zero(u[0], shape));
}
VS_KERNEL(norm_inversion) { vs_transform(job, 1, 0, quantile); }

VS_INLINE double log_quantile(const double *u, const double *s) {
    return vs_exp(s[0] * quantile(u, s));
}
VS_KERNEL(lognorm_inversion) { vs_transform(job, 1, 1, log_quantile); }

VS_INLINE double half_quantile(const double *u, VS_NO_SHAPES) {
    return vs_normal_quantile_split(u[0] / 2, (1 - u[0]) / 2);
}
VS_KERNEL(halfnorm_inversion) { vs_transform(job, 1, 0, half_quantile); }

/* R's rnorm: a second uniform refines the first, which has only 32 bits there. */
VS_INLINE double refined_quantile(const double *u, const double *shape) {
    const double leading = floor(0x1p27 * vs_above_zero(u[0], shape));
    const double p = (leading + vs_above_zero(u[1], shape)) * 0x1p-27;
    return vs_normal_quantile(vs_min(p, 1 - 0x1p-53));
}
VS_KERNEL(norm_r_inversion) { vs_transform(job, 2, 0, refined_quantile); }

VS_INLINE double sum_of_twelve(const double *u, VS_NO_SHAPES) {
    double sum = 0;
    for (int i = 0; i < 12; i++) sum += u[i];
    return sum - 6;
}
VS_KERNEL(norm_clt) { vs_transform(job, 12, 0, sum_of_twelve); }

/* The exponential y is a half-normal if a second exponential is at least this. */
VS_INLINE double hurdle(double y) { return (y - 1) * (y - 1) / 2; }

VS_KERNEL(halfnorm_rejection) {
    VS_ALIGNED double u[VS_BLOCK], y[VS_BLOCK / 2], judge[VS_BLOCK / 2], x[VS_BLOCK / 2];
    const double least = vs_positive(job->zero);
    while (vs_running(job)) {
        const size_t trials = vs_trials(job, 2, 1);
        if (!vs_uniforms(job, u, 2 * trials)) return;
        for (size_t i = 0; i < trials; i++)
            x[i] = vs_max(u[2 * i], least), judge[i] = vs_max(u[2 * i + 1], least);
        vs_scaled_logs(x, trials, -1, y);
        uint64_t doubt = 0;
        for (size_t i = 0; i < trials; i++) {
            const double shortfall = hurdle(y[i]) + vs_rough_log(judge[i]);
            x[i] = shortfall <= 0 ? y[i] : VS_REJECTED;
            doubt |= vs_bits(fabs(shortfall) - VS_ROUGH_LOG_ERROR);
        }
        if (doubt >> 63)
            for (size_t i = 0; i < trials; i++)
                x[i] = -vs_log(judge[i]) >= hurdle(y[i]) ? y[i] : VS_REJECTED;
        if (job->trace)
            for (size_t i = 0; i < trials; i++) vs_note(job, y[i], judge[i], x[i] == x[i]);
        vs_put(job, x, vs_drop_rejected(x, trials));
    }
}

/* A trial takes a third uniform, for the sign, only when it succeeds, so where one starts
 * depends on all before it. One is tried at every place, and the true ones picked in turn. Returns
 * how many of the uniforms they took. */
static size_t put_signed_trials(vs_job *job, const double *restrict u, size_t held,
                                double *restrict e, double *restrict signed_y, double *restrict z) {
    VS_ALIGNED size_t accepted[VS_BLOCK];
    for (size_t i = 0; i < held; i++) e[i] = vs_exponential(u[i]);
    for (size_t i = 0; i + 3 <= held; i++) {
        accepted[i] = e[i + 1] >= hurdle(e[i]);
        signed_y[i] = copysign(e[i], 0.5 - u[i + 2]);
    }
    size_t at = 0, count = 0;
    for (; at + 3 <= held; at += 2 + accepted[at]) {
        z[count] = signed_y[at];
        count += accepted[at];
    }
    if (job->trace)
        for (size_t i = 0; i < at; i += 2 + accepted[i]) vs_note(job, e[i], u[i + 1], accepted[i]);
    vs_put(job, z, count);
    return at;
}

VS_KERNEL(norm_rejection) {
    VS_ALIGNED double u[VS_BLOCK];
    VS_WORK(job, VS_ALIGNED double e[VS_BLOCK], signed_y[VS_BLOCK], z[VS_BLOCK]);
    size_t carried = 0;
    while (vs_running(job)) {
        const size_t held = 3 * vs_trials(job, 3, 1);
        if (!vs_lifted_uniforms(job, u + carried, held - carried)) return;
        const size_t taken = put_signed_trials(job, u, held, work->e, work->signed_y, work->z);
        carried = held - taken;
        memmove(u, u + taken, carried * sizeof *u);
    }
}
