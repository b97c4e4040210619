"""The kernels' own mathematical functions against mpmath."""

import math

import mpmath
import numpy as np
import pytest

from variates._core import elementwise

rng = np.random.default_rng(0)


def spread(low, high):
    return rng.uniform(low, high, 3000)


def magnitudes(low, high):
    return np.exp2(spread(low, high))


FUNCTIONS = {
    "log": (mpmath.log, [spread(0, 1), spread(0.6, 1.5), magnitudes(-1022, 1023), [1, 2**-54]]),
    "log1p": (
        mpmath.log1p,
        [spread(-1, 1), magnitudes(-1000, 1000), -magnitudes(-60, 0), [0, 2**-53 - 1]],
    ),
    "exp": (mpmath.exp, [spread(-1, 1), spread(-745, 709.78), spread(-745, -700), [0]]),
    "expm1": (
        mpmath.expm1,
        [spread(-1.2, 1.2), spread(-50, 50), spread(690, 709.78), magnitudes(-1000, 0), [0]],
    ),
    "inverse_sqrt": (lambda x: 1 / mpmath.sqrt(x), [spread(0, 4), magnitudes(-1020, 1020)]),
    "cos_turns": (lambda t: mpmath.cospi(2 * t), [spread(-1, 1), np.arange(9) / 8]),
    "sin_turns": (lambda t: mpmath.sinpi(2 * t), [spread(-1, 1), magnitudes(-60, 0), [0, 0.5]]),
}


def worst_ulps(name, exact, points):
    with mpmath.workdps(40):
        truths = [exact(mpmath.mpf(float(x))) for x in points]
        values = elementwise(name, points)
        return max(abs(v - t) / math.ulp(float(t)) for v, t in zip(values, truths, strict=True))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_within_two_ulp(name):
    exact, points = FUNCTIONS[name]
    assert worst_ulps(name, exact, np.concatenate(points)) <= 2


def test_exp_overflows_and_underflows():
    assert elementwise("exp", [-np.inf, -800, 710, np.inf]).tolist() == [0, 0, np.inf, np.inf]
    assert elementwise("expm1", [-np.inf, 710, np.inf]).tolist() == [-1, np.inf, np.inf]


def test_normal_quantile():
    points = np.concatenate([spread(0, 1)[:500], magnitudes(-81, -1)[:500], [1 - 2**-53]])

    def exact(p):
        with mpmath.workdps(70):
            return mpmath.sqrt(2) * mpmath.erfinv(2 * p - 1)

    # A ratio of two polynomials of degree 7, so it has more rounding than the others.
    assert worst_ulps("normal_quantile", exact, points) <= 8


def test_log_deficit_keeps_its_digits_near_zero():
    points = np.concatenate([spread(-0.25, 0.25), magnitudes(-30, -2), -magnitudes(-30, -2)])
    assert worst_ulps("log_deficit", lambda x: x - mpmath.log1p(x), points) <= 4


def test_cauchy_quantile():
    near_ends = magnitudes(-53, -1)
    points = np.concatenate([spread(0, 1), near_ends, 1 - near_ends, 0.5 + near_ends / 2])
    assert worst_ulps("cauchy_quantile", lambda u: -mpmath.cot(mpmath.pi * u), points) <= 5


def test_the_rough_logarithm_keeps_within_the_error_that_the_kernels_allow_for():
    x = np.concatenate([np.linspace(0.5, 1, 10**6), magnitudes(-54, 0)])
    assert np.abs(elementwise("rough_log", x) - np.log(x)).max() < 1.2e-5
