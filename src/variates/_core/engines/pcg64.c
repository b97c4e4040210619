/* The uniforms of NumPy's PCG64 in bulk: O'Neill's 128-bit LCG with the XSL-RR output, as
 * NumPy's reference page for the class describes it. */
#include "math/bits.h"
#include "math/wide.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

#define LEAPS 64

/* numpy_bulk.pxi fills in x and the increment. k + 1 steps take X to a[k] X + c[k]. */
typedef struct {
    vs_wide x, increment;
    uint64_t a_high[LEAPS], a_low[LEAPS], c_high[LEAPS], c_low[LEAPS];
} pcg64;

VS_INLINE vs_wide affine(vs_wide a, vs_wide x, vs_wide c) {
    const vs_wide low = vs_multiply_add(a.low, x.low, c.low);
    return (vs_wide){low.high + a.high * x.low + a.low * x.high + c.high, low.low};
}

VS_INLINE vs_wide leap(const pcg64 *g, size_t k, vs_wide x) {
    return affine((vs_wide){g->a_high[k], g->a_low[k]}, x, (vs_wide){g->c_high[k], g->c_low[k]});
}

static void prepare_leaps(pcg64 *g) {
    const vs_wide multiplier = {UINT64_C(2549297995355413924), UINT64_C(4865540595714422341)};
    vs_wide a = multiplier, c = g->increment;
    for (size_t k = 0; k < LEAPS; k++) {
        g->a_high[k] = a.high, g->a_low[k] = a.low, g->c_high[k] = c.high, g->c_low[k] = c.low;
        a = affine(multiplier, a, (vs_wide){0, 0});
        c = affine(multiplier, c, g->increment);
    }
}

#if defined(__AVX512DQ__)
#define WIDTH 8
typedef uint64_t lanes __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));

/* The products of the low 32 bits. */
VS_INLINE lanes times(lanes a, uint64_t b) {
    return (lanes)_mm512_mul_epu32((__m512i)a, _mm512_set1_epi64((long long)b));
}

/* a x + b y, modulo 2^64. */
VS_INLINE lanes dot(lanes a, uint64_t x, lanes b, uint64_t y) { return a * x + b * y; }

VS_INLINE lanes rotated(lanes word, lanes by) {
    return (lanes)_mm512_rorv_epi64((__m512i)word, (__m512i)by);
}
#elif defined(__AVX2__)
#define WIDTH 4
typedef uint64_t lanes __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
typedef uint32_t half_lanes __attribute__((vector_size(8 * WIDTH)));

VS_INLINE lanes times(lanes a, uint64_t b) {
    return (lanes)_mm256_mul_epu32((__m256i)a, _mm256_set1_epi64x((long long)b));
}

/* Each half of a times the other half of x. */
VS_INLINE half_lanes crossed(lanes a, uint64_t x) {
    return (half_lanes)a * (half_lanes)_mm256_set1_epi64x((long long)vs_rotate_left(x, 32));
}

VS_INLINE lanes dot(lanes a, uint64_t x, lanes b, uint64_t y) {
    const lanes middle = (lanes)(crossed(a, x) + crossed(b, y));
    return times(a, x) + times(b, y) + ((middle + (middle >> 32)) << 32);
}

VS_INLINE lanes rotated(lanes word, lanes by) {
    return word >> by | (lanes)_mm256_sllv_epi64((__m256i)word, (__m256i)(64 - by));
}
#endif

#ifdef WIDTH
/* The words of the leaps from k on. Vectors have no 128-bit product, so it is made of halves. */
VS_INLINE lanes words_from(const pcg64 *g, size_t k, vs_wide x) {
    const uint64_t half = 0xffffffff;
    const lanes a = *(const lanes *)(g->a_low + k), c = *(const lanes *)(g->c_low + k);
    const lanes first = times(a, x.low) + (c & half);
    const lanes second = times(a >> 32, x.low) + (c >> 32) + (first >> 32);
    const lanes third = times(a, x.low >> 32) + (second & half);
    const lanes low = third << 32 | (first & half);
    const lanes high = times(a >> 32, x.low >> 32) + (second >> 32) + (third >> 32) +
                       dot(a, x.high, *(const lanes *)(g->a_high + k), x.low) +
                       *(const lanes *)(g->c_high + k);
    return rotated(high ^ low, high >> 58);
}
#endif

VS_INLINE void fill_leaps(pcg64 *restrict g, double *restrict u, size_t count) {
    const vs_wide x = g->x;
    VS_ALIGNED uint64_t words[LEAPS];
    size_t start = 0;
    g->x = leap(g, count - 1, x);
#ifdef WIDTH
    for (; start + WIDTH <= count; start += WIDTH)
        *(lanes *)(words + start) = words_from(g, start, x);
#endif
    for (size_t k = start; k < count; k++) {
        const vs_wide next = leap(g, k, x);
        words[k] = vs_rotate_right(next.high ^ next.low, (unsigned)(next.high >> 58));
    }
    for (size_t k = 0; k < count; k++) u[k] = vs_word_to_unit(words[k]);
}

static vs_status fill(void *state, double *u, size_t count) {
    pcg64 *g = state;
    if (!g->a_low[0]) prepare_leaps(g);
    for (; count >= LEAPS; count -= LEAPS, u += LEAPS) fill_leaps(g, u, LEAPS);
    if (count) fill_leaps(g, u, count);
    return VS_OK;
}

VS_ENGINE(numpy_pcg64) = {.fill = fill, .state_bytes = sizeof(pcg64)};
