/* The counting distributions, their log masses, and the ratios of neighbouring masses.
 *
 * A value is held as an integer origin near the mean plus an offset. The offset is small enough for
 * a double, so that counts near 2^63 keep their last digits. */
#ifndef VS_COUNT_LAW_H
#define VS_COUNT_LAW_H

#include "math/elementary.h"
#include "math/wide.h"

#define VS_MOST_MEAN 9.2e18 /* leaves int64 room for thousands of deviations */
#define VS_LOG_ROOT_TWO_PI 0.9189385332046728

/* The first three are independent Poisson counts in 1, 2 or 4 cells, given the totals. */
typedef enum {
    VS_POISSON = 1,
    VS_BINOM = 2,
    VS_HYPERGEOM = 4,
    VS_FISHER,
    VS_NBINOM,
    VS_LOGSER
} vs_law_kind;

typedef struct {
    vs_law_kind kind;
    int64_t low, origin, high;
    double fraction; /* mean - origin */
    double mode;     /* as an offset */
    double variance;
    double p, q;
    /* Each cell's count at the origin, and its mean. */
    double count[4], mean[4];
} vs_law;

/* Whether a cell grows or shrinks with the offset. */
VS_INLINE double vs_cell_direction(int cell) { return cell == 1 || cell == 2 ? -1 : 1; }

VS_INLINE vs_law vs_poisson_law(double mu) {
    const int64_t origin = (int64_t)mu;
    return (vs_law){
        .kind = VS_POISSON, .low = 0, .origin = origin, .high = INT64_MAX,
        .fraction = mu - (double)origin, .mode = 0, .variance = mu, .p = 0, .q = 1,
        .count = {(double)origin}, .mean = {mu},
    };
}

VS_INLINE vs_law vs_binom_law(int64_t n, double p) {
    /* The rarer outcome's mean is the one that rounds well. */
    const double q = 1 - p, rarer = (double)n * vs_min(p, q), whole = (double)(int64_t)rarer;
    const int64_t origin = p <= q ? (int64_t)rarer : n - (int64_t)rarer;
    const double fraction = p <= q ? rarer - whole : whole - rarer;
    return (vs_law){
        .kind = VS_BINOM, .low = q > 0 ? 0 : n, .origin = origin, .high = n, .fraction = fraction,
        .mode = floor(fraction + p), .variance = rarer * vs_max(p, q), .p = p, .q = q,
        .count = {(double)origin, (double)(n - origin)}, .mean = {(double)n * p, (double)n * q},
    };
}

/* SciPy's parameters: `drawn` of `total` items, of which `marked` are counted. */
VS_INLINE vs_law vs_hypergeom_law(int64_t total, int64_t marked, int64_t drawn) {
    const vs_wide product = vs_multiply_add((uint64_t)marked, (uint64_t)drawn, 0);
    const uint64_t quotient =
        product.high ? vs_wide_quotient(product, (uint64_t)total) : product.low / (uint64_t)total;
    const int64_t origin = (int64_t)quotient, neither = total - marked - drawn;
    const double m = (double)total, n = (double)marked, k = (double)drawn;
    const double unmarked = (double)(total - marked), p = k / m, q = (double)(total - drawn) / m;
    const double fraction = (double)(int64_t)(product.low - quotient * (uint64_t)total) / m;
    return (vs_law){
        .kind = VS_HYPERGEOM, .low = neither < 0 ? -neither : 0, .origin = origin,
        .high = marked < drawn ? marked : drawn, .fraction = fraction,
        .mode = floor(fraction + (n + k + 1 - 2 * n * p) / (m + 2)),
        .variance = n * unmarked * p * q / vs_max(m - 1, 1), .p = p, .q = q,
        .count = {(double)origin, (double)(marked - origin), (double)(drawn - origin),
                  (double)(neither + origin)},
        .mean = {n * p, n * q, unmarked * p, unmarked * q},
    };
}

/* The urn in which each marked item that is drawn multiplies the weight by `odds`, which p holds.
 * It is only ever tabulated. The origin is its mode, and the variance is roughly right. */
VS_INLINE vs_law vs_fisher_law(int64_t total, int64_t marked, int64_t drawn, double odds) {
    const int64_t neither = total - marked - drawn;
    const int64_t low = neither < 0 ? -neither : 0, high = marked < drawn ? marked : drawn;
    int64_t mode = low;
    for (int64_t above = high; mode < above;) {
        const int64_t k = mode + (above - mode) / 2;
        const bool rising = (double)(marked - k) * (double)(drawn - k) * odds >
                            (double)(k + 1) * (double)(neither + k + 1);
        mode = rising ? k + 1 : mode, above = rising ? above : k;
    }
    vs_law law = {.kind = VS_FISHER, .low = low, .origin = mode, .high = high, .p = odds,
                  .count = {(double)mode, (double)(marked - mode), (double)(drawn - mode),
                            (double)(neither + mode)}};
    double curvature = 0;
    for (int cell = 0; cell < 4; cell++) curvature += 1 / (law.count[cell] + 1);
    law.variance = 1 / curvature;
    return law;
}

