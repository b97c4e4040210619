/* Compaction of accepted candidates, which compilers do not vectorise on their own.
 *
 * NEON packs with the plain loops, which have no branches. In llvm-mca's models of Arm's cores,
 * packing two or four values at a time by table look-up is no quicker. */
#include "kernels/job.h"
#include "math/lanes.h"

#if VS_WIDTH == 8
VS_INLINE void pack(double *to, vs_reals values, unsigned mask) {
    _mm512_storeu_pd(to, _mm512_maskz_compress_pd((__mmask8)mask, values));
}

/* Every other value of two vectors, from the first or the second on. */
VS_INLINE vs_reals alternate(const double *u, int start) {
    const vs_words places = (vs_words){0, 2, 4, 6, 8, 10, 12, 14} + (uint64_t)start;
    return _mm512_permutex2var_pd(_mm512_loadu_pd(u), (__m512i)places, _mm512_loadu_pd(u + 8));
}
#elif VS_WIDTH == 4
VS_INLINE vs_reals alternate(const double *u, int start) {
    const __m256d first = _mm256_loadu2_m128d(u + 4, u), second = _mm256_loadu2_m128d(u + 6, u + 2);
    return start ? _mm256_unpackhi_pd(first, second) : _mm256_unpacklo_pd(first, second);
}

VS_INLINE void pack(double *to, vs_reals values, unsigned mask) {
    /* For each mask, the 32-bit lanes that hold its accepted doubles. */
    static const int32_t lanes[16][8] = {
        {0},          {0, 1},             {2, 3},             {0, 1, 2, 3},
        {4, 5},       {0, 1, 4, 5},       {2, 3, 4, 5},       {0, 1, 2, 3, 4, 5},
        {6, 7},       {0, 1, 6, 7},       {2, 3, 6, 7},       {0, 1, 2, 3, 6, 7},
        {4, 5, 6, 7}, {0, 1, 4, 5, 6, 7}, {2, 3, 4, 5, 6, 7}, {0, 1, 2, 3, 4, 5, 6, 7}};
    const __m256i order = _mm256_loadu_si256((const __m256i *)lanes[mask]);
    _mm256_storeu_pd(to, (__m256d)_mm256_permutevar8x32_ps((__m256)values, order));
}
#endif

VS_INLINE size_t drop_rejected(double *x, double *y, bool paired, size_t count) {
    size_t kept = 0, i = 0;
#if VS_WIDTH > 2
    for (; i + VS_WIDTH <= count; i += VS_WIDTH) {
        const unsigned mask = vs_numbers_in(*(vs_reals *)(x + i));
        pack(x + kept, *(vs_reals *)(x + i), mask);
        if (paired) pack(y + kept, *(vs_reals *)(y + i), mask);
        kept += (size_t)_mm_popcnt_u32(mask);
    }
#endif
    for (; i < count; i++) {
        const double value = x[i];
        x[kept] = value;
        if (paired) y[kept] = y[i];
        kept += value == value;
    }
    return kept;
}

size_t vs_drop_rejected(double *x, size_t count) { return drop_rejected(x, NULL, false, count); }

size_t vs_drop_rejected_pairs(double *x, double *y, size_t count) {
    return drop_rejected(x, y, true, count);
}

size_t vs_points_in_disc(const double *restrict u, size_t pairs, double *restrict x,
                         double *restrict y, double *restrict s) {
    size_t kept = 0, i = 0;
#if VS_WIDTH > 2
    for (; i + VS_WIDTH <= pairs; i += VS_WIDTH) {
        const vs_reals a = 2 * alternate(u + 2 * i, 0) - 1, b = 2 * alternate(u + 2 * i, 1) - 1;
        const vs_reals square = a * a + b * b;
        const unsigned mask = vs_between(0, square, 1 - 0x1p-53);
        pack(x + kept, a, mask), pack(y + kept, b, mask), pack(s + kept, square, mask);
        kept += (size_t)_mm_popcnt_u32(mask);
    }
#endif
    for (; i < pairs; i++) {
        const double a = 2 * u[2 * i] - 1, b = 2 * u[2 * i + 1] - 1, square = a * a + b * b;
        x[kept] = a, y[kept] = b, s[kept] = square;
        kept += (square > 0) & (square < 1);
    }
    return kept;
}

size_t vs_find_rejected(const double *x, size_t count, size_t *places) {
    size_t found = 0, i = 0;
#ifdef VS_WIDTH
    for (; i + 64 <= count; i += 64) {
        uint64_t accepted = 0;
        for (size_t k = 0; k < 64; k += VS_WIDTH)
            accepted |= (uint64_t)vs_numbers_in(*(const vs_reals *)(x + i + k)) << k;
        for (uint64_t rest = ~accepted; rest; rest &= rest - 1)
            places[found++] = i + (size_t)__builtin_ctzll(rest);
    }
#endif
    for (; i < count; i++) {
        places[found] = i;
        found += x[i] != x[i];
    }
    return found;
}
