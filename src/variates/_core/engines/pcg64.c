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

enum { XSL_RR, DXSM };
#define DXSM_MULTIPLIER UINT64_C(0xda942042e4dd58b5)
static const vs_wide multipliers[] = {
    {UINT64_C(2549297995355413924), UINT64_C(4865540595714422341)}, {0, DXSM_MULTIPLIER}};

/* If one step adds D to X, then k steps add (1 + a + ... + a^(k-1)) D. These are those sums.
 * XSL-RR reads them from k = 1, which the padding puts at the start of a cache line. */
typedef struct {
    VS_ALIGNED uint64_t padding[7];
    uint64_t high[LEAPS + 8], low[LEAPS + 8];
} leap_sums;
static leap_sums sums[2];

static void prepare_sums(void) {
    for (int kind = XSL_RR; kind <= DXSM; kind++) {
        vs_wide sum = {0, 0};
        for (size_t k = 0; k <= LEAPS; k++) {
            sums[kind].high[k] = sum.high, sums[kind].low[k] = sum.low;
            sum = affine(multipliers[kind], sum, (vs_wide){0, 1});
        }
    }
}

VS_INLINE vs_wide leap(int kind, size_t k, vs_wide x, vs_wide step) {
    return affine((vs_wide){sums[kind].high[k], sums[kind].low[k]}, step, x);
}

/* One form for words and for vectors of them. */
#define XORSHIFTED(word, by) ((word) ^ (word) >> (by))
#define DXSM_WORD(high, low) (XORSHIFTED(XORSHIFTED(high, 32) * DXSM_MULTIPLIER, 48) * ((low) | 1))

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

#if VS_WIDTH > 2
/* The words of the leaps from k on. Vectors have no 128-bit product, so it is made of halves, which
 * does not pay with two lanes. */
VS_INLINE vs_words words_from(int kind, size_t k, vs_wide x, vs_wide step) {
    const uint64_t half = 0xffffffff;
    const vs_words a = *(vs_words *)(sums[kind].low + k), b = *(vs_words *)(sums[kind].high + k);
    const vs_words first = times(a, step.low) + (x.low & half);
    const vs_words second = times(a >> 32, step.low) + (x.low >> 32) + (first >> 32);
    const vs_words third = times(a, step.low >> 32) + (second & half);
    const vs_words low = third << 32 | (first & half);
    const vs_words high = times(a >> 32, step.low >> 32) + (second >> 32) + (third >> 32) +
                          dot(a, step.high, b, step.low) + x.high;
    if (kind == DXSM) return DXSM_WORD(high, low);
    return rotated(high ^ low, high >> 58);
}
#endif

VS_INLINE void fill_leaps(int kind, pcg64 *restrict g, double *restrict u, size_t count) {
    VS_ALIGNED uint64_t words[LEAPS];
    const vs_wide x = g->x, a = multipliers[kind];
    const vs_wide step = affine((vs_wide){a.high, a.low - 1}, x, g->increment);
    const size_t ahead = kind == XSL_RR; /* DXSM makes a word of the state before its step */
    size_t start = 0;
    g->x = leap(kind, count, x, step);
#if VS_WIDTH > 2
    for (; start + VS_WIDTH <= count; start += VS_WIDTH)
        *(vs_words *)(words + start) = words_from(kind, start + ahead, x, step);
#endif
    for (size_t k = start; k < count; k++) {
        const vs_wide state = leap(kind, k + ahead, x, step);
        if (kind == DXSM) words[k] = DXSM_WORD(state.high, state.low);
        else words[k] = vs_rotate_right(state.high ^ state.low, (unsigned)(state.high >> 58));
    }
    for (size_t k = 0; k < count; k++) u[k] = vs_word_to_unit(words[k]);
}

/* `high` is the place of the high half of each number. */
VS_INLINE vs_status fill(void *state, double *u, size_t count, int high, int kind) {
    uint64_t *halves = ((numpy_pcg64 *)state)->halves;
    pcg64 g = {{halves[high], halves[!high]}, {halves[2 + high], halves[2 + !high]}};
    for (; count >= LEAPS; count -= LEAPS, u += LEAPS) fill_leaps(kind, &g, u, LEAPS);
    if (count) fill_leaps(kind, &g, u, count);
    halves[high] = g.x.high, halves[!high] = g.x.low;
    return VS_OK;
}

#define NUMPY_PCG64(name, high, kind)                                    \
    static vs_status fill_##name(void *state, double *u, size_t count) { \
        return fill(state, u, count, high, kind);                        \
    }                                                                    \
    VS_ENGINE(name) = {                                                  \
        .fill = fill_##name, .state_bytes = sizeof(numpy_pcg64), .prepare = prepare_sums};

NUMPY_PCG64(numpy_pcg64, 1, XSL_RR)
NUMPY_PCG64(numpy_pcg64_high_first, 0, XSL_RR)
NUMPY_PCG64(numpy_pcg64dxsm, 1, DXSM)
NUMPY_PCG64(numpy_pcg64dxsm_high_first, 0, DXSM)
