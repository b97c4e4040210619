/* The uniforms of NumPy's PCG64 and PCG64DXSM in bulk: O'Neill's 128-bit LCGs with the XSL-RR and
 * DXSM outputs, as NumPy's reference pages for the classes describe them. */
#include "math/lanes.h"
#include "math/wide.h"

#define LEAPS 64

typedef struct {
    vs_wide x, increment;
} pcg64;

/* NumPy's own memory. Which half of a number comes first depends on the compiler that built it. */
typedef struct {
    uint64_t *halves;
} numpy_pcg64;

VS_INLINE vs_wide affine(vs_wide a, vs_wide x, vs_wide c) {
    const vs_wide low = vs_multiply_add(a.low, x.low, c.low);
    return (vs_wide){low.high + a.high * x.low + a.low * x.high + c.high, low.low};
}

#define MULTIPLIER_HIGH UINT64_C(2549297995355413924)
#define MULTIPLIER_LOW UINT64_C(4865540595714422341)

/* If one step adds D to X, then k + 1 steps add (1 + a + ... + a^k) D. These are those sums. The
 * first fill works them out, and that is the trial at import, before any other thread can draw. */
static uint64_t sums_high[LEAPS], sums_low[LEAPS];

static void prepare_sums(void) {
    vs_wide sum = {0, 1};
    for (size_t k = 0; k < LEAPS; k++) {
        sums_high[k] = sum.high, sums_low[k] = sum.low;
        sum = affine((vs_wide){MULTIPLIER_HIGH, MULTIPLIER_LOW}, sum, (vs_wide){0, 1});
    }
}

VS_INLINE vs_wide leap(size_t k, vs_wide x, vs_wide step) {
    return affine((vs_wide){sums_high[k], sums_low[k]}, step, x);
}

#if VS_WIDTH == 8
/* The products of the low 32 bits. */
VS_INLINE vs_words times(vs_words a, uint64_t b) {
    return (vs_words)_mm512_mul_epu32((__m512i)a, _mm512_set1_epi64((long long)b));
}

/* a x + b y, modulo 2^64. */
VS_INLINE vs_words dot(vs_words a, uint64_t x, vs_words b, uint64_t y) { return a * x + b * y; }

VS_INLINE vs_words rotated(vs_words word, vs_words by) {
    return (vs_words)_mm512_rorv_epi64((__m512i)word, (__m512i)by);
}
#elif VS_WIDTH == 4
typedef uint32_t half_words __attribute__((vector_size(8 * VS_WIDTH)));

VS_INLINE vs_words times(vs_words a, uint64_t b) {
    return (vs_words)_mm256_mul_epu32((__m256i)a, _mm256_set1_epi64x((long long)b));
}

/* Each half of a times the other half of x. */
VS_INLINE half_words crossed(vs_words a, uint64_t x) {
    return (half_words)a * (half_words)_mm256_set1_epi64x((long long)vs_rotate_left(x, 32));
}

VS_INLINE vs_words dot(vs_words a, uint64_t x, vs_words b, uint64_t y) {
    const vs_words middle = (vs_words)(crossed(a, x) + crossed(b, y));
    return times(a, x) + times(b, y) + ((middle + (middle >> 32)) << 32);
}

VS_INLINE vs_words rotated(vs_words word, vs_words by) {
    return word >> by | (vs_words)_mm256_sllv_epi64((__m256i)word, (__m256i)(64 - by));
}
#endif

#ifdef VS_WIDTH
/* The words of the leaps from k on. Vectors have no 128-bit product, so it is made of halves. */
VS_INLINE vs_words words_from(size_t k, vs_wide x, vs_wide step) {
    const uint64_t half = 0xffffffff;
    const vs_words a = *(const vs_words *)(sums_low + k);
    const vs_words first = times(a, step.low) + (x.low & half);
    const vs_words second = times(a >> 32, step.low) + (x.low >> 32) + (first >> 32);
    const vs_words third = times(a, step.low >> 32) + (second & half);
    const vs_words low = third << 32 | (first & half);
    const vs_words high = times(a >> 32, step.low >> 32) + (second >> 32) + (third >> 32) +
                       dot(a, step.high, *(const vs_words *)(sums_high + k), step.low) + x.high;
    return rotated(high ^ low, high >> 58);
}
#endif

VS_INLINE void xsl_rr_words(pcg64 *restrict g, uint64_t *restrict words, size_t count) {
    const vs_wide x = g->x;
    const vs_wide step = affine((vs_wide){MULTIPLIER_HIGH, MULTIPLIER_LOW - 1}, x, g->increment);
    size_t start = 0;
    g->x = leap(count - 1, x, step);
#ifdef VS_WIDTH
    for (; start + VS_WIDTH <= count; start += VS_WIDTH)
        *(vs_words *)(words + start) = words_from(start, x, step);
#endif
    for (size_t k = start; k < count; k++) {
        const vs_wide next = leap(k, x, step);
        words[k] = vs_rotate_right(next.high ^ next.low, (unsigned)(next.high >> 58));
    }
}

/* The multiplier has only 64 bits, and a word comes from the state before its step. */
VS_INLINE void dxsm_words(pcg64 *restrict g, uint64_t *restrict words, size_t count) {
    const uint64_t multiplier = UINT64_C(0xda942042e4dd58b5);
    for (size_t k = 0; k < count; k++) {
        const uint64_t mixed = (g->x.high ^ g->x.high >> 32) * multiplier;
        words[k] = (mixed ^ mixed >> 48) * (g->x.low | 1);
        g->x = affine((vs_wide){0, multiplier}, g->x, g->increment);
    }
}

VS_INLINE void fill_leaps(pcg64 *g, double *restrict u, size_t count, bool dxsm) {
    VS_ALIGNED uint64_t words[LEAPS];
    if (dxsm) dxsm_words(g, words, count);
    else xsl_rr_words(g, words, count);
    for (size_t k = 0; k < count; k++) u[k] = vs_word_to_unit(words[k]);
}

/* `high` is the place of the high half of each number. */
VS_INLINE vs_status fill(void *state, double *u, size_t count, int high, bool dxsm) {
    uint64_t *halves = ((numpy_pcg64 *)state)->halves;
    pcg64 g = {{halves[high], halves[!high]}, {halves[2 + high], halves[2 + !high]}};
    if (!sums_low[0]) prepare_sums();
    for (; count >= LEAPS; count -= LEAPS, u += LEAPS) fill_leaps(&g, u, LEAPS, dxsm);
    if (count) fill_leaps(&g, u, count, dxsm);
    halves[high] = g.x.high, halves[!high] = g.x.low;
    return VS_OK;
}

#define NUMPY_PCG64(name, high, dxsm)                                    \
    static vs_status fill_##name(void *state, double *u, size_t count) { \
        return fill(state, u, count, high, dxsm);                        \
    }                                                                    \
    VS_ENGINE(name) = {.fill = fill_##name, .state_bytes = sizeof(numpy_pcg64)};

NUMPY_PCG64(numpy_pcg64, 1, false)
NUMPY_PCG64(numpy_pcg64_high_first, 0, false)
NUMPY_PCG64(numpy_pcg64dxsm, 1, true)
NUMPY_PCG64(numpy_pcg64dxsm_high_first, 0, true)