/* These two are only ever tabulated, and their upper tails fall by the factor q. */
VS_INLINE vs_law vs_nbinom_law(double n, double p) {
    const double mean = n * (1 - p) / p, origin = floor(mean);
    return (vs_law){.kind = VS_NBINOM,
                    .origin = (int64_t)origin,
                    .high = INT64_MAX,
                    .variance = mean / p,
                    .p = p,
                    .q = 1 - p,
                    .count = {origin, origin + n}};
}

VS_INLINE vs_law vs_logser_law(double p) {
    return (vs_law){.kind = VS_LOGSER,
                    .low = 1,
                    .origin = 1,
                    .high = INT64_MAX,
                    .p = 1 - p,
                    .q = p,
                    .count = {1, 1}};
}

VS_INLINE vs_law vs_law_of(vs_law_kind kind, const vs_value *shape) {
    switch (kind) {
    case VS_POISSON: return vs_poisson_law(shape[0].real);
    case VS_BINOM: return vs_binom_law(shape[0].integer, shape[1].real);
    case VS_HYPERGEOM:
        return vs_hypergeom_law(shape[0].integer, shape[1].integer, shape[2].integer);
    case VS_FISHER:
        return vs_fisher_law(shape[0].integer, shape[1].integer, shape[2].integer, shape[3].real);
    case VS_NBINOM: return vs_nbinom_law(shape[0].real, shape[1].real);
    default: return vs_logser_law(shape[0].real);
    }
}

/* The error of Stirling's formula, ln k! - (k + 1/2) ln k + k - ln sqrt(2 pi), for k from 1 to 15,
 * by mpmath. Any other k gets the nearest of those. */
VS_INLINE double vs_tabled_error(double k) {
    static const double errors[] = {0.0,
                                    0.08106146679532726,
                                    0.0413406959554093,
                                    0.02767792568499834,
                                    0.020790672103765093,
                                    0.016644691189821193,
                                    0.013876128823070748,
                                    0.01189670994589177,
                                    0.010411265261972096,
                                    0.009255462182712733,
                                    0.00833056343336287,
                                    0.007573675487951841,
                                    0.00694284010720953,
                                    0.006408994188004207,
                                    0.0059513701127588475,
                                    0.005554733551962801};
    return errors[(int)vs_min(vs_max(k, 1), 15)];
}

/* ln of the Poisson probability of k, plus ln sqrt(2 pi), by Stirling's formula and its error.
 * k ln(mean) - mean - ln k! would cancel to nothing for a large mean. `excess` is k - mean, which
 * is passed as that difference would lose its digits too. `tabled` is vs_tabled_error(k), which is
 * passed as NEON cannot vectorise a loop that reads a table. */
VS_INLINE double vs_log_poisson(double k, double mean, double excess, double tabled) {
    static const double series[] = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680};
    const double positive = vs_max(k, 1), inverse = 1 / positive;
    const double error = k < 16 ? tabled : inverse * vs_poly4(inverse * inverse, series);
    const double deviance = positive * vs_log_deficit(vs_max(-excess * inverse, 0x1p-53 - 1));
    const double at_zero = k == 0 ? VS_LOG_ROOT_TWO_PI - mean : -(double)INFINITY;
    return k > 0 ? -deviance - vs_log(positive) / 2 - error : at_zero;
}

typedef struct {
    double next, here;
} vs_odds;

/* Numbers in the proportion of the probabilities of offsets j + 1 and j. */
VS_INLINE vs_odds vs_law_odds(const vs_law *law, double j) {
    const double *count = law->count, above = count[0] + j + 1;
    switch (law->kind) {
    case VS_POISSON: return (vs_odds){law->mean[0], above};
    case VS_BINOM: return (vs_odds){(count[1] - j) * law->p, above * law->q};
    case VS_HYPERGEOM:
        return (vs_odds){(count[1] - j) * (count[2] - j), above * (count[3] + j + 1)};
    case VS_FISHER:
        return (vs_odds){(count[1] - j) * (count[2] - j) * law->p, above * (count[3] + j + 1)};
    default: return (vs_odds){(count[1] + j) * law->q, above};
    }
}

#endif
