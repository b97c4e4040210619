/* Sixteen xoshiro256++ generators that take turns.
 * The step is Blackman and Vigna's (2019), from their public-domain xoshiro256plusplus.c. */
#include "math/bits.h"

#define LANES 16

/* bitgen/xoshiro.py fills this in. Word by word, so that a vector load takes several lanes. */
typedef struct {
    uint64_t words[4][LANES];
    uint64_t next_lane;
} vector_xoshiro;

VS_INLINE uint64_t step(uint64_t words[4][LANES], size_t lane) {
    const uint64_t w0 = words[0][lane], w1 = words[1][lane];
    const uint64_t w2 = words[2][lane], w3 = words[3][lane];
    words[0][lane] = w0 ^ w1 ^ w3;
    words[1][lane] = w0 ^ w1 ^ w2;
    words[2][lane] = w0 ^ w2 ^ w1 << 17;
    words[3][lane] = vs_rotate_left(w1 ^ w3, 45);
    return w0 + vs_rotate_left(w0 + w3, 23);
}

static uint64_t next_uint64(void *state) {
    vector_xoshiro *g = state;
    const size_t lane = (size_t)g->next_lane;
    g->next_lane = (lane + 1) % LANES;
    return step(g->words, lane);
}

static uint32_t next_uint32(void *state) { return (uint32_t)(next_uint64(state) >> 32); }

static double next_double(void *state) { return vs_word_to_unit(next_uint64(state)); }

static vs_status fill(void *state, double *restrict u, size_t count) {
    vector_xoshiro *g = state;
    for (; count && g->next_lane; count--) *u++ = next_double(g);
    if (count >= LANES) {
        VS_ALIGNED uint64_t words[4][LANES]; /* a local copy can stay in registers */
        memcpy(words, g->words, sizeof words);
        for (; count >= LANES; count -= LANES, u += LANES)
            for (size_t lane = 0; lane < LANES; lane++)
                u[lane] = vs_word_to_unit(step(words, lane));
        memcpy(g->words, words, sizeof words);
    }
    for (; count; count--) *u++ = next_double(g);
    return VS_OK;
}

VS_ENGINE(vector_xoshiro) = {next_uint64, next_uint64, next_uint32,
                             next_double, fill,        sizeof(vector_xoshiro)};
