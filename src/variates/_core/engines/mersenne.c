/* MT19937 (Matsumoto and Nishimura, 1998), a whole state at a time. */
#include "isa.h"

#define WORDS 624
#define MIDDLE 397

typedef struct {
    uint64_t position; /* of the next word; WORDS when a twist is due */
    uint32_t key[WORDS];
} mt19937;

VS_INLINE uint32_t successor(uint32_t word, uint32_t next, uint32_t middle) {
    const uint32_t joined = (word & 0x80000000u) | (next & 0x7fffffffu);
    return middle ^ joined >> 1 ^ ((0 - (next & 1)) & 0x9908b0dfu);
}

static void twist(mt19937 *g) {
    uint32_t *key = g->key;
    int i = 0;
    for (; i < WORDS - MIDDLE; i++) key[i] = successor(key[i], key[i + 1], key[i + MIDDLE]);
    for (; i < WORDS - 1; i++) key[i] = successor(key[i], key[i + 1], key[i + MIDDLE - WORDS]);
    key[i] = successor(key[i], key[0], key[MIDDLE - 1]);
    g->position = 0;
}

VS_INLINE uint32_t tempered(uint32_t y) {
    y ^= y >> 11;
    y ^= y << 7 & 0x9d2c5680u;
    y ^= y << 15 & 0xefc60000u;
    return y ^ y >> 18;
}

static void next_words(mt19937 *restrict g, uint32_t *restrict words, size_t count) {
    while (count) {
        if (g->position >= WORDS) twist(g);
        const size_t run = vs_fewer(count, (size_t)(WORDS - g->position));
        const uint32_t *key = g->key + g->position;
        for (size_t i = 0; i < run; i++) words[i] = tempered(key[i]);
        g->position += run;
        words += run;
        count -= run;
    }
}

/* NumPy joins 27 bits of one word and 26 of the next. */
static int numpy_fill(void *state, double *restrict u, size_t count) {
    VS_ALIGNED uint32_t words[2 * VS_BLOCK];
    for (size_t run; (run = vs_fewer(count, VS_BLOCK)); count -= run, u += run) {
        next_words(state, words, 2 * run);
        for (size_t i = 0; i < run; i++)
            u[i] = (int32_t)(words[2 * i] >> 5) * 0x1p-27 + (int32_t)(words[2 * i + 1] >> 6) * 0x1p-53;
    }
    return 0;
}

VS_ENGINE(numpy_mt19937) = {.fill = numpy_fill, .state_bytes = sizeof(mt19937)};
