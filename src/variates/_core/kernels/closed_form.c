/* Inversion for the distributions whose quantile function has a closed form. */
#include "kernels/loops.h"

VS_KERNEL(uniform_inversion) {
    const double loc = job->loc, scale = job->scale;
    while (vs_running(job)) {
        double *u = (double *)job->out + job->done;
        const size_t count = vs_trials(job, 1, 1);
        if (!vs_uniforms(job, u, count)) return;
        if (loc != 0 || scale != 1)
            for (size_t i = 0; i < count; i++) u[i] = loc + scale * u[i];
        job->done += count;
    }
}

VS_INLINE double expon(const double *u, VS_NO_SHAPES) { return -vs_log1p(-u[0]); }
VS_KERNEL(expon_inversion) { vs_transform(job, 1, 0, expon); }

VS_INLINE double cauchy(const double *u, VS_NO_SHAPES) {
    const vs_direction direction = vs_turn(vs_positive(u[0]) / 2);
    return -direction.cos / direction.sin;
}
VS_KERNEL(cauchy_inversion) { vs_transform(job, 1, 0, cauchy); }

/* The probability beyond the quantile, in the nearer tail. */
VS_INLINE double tail(double u) { return vs_positive(vs_min(u, 1 - u)); }

VS_INLINE double laplace(const double *u, VS_NO_SHAPES) {
    return copysign(vs_log(2 * tail(u[0])), u[0] - 0.5);
}
VS_KERNEL(laplace_inversion) { vs_transform(job, 1, 0, laplace); }

VS_INLINE double logistic(const double *u, VS_NO_SHAPES) {
    return copysign(vs_log1p((1 - 2 * tail(u[0])) / tail(u[0])), u[0] - 0.5);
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

VS_INLINE double powerlaw(const double *u, const double *a) { return root(u[0], a[0]); }
VS_KERNEL(powerlaw_inversion) { vs_transform(job, 1, 1, powerlaw); }

VS_INLINE double weibull_min(const double *u, const double *c) { return root(expon(u, c), c[0]); }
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

VS_INLINE double geom(const double *u, const double *p) {
    /* A hair under the exact factor, so that U = F(x) gives x in spite of rounding. */
    const double mean_wait = p[0] < 1 ? -(1 - 0x1p-50) / vs_log1p(-p[0]) : 0;
    return vs_max(ceil(expon(u, p) * mean_wait), 1);
}
VS_KERNEL(geom_inversion) { vs_transform_to_counts(job, 1, 1, geom); }

/* Inversion of a geometric whose own parameter is random, 1 - (1 - p)^U1. */
VS_INLINE double logser(const double *u, const double *p) {
    const double t = u[0] * vs_log1p(-p[0]), power = vs_exp(t);
    /* ln(1 - e^t), by whichever form keeps its digits */
    const double log_rest =
        power < 0.5 ? vs_log1p(-power) : vs_log(vs_max(-vs_expm1(t), 0x1p-1022));
    return floor(1 - vs_exponential(u[1]) / log_rest);
}
VS_KERNEL(logser_transform) { vs_transform_to_counts(job, 2, 1, logser); }
