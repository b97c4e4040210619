/* Vectors, for the few loops that compilers do not vectorise well on their own.
 *
 * VS_WIDTH is defined only where there are any. The operators of C work on them lane by lane. */
#ifndef VS_LANES_H
#define VS_LANES_H

#include "math/bits.h"

#if defined(VS_MICROSOFT_C)
/* It has no operators for vectors. */
#elif defined(__AVX512DQ__)
#define VS_WIDTH 8
#define VS_INTRINSIC(name) _mm512_##name
#elif defined(__AVX2__)
#define VS_WIDTH 4
#define VS_INTRINSIC(name) _mm256_##name
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#define VS_WIDTH 2
#endif

#ifdef VS_WIDTH
#define VS_ALL_LANES ((1u << VS_WIDTH) - 1)

/* A pointer to either may point anywhere in an array. */
typedef double vs_reals __attribute__((vector_size(8 * VS_WIDTH), aligned(8), may_alias));
typedef uint64_t vs_words __attribute__((vector_size(8 * VS_WIDTH), aligned(8), may_alias));
#endif

#if VS_WIDTH == 2
#include <arm_neon.h>

/* These do what their namesakes below do. NEON's own minimum treats NaN and -0 differently. */
VS_INLINE vs_reals vs_at_most(double a, vs_reals x) {
    return vbslq_f64((uint64x2_t)(a < x), vdupq_n_f64(a), x);
}

VS_INLINE vs_reals vs_at_least(double a, vs_reals x) {
    return vbslq_f64((uint64x2_t)(a > x), vdupq_n_f64(a), x);
}

VS_INLINE unsigned vs_numbers_in(vs_reals x) {
    return (unsigned)vaddvq_u64((vs_words)(x == x) & (vs_words){1, 2});
}

VS_INLINE vs_reals vs_words_to_units(vs_words words) { return vcvtq_n_f64_u64(words >> 11, 53); }

#elif VS_WIDTH > 2
#include <immintrin.h>

/* vs_min(a, x) and vs_max(a, x) for each lane of x. */
VS_INLINE vs_reals vs_at_most(double a, vs_reals x) {
    return VS_INTRINSIC(min_pd)(VS_INTRINSIC(set1_pd)(a), x);
}

VS_INLINE vs_reals vs_at_least(double a, vs_reals x) {
    return VS_INTRINSIC(max_pd)(VS_INTRINSIC(set1_pd)(a), x);
}

/* A bit for each lane that is not NaN. */
VS_INLINE unsigned vs_numbers_in(vs_reals x) {
#if VS_WIDTH == 8
    return _mm512_cmp_pd_mask(x, x, _CMP_ORD_Q);
#else
    return (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(x, x, _CMP_ORD_Q));
#endif
}

/* A bit for each lane in which low < x <= high. */
VS_INLINE unsigned vs_between(double low, vs_reals x, double high) {
#if VS_WIDTH == 8
    return _mm512_cmp_pd_mask(x, _mm512_set1_pd(low), _CMP_GT_OQ) &
           _mm512_cmp_pd_mask(x, _mm512_set1_pd(high), _CMP_LE_OQ);
#else
    return (unsigned)_mm256_movemask_pd((__m256d)((x > low) & (x <= high)));
#endif
}

/* How many of 2 VS_WIDTH - 1 ascending steps are below each lane of x. One more entry is read. */
VS_INLINE vs_words vs_steps_below(const double *steps, vs_reals x) {
#if VS_WIDTH == 8
    const __m512d first = _mm512_loadu_pd(steps), second = _mm512_loadu_pd(steps + 8);
    vs_words count = {0};
    for (int stride = 8; stride; stride /= 2) {
        const __m512i middle = (__m512i)(count + (uint64_t)(stride - 1));
        const vs_reals step = _mm512_permutex2var_pd(first, middle, second);
        count += (vs_words)(step < x) & (uint64_t)stride;
    }
#else
    vs_words count = {0};
    for (int k = 0; k < 7; k++) count -= (vs_words)(steps[k] < x);
#endif
    return count;
}

/* vs_word_to_unit for each lane. */
VS_INLINE vs_reals vs_words_to_units(vs_words words) {
#if VS_WIDTH == 8
    return _mm512_cvtepi64_pd((__m512i)(words >> 11)) * 0x1p-53;
#else
    const vs_reals high = (vs_reals)(words >> 32 | vs_bits(0x1p20));
    const vs_reals low = (vs_reals)((words & 0xfffff800) | vs_bits(0x1p-12));
    return (high - (0x1p20 + 0x1p-12)) + low;
#endif
}
#endif

#endif
