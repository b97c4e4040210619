/* Laws of sorted samples, drawn without making the whole sample: the Kolmogorov-Smirnov statistics
 * and Wallenius' urn. */
#include "kernels/gamma.h"
#include "kernels/reader.h"
#include "math/normal_quantile.h"

/* One trial of Marsaglia and Tsang's method for a >= 1, as in gamma.c. Returns 0 if it fails. */
VS_INLINE double try_gamma(double a, double z, double u) {
    const double d = a - 1.0 / 3, w = z / (3 * sqrt(d)), v = 1 + w;
    const bool passes =
        VS_LIKELY(vs_gamma_is_squeezed(d, w, u)) || vs_gamma_passes_in_full(d, w, u);
    return passes ? d * (v * v * v) : 0;
}

static double next_gamma(vs_job *job, double a) {
    double u[2], g = 0;
    while (g == 0 && vs_lifted_uniforms(job, u, 2)) {
        const double p = vs_positive(u[1]), offset = p - 0.5;
        const double z = vs_is_central(offset)
                             ? vs_central_normal_quantile(offset)
                             : copysign(vs_outer_normal_quantile(vs_min(p, 1 - p)), offset);
        g = try_gamma(a, z, u[0]);
    }
    return job->status ? 1 : g;
}

/* The shapes of the next variate. */
static void next_shapes(const vs_job *job, int count, vs_value *shape) {
    for (int k = 0; k < count; k++) {
        if (job->shapes_vary) vs_read_shape(job, k, job->done, &shape[k], 1);
        else shape[k] = job->scalars[k];
    }
}

static void put_real(vs_job *job, double x) {
    *(double *)vs_next_outputs(job, 1) = job->loc + job->scale * x;
    job->done++;
}

/* D+ is the maximum of a walk whose n steps, 1/n less a spacing of the sample, are exchangeable. By
 * Spitzer's lemma it has the law of a sum over the cycles of a random permutation, of the positive
 * part of each cycle's steps. A cycle of length L has L spacings, which add up to a gamma over the
 * total of all n + 1. There are about ln n cycles, and each takes three uniforms. */
#define MOST_CYCLES 256 /* for n = 1e15 there are 35, with a deviation under 6 */

VS_KERNEL(ksone_cycles) {
    VS_ALIGNED double u[VS_BLOCK], z[VS_BLOCK / 3];
    double lengths[MOST_CYCLES], sums[MOST_CYCLES], total = 0, left = 0, n = 0, length = 0;
    size_t cycles = 0;
    while (vs_running(job)) {
        const size_t trials = vs_trials(job, 3, 1);
        if (!vs_lifted_uniforms(job, u, 3 * trials)) return;
        for (size_t i = 0; i < trials; i++) z[i] = vs_normal_quantile(vs_positive(u[3 * i + 2]));
        for (size_t i = 0; i < trials; i++) {
            if (n == 0) {
                vs_value shape;
                next_shapes(job, 1, &shape);
                left = n = (double)shape.integer, total = 0, cycles = 0;
            }
            /* A rejected gamma is tried again for the same cycle. */
            if (length == 0) length = (double)(int64_t)(u[3 * i] * left) + 1;
            const double sum = try_gamma(length, z[i], u[3 * i + 1]);
            if (sum == 0) continue;
            if (cycles == MOST_CYCLES) {
                job->status = VS_STALLED;
                return;
            }
            lengths[cycles] = length, sums[cycles++] = sum, total += sum;
            if (left > 0) {
                left -= length;
                length = left > 0 ? 0 : 1; /* last, the spacing above the greatest value */
                if (left == 0) left = -1;
                continue;
            }
            const double stretch = n / total;
            double excess = 0;
            for (size_t k = 0; k + 1 < cycles; k++)
                excess += vs_max(lengths[k] - sums[k] * stretch, 0);
            put_real(job, vs_min(excess / n, 1));
            n = length = 0;
        }
    }
}

/* For the two-sided statistic, let e(i) = i - n U(i) - 1/2. Then n D = 1/2 + max |e(i)|.
 * Returns the greater of `most` and the |e| between two places that are `gaps` apart. */
#define MOST_GAPS_AT_ONCE 128

/* The same, given the gaps as exponentials. */
VS_INLINE double widest_given(const double *e, size_t gaps, double first, double width,
                              double most) {
    double total = 0, sum = 0;
    for (size_t i = 0; i < gaps; i++) total += e[i];
    const double stretch = width / total;
    for (size_t i = 1; i < gaps; i++) {
        sum += e[i - 1];
        most = vs_max(most, fabs(first + ((double)(int)i - sum * stretch)));
    }
    return most;
}

