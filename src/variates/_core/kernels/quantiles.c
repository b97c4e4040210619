/* Inversion by a table of polynomials, which _numerics/quantiles.py lays out and fills.
 *
 * The leading bits of w = min(u, 1 - u) pick a row, and the rest give t in [-1, 1). A row holds the
 * coefficients of a polynomial in t, lowest first. If it starts with NaN it has none, and a
 * positive second entry is then the first of the rows for its four quarters. */
#include "kernels/job.h"
#include "math/lanes.h"

#define ROW 8
#define CELL_SHIFT 48 /* leaves the exponent and four bits of the mantissa */

/* One form for doubles and for vectors of them, so that every build rounds alike. */
#define POLYNOMIAL(c, t, square)                             \
    (((c[0] + c[1] * t) + square * (c[2] + c[3] * t)) +      \
     (square * square) * ((c[4] + c[5] * t) + square * (c[6] + c[7] * t)))

VS_INLINE double polynomial(const double *c, double t) {
    const double square = t * t;
    return POLYNOMIAL(c, t, square);
}

/* Whole rows are loaded and transposed, which is several times quicker than gathering. */
#if VS_WIDTH == 8
VS_INLINE __m512d halves(const double *first, const double *second) {
    return _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(first)),
                              _mm256_loadu_pd(second), 1);
}

VS_INLINE void load_rows(const double *rows, const uint64_t *at, vs_reals *c) {
    const __m512i even = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13);
    const __m512i odd = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
    for (int k = 0; k < ROW; k += 4) {
        __m512d r[4];
        for (int i = 0; i < 4; i++) r[i] = halves(rows + at[i] + k, rows + at[i + 4] + k);
        const __m512d low[] = {_mm512_unpacklo_pd(r[0], r[1]), _mm512_unpacklo_pd(r[2], r[3])};
        const __m512d high[] = {_mm512_unpackhi_pd(r[0], r[1]), _mm512_unpackhi_pd(r[2], r[3])};
        c[k] = _mm512_permutex2var_pd(low[0], even, low[1]);
        c[k + 1] = _mm512_permutex2var_pd(high[0], even, high[1]);
        c[k + 2] = _mm512_permutex2var_pd(low[0], odd, low[1]);
        c[k + 3] = _mm512_permutex2var_pd(high[0], odd, high[1]);
    }
}
#elif VS_WIDTH == 4
VS_INLINE __m256d halves(const double *first, const double *second) {
    return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(first)), _mm_loadu_pd(second),
                                1);
}

VS_INLINE void load_rows(const double *rows, const uint64_t *at, vs_reals *c) {
    for (int k = 0; k < ROW; k += 2) {
        const __m256d even = halves(rows + at[0] + k, rows + at[2] + k);
        const __m256d odd = halves(rows + at[1] + k, rows + at[3] + k);
        c[k] = _mm256_unpacklo_pd(even, odd);
        c[k + 1] = _mm256_unpackhi_pd(even, odd);
    }
}
#elif VS_WIDTH == 2
VS_INLINE void load_rows(const double *rows, const uint64_t *at, vs_reals *c) {
    const vs_reals *first = (const vs_reals *)(rows + at[0]);
    const vs_reals *second = (const vs_reals *)(rows + at[1]);
    for (int k = 0; k < ROW / 2; k++)
        c[2 * k] = vzip1q_f64(first[k], second[k]), c[2 * k + 1] = vzip2q_f64(first[k], second[k]);
}
#endif

/* Follows a split cell down to the part that holds t. NaN if that has no polynomial. */
static double from_quarters(const double *rows, const double *row, double t) {
    while (row[0] != row[0]) {
        if (!(row[1] > 0)) return VS_REJECTED;
        const double along = 2 * (t + 1);
        const int quarter = (int)along;
        row = rows + ROW * ((int64_t)row[1] + quarter);
        t = 2 * (along - quarter) - 1;
    }
    return polynomial(row, t);
}

/* Finds each level's row and t. A level -w stands for 1 - w. Whatever a generator gives, w is in
 * [2^-54, 1/2] and its row is in the table. */
VS_INLINE void locate(const double *restrict u, size_t count, uint64_t *restrict at,
                      double *restrict t) {
    const double least = vs_opaque(0x1p-54), most = vs_opaque(0.5);
    for (size_t i = 0; i < count; i++) {
        const uint64_t w = vs_bits(vs_min(vs_max(vs_min(fabs(u[i]), 1 - u[i]), least), most));
        const uint64_t upper = (vs_bits(0.5 - u[i]) | vs_bits(u[i] + 0.0)) >> 63;
        at[i] = ROW * (2 * ((vs_bits(0.5) >> CELL_SHIFT) - (w >> CELL_SHIFT)) + upper);
        t[i] = vs_from_bits(w << (64 - CELL_SHIFT) >> 12 | vs_bits(2.0)) - 3;
    }
}

typedef struct {
    double low, high, loc, scale;
} placement;

VS_INLINE double placed(placement p, double x) {
    return p.loc + p.scale * vs_min(p.high, vs_max(p.low, x));
}

/* Writes the variates of the cells' own polynomials. False if some may have had none. */
VS_INLINE bool evaluate(const double *rows, const uint64_t *at, const double *t, size_t count,
                        placement p, double *restrict out) {
    size_t i = 0;
    bool all_known = true;
#ifdef VS_WIDTH
    vs_reals sum = {0}, c[ROW];
    for (; i + VS_WIDTH <= count; i += VS_WIDTH) {
        load_rows(rows, at + i, c);
        const vs_reals along = *(const vs_reals *)(t + i), square = along * along;
        const vs_reals x = POLYNOMIAL(c, along, square);
        *(vs_reals *)(out + i) = p.loc + p.scale * vs_at_most(p.high, vs_at_least(p.low, x));
        sum += x;
    }
    all_known = vs_numbers_in(sum) == VS_ALL_LANES;
#endif
    for (; i < count; i++) {
        out[i] = placed(p, polynomial(rows + at[i], t[i]));
        all_known &= out[i] == out[i];
    }
    return all_known;
}

/* The shapes are the rows and the ends of the support. */
VS_KERNEL(quantile_table) {
    VS_ALIGNED double u[VS_BLOCK], t[VS_BLOCK];
    VS_WORK(job, VS_ALIGNED uint64_t at[VS_BLOCK]; size_t places[VS_BLOCK + 1]);
    uint64_t *at = work->at;
    size_t *places = work->places;
    const double *rows = job->table;
    const placement p = {job->scalars[1].real, job->scalars[2].real, job->loc, job->scale};
    while (vs_running(job) && job->deferred_count + VS_BLOCK <= VS_MOST_DEFERRED) {
        const size_t count = vs_trials(job, 1, 1);
        double *restrict out = vs_next_outputs(job, count);
        if (!vs_lifted_uniforms(job, u, count)) return;
        locate(u, count, at, t);
        const size_t missed =
            evaluate(rows, at, t, count, p, out) ? 0 : vs_find_rejected(out, count, places);
        for (size_t k = 0; k < missed; k++) {
            const size_t i = places[k];
            const double x = from_quarters(rows, rows + at[i], t[i]);
            if (x == x || !job->deferred) {
                out[i] = placed(p, x);
            } else {
                out[i] = vs_positive(u[i]);
                job->deferred[job->deferred_count++] = job->done + i;
            }
        }
        job->done += count;
    }
}
