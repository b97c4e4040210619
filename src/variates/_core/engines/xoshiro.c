/* Sixteen xoshiro256++ generators that take turns.
 * The step is Blackman and Vigna's (2019), from their public-domain xoshiro256plusplus.c. */
#include "math/lanes.h"

#define LANES 16

/* bitgen/xoshiro.py fills this in. Word by word, so that a vector load takes several lanes. */
typedef struct {
    uint64_t words[4][LANES];
    uint64_t next_lane;
} vector_xoshiro;

/* One form for words and for vectors of them. It steps w0 to w3, and sets `word`. */
#define ROTATED(x, by) ((x) << (by) | (x) >> (64 - (by)))
#define STEP(type, word, w0, w1, w2, w3)              \
    do {                                              \
        const type even = w0 ^ w2, odd = w1 ^ w3;     \
        word = w0 + ROTATED(w0 + w3, 23);             \
        w2 = even ^ w1 << 17, w3 = ROTATED(odd, 45);  \
        w0 ^= odd, w1 ^= even;                        \
    } while (0)

VS_INLINE uint64_t step(uint64_t words[4][LANES], size_t lane) {
    uint64_t word;
    STEP(uint64_t, word, words[0][lane], words[1][lane], words[2][lane], words[3][lane]);
    return word;
}

static uint64_t next_uint64(void *state) {
    vector_xoshiro *g = state;
    const size_t lane = (size_t)g->next_lane;
    g->next_lane = (lane + 1) % LANES;
    return step(g->words, lane);
}

static uint32_t next_uint32(void *state) { return (uint32_t)(next_uint64(state) >> 32); }

static double next_double(void *state) { return vs_word_to_unit(next_uint64(state)); }

#ifdef VS_WIDTH
/* Two vectors of lanes at a time, as then their state stays in registers. */
VS_INLINE void fill_rounds(vector_xoshiro *g, double *restrict u, size_t rounds) {
    for (size_t first = 0; first < LANES; first += 2 * VS_WIDTH) {
        vs_words w[4][2], word;
        for (int k = 0; k < 8; k++)
            w[k / 2][k % 2] = ((vs_words *)(g->words[k / 2] + first))[k % 2];
        for (size_t round = 0; round < rounds; round++) {
            for (int half = 0; half < 2; half++) {
                STEP(vs_words, word, w[0][half], w[1][half], w[2][half], w[3][half]);
                ((vs_reals *)(u + round * LANES + first))[half] = vs_words_to_units(word);
            }
        }
        for (int k = 0; k < 8; k++)
            ((vs_words *)(g->words[k / 2] + first))[k % 2] = w[k / 2][k % 2];
    }
}
#else
VS_INLINE void fill_rounds(vector_xoshiro *g, double *restrict u, size_t rounds) {
    VS_ALIGNED uint64_t words[4][LANES]; /* a local copy can stay in registers */
    memcpy(words, g->words, sizeof words);
    for (; rounds; rounds--, u += LANES)
        for (size_t lane = 0; lane < LANES; lane++) u[lane] = vs_word_to_unit(step(words, lane));
    memcpy(g->words, words, sizeof words);
}
#endif

static vs_status fill(void *state, double *restrict u, size_t count) {
    vector_xoshiro *g = state;
    for (; count && g->next_lane; count--) *u++ = next_double(g);
    if (count >= LANES) fill_rounds(g, u, count / LANES);
    for (size_t i = count - count % LANES; i < count; i++) u[i] = next_double(g);
    return VS_OK;
}

VS_ENGINE(vector_xoshiro) = {next_uint64, next_uint64, next_uint32, next_double,
                             fill, sizeof(vector_xoshiro), NULL};
