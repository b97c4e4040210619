/* The uniforms of NumPy's Philox in bulk: Philox4x64-10 (Salmon, Moraes, Dror and Shaw, 2011),
 * with the constants of the C++ standard's philox4x64. */
#include "math/bits.h"
#include "math/wide.h"

#define ROUNDS 10
#define WORDS 4
#define RUN 64

/* NumPy's own memory. */
typedef struct {
    uint64_t *counter, *key;
    int position; /* of the next word in `held`; WORDS if there is none */
    uint64_t held[WORDS];
} philox;

/* Steps the counter, and writes its encryption. */
VS_INLINE void next_block(uint64_t *restrict counter, const uint64_t *key, uint64_t *restrict out) {
    for (int k = 0; k < WORDS && !++counter[k]; k++) {}
    uint64_t x0 = counter[0], x1 = counter[1], x2 = counter[2], x3 = counter[3];
    for (uint64_t round = 0; round < ROUNDS; round++) {
        const vs_wide first = vs_multiply_add(UINT64_C(0xD2E7470EE14C6C93), x0, 0);
        const vs_wide second = vs_multiply_add(UINT64_C(0xCA5A826395121157), x2, 0);
        x0 = second.high ^ x1 ^ (key[0] + round * UINT64_C(0x9E3779B97F4A7C15));
        x2 = first.high ^ x3 ^ (key[1] + round * UINT64_C(0xBB67AE8584CAA73B));
        x1 = second.low, x3 = first.low;
    }
    out[0] = x0, out[1] = x1, out[2] = x2, out[3] = x3;
}

static vs_status fill(void *state, double *restrict u, size_t count) {
    VS_ALIGNED uint64_t words[RUN];
    philox *g = state;
    const uint64_t key[] = {g->key[0], g->key[1]};
    for (; count && g->position < WORDS; count--) *u++ = vs_word_to_unit(g->held[g->position++]);
    for (size_t run; (run = vs_fewer(count, RUN)); count -= run, u += run) {
        const size_t last = (run - 1) / WORDS * WORDS;
        for (size_t i = 0; i <= last; i += WORDS) next_block(g->counter, key, words + i);
        for (size_t i = 0; i < run; i++) u[i] = vs_word_to_unit(words[i]);
        memcpy(g->held, words + last, sizeof g->held);
        g->position = (int)(run - last);
    }
    return VS_OK;
}

VS_ENGINE(numpy_philox) = {.fill = fill, .state_bytes = sizeof(philox)};
