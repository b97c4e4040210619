/* L'Ecuyer's two combined multiplicative generators under a Bays-Durham shuffle. */
#include "engines/modulus.h"

#define M1 2147483563
#define M2 2147483399
#define SLOTS 32

/* bitgen/ran2.py fills this in. */
typedef struct {
    uint64_t x, y, last, slots[SLOTS];
} ran2;

static uint64_t next_raw(void *state) {
    ran2 *g = state;
    g->x = 40014 * g->x % M1;
    g->y = 40692 * g->y % M2;
    uint64_t *slot = &g->slots[g->last / (1 + (M1 - 1) / SLOTS)];
    g->last = *slot - g->y + (*slot > g->y ? 0 : M1 - 1);
    *slot = g->x;
    return g->last;
}

static double next_double(void *state) { return (double)(int64_t)next_raw(state) / M1; }

VS_JOINED_WORDS(((vs_modulus){M1, 31}))
VS_FILL_ONE_BY_ONE

VS_ENGINE(ran2) = {next_raw, next_uint64, next_uint32, next_double, fill, sizeof(ran2)};
