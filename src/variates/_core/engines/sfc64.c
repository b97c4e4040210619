/* The uniforms of NumPy's SFC64 in bulk: Doty-Humphrey's small fast chaotic generator. */
#include "math/bits.h"

#define RUN 64

/* NumPy's own memory. */
typedef struct {
    uint64_t a, b, c, counter;
} sfc64;

static vs_status fill(void *state, double *restrict u, size_t count) {
    VS_ALIGNED uint64_t words[RUN];
    sfc64 g = *(sfc64 *)state;
    for (size_t run; (run = vs_fewer(count, RUN)); count -= run, u += run) {
        for (size_t i = 0; i < run; i++) {
            const uint64_t word = words[i] = g.a + g.b + g.counter;
            g = (sfc64){g.b ^ g.b >> 11, 9 * g.c, vs_rotate_left(g.c, 24) + word, g.counter + 1};
        }
        for (size_t i = 0; i < run; i++) u[i] = vs_word_to_unit(words[i]);
    }
    *(sfc64 *)state = g;
    return VS_OK;
}

VS_ENGINE(numpy_sfc64) = {.fill = fill, .state_bytes = sizeof(sfc64)};
