/* log, exp, sine and cosine without branches or tables, good to 2 ulp; tan and arctan to 5.
 *
 * libm's neither vectorise nor agree between platforms. The polynomials are Chebyshev fits
 * (mpmath.chebyfit, 50 digits) of the function named above each, on the reduced range.
 * Seeded samples depend on every operation here, so none may be reordered. */
#ifndef VS_ELEMENTARY_H
#define VS_ELEMENTARY_H

#include <math.h>

#include "math/bits.h"

#define VS_PI 3.141592653589793
#define VS_LN2 0.6931471805599453
#define VS_LN2_HIGH 0x1.62e42feep-1 /* short enough that exponent * VS_LN2_HIGH is exact */
#define VS_LN2_LOW 1.9082149292705877e-10
/* Adding this rounds to an integer, and leaves that integer in the low bits. */
#define VS_ROUNDER 0x1.8p52

VS_INLINE double vs_min(double a, double b) { return a < b ? a : b; }
VS_INLINE double vs_max(double a, double b) { return a > b ? a : b; }

/* condition ? yes : no, with both read first. NEON cannot vectorise a read that may be skipped. */
VS_INLINE double vs_either(bool condition, double yes, double no) { return condition ? yes : no; }

/* A constant that the compiler cannot see. Against one that it can, GCC makes vs_min and vs_max
 * of two instructions in place of one. Call it outside the loop. */
VS_INLINE double vs_opaque(double constant) {
    const volatile double hidden = constant;
    return hidden;
}

/* Polynomials of 2, 4 and 8 coefficients, lowest first, by Estrin's scheme for its short chains. */
VS_INLINE double vs_poly2(double x, const double *c) { return c[0] + c[1] * x; }
VS_INLINE double vs_poly4(double x, const double *c) {
    return vs_poly2(x, c) + (x * x) * vs_poly2(x, c + 2);
}
VS_INLINE double vs_poly8(double x, const double *c) {
    return vs_poly4(x, c) + ((x * x) * (x * x)) * vs_poly4(x, c + 4);
}
VS_INLINE double vs_poly7(double x, const double *c) {
    return vs_poly4(x, c) + ((x * x) * (x * x)) * (vs_poly2(x, c + 4) + (x * x) * c[6]);
}

/* x = mantissa * 2^exponent, with the mantissa in [sqrt(1/2), sqrt(2)). */
typedef struct {
    double mantissa, exponent, inverse_power;
} vs_reduced;

VS_INLINE vs_reduced vs_reduce(double x) {
    const uint64_t above = vs_bits(x) - vs_bits(0.7071067811865476);
    const uint64_t field = above & UINT64_C(0xfff) << 52;
#ifdef VS_CONVERT_BY_BITS
    const double exponent =
        vs_from_bits((above + vs_bits(1.0)) >> 52 | vs_bits(0x1p52)) - (0x1p52 + 1023);
#else
    const double exponent = (double)((int64_t)above >> 52);
#endif
    return (vs_reduced){vs_from_bits(vs_bits(x) - field), exponent,
                        vs_from_bits(vs_bits(1.0) - field)};
}

/* f - ln(1 + f), for 1 + f in [sqrt(1/2), sqrt(2)], given s = f / (2 + f). It is about f^2 / 2, and
 * has no cancellation. */
VS_INLINE double vs_log_deficit_given(double f, double s) {
    /* (2 atanh(s) / s - 2) / z, where z = s^2 */
    static const double c[] = {0.666666666666667,   0.39999999999899444, 0.2857142862600327,
                               0.22222211130259878, 0.18182889455674947, 0.15331710618210773,
                               0.14616585424888623};
    const double z = s * s;
    return s * (f - z * vs_poly7(z, c));
}

VS_INLINE double vs_log_deficit_reduced(double f) { return vs_log_deficit_given(f, f / (2 + f)); }

VS_INLINE double vs_log_assembled(double f, double exponent) {
    return exponent * VS_LN2 + (f - vs_log_deficit_reduced(f));
}

/* ln x, for finite x >= 2^-1022. */
VS_INLINE double vs_log(double x) {
    const vs_reduced r = vs_reduce(x);
    return vs_log_assembled(r.mantissa - 1, r.exponent);
}

