/* Marsaglia and Tsang's gamma method (ACM TOMS 26, 2000), and the ratios made of gammas.
 *
 * With d = a - 1/3 and a normal Z, the candidate is d (1 + Z / (3 sqrt d))^3. For a < 1 a variate
 * for a + 1 is multiplied by exp(-E / a). No new exponential E is needed for that: the margin by
 * which an exponential passed the test is exponential again, and independent of the candidate.
 *
 * The normals come from Box-Muller, so that every trial takes the same number of uniforms. A ratio
 * is one trial, which passes if all its parts do. Shapes below 1 can take a gamma far below the
 * least double while the ratio is ordinary, so there the ratio is formed in logarithms. */
#include "kernels/gamma.h"

/* A gamma's rows. A ratio's second gamma has the row after each. */
enum { Z = 0, U = 2 };
enum { SHAPE = 0, D = 2, C = 4, ROWS = VS_GAMMA_SETUP_ROWS };

#define LEAST_DOUBLE 0x1p-1074

/* Of every `each` uniforms, the last two make a pair of normals and the others judge one each.
 * The radius comes last: in an LCG with a small multiplier a tiny uniform fixes the next one. */
VS_INLINE void planar_noise(const double *restrict u, size_t each, size_t draws,
                            double *restrict noise) {
    double *radius = VS_ROW(noise, Z), *angle = VS_ROW(noise, Z + 1);
    VS_ALIGNED double last[VS_COLUMNS];
    const double least = vs_opaque(vs_positive(0));
    for (size_t i = 0; i < draws; i++) {
        VS_ROW(noise, U)[i] = u[each * i];
        VS_ROW(noise, U + 1)[i] = u[each * i + 1];
        angle[i] = u[each * i + each - 2];
        last[i] = vs_max(u[each * i + each - 1], least);
    }
    vs_scaled_logs(last, draws, -2, radius);
    for (size_t i = 0; i < draws; i++) {
        const double r = sqrt(radius[i]);
        const vs_direction direction = vs_turn(angle[i]);
        VS_ROW(noise, Z)[i] = r * direction.cos;
        VS_ROW(noise, Z + 1)[i] = r * direction.sin;
    }
}

static void two_gammas_noise(const double *restrict u, size_t draws, double *restrict noise) {
    planar_noise(u, 4, draws, noise);
}

static void gamma_and_normal_noise(const double *restrict u, size_t draws, double *restrict noise) {
    planar_noise(u, 3, draws, noise);
}

/* The two gammas of a draw as successive candidates. */
void vs_gamma_noise(const double *restrict u, size_t draws, double *restrict noise) {
    VS_ALIGNED double planar[VS_GAMMA_NOISE_ROWS * VS_STRIDE];
    two_gammas_noise(u, draws, planar);
    for (int row = Z; row <= U; row += 2) {
        for (size_t i = 0; i < draws; i++) {
            VS_ROW(noise, row)[2 * i] = VS_ROW(planar, row)[i];
            VS_ROW(noise, row)[2 * i + 1] = VS_ROW(planar, row + 1)[i];
        }
    }
}

void vs_prepare_gamma(double *restrict setup, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double a = VS_ROW(setup, SHAPE)[i], d = (a < 1 ? a + 1 : a) - 1.0 / 3;
        VS_ROW(setup, D)[i] = d;
        VS_ROW(setup, C)[i] = vs_inverse_sqrt(d) * (1.0 / 3);
    }
}

/* A chi-square is twice the gamma of half its degrees of freedom. Infinity is as good as 2^1000. */
static void prepare_chi2(double *restrict setup, size_t count) {
    double *a = VS_ROW(setup, SHAPE);
    for (size_t i = 0; i < count; i++) a[i] = vs_min(vs_max(a[i] / 2, LEAST_DOUBLE), 0x1p1000);
    vs_prepare_gamma(setup, count);
}

static void prepare_two_gammas(double *restrict setup, size_t count) {
    vs_prepare_gamma(setup, count);
    vs_prepare_gamma(VS_ROW(setup, 1), count);
}

static void prepare_two_chi2(double *restrict setup, size_t count) {
    prepare_chi2(setup, count);
    prepare_chi2(VS_ROW(setup, 1), count);
}

VS_INLINE double candidate(double d, double w) { return d * ((1 + w) * (1 + w) * (1 + w)); }

/* The rows that a test reads. */
typedef struct {
    const double *z, *u, *d, *c;
} trials;

