/* L'Ecuyer's MRG32k3a (Operations Research 47, 1999): two recursions of order 3, subtracted. */
#include "engines/modulus.h"

#define M1 UINT64_C(4294967087)
#define M2 UINT64_C(4294944443)

/* bitgen/mrg.py fills this in, oldest first. */
typedef struct {
    uint64_t x[3], y[3];
} mrg32k3a;

/* From 1 to M1. */
static uint64_t next_raw(void *state) {
    mrg32k3a *g = state;
    const uint64_t x = (1403580 * g->x[1] + 810728 * (M1 - g->x[0])) % M1;
    const uint64_t y = (527612 * g->y[2] + 1370589 * (M2 - g->y[0])) % M2;
    *g = (mrg32k3a){{g->x[1], g->x[2], x}, {g->y[1], g->y[2], y}};
    return x - y + (x > y ? 0 : M1);
}

/* Times the reciprocal, as published. Dividing differs from R in the last bit. */
static double next_double(void *state) {
    return (double)(int64_t)next_raw(state) * (1.0 / (M1 + 1));
}

VS_JOINED_WORDS(((vs_modulus){M1 + 1, 32}))

/* Each value of a recursion is a weighted sum of the three that it started from, so LEAPS outputs
 * follow from one state at once. The state is cut into halves of 16 bits, each with a weight of its
 * own. Then a sum stays below 2^50, and is exact in doubles. */
#define LEAPS 128
#define HALVES 6
#define LEAST_LEAPS 8 /* fewer are quicker one by one */

/* All generators have the same weights, which are less than m / 2 in magnitude. */
typedef struct {
    VS_ALIGNED double x[HALVES][LEAPS], y[HALVES][LEAPS];
} weights;
static weights shared;

VS_INLINE double centred(uint64_t n, uint64_t m) { return (double)n - (2 * n > m ? (double)m : 0); }

static void prepare_weights(void) {
    for (size_t half = 0; half < HALVES; half++) {
        mrg32k3a unit = {{0}, {0}};
        unit.x[half / 2] = unit.y[half / 2] = half % 2 ? 1 << 16 : 1;
        for (size_t k = 0; k < LEAPS; k++) {
            next_raw(&unit);
            shared.x[half][k] = centred(unit.x[2], M1), shared.y[half][k] = centred(unit.y[2], M2);
        }
    }
}

VS_INLINE void cut(const uint64_t words[3], double halves[HALVES]) {
    for (size_t k = 0; k < 3; k++)
        halves[2 * k] = (int32_t)(words[k] & 0xffff), halves[2 * k + 1] = (int32_t)(words[k] >> 16);
}

VS_INLINE double weighted(const double w[HALVES][LEAPS], size_t k, const double h[HALVES]) {
    return (w[0][k] * h[0] + w[1][k] * h[1]) + (w[2][k] * h[2] + w[3][k] * h[3]) +
           (w[4][k] * h[4] + w[5][k] * h[5]);
}

/* n mod m, from `least` to least + m - 1, for an odd m near 2^32 and |n| < 2^50. The quotient is at
 * least 2^-33 from a tie, and its error is less, so it rounds to the right integer. */
VS_INLINE double residue(double n, double m, double least) {
    const double quotient = (n - (least + (m - 1) / 2)) * (1 / m);
    return n - ((quotient + 0x1.8p52) - 0x1.8p52) * m;
}

/* For count from 3 to LEAPS. */
VS_INLINE void fill_leaps(mrg32k3a *restrict g, const weights *restrict w, double *restrict u,
                          size_t count) {
    double x[HALVES], y[HALVES];
    cut(g->x, x), cut(g->y, y);
    for (size_t k = 0; k < count; k++) u[k] = residue(weighted(w->y, k, y), M2, 0);
    for (size_t k = 0; k < 3; k++) {
        g->x[k] = (uint64_t)(int64_t)residue(weighted(w->x, count - 3 + k, x), M1, 0);
        g->y[k] = (uint64_t)(int64_t)u[count - 3 + k];
    }
    for (size_t k = 0; k < count; k++)
        u[k] = residue(weighted(w->x, k, x) - u[k], M1, 1) * (1.0 / (M1 + 1));
}

static vs_status fill(void *state, double *u, size_t count) {
    for (size_t leaps; count >= LEAST_LEAPS; count -= leaps, u += leaps)
        fill_leaps(state, &shared, u, leaps = vs_fewer(count, LEAPS));
    for (; count; count--) *u++ = next_double(state);
    return VS_OK;
}

VS_ENGINE(mrg32k3a) = {next_raw, next_uint64, next_uint32, next_double,
                       fill, sizeof(mrg32k3a), prepare_weights};
