/* L'Ecuyer's two combined multiplicative generators under a Bays-Durham shuffle. */
#include "engines/modulus.h"

#define M1 2147483563
#define M2 2147483399
#define A1 UINT64_C(40014)
#define A2 UINT64_C(40692)
#define SLOTS 32

/* bitgen/ran2.py fills this in. */
typedef struct {
    uint64_t x, y, last, slots[SLOTS];
} ran2;

VS_INLINE uint64_t slot_after(uint64_t output) { return output / (1 + (M1 - 1) / SLOTS); }

/* The output for a slot's value less y. */
VS_INLINE int32_t wrapped(int32_t difference) { return difference + (difference > 0 ? 0 : M1 - 1); }

static uint64_t next_raw(void *state) {
    ran2 *g = state;
    g->x = A1 * g->x % M1;
    g->y = A2 * g->y % M2;
    uint64_t *slot = &g->slots[slot_after(g->last)];
    g->last = (uint64_t)wrapped((int32_t)*slot - (int32_t)g->y);
    *slot = g->x;
    return g->last;
}

static double next_double(void *state) { return (double)(int64_t)next_raw(state) / M1; }

VS_JOINED_WORDS(((vs_modulus){M1, 31}))

/* In bulk, the time goes to the shuffle, where each slot depends on the last. That chain is cut to
 * a load, a subtraction and a shift. The rest is done on LANES steps at once, LAG steps before or
 * after their shuffle, so that the CPU can do it while it waits on the chain.
 *
 * Values are held doubled, so that a difference wraps round at 2^31, which is nearly M1. */
#define LANES 8
#define LAG (2 * LANES)
#define LEAST_STEPS 32 /* fewer are quicker one by one */
#define MOST_STEPS 512

/* GCC would unroll a loop this short, and then fail to vectorise it. */
#ifdef __GNUC__
#define ROLLED _Pragma("GCC unroll 1")
#else
#define ROLLED
#endif

/* Follows the LANES values at x with the next LANES. */
VS_INLINE void leap(uint32_t *x, uint64_t a, uint32_t m) {
    for (size_t steps = 1; steps < LANES; steps *= 2) a = a * a % m;
    const double ratio = (double)a / m * (1 - 0x1p-40); /* a quotient is right, or 1 too small */
    ROLLED for (size_t k = 0; k < LANES; k++) {
        const uint32_t value = x[k] / 2, quotient = (uint32_t)(int32_t)((int32_t)value * ratio);
        x[LANES + k] = 2 * vs_reduced((uint32_t)a * value - quotient * m, m);
    }
}

VS_INLINE int32_t output(uint32_t difference, uint32_t y) {
    return wrapped((int32_t)((difference + y) / 2) - (int32_t)(y / 2));
}

VS_INLINE void put(double *restrict u, const uint32_t *difference, const uint32_t *y) {
    ROLLED for (size_t k = 0; k < LANES; k++) u[k] = (double)output(difference[k], y[k]) / M1;
}

/* The five leading bits give the slot, except from 124 below to 172 above a multiple of 2^27. */
VS_INLINE size_t quick_slot_after(uint32_t difference, uint32_t y) {
    if (VS_LIKELY((difference + 256) % (1 << 27) >= 512)) return difference >> 27;
    return (size_t)slot_after((uint64_t)output(difference, y));
}

/* For a multiple of LANES, from LAG to MOST_STEPS. */
static void fill_lanes(ran2 *restrict g, double *restrict u, size_t count) {
    VS_ALIGNED uint32_t x[MOST_STEPS + LAG], y[MOST_STEPS + LAG], difference[MOST_STEPS];
    VS_ALIGNED uint32_t slots[SLOTS];
    for (size_t k = 0; k < LANES; k++) {
        x[k] = 2 * (uint32_t)(g->x = A1 * g->x % M1);
        y[k] = 2 * (uint32_t)(g->y = A2 * g->y % M2);
    }
    leap(x, A1, M1), leap(y, A2, M2);
    for (size_t k = 0; k < SLOTS; k++) slots[k] = 2 * (uint32_t)g->slots[k];

    size_t slot = (size_t)slot_after(g->last);
    for (size_t i = 0; i < count; i += LANES) {
        leap(x + i + LANES, A1, M1), leap(y + i + LANES, A2, M2);
        if (i >= LAG) put(u + i - LAG, difference + i - LAG, y + i - LAG);
        for (size_t k = 0; k < LANES; k++) {
            difference[i + k] = slots[slot] - y[i + k];
            slots[slot] = x[i + k];
            slot = quick_slot_after(difference[i + k], y[i + k]);
        }
    }
    for (size_t i = count - LAG; i < count; i += LANES) put(u + i, difference + i, y + i);

    g->x = x[count - 1] / 2, g->y = y[count - 1] / 2;
    g->last = (uint64_t)output(difference[count - 1], y[count - 1]);
    for (size_t k = 0; k < SLOTS; k++) g->slots[k] = slots[k] / 2;
}

static vs_status fill(void *state, double *u, size_t count) {
    for (size_t steps; count >= LEAST_STEPS; count -= steps, u += steps)
        fill_lanes(state, u, steps = vs_fewer(count / LANES * LANES, MOST_STEPS));
    for (; count; count--) *u++ = next_double(state);
    return VS_OK;
}

VS_ENGINE(ran2) = {next_raw, next_uint64, next_uint32, next_double, fill, sizeof(ran2), NULL};
