/* The multiple recursive generator X(n+1) = (a0 X(n) + ... + aj X(n-j) + c) mod m. */
#include "engines/modulus.h"

#define MAX_ORDER 128

/* bitgen/mrg.py fills this in. x is a ring whose oldest value is at `oldest`. */
typedef struct {
    vs_modulus modulus;
    uint64_t c, order, oldest;
    uint64_t a[MAX_ORDER], x[MAX_ORDER];
} mrg;

/* Adds a x to a sum, modulo 2^64 m. Its high word stays below m, so one division will reduce it. */
VS_INLINE vs_wide accumulated(vs_wide sum, uint64_t a, uint64_t x, uint64_t m) {
    const vs_wide term = vs_multiply_add(a, x, sum.low);
    const uint64_t room = m - term.high;
    return (vs_wide){sum.high - room + (sum.high < room ? m : 0), term.low};
}

static uint64_t next_raw(void *state) {
    mrg *g = state;
    const uint64_t m = g->modulus.m;
    const bool wraps = vs_is_power_of_two(g->modulus);
    vs_wide total = {0, g->c};
    uint64_t at = g->oldest;
    for (uint64_t lag = 0; lag < g->order; lag++) {
        at = (at ? at : g->order) - 1;
        if (!g->a[lag]) continue;
        if (wraps)
            total.low += g->a[lag] * g->x[at];
        else
            total = accumulated(total, g->a[lag], g->x[at], m);
    }
    const uint64_t sum = wraps ? total.low & (m - 1) : vs_wide_remainder(total, m);
    g->x[at] = sum;
    g->oldest = at + 1 == g->order ? 0 : at + 1;
    return sum;
}

static double next_double(void *state) {
    return vs_fraction(((mrg *)state)->modulus, next_raw(state));
}

VS_JOINED_WORDS(((mrg *)state)->modulus)

static vs_status fill(void *state, double *u, size_t count) {
    for (size_t i = 0; i < count; i++) u[i] = next_double(state);
    return VS_OK;
}

VS_ENGINE(mrg) = {next_raw, next_uint64, next_uint32, next_double, fill, sizeof(mrg), NULL};
