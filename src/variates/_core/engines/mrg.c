/* The multiple recursive generator X(n+1) = (a0 X(n) + ... + aj X(n-j) + c) mod m. */
#include "engines/modulus.h"

#define MAX_ORDER 128

/* bitgen/mrg.py fills this in. x is a ring whose oldest value is at `oldest`. */
typedef struct {
    vs_modulus modulus;
    uint64_t c, order, oldest;
    uint64_t a[MAX_ORDER], x[MAX_ORDER];
} mrg;

static uint64_t next_raw(void *state) {
    mrg *g = state;
    uint64_t sum = g->c, at = g->oldest;
    for (uint64_t lag = 0; lag < g->order; lag++) {
        at = (at ? at : g->order) - 1;
        if (!g->a[lag]) continue;
        const vs_wide term = vs_multiply_add(g->a[lag], g->x[at], sum);
        sum = vs_is_power_of_two(g->modulus) ? term.low & (g->modulus.m - 1)
                                             : vs_wide_remainder(term, g->modulus.m);
    }
    g->x[at] = sum;
    g->oldest = at + 1 == g->order ? 0 : at + 1;
    return sum;
}

static double next_double(void *state) {
    return vs_fraction(((mrg *)state)->modulus, next_raw(state));
}

VS_JOINED_WORDS(((mrg *)state)->modulus)
VS_FILL_ONE_BY_ONE

VS_ENGINE(mrg) = {next_raw, next_uint64, next_uint32, next_double, fill, sizeof(mrg)};