/* The test, in which w = Z / (3 sqrt d). Writes each candidate or VS_REJECTED, and its margin. */
static void test_in_full(trials t, size_t count, double *restrict g, double *restrict margin) {
    for (size_t i = 0; i < count; i++) margin[i] = vs_exponential(t.u[i]);
    for (size_t i = 0; i < count; i++) {
        const double d = t.d[i], w = t.c[i] * t.z[i];
        /* The published Z^2 / 2 + d (1 - v + ln v), rearranged: it cancels when d is large. */
        margin[i] += d * (w * w * (1.5 - w) - 3 * vs_log_deficit(w));
        g[i] = ((w > -1) & (margin[i] > 0)) ? candidate(d, w) : VS_REJECTED;
    }
}

#define FEW 64

/* Tests up to FEW of the trials in full. */
static void test_few(trials t, const size_t *places, size_t count, double *restrict g) {
    VS_ALIGNED double z[FEW], u[FEW], d[FEW], c[FEW], few[FEW], margin[FEW];
    /* The last is repeated to fill a vector, which takes less time than one value at a time. */
    const size_t last = (count - 1) | 7;
    for (size_t k = 0; k <= last; k++) {
        const size_t i = places[vs_fewer(k, count - 1)];
        z[k] = t.z[i], u[k] = t.u[i], d[k] = t.d[i], c[k] = t.c[i];
    }
    test_in_full((trials){z, u, d, c}, last + 1, few, margin);
    for (size_t k = 0; k < count; k++) g[places[k]] = few[k];
}

/* The same candidates with few logarithms. The margin is -ln U less 3 d times the integral of
 * t^3 / (1 + t) from 0 to w, and so at least 1 - U - 3 d w^4 / (4 min(1, 1 + w)). */
static void test_by_squeeze(trials t, size_t count, double *restrict g) {
    for (size_t i = 0; i < count; i++) {
        const double d = t.d[i], w = t.c[i] * t.z[i];
        g[i] = vs_gamma_is_squeezed(d, w, t.u[i]) ? candidate(d, w) : VS_REJECTED;
    }
    size_t places[VS_COLUMNS];
    const size_t doubtful = vs_find_rejected(g, count, places);
    for (size_t k = 0; k < doubtful; k += FEW)
        test_few(t, places + k, vs_fewer(FEW, doubtful - k), g);
}

static bool has_small_shape(const double *setup, size_t count) {
    uint64_t signs = 0;
    for (size_t i = 0; i < count; i++) signs |= vs_bits(VS_ROW(setup, SHAPE)[i] - 1);
    return signs >> 63;
}

/* Writes each candidate for a or a + 1, or VS_REJECTED. If some a < 1, writes the margins too and
 * returns true. */
static bool try_gammas(const double *restrict noise, const double *restrict setup, size_t count,
                       double *restrict g, double *restrict margin) {
    const bool some_small = has_small_shape(setup, count);
    const trials t = {VS_ROW(noise, Z), VS_ROW(noise, U), VS_ROW(setup, D), VS_ROW(setup, C)};
    if (some_small) test_in_full(t, count, g, margin);
    else test_by_squeeze(t, count, g);
    return some_small;
}

void vs_judge_gamma(const double *restrict noise, const double *restrict setup, size_t count,
                    double *restrict x) {
    VS_ALIGNED double margin[VS_COLUMNS];
    const double *a = VS_ROW(setup, SHAPE);
    if (!try_gammas(noise, setup, count, x, margin)) return;
    for (size_t i = 0; i < count; i++) x[i] *= vs_exp(vs_either(a[i] < 1, -margin[i] / a[i], 0));
}

VS_KERNEL(gamma_marsaglia_tsang) {
    vs_run_scheme(
        job, (vs_scheme){1, ROWS, 4, 2, vs_gamma_noise, vs_prepare_gamma, vs_judge_gamma, false});
}

static void judge_doubled(const double *restrict noise, const double *restrict setup, size_t count,
                          double *restrict x) {
    vs_judge_gamma(noise, setup, count, x);
    for (size_t i = 0; i < count; i++) x[i] *= 2;
}

VS_KERNEL(gamma_doubled) {
    vs_run_scheme(
        job, (vs_scheme){1, ROWS, 4, 2, vs_gamma_noise, vs_prepare_gamma, judge_doubled, false});
}

typedef struct {
    VS_ALIGNED double first[VS_COLUMNS], second[VS_COLUMNS];
    VS_ALIGNED double log_ratio[VS_COLUMNS]; /* of first to second; only if some_small */
    bool some_small;
} gamma_pair;

