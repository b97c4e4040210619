/* Inversion for the distributions whose quantile function has a closed form. */
#include "kernels/loops.h"

VS_KERNEL(uniform_inversion) {
    const double loc = job->loc, scale = job->scale;
    while (vs_running(job)) {
        const size_t count = vs_trials(job, 1, 1);
        double *u = vs_next_outputs(job, count);
        if (!vs_uniforms(job, u, count)) return;
        if (loc != 0 || scale != 1)
            for (size_t i = 0; i < count; i++) u[i] = loc + scale * u[i];
        job->done += count;
    }
}

VS_INLINE double expon(const double *u, VS_NO_SHAPES) { return -vs_log1p(-u[0]); }
VS_KERNEL(expon_inversion) { vs_transform(job, 1, 0, expon); }

VS_INLINE double cauchy(const double *u, const double *shape) {
    return vs_cauchy_quantile(vs_above_zero(u[0], shape));
}
VS_KERNEL(cauchy_inversion) { vs_transform(job, 1, 0, cauchy); }

/* The probability beyond the quantile, in the nearer tail. */
VS_INLINE double tail(double u, const double *shape) {
    return vs_above_zero(vs_min(u, 1 - u), shape);
}

VS_INLINE double laplace(const double *u, const double *shape) {
    return copysign(vs_log(2 * tail(u[0], shape)), u[0] - 0.5);
}
VS_KERNEL(laplace_inversion) { vs_transform(job, 1, 0, laplace); }

VS_INLINE double logistic(const double *u, const double *shape) {
    return copysign(vs_log1p((1 - 2 * tail(u[0], shape)) / tail(u[0], shape)), u[0] - 0.5);
}
VS_KERNEL(logistic_inversion) { vs_transform(job, 1, 0, logistic); }

VS_INLINE double rayleigh(const double *u, const double *shape) {
    return sqrt(2 * expon(u, shape));
}
VS_KERNEL(rayleigh_inversion) { vs_transform(job, 1, 0, rayleigh); }

VS_INLINE double lomax(const double *u, const double *c) { return vs_expm1(expon(u, c) / c[0]); }
VS_KERNEL(lomax_inversion) { vs_transform(job, 1, 1, lomax); }

VS_INLINE double pareto(const double *u, const double *b) { return vs_exp(expon(u, b) / b[0]); }
VS_KERNEL(pareto_inversion) { vs_transform(job, 1, 1, pareto); }

/* x^(1/degree) for x >= 0 */
VS_INLINE double root(double x, double degree) { return x > 0 ? vs_exp(vs_log(x) / degree) : 0; }

/* A root of high degree is far from 0 for every uniform but 0, which would then be an outlier. */
VS_INLINE double for_root(double u, const double *degree) {
    return vs_max(u, degree[0] > 4 ? degree[VS_ZERO] : 0);
}

VS_INLINE double powerlaw(const double *u, const double *a) {
    return root(for_root(u[0], a), a[0]);
}
VS_KERNEL(powerlaw_inversion) { vs_transform(job, 1, 1, powerlaw); }

VS_INLINE double weibull_min(const double *u, const double *c) {
    return root(-vs_log1p(-for_root(u[0], c)), c[0]);
}
VS_KERNEL(weibull_min_inversion) { vs_transform(job, 1, 1, weibull_min); }

VS_INLINE double triang(const double *u, const double *c) {
    const bool rising = u[0] < c[0];
    const double distance = sqrt(rising ? c[0] * u[0] : (1 - c[0]) * (1 - u[0]));
    return rising ? distance : 1 - distance;
}
VS_KERNEL(triang_inversion) { vs_transform(job, 1, 1, triang); }

VS_INLINE double truncexpon(const double *u, const double *b) {
    return vs_min(-vs_log1p(u[0] * vs_expm1(-b[0])), b[0]);
}
VS_KERNEL(truncexpon_inversion) { vs_transform(job, 1, 1, truncexpon); }

VS_INLINE double bernoulli(const double *u, const double *p) {
    return vs_positive(u[0]) > 1 - p[0] ? 1.0 : 0.0;
}
VS_KERNEL(bernoulli_inversion) { vs_transform_to_counts(job, 1, 1, bernoulli); }

/* A hair under the exact factor, so that U = F(x) gives x in spite of rounding. */
VS_INLINE double mean_wait(double p) { return p < 1 ? -(1 - 0x1p-50) / vs_log1p(-p) : 0; }

VS_INLINE double geom(const double *u, const double *p) {
    return vs_max(ceil(expon(u, p) * mean_wait(p[0])), 1);
}

/* The same by the rough logarithm. False if some wait is too near a whole number to tell. */
static bool rough_geoms(const double *restrict u, size_t count, double mean,
                        int64_t *restrict out) {
    const double sure_within = 0.5 - mean * VS_ROUGH_LOG_ERROR;
    uint64_t doubt = 0;
    for (size_t i = 0; i < count; i++) {
        /* The integer nearest to this is the ceiling of the wait. */
        const double middle = 0.5 - vs_rough_log(1 - u[i]) * mean, rounded = middle + VS_ROUNDER;
        out[i] = (int64_t)(vs_bits(rounded) - vs_bits(VS_ROUNDER));
        doubt |= vs_bits(sure_within - fabs(middle - (rounded - VS_ROUNDER)));
    }
    return !(doubt >> 63);
}

/* For a smaller p too many blocks would be in doubt. For p = 1 every wait is 0. */
#define LEAST_P_FOR_ROUGH_LOG 0.02

VS_KERNEL(geom_inversion) {
    VS_ALIGNED double u[VS_BLOCK];
    const double p = job->scalars[0].real;
    if (job->shapes_vary || p < LEAST_P_FOR_ROUGH_LOG || p == 1) {
        vs_transform_to_counts(job, 1, 1, geom);
        return;
    }
    const double mean = mean_wait(p);
    while (vs_running(job)) {
        const size_t count = vs_trials(job, 1, 1);
        int64_t *restrict out = vs_next_outputs(job, count);
        if (!vs_uniforms(job, u, count)) return;
        if (!rough_geoms(u, count, mean, out))
            for (size_t i = 0; i < count; i++) out[i] = (int32_t)geom(u + i, &p);
        job->done += count;
    }
}

/* Inversion of a geometric whose own parameter is random, 1 - (1 - p)^U1. */
VS_INLINE double logser(const double *u, const double *p) {
    const double t = u[0] * vs_log1p(-p[0]), power = vs_exp(t);
    /* ln(1 - e^t), by whichever form keeps its digits */
    const double log_rest =
        power < 0.5 ? vs_log1p(-power) : vs_log(vs_max(-vs_expm1(t), 0x1p-1022));
    return floor(1 - vs_exponential(vs_above_zero(u[1], p)) / log_rest);
}
VS_KERNEL(logser_transform) { vs_transform_to_counts(job, 2, 1, logser); }
