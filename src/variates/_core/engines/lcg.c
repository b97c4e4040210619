/* The linear congruential generator X <- (a X + c) mod m. */
#include "engines/modulus.h"
#include "math/lanes.h"

#define LEAPS 64
#define STEPS_BEFORE_DIGITS 256 /* which take about as long as finding the digits */

/* bitgen/lcg.py fills this in, all but the digits. k + 1 steps take X to (a[k] X + c[k]) mod m, so
 * LEAPS outputs follow from one state at once, in the order of the plain recurrence. */
typedef struct {
    vs_modulus modulus;
    uint64_t x;
    uint64_t steps, budget; /* taken, and allowed before the stream of a spawned relative */
    uint64_t spare_x, spare_budget; /* a stretch to go on with after that, if its budget is not 0 */
    uint64_t has_digits;
    uint64_t a[LEAPS], c[LEAPS];
    union {
        struct {
            uint32_t a[LEAPS], c[LEAPS];
            uint32_t ratio[LEAPS]; /* floor(2^32 a[k] / m) */
        } narrow;                  /* if m < 2^31 */
        struct {
            uint64_t a_high[LEAPS], a_low[LEAPS], c[LEAPS];
        } digits; /* otherwise the first 128 bits of a[k] / m, and the first 64 of c[k] / m */
    };
} lcg;

VS_INLINE uint64_t leap_power_of_two(const lcg *g, size_t k, uint64_t x) {
    return (g->a[k] * x + g->c[k]) & (g->modulus.m - 1);
}

/* For m < 2^31, with no division: the stored ratio gives the quotient to within 1. */
VS_INLINE uint32_t leap_narrow(const lcg *g, size_t k, uint32_t x) {
    const uint32_t m = (uint32_t)g->modulus.m;
    const uint32_t quotient = (uint32_t)((uint64_t)g->narrow.ratio[k] * x >> 32);
    return vs_reduced(vs_reduced(g->narrow.a[k] * x - quotient * m, m) + g->narrow.c[k], m);
}

VS_INLINE uint64_t leap(const lcg *g, size_t k, uint64_t x) {
    if (vs_is_power_of_two(g->modulus)) return leap_power_of_two(g, k, x);
    if (g->modulus.bits <= 31) return leap_narrow(g, k, (uint32_t)x);
    return vs_wide_remainder(vs_multiply_add(g->a[k], x, g->c[k]), g->modulus.m);
}

static void move_to_spare(lcg *g) {
    g->x = g->spare_x, g->budget += g->spare_budget, g->spare_budget = 0;
}

static uint64_t next_raw(void *state) {
    lcg *g = state;
    if (g->steps == g->budget && g->spare_budget) move_to_spare(g);
    g->steps++;
    return g->x = leap(g, 0, g->x);
}

VS_JOINED_WORDS(((lcg *)state)->modulus)

static double next_double(void *state) {
    return vs_fraction(((lcg *)state)->modulus, next_raw(state));
}

static void find_digits(lcg *g) {
    const uint64_t m = g->modulus.m;
    for (size_t k = 0; k < LEAPS; k++) {
        const uint64_t high = g->digits.a_high[k] = vs_wide_quotient((vs_wide){g->a[k], 0}, m);
        g->digits.a_low[k] = vs_wide_quotient((vs_wide){0 - high * m, 0}, m);
        g->digits.c[k] = vs_wide_quotient((vs_wide){g->c[k], 0}, m);
    }
    g->has_digits = true;
}

/* 2^64 leap(g, k, x) / m, too large by at most EXCESS, with no division. It is the fractional part
 * of (a[k] / m) x + c[k] / m. The digits of a, those of c and the product each lose less than 1. */
#define EXCESS 3
VS_INLINE uint64_t leap_fraction(const lcg *g, size_t k, uint64_t x) {
    const uint64_t carry = vs_multiply_add(g->digits.a_low[k], x, 0).high;
    return g->digits.a_high[k] * x + carry + g->digits.c[k] + EXCESS;
}

