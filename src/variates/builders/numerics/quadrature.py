"""A released import path."""

from ..._numerics.quadrature import (
    DEGREE as DEGREE,
    NODES as NODES,
    REACH as REACH,
    TO_CHEBYSHEV as TO_CHEBYSHEV,
    WEIGHTS as WEIGHTS,
    interpolation_error as interpolation_error,
    mean_over_log_odds as mean_over_log_odds,
    over_log_odds as over_log_odds,
)
