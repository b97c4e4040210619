"""Functions for formulas, each written so that it neither overflows nor cancels on its way."""

import math

from .values import (
    Operand,
    Value,
    arctan,
    copysign,
    exp,
    expm1,
    floor,
    log,
    log1p,
    log_deficit,
    maximum,
    minimum,
    normal_quantile_split,
    sqrt,
    where,
)

#: A shape this small is as good as 0, where the formula has a limit there.
NEGLIGIBLE = 1e-200


def clip(x: Value, low: Operand, high: Operand) -> Value:
    return minimum(maximum(x, low), high)


def ceil(x: Value) -> Value:
    return -floor(-x)


def root(x: Value, degree: Operand) -> Value:
    return exp(log(x) / degree)


def hypot(x: Value, y: Value) -> Value:
    """√(x² + y²), for values up to 1e250."""
    small_x, small_y, size = x * 2.0**-500, y * 2.0**-500, maximum(abs(x), abs(y))
    return where(
        size < 1e150, sqrt(x * x + y * y), sqrt(small_x * small_x + small_y * small_y) * 2.0**500
    )


def sinh(x: Value) -> Value:
    grown = expm1(abs(x))
    return copysign(grown * (0.5 + 0.5 / (grown + 1)), x)


def expit(x: Value) -> Value:
    odds = exp(-abs(x))
    return where(x < 0, odds, 1) / (1 + odds)


def log_expm1(x: Value) -> Value:
    """ln(eˣ − 1), for x > 0."""
    return where(x < 700, log(expm1(x)), x)


def log1m_exp(x: Value) -> Value:
    """ln(1 − e⁻ˣ), for x > 0."""
    return -log1p(1 / expm1(x))


def box_cox(log_x: Value, power: Value) -> Value:
    """(x^power − 1) / power, which is ln x for a power of 0."""
    return where(abs(power) < NEGLIGIBLE, log_x, expm1(power * log_x) / power)


def nearer_tail(u: Value) -> Value:
    return minimum(u, 1 - u)


def exponential_quantile(u: Value) -> Value:
    return -log1p(-u)


def logistic_quantile(u: Value) -> Value:
    tail = nearer_tail(u)
    return copysign(log1p((1 - 2 * tail) / tail), u - 0.5)


def normal_quantile(u: Value) -> Value:
    return normal_quantile_split(u - 0.5, nearer_tail(u))


def size_exceeded(p: Value) -> Value:
    """The value that the size of a normal exceeds with probability p."""
    return normal_quantile_split(0.5 - 0.5 * p, 0.5 * p)


def cut_exponential_quantile(u: Value, rate: Value, width: Value) -> Value:
    """The quantile of the density exp(−rate·x) on (0, width). The rate may have either sign."""
    fall = rate * width
    growth = u * expm1(-fall)
    # This is 1 + growth, with its digits when it is small. Near 1, its rounding is made good.
    left = (1 - u) + u * exp(-fall)
    plain = (log(left) + where(abs(growth) < 0.5, (growth - (left - 1)) / left, 0)) / -rate
    steep = width - log(u) / rate
    return where(abs(rate) < 1e-100, u * width, where(fall > -700, plain, steep))


def log_ratio(high: Value, low: Value) -> Value:
    """ln(high / low), for high > low >= 0."""
    return where(high < 2 * low, log1p((high - low) / low), log(high) - log(low))


def exp_excess(x: Value) -> Value:
    """eˣ − 1 − x"""
    grown = expm1(x)
    return where(abs(x) < 0.25, log_deficit(grown), grown - x)


def arcsin(x: Value) -> Value:
    return arctan(x / sqrt((1 - x) * (1 + x)))


def arcsinh(x: Value) -> Value:
    """For values up to 1e150."""
    return copysign(log1p(abs(x) + x * x / (1 + sqrt(1 + x * x))), x)


def laplace_quantile(u: Value) -> Value:
    return copysign(log(2 * nearer_tail(u)), u - 0.5)


def normal_quantile_at_log(log_p: Value) -> Value:
    below, above = exp(log_p), -expm1(log_p)
    # Where the probability underflows, the tail's asymptotic series is solved for z².
    square = -2 * log_p
    for _ in range(4):
        series = log1p((-1 + (3 - 15 / square) / square) / square)
        square = 2 * (series - log_p) - log(2 * math.pi * square)
    near = normal_quantile_split(below - 0.5, minimum(below, above))
    return where(log_p > -690, near, -sqrt(square))


def depth_below(z: Value, between: Value, below: Value, above: Value) -> Value:
    """How far under z a point lies, given the normal mass between them and on each side of it."""
    t = between * exp(z * z / 2) * math.sqrt(2 * math.pi)
    series = t * (1 - t * (z / 2 - t * (2 * z * z + 1) / 6))
    point = normal_quantile_split((below - above) / 2, minimum(below, above))
    return where(t * (abs(z) + 1) < 1e-4, series, z - point)