static bool exponentials(vs_job *job, double *restrict e, size_t count) {
    if (!vs_lifted_uniforms(job, e, count)) return false;
    for (size_t i = count; i % 8; i++) e[i] = 0.5;
    for (size_t i = 0; i < (count + 7) / 8 * 8; i++) e[i] = vs_exponential(e[i]);
    return true;
}

static double widest_of_all(vs_job *job, size_t gaps, double first, double width, double most) {
    VS_WORK(job, VS_ALIGNED double e[MOST_GAPS_AT_ONCE]); /* if inlined, each level would hold it */
    double *e = work->e;
    return exponentials(job, e, gaps) ? widest_given(e, gaps, first, width, most) : most;
}

static double widest_between(vs_job *job, double gaps, double first, double last, double most) {
    /* By the Dvoretzky-Kiefer-Wolfowitz inequality, e strays from its chord by over s with a
     * chance of at most 2 exp(-2 s^2 / gaps), in units of the mean spacing. Here under 2^-63. */
    const double width = gaps - (last - first);
    const double stray = (sqrt(22.2 * gaps) + 1) * width / gaps;
    if (job->status || vs_max(fabs(first), fabs(last)) + stray < most) return most;
    if (gaps <= MOST_GAPS_AT_ONCE) return widest_of_all(job, (size_t)gaps, first, width, most);

    const double half = floor(gaps / 2), below = next_gamma(job, half);
    const double middle = first + (half - width * (below / (below + next_gamma(job, gaps - half))));
    most = vs_max(most, fabs(middle));
    /* The likelier half goes first, so that the other is more often passed over. */
    if (fabs(first + middle) >= fabs(middle + last))
        return widest_between(job, gaps - half, middle, last,
                              widest_between(job, half, first, middle, most));
    return widest_between(job, half, first, middle,
                          widest_between(job, gaps - half, middle, last, most));
}

VS_KERNEL(kstwo_spacings) {
    while (vs_running(job)) {
        vs_value shape;
        next_shapes(job, 1, &shape);
        const double n = (double)shape.integer;
        vs_allow_uniforms(job, vs_min(10 * n, 1e9));
        if (job->shapes_vary || n >= MOST_GAPS_AT_ONCE) {
            put_real(job, vs_min((0.5 + widest_between(job, n + 1, -0.5, 0.5, 0)) / n, 1));
            continue;
        }
        /* The same values, with the exponentials of several samples drawn together. */
        VS_ALIGNED double e[4 * MOST_GAPS_AT_ONCE];
        const size_t gaps = (size_t)n + 1,
                     samples = vs_fewer(4 * MOST_GAPS_AT_ONCE / gaps, vs_remaining(job));
        if (!exponentials(job, e, samples * gaps)) return;
        for (size_t k = 0; k < samples; k++)
            put_real(job, vs_min((0.5 + widest_given(e + k * gaps, gaps, -0.5, n, 0)) / n, 1));
    }
}

/* Wallenius' urn gives the first N to ring of exponential clocks, the marked ones at the rate
 * `odds`. At least k are marked if the k-th of those rings before number N + 1 - k of the rest.
 * Bisection on k needs only those two times, each drawn between two that are known. */
typedef struct {
    double rank[2], time[2]; /* the known ones below and above */
} clocks;

static double ring(vs_job *job, const clocks *known, double rank) {
    const double below = next_gamma(job, rank - known->rank[0]),
                 above = next_gamma(job, known->rank[1] - rank);
    const double span = known->time[0] - known->time[1];
    return known->time[0] + vs_log1p(-below * vs_expm1(span) / (above + below * vs_exp(span)));
}

VS_KERNEL(wallenius_clocks) {
    while (vs_running(job)) {
        vs_value shape[4];
        next_shapes(job, 4, shape);
        const double marked = (double)shape[1].integer, drawn = (double)shape[2].integer,
                     rest = (double)shape[0].integer - marked;
        clocks ours = {{0, marked + 1}, {0, INFINITY}}, others = {{0, rest + 1}, {0, INFINITY}};
        double low = vs_max(drawn - rest, 0), high = vs_min(marked, drawn);
        while (low < high && !job->status) {
            const double k = ceil((low + high) / 2), time = ring(job, &ours, k),
                         rival = ring(job, &others, drawn + 1 - k);
            const bool reached = time < rival * shape[3].real;
            if (reached) low = k;
            else high = k - 1;
            ours.rank[!reached] = k, ours.time[!reached] = time;
            others.rank[reached] = drawn + 1 - k, others.time[reached] = rival;
        }
        vs_spend(job, 1);
        *(int64_t *)vs_next_outputs(job, 1) = (int64_t)low;
        job->done++;
    }
}
