/* Uniforms and whole words from a generator whose outputs are integers in [0, m). */
#ifndef VS_MODULUS_H
#define VS_MODULUS_H

#include "math/bits.h"
#include "math/wide.h"

typedef struct {
    uint64_t m;    /* 0 stands for 2^64 */
    uint64_t bits; /* the bit length of m - 1 */
} vs_modulus;

VS_INLINE bool vs_is_power_of_two(vs_modulus modulus) { return !(modulus.m & (modulus.m - 1)); }

/* n mod m for n < 2 m: if n < m, the difference wraps round to something larger. */
VS_INLINE uint32_t vs_reduced(uint32_t n, uint32_t m) { return n - m < n ? n - m : n; }

/* The first `count` binary digits of x / m, for count < 64. */
VS_INLINE uint64_t vs_leading_bits(vs_modulus modulus, uint64_t x, unsigned count) {
    if (vs_is_power_of_two(modulus)) return x << (64 - modulus.bits) >> (64 - count);
    if (modulus.bits + count <= 64) return (x << count) / modulus.m;
    return vs_wide_quotient((vs_wide){x >> (64 - count), x << count}, modulus.m);
}

/* x / m. Past 2^53 the quotient is cut, not rounded, to keep it below 1. */
VS_INLINE double vs_fraction(vs_modulus modulus, uint64_t x) {
    if (modulus.bits <= 53) return (double)(int64_t)x / (double)(int64_t)modulus.m;
    return (double)(int64_t)vs_leading_bits(modulus, x, 53) * 0x1p-53;
}

/* How many leading bits of an output are evenly spread. Low bits have short periods when m is a
 * power of two, and uneven cells when m is not close to one. */
VS_INLINE unsigned vs_sound_bits(vs_modulus modulus) {
    const unsigned bits = (unsigned)modulus.bits, half = (bits + 1) / 2;
    if (bits > 40) return 32;
    const uint64_t missing = (UINT64_C(1) << bits) - modulus.m;
    const unsigned dropped = !missing ? 4 : missing << 12 >> bits ? 6 : 0;
    return (unsigned)vs_fewer(32, bits > half + dropped ? bits - dropped : half);
}

/* A word of `width` bits, highest first: the sound bits of one output, then the upper halves of
 * others. The first must give all it can. With a small multiplier its leading half would nearly
 * fix the next output, and most integers of 20 bits would never occur. */
VS_INLINE uint64_t vs_joined_word(vs_modulus modulus, unsigned width, uint64_t (*step)(void *),
                                  void *state) {
    uint64_t word = 0;
    for (unsigned count = vs_sound_bits(modulus); width; count = (unsigned)(modulus.bits + 1) / 2) {
        count = count < width ? count : width;
        word = word << count | vs_leading_bits(modulus, step(state), count);
        width -= count;
    }
    return word;
}

/* Defines next_uint64 and next_uint32 from next_raw. `modulus` may refer to `state`. */
#define VS_JOINED_WORDS(modulus)                                       \
    static uint64_t next_uint64(void *state) {                         \
        return vs_joined_word(modulus, 64, next_raw, state);           \
    }                                                                  \
    static uint32_t next_uint32(void *state) {                         \
        return (uint32_t)vs_joined_word(modulus, 32, next_raw, state); \
    }

#endif
