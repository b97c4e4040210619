/* The kernels' own mathematical functions, applied to arrays. */
#include "math/normal_quantile.h"

#define ELEMENTWISE(name, expression)                         \
    VS_FUNCTION(name) {                                       \
        for (size_t i = 0; i < count; i++) y[i] = expression; \
    }

ELEMENTWISE(log, vs_log(x[i]))
ELEMENTWISE(rough_log, vs_rough_log(x[i]))
ELEMENTWISE(log1p, vs_log1p(x[i]))
ELEMENTWISE(inverse_sqrt, vs_inverse_sqrt(x[i]))
ELEMENTWISE(log_deficit, vs_log_deficit(x[i]))
ELEMENTWISE(exp, vs_exp(x[i]))
ELEMENTWISE(expm1, vs_expm1(x[i]))
ELEMENTWISE(cos_turns, vs_turn(x[i]).cos)
ELEMENTWISE(sin_turns, vs_turn(x[i]).sin)
ELEMENTWISE(cauchy_quantile, vs_cauchy_quantile(x[i]))
ELEMENTWISE(normal_quantile, vs_normal_quantile(x[i]))