/* What vs_fraction gives, for a modulus above 2^31 that is not a power of two. */
static void fill_by_digits(lcg *restrict g, double *restrict u, size_t count) {
    const uint64_t x = g->x, m = g->modulus.m;
    if (!g->has_digits) find_digits(g);
    if (g->modulus.bits <= 53) {
        for (size_t k = 0; k < count; k++)
            u[k] = vs_fraction(g->modulus, vs_multiply_add(leap_fraction(g, k, x), m, 0).high);
        return;
    }
    /* The excess may have carried into the leading 53 bits, and then they are found by division.
     * It cannot if 2^53 X / m has a small denominator, where the doubt would be frequent. */
    const uint64_t twos = m & (0 - m), power = twos < VS_FINEST ? twos : VS_FINEST;
    const uint64_t doubtful = m / 512 < power ? 0 : EXCESS;
    for (size_t k = 0; k < count; k++) {
        const uint64_t fraction = leap_fraction(g, k, x);
        u[k] = VS_LIKELY(fraction % 2048 >= doubtful) ? (double)(int64_t)(fraction >> 11) * 0x1p-53
                                                      : vs_fraction(g->modulus, leap(g, k, x));
    }
}

VS_INLINE void fill_narrow(const lcg *restrict g, double *restrict u, size_t count) {
    const uint32_t x = (uint32_t)g->x;
    const double m = (double)g->modulus.m;
    size_t k = 0;
#if VS_WIDTH == 2 /* leap_narrow, whose wide product GCC does not vectorise for NEON */
    const uint32x4_t modulus = vdupq_n_u32((uint32_t)g->modulus.m);
    for (; k + 4 <= count; k += 4) {
        const uint32x4_t ratio = vld1q_u32(g->narrow.ratio + k);
        const uint32x4_t quotient = vuzp2q_u32((uint32x4_t)vmull_n_u32(vget_low_u32(ratio), x),
                                               (uint32x4_t)vmull_high_n_u32(ratio, x));
        uint32x4_t n = vld1q_u32(g->narrow.a + k) * x - quotient * modulus;
        n = vminq_u32(n, n - modulus) + vld1q_u32(g->narrow.c + k);
        n = vminq_u32(n, n - modulus);
        vst1q_f64(u + k, vcvtq_f64_u64(vmovl_u32(vget_low_u32(n))) / m);
        vst1q_f64(u + k + 2, vcvtq_f64_u64(vmovl_high_u32(n)) / m);
    }
#endif
    for (; k < count; k++) u[k] = (int32_t)leap_narrow(g, k, x) / m;
}

VS_INLINE void fill_leaps(lcg *restrict g, double *restrict u, size_t count) {
    const uint64_t x = g->x;
    if (vs_is_power_of_two(g->modulus)) {
        const uint64_t unused_bits = 64 - g->modulus.bits;
        for (size_t k = 0; k < count; k++)
            u[k] = vs_word_to_unit(leap_power_of_two(g, k, x) << unused_bits);
    } else if (g->modulus.bits <= 31) {
        fill_narrow(g, u, count);
    } else if (g->has_digits || g->steps >= STEPS_BEFORE_DIGITS) {
        fill_by_digits(g, u, count);
    } else {
        for (size_t k = 0; k < count; k++) u[k] = vs_fraction(g->modulus, leap(g, k, x));
    }
    g->x = leap(g, count - 1, x);
}

static vs_status fill(void *state, double *u, size_t count) {
    lcg *g = state;
    if (g->steps + count > g->budget) {
        if (!g->spare_budget) return VS_OVER_BUDGET;
        const size_t left = (size_t)(g->budget - g->steps);
        fill(g, u, left);
        move_to_spare(g);
        return fill(g, u + left, count - left);
    }
    g->steps += count;
    for (; count >= LEAPS; count -= LEAPS, u += LEAPS) fill_leaps(g, u, LEAPS);
    if (count) fill_leaps(g, u, count);
    return VS_OK;
}

VS_ENGINE(lcg) = {next_raw, next_uint64, next_uint32, next_double, fill, sizeof(lcg), NULL};
