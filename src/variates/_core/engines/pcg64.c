/* The uniforms of NumPy's PCG64 in bulk: O'Neill's 128-bit LCG with the XSL-RR output, as
 * NumPy's reference page for the class describes it. */
#include "math/bits.h"
#include "math/wide.h"

#ifdef __AVX512DQ__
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

#ifdef __AVX512DQ__
typedef uint64_t lanes __attribute__((vector_size(64), aligned(8), may_alias));

/* The products of the low 32 bits. */
VS_INLINE lanes times(lanes a, uint64_t b) {
    return (lanes)_mm512_mul_epu32((__m512i)a, _mm512_set1_epi64((long long)b));
}

/* Eight leaps from k on. There is no 64 x 64 -> 128 bit vector product, so it is made of halves. */
VS_INLINE void eight_uniforms(const pcg64 *g, size_t k, vs_wide x, double *u) {
    const uint64_t half = 0xffffffff;
    const lanes a = *(const lanes *)(g->a_low + k), c = *(const lanes *)(g->c_low + k);
    const lanes first = times(a, x.low) + (c & half);
    const lanes second = times(a >> 32, x.low) + (c >> 32) + (first >> 32);
    const lanes third = times(a, x.low >> 32) + (second & half);
    const lanes low = third << 32 | (first & half);
    const lanes high = times(a >> 32, x.low >> 32) + (second >> 32) + (third >> 32) + a * x.high +
                       *(const lanes *)(g->a_high + k) * x.low + *(const lanes *)(g->c_high + k);
    const __m512i word = _mm512_rorv_epi64((__m512i)(high ^ low), (__m512i)(high >> 58));
    _mm512_storeu_pd(u, _mm512_cvtepi64_pd(_mm512_srli_epi64(word, 11)) * 0x1p-53);
}
#endif

VS_INLINE void fill_leaps(pcg64 *restrict g, double *restrict u, size_t count) {
    const vs_wide x = g->x;
    uint64_t words[LEAPS];
    size_t start = 0;
    g->x = leap(g, count - 1, x);
#ifdef __AVX512DQ__
    for (; start + 8 <= count; start += 8) eight_uniforms(g, start, x, u + start);
#endif
    for (size_t k = start; k < count; k++) {
        const vs_wide next = leap(g, k, x);
        words[k] = vs_rotate_right(next.high ^ next.low, (unsigned)(next.high >> 58));
    }
    for (size_t k = start; k < count; k++) u[k] = vs_word_to_unit(words[k]);
}

static vs_status fill(void *state, double *u, size_t count) {
    pcg64 *g = state;
    if (!g->a_low[0]) prepare_leaps(g);
    for (; count >= LEAPS; count -= LEAPS, u += LEAPS) fill_leaps(g, u, LEAPS);
    if (count) fill_leaps(g, u, count);
    return VS_OK;
}

VS_ENGINE(numpy_pcg64) = {.fill = fill, .state_bytes = sizeof(pcg64)};
