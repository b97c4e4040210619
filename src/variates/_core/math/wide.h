/* 128-bit products and quotients, with plain C for compilers that lack the type. */
#ifndef VS_WIDE_H
#define VS_WIDE_H

#include "isa.h"

#if defined(__SIZEOF_INT128__) && !defined(VS_NO_INT128)
#define VS_NATIVE_WIDE
#endif

typedef struct {
    uint64_t high, low;
} vs_wide;

/* a * b + c */
VS_INLINE vs_wide vs_multiply_add(uint64_t a, uint64_t b, uint64_t c) {
#ifdef VS_NATIVE_WIDE
    const __uint128_t result = (__uint128_t)a * b + c;
    return (vs_wide){(uint64_t)(result >> 64), (uint64_t)result};
#else
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t lower = a1 * b0 + (a0 * b0 >> 32), upper = a0 * b1 + (uint32_t)lower;
    const uint64_t low = a * b + c;
    return (vs_wide){a1 * b1 + (lower >> 32) + (upper >> 32) + (low < c), low};
#endif
}

/* n / m, for n.high < m. */
VS_INLINE uint64_t vs_wide_quotient(vs_wide n, uint64_t m) {
#ifdef VS_NATIVE_WIDE
    return (uint64_t)(((__uint128_t)n.high << 64 | n.low) / m);
#else
    for (int bit = 0; bit < 64; bit++) {
        const bool carry = n.high >> 63;
        n = (vs_wide){n.high << 1 | n.low >> 63, n.low << 1};
        if (carry || n.high >= m) n = (vs_wide){n.high - m, n.low | 1};
    }
    return n.low;
#endif
}

/* n mod m, for n.high < m. */
VS_INLINE uint64_t vs_wide_remainder(vs_wide n, uint64_t m) {
    return n.low - vs_wide_quotient(n, m) * m;
}

#endif
