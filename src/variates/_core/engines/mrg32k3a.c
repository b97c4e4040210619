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
VS_FILL_ONE_BY_ONE

VS_ENGINE(mrg32k3a) = {next_raw, next_uint64, next_uint32, next_double, fill, sizeof(mrg32k3a)};