/* factor * vs_log(x) for many x. As two short loops it overlaps better in the CPU. */
VS_INLINE void vs_scaled_logs(const double *restrict x, size_t count, double factor,
                              double *restrict out) {
    enum { RUN = 256 };
    VS_ALIGNED double f[RUN], s[RUN];
    for (size_t run; (run = vs_fewer(count, RUN)); count -= run, x += run, out += run) {
        for (size_t i = 0; i < run; i++) {
            const vs_reduced r = vs_reduce(x[i]);
            out[i] = r.exponent * VS_LN2, f[i] = r.mantissa - 1, s[i] = f[i] / (2 + f[i]);
        }
        for (size_t i = 0; i < run; i++)
            out[i] = factor * (out[i] + (f[i] - vs_log_deficit_given(f[i], s[i])));
    }
}

/* ln x to within VS_ROUGH_LOG_ERROR, in half the time. It settles most comparisons, and those that
 * it leaves in doubt must go to vs_log, so that no sample depends on it. */
#define VS_ROUGH_LOG_ERROR 1.2e-5
VS_INLINE double vs_rough_log(double x) {
    /* ln m */
    static const double c[] = {-2.27901678, 4.94820138,  -4.83799896,
                               3.11619024,  -1.11600410, 0.16862384};
    const vs_reduced r = vs_reduce(x);
    double sum = c[5];
    for (int k = 4; k >= 0; k--) sum = c[k] + sum * r.mantissa;
    return r.exponent * VS_LN2 + sum;
}

/* ln(1 + x), for -1 < x < 2^1022. */
VS_INLINE double vs_log1p(double x) {
    const double sum = 1 + x, lost = x - (sum - 1);
    const vs_reduced r = vs_reduce(sum);
    return vs_log_assembled((r.mantissa - 1) + lost * r.inverse_power, r.exponent);
}

/* x - ln(1 + x), for -1 < x < 2^1022, to full relative precision near 0. */
VS_INLINE double vs_log_deficit(double x) {
    const double sum = 1 + x, lost = x - (sum - 1);
    const vs_reduced r = vs_reduce(sum);
    const double f = (r.mantissa - 1) + lost * r.inverse_power;
    return ((x - f) - r.exponent * VS_LN2) + vs_log_deficit_reduced(f);
}

/* ln x, for finite x > 0 that may be subnormal. */
VS_INLINE double vs_log_tiny(double x) {
    const vs_reduced r = vs_reduce(x < 0x1p-1022 ? x * 0x1p52 : x);
    return vs_log_assembled(r.mantissa - 1, r.exponent - (x < 0x1p-1022 ? 52 : 0));
}

/* 1 / sqrt(x), for normal x > 0. Newton's method from a guess good to 3.5% takes a third of the
 * time of a vector square root and division. Its two halves may go in separate loops. */
VS_INLINE double vs_inverse_sqrt_begun(double x) {
    double y = vs_from_bits(UINT64_C(0x5fe6eb5000000000) - (vs_bits(x) >> 1));
    for (int step = 0; step < 2; step++) y *= 1.5 - 0.5 * x * y * y;
    return y;
}

VS_INLINE double vs_inverse_sqrt_ended(double x, double y) {
    y *= 1.5 - 0.5 * x * y * y;
    return y + y * (0.5 - 0.5 * x * y * y);
}

VS_INLINE double vs_inverse_sqrt(double x) {
    return vs_inverse_sqrt_ended(x, vs_inverse_sqrt_begun(x));
}

/* e^x = 2^power * (1 + linear + rest) */
typedef struct {
    double power, linear, rest;
} vs_exp_parts;

VS_INLINE vs_exp_parts vs_split_exp(double x) {
    /* (e^r - 1 - r) / r^2 */
    static const double c[] = {0.5,
                               0.1666666666666667,
                               0.04166666666666667,
                               0.008333333333326136,
                               0.0013888888888883748,
                               0.00019841269874820627,
                               2.4801587325547743e-05,
                               2.7557255400206422e-06,
                               2.75572736431103e-07,
                               2.5105217004720745e-08,
                               2.0914686968086876e-09};
    const double power = (x * 1.4426950408889634 + VS_ROUNDER) - VS_ROUNDER;
    const double high = x - power * VS_LN2_HIGH, low = power * VS_LN2_LOW;
    const double r = high - low, r2 = r * r;
    return (vs_exp_parts){power, high,
                          r2 * (vs_poly4(r, c) + (r2 * r2) * vs_poly7(r, c + 4)) - low};
}

/* 2^n for the nearest integer n, which must lie in [-1022, 1023]. */
VS_INLINE double vs_power_of_two(double n) {
    return vs_from_bits(vs_bits(n + (VS_ROUNDER + 1023)) << 52);
}