static void try_pairs(const double *restrict noise, const double *restrict setup, size_t count,
                      gamma_pair *restrict pair) {
    VS_ALIGNED double margin[2][VS_COLUMNS];
    const double *a = VS_ROW(setup, SHAPE), *b = VS_ROW(setup, SHAPE + 1);
    pair->some_small = try_gammas(noise, setup, count, pair->first, margin[0]);
    pair->some_small |=
        try_gammas(VS_ROW(noise, 1), VS_ROW(setup, 1), count, pair->second, margin[1]);
    if (!pair->some_small) return;
    for (size_t i = 0; i < count; i++) {
        /* Dividing by the lesser shape last keeps two infinities from meeting. */
        const double least = vs_min(a[i], b[i]), quotient = least / vs_max(a[i], b[i]);
        const double first = a[i] < 1 ? margin[0][i] * (a[i] < b[i] ? 1 : quotient) : 0;
        const double second = b[i] < 1 ? margin[1][i] * (a[i] < b[i] ? quotient : 1) : 0;
        pair->log_ratio[i] = (second - first) / least;
    }
    for (size_t i = 0; i < count; i++)
        pair->log_ratio[i] += vs_log(pair->first[i]) - vs_log(pair->second[i]);
}

/* Whether a value must come from the logarithm: it is not rejected, and has a shape below 1. */
VS_INLINE bool needs_logarithm(const double *setup, size_t i, double x) {
    return (x == x) & (vs_min(VS_ROW(setup, SHAPE)[i], VS_ROW(setup, SHAPE + 1)[i]) < 1);
}

static void judge_beta(const double *restrict noise, const double *restrict setup, size_t count,
                       double *restrict x) {
    gamma_pair pair;
    try_pairs(noise, setup, count, &pair);
    for (size_t i = 0; i < count; i++)
        x[i] = pair.first[i] / 2 / (pair.first[i] / 2 + pair.second[i] / 2);
    if (!pair.some_small) return;
    for (size_t i = 0; i < count; i++) {
        const double odds = vs_exp(-fabs(pair.log_ratio[i])), lesser_share = odds / (1 + odds);
        const double share = pair.log_ratio[i] < 0 ? lesser_share : 1 - lesser_share;
        x[i] = needs_logarithm(setup, i, x[i]) ? share : x[i];
    }
}

VS_KERNEL(beta_gamma_ratio) {
    vs_run_scheme(
        job, (vs_scheme){2, ROWS, 4, 1, two_gammas_noise, prepare_two_gammas, judge_beta, false});
}

static void judge_f(const double *restrict noise, const double *restrict setup, size_t count,
                    double *restrict x) {
    const double *a = VS_ROW(setup, SHAPE), *b = VS_ROW(setup, SHAPE + 1);
    gamma_pair pair;
    try_pairs(noise, setup, count, &pair);
    for (size_t i = 0; i < count; i++)
        x[i] = pair.first[i] / vs_max(a[i], 1) * (vs_max(b[i], 1) / pair.second[i]);
    if (!pair.some_small) return;
    for (size_t i = 0; i < count; i++) {
        const double ratio = vs_exp(pair.log_ratio[i] + (vs_log_tiny(b[i]) - vs_log_tiny(a[i])));
        x[i] = needs_logarithm(setup, i, x[i]) ? ratio : x[i];
    }
}

VS_KERNEL(f_ratio) {
    vs_run_scheme(job,
                  (vs_scheme){2, ROWS, 4, 1, two_gammas_noise, prepare_two_chi2, judge_f, false});
}

static void judge_t(const double *restrict noise, const double *restrict setup, size_t count,
                    double *restrict x) {
    VS_ALIGNED double g[VS_COLUMNS], margin[VS_COLUMNS];
    const double *a = VS_ROW(setup, SHAPE), *z = VS_ROW(noise, Z + 1);
    const bool some_small = try_gammas(noise, setup, count, g, margin);
    for (size_t i = 0; i < count; i++) x[i] = z[i] * vs_inverse_sqrt(g[i] / vs_max(a[i], 1));
    if (!some_small) return;
    for (size_t i = 0; i < count; i++) {
        /* In two factors, as the product may be finite when their square is not. */
        const double factor = vs_exp((margin[i] / a[i] + vs_log_tiny(a[i])) / 4);
        x[i] = a[i] < 1 ? x[i] * factor * factor : x[i];
    }
}

VS_KERNEL(t_ratio) {
    vs_run_scheme(job,
                  (vs_scheme){1, ROWS, 3, 1, gamma_and_normal_noise, prepare_chi2, judge_t, false});
}
