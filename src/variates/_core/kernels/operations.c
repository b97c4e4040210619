/* The arithmetic and the functions of programs. Unlike the bare ones, they take any argument. */
#include "kernels/operations.h"

#include "kernels/gamma.h"
#include "math/normal_quantile.h"

#define INFINITE ((double)INFINITY)

#define BINARY(name, expression)                                                   \
    VS_ONE(name) { return expression; }                                            \
    VS_OPERATION(name) {                                                           \
        const double *restrict first = in[0].values, *restrict second = in[1].values; \
        const double x0 = first[0], y0 = second[0];                                \
        if (!in[1].step) EACH(first[i], y0, expression)                            \
        else if (!in[0].step) EACH(x0, second[i], expression)                      \
        else EACH(first[i], second[i], expression)                                 \
    }
#define EACH(left, right, expression)                      \
    for (size_t i = 0; i < whole_vectors(count); i++) {    \
        const double x = left, y = right;                  \
        out[i] = expression;                               \
    }
#define UNARY(name, expression)                             \
    VS_ONE(name) { return expression; }                     \
    VS_OPERATION(name) {                                    \
        const double *restrict values = in[0].values;       \
        for (size_t i = 0; i < whole_vectors(count); i++) { \
            const double x = values[i];                     \
            out[i] = expression;                            \
        }                                                   \
    }

/* The count as it is, in a form that spares the compiler a loop for a remainder. */
VS_INLINE size_t whole_vectors(size_t count) { return count / VS_LANES * VS_LANES; }

BINARY(add, x + y)
BINARY(subtract, x - y)
BINARY(multiply, (x * y))
BINARY(divide, x / y)
/* A NaN in x is passed on, so that holding a result to its bounds hides no failure. */
BINARY(minimum, vs_min(y, x))
BINARY(maximum, vs_max(y, x))
BINARY(less, x < y ? 1.0 : 0.0)
BINARY(less_equal, x <= y ? 1.0 : 0.0)
BINARY(copysign, copysign(x, y))

/* A logarithm whose argument may be at its pole, below it, infinite or NaN. */
VS_INLINE double guarded(double log, double x, double pole) {
    const double outside = x < pole ? (double)NAN : (x == pole ? -INFINITE : x);
    return ((x > pole) & (x < INFINITE)) ? log : outside;
}

UNARY(sqrt, sqrt(x))
UNARY(floor, floor(x))
UNARY(log, guarded(vs_log_tiny(x), x, 0))
UNARY(log1p, guarded(vs_log1p(x), x, -1))
UNARY(log_deficit, x > -1 ? vs_log_deficit(x) : INFINITE)
UNARY(exp, x == x ? vs_exp(x) : x)
UNARY(expm1, x == x ? vs_expm1(x) : x)
UNARY(sin_pi, vs_turn(x / 2).sin)
UNARY(cos_pi, vs_turn(x / 2).cos)
UNARY(arctan, vs_arctan(x))
UNARY(cauchy_quantile, vs_cauchy_quantile(x))

VS_ONE(where) { return x != 0 ? y : z; }

VS_OPERATION(where) {
    VS_ALIGNED double rows[2][VS_COLUMNS];
    for (int k = 0; k < 2; k++)
        if (!in[k + 1].step) vs_spread(in[k + 1], rows[k], count);
    const double *restrict condition = in[0].values;
    const double *restrict yes = in[1].step ? in[1].values : rows[0];
    const double *restrict no = in[2].step ? in[2].values : rows[1];
    for (size_t i = 0; i < whole_vectors(count); i++) {
        const double x = yes[i], y = no[i];
        out[i] = condition[i] != 0 ? x : y;
    }
}

/* The quantile at 1/2 + offset, given also the tail beyond it. Only 15% need the logarithm. */
VS_ONE(normal_quantile) {
    if (vs_is_central(x)) return vs_central_normal_quantile(x);
    return copysign(vs_outer_normal_quantile(y), x);
}

VS_OPERATION(normal_quantile) {
    VS_ALIGNED double offset[VS_COLUMNS], tail[VS_COLUMNS];
    size_t places[VS_COLUMNS];
    vs_spread(in[0], offset, count);
    for (size_t i = 0; i < whole_vectors(count); i++)
        out[i] = vs_is_central(offset[i]) ? vs_central_normal_quantile(offset[i]) : VS_REJECTED;
    const size_t outer = vs_find_rejected(out, count, places), padded = outer + -outer % VS_LANES;
    for (size_t k = 0; k < padded; k++)
        tail[k] = k < outer ? in[1].values[in[1].step ? places[k] : 0] : 0.01;
    for (size_t k = 0; k < whole_vectors(padded); k++) tail[k] = vs_outer_normal_quantile(tail[k]);
    for (size_t k = 0; k < outer; k++) out[places[k]] = copysign(tail[k], offset[places[k]]);
}

/* Marsaglia and Tsang's test of d, w and a uniform. The squeeze settles nearly all trials. */
VS_ONE(gamma_passes) { return vs_gamma_is_squeezed(x, y, z) || vs_gamma_passes_in_full(x, y, z); }

VS_OPERATION(gamma_passes) {
    VS_ALIGNED double d[VS_COLUMNS];
    const double *restrict w = in[1].values, *restrict u = in[2].values;
    size_t places[VS_COLUMNS];
    vs_spread(in[0], d, count);
    for (size_t i = 0; i < whole_vectors(count); i++)
        out[i] = vs_gamma_is_squeezed(d[i], w[i], u[i]) ? 1 : VS_REJECTED;
    const size_t doubtful = vs_find_rejected(out, count, places);
    for (size_t k = 0; k < doubtful; k++) {
        const size_t i = places[k];
        out[i] = vs_gamma_passes_in_full(d[i], w[i], u[i]);
    }
}
