/* MT19937 (Matsumoto and Nishimura, 1998), a whole state at a time. */
#include "isa.h"

#define WORDS 624
#define MIDDLE 397

typedef struct {
    uint64_t position; /* of the next word; WORDS when a twist is due */
    uint32_t key[WORDS];
} mt19937;

/* NumPy's own memory. */
typedef struct {
    uint32_t key[WORDS];
    int position;
} numpy_mt19937;

VS_INLINE uint32_t successor(uint32_t word, uint32_t next, uint32_t middle) {
    const uint32_t joined = (word & 0x80000000u) | (next & 0x7fffffffu);
    return middle ^ joined >> 1 ^ ((0 - (next & 1)) & 0x9908b0dfu);
}

static void twist(uint32_t *key) {
    int i = 0;
    for (; i < WORDS - MIDDLE; i++) key[i] = successor(key[i], key[i + 1], key[i + MIDDLE]);
    for (; i < WORDS - 1; i++) key[i] = successor(key[i], key[i + 1], key[i + MIDDLE - WORDS]);
    key[i] = successor(key[i], key[0], key[MIDDLE - 1]);
}

VS_INLINE uint32_t tempered(uint32_t y) {
    y ^= y >> 11;
    y ^= y << 7 & 0x9d2c5680u;
    y ^= y << 15 & 0xefc60000u;
    return y ^ y >> 18;
}

/* Returns the new position. */
static size_t next_words(uint32_t *restrict key, size_t position, uint32_t *restrict words,
                         size_t count) {
    while (count) {
        if (position >= WORDS) twist(key), position = 0;
        const size_t run = vs_fewer(count, WORDS - position);
        for (size_t i = 0; i < run; i++) words[i] = tempered(key[position + i]);
        position += run;
        words += run;
        count -= run;
    }
    return position;
}

/* NumPy joins 27 bits of one word and 26 of the next. */
static vs_status numpy_fill(void *state, double *restrict u, size_t count) {
    VS_ALIGNED uint32_t words[2 * VS_BLOCK];
    numpy_mt19937 *g = state;
    for (size_t run; (run = vs_fewer(count, VS_BLOCK)); count -= run, u += run) {
        g->position = (int)next_words(g->key, (size_t)g->position, words, 2 * run);
        for (size_t i = 0; i < run; i++)
            u[i] =
                (int32_t)(words[2 * i] >> 5) * 0x1p-27 + (int32_t)(words[2 * i + 1] >> 6) * 0x1p-53;
    }
    return VS_OK;
}

VS_ENGINE(numpy_mt19937) = {.fill = numpy_fill, .state_bytes = sizeof(numpy_mt19937)};

static uint32_t next_uint32(void *state) {
    mt19937 *g = state;
    uint32_t word;
    g->position = next_words(g->key, (size_t)g->position, &word, 1);
    return word;
}

static uint64_t next_raw(void *state) { return next_uint32(state); }

static uint64_t next_uint64(void *state) {
    const uint64_t high = next_uint32(state);
    return high << 32 | next_uint32(state);
}

/* R takes one word, and for 0 gives half of its constant for 1 / (2^32 - 1). */
VS_INLINE double r_uniform(uint32_t word) {
    return word ? word * 0x1p-32 : 0.5 * 2.328306437080797e-10;
}

static double r_next_double(void *state) { return r_uniform(next_uint32(state)); }

static vs_status r_fill(void *state, double *restrict u, size_t count) {
    VS_ALIGNED uint32_t words[VS_BLOCK];
    mt19937 *g = state;
    for (size_t run; (run = vs_fewer(count, VS_BLOCK)); count -= run, u += run) {
        g->position = next_words(g->key, (size_t)g->position, words, run);
        for (size_t i = 0; i < run; i++) u[i] = r_uniform(words[i]);
    }
    return VS_OK;
}

VS_ENGINE(r_mt19937) = {next_raw, next_uint64, next_uint32, r_next_double,
                        r_fill, sizeof(mt19937), NULL};