/* e^x, for any x but NaN. */
VS_INLINE double vs_exp(double x) {
    const vs_exp_parts e = vs_split_exp(vs_min(vs_max(x, -746), 710));
    /* Two factors, so that overflow and gradual underflow come out right. */
    const double half = (0.5 * e.power + VS_ROUNDER) - VS_ROUNDER;
    return (1 + (e.linear + e.rest)) * vs_power_of_two(half) * vs_power_of_two(e.power - half);
}

/* e^x - 1, for any x but NaN. */
VS_INLINE double vs_expm1(double x) {
    const vs_exp_parts e = vs_split_exp(vs_min(vs_max(x, -40), 710));
    /* A factor 2 is held back from the largest results, as 2^1024 is not a double. */
    const double spare = vs_max(e.power - 1023, 0), scale = vs_power_of_two(e.power - spare);
    return (((scale - 1) + scale * e.linear) + scale * e.rest) * (1 + spare);
}

/* tan(pi (u - 1/2)), for 2^-1022 <= u < 1. The poles are factored out as u (1 - u). */
VS_INLINE double vs_cauchy_quantile(double u) {
    /* (1/4 - z) tan(pi t) / t, where z = t^2, interpolated at Chebyshev points by p(z) / q(z) */
    static const double p[] = {0.7853981633974483, -1.0650940845784769, 0.3014805914684998,
                               -0.02200935173828507, 0.00022468792050793702};
    static const double q[] = {1, -0.645988041045265, 0.09671404808253743, -0.00317189025144286};
    const double t = u - 0.5, z = t * t;
    return t * (p[0] + z * vs_poly4(z, p + 1)) / (u * (1 - u) * vs_poly4(z, q));
}

/* arctan x, from the nearest of the angles 0, pi / 4 and pi / 2. */
VS_INLINE double vs_arctan(double x) {
    /* (arctan(t) / t - 1) / z, where z = t^2 */
    static const double c[] = {
        -0.3333333333333333, 0.19999999999995516, -0.14285714284665682, 0.11111111015187018,
        -0.0909090457530649, 0.07692183125376892, -0.06664510525508936, 0.05858140904866328,
        -0.050854078345894844, 0.03923044778479309, -0.019175404711104935};
    const double size = fabs(x);
    const bool low = size < 0.41421356237309503, high = size > 2.414213562373095;
    const double t = (low ? size : high ? -1 : size - 1) / (low ? 1 : high ? size : size + 1);
    const double z = t * t, rest = vs_poly4(z, c) + ((z * z) * (z * z)) * vs_poly7(z, c + 4);
    return copysign((low ? 0 : high ? VS_PI / 2 : VS_PI / 4) + (t + (t * z) * rest), x);
}

typedef struct {
    double cos, sin;
} vs_direction;

/* The cosine and sine of 2 pi turns, for |turns| < 2^49. */
VS_INLINE vs_direction vs_turn(double turns) {
    /* (sin(pi r / 2) / r - pi / 2) / z and (cos(pi r / 2) - 1) / z, where z = r^2 */
    static const double s[] = {-0.6459640975062462,     0.07969262624614423,
                               -0.004681754134254207,   0.00016044116661409423,
                               -3.5987029509735105e-06, 5.642225369163528e-08};
    static const double c[] = {-1.2337005501361697,     0.2536695079010478,
                               -0.020863480763340773,   0.0009192602745468447,
                               -2.5202039028029178e-05, 4.710678405505227e-07,
                               -6.329396344967424e-09};
    const double rounded = 4 * turns + VS_ROUNDER, r = 4 * turns - (rounded - VS_ROUNDER);
    const double z = r * r, z2 = z * z;
    const double sine =
        r * (VS_PI / 2) + (r * z) * (vs_poly4(z, s) + (z2 * z2) * vs_poly2(z, s + 4));
    const double cosine = 1 + z * vs_poly7(z, c);

    /* Rotate by whole quarter turns: odd ones swap the two, and bit 1 gives the signs. */
    const uint64_t quarters = vs_bits(rounded), sign = UINT64_C(1) << 63;
    const uint64_t swap = (vs_bits(sine) ^ vs_bits(cosine)) & (0 - (quarters & 1));
    return (vs_direction){vs_from_bits(vs_bits(cosine) ^ swap ^ ((quarters + 1) << 62 & sign)),
                          vs_from_bits(vs_bits(sine) ^ swap ^ (quarters << 62 & sign))};
}

#endif
