/* Compaction of accepted candidates, which compilers do not vectorise on their own. */
#include "kernels/job.h"
#include "math/lanes.h"

#if VS_WIDTH == 8
VS_INLINE void pack(double *to, const double *from, unsigned mask) {
    _mm512_storeu_pd(to, _mm512_maskz_compress_pd((__mmask8)mask, _mm512_loadu_pd(from)));
}
#elif VS_WIDTH == 4
VS_INLINE void pack(double *to, const double *from, unsigned mask) {
    /* For each mask, the 32-bit lanes that hold its accepted doubles. */
    static const int32_t lanes[16][8] = {
        {0},          {0, 1},             {2, 3},             {0, 1, 2, 3},
        {4, 5},       {0, 1, 4, 5},       {2, 3, 4, 5},       {0, 1, 2, 3, 4, 5},
        {6, 7},       {0, 1, 6, 7},       {2, 3, 6, 7},       {0, 1, 2, 3, 6, 7},
        {4, 5, 6, 7}, {0, 1, 4, 5, 6, 7}, {2, 3, 4, 5, 6, 7}, {0, 1, 2, 3, 4, 5, 6, 7}};
    const __m256i order = _mm256_loadu_si256((const __m256i *)lanes[mask]);
    const __m256 values = _mm256_castpd_ps(_mm256_loadu_pd(from));
    _mm256_storeu_pd(to, _mm256_castps_pd(_mm256_permutevar8x32_ps(values, order)));
}
#endif

VS_INLINE size_t drop_rejected(double *x, double *y, bool paired, size_t count) {
    size_t kept = 0, i = 0;
#ifdef VS_WIDTH
    for (; i + VS_WIDTH <= count; i += VS_WIDTH) {
        const unsigned mask = vs_numbers_in(*(vs_reals *)(x + i));
        pack(x + kept, x + i, mask);
        if (paired) pack(y + kept, y + i, mask);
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
