/* 128-bit products and quotients, with plain C for compilers that lack the type. */
#ifndef VS_WIDE_H
#define VS_WIDE_H

#include "isa.h"

#if defined(__SIZEOF_INT128__) && !defined(VS_NO_INT128)
#define VS_NATIVE_WIDE
#elif defined(VS_MICROSOFT_C) && defined(_WIN64)
#define VS_HAS_UMULH
#include <intrin.h>
#endif

typedef struct {
    uint64_t high, low;
} vs_wide;

/* a * b + c */
VS_INLINE vs_wide vs_multiply_add(uint64_t a, uint64_t b, uint64_t c) {
#ifdef VS_NATIVE_WIDE
    const __uint128_t result = (__uint128_t)a * b + c;
    return (vs_wide){(uint64_t)(result >> 64), (uint64_t)result};
#elif defined(VS_HAS_UMULH)
    const uint64_t low = a * b + c;
    return (vs_wide){__umulh(a, b) + (low < c), low};
#else
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t lower = a1 * b0 + (a0 * b0 >> 32), upper = a0 * b1 + (uint32_t)lower;
    const uint64_t low = a * b + c;
    return (vs_wide){a1 * b1 + (lower >> 32) + (upper >> 32) + (low < c), low};
#endif
}

/* n / m, for n.high < m. On Windows, Clang has the type but no library that divides it. */
#if defined(VS_NATIVE_WIDE) && !defined(_WIN32)
VS_INLINE uint64_t vs_wide_quotient(vs_wide n, uint64_t m) {
    return (uint64_t)(((__uint128_t)n.high << 64 | n.low) / m);
}
#else
/* Brings down one 32-bit digit in a long division by m >= 2^63. Returns the digit of the quotient,
 * for which the guess from the leading half of m is at most 2 too large. */
VS_INLINE uint64_t vs_next_digit(uint64_t *remainder, uint32_t digit, uint64_t m) {
    const vs_wide part = {*remainder >> 32, *remainder << 32 | digit};
    for (uint64_t guess = *remainder / (m >> 32);; guess--) {
        const vs_wide taken = vs_multiply_add(guess, m, 0);
        if (taken.high > part.high || (taken.high == part.high && taken.low > part.low)) continue;
        *remainder = part.low - taken.low;
        return guess;
    }
}

static inline uint64_t vs_wide_quotient(vs_wide n, uint64_t m) {
    if (!n.high) return n.low / m;
    for (unsigned by = 32; by; by /= 2)
        if (!(m >> (64 - by)))
            n = (vs_wide){n.high << by | n.low >> (64 - by), n.low << by}, m <<= by;
    const uint64_t leading = vs_next_digit(&n.high, (uint32_t)(n.low >> 32), m);
    return leading << 32 | vs_next_digit(&n.high, (uint32_t)n.low, m);
}
#endif

/* n mod m, for n.high < m. */
VS_INLINE uint64_t vs_wide_remainder(vs_wide n, uint64_t m) {
    return n.low - vs_wide_quotient(n, m) * m;
}

#endif
