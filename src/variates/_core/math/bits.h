/* Conversions between integers and doubles that vectorise on every instruction set. */
#ifndef VS_BITS_H
#define VS_BITS_H

#include <string.h>

#include "isa.h"

VS_INLINE uint64_t vs_bits(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

VS_INLINE double vs_from_bits(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Before AVX-512, x86 has no vector conversion between 64-bit integers and doubles. */
#if (defined(__x86_64__) || defined(_M_X64)) && !defined(__AVX512DQ__)
#define VS_CONVERT_BY_BITS
#endif

/* The leading 53 bits of a word as a uniform in [0, 1). */
VS_INLINE double vs_word_to_unit(uint64_t word) {
#ifdef VS_CONVERT_BY_BITS
    /* Each half goes into the mantissa of a power of two, which is then taken away exactly. */
    const double high = vs_from_bits(word >> 32 | vs_bits(0x1p20));
    const double low = vs_from_bits((word & 0xfffff800) | vs_bits(0x1p-12));
    return (high - (0x1p20 + 0x1p-12)) + low;
#else
    return (double)(int64_t)(word >> 11) * 0x1p-53;
#endif
}

VS_INLINE uint64_t vs_rotate_right(uint64_t word, unsigned by) {
    return word >> by | word << (-by & 63);
}

VS_INLINE uint64_t vs_rotate_left(uint64_t word, unsigned by) {
    return word << by | word >> (-by & 63);
}

#endif
