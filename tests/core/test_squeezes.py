"""Kernels that judge by a cheap bound first give what the full test would."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import variates as vs

# A shortcut that decided its doubtful cases too would be wrong some tens of times in so many.
TRIALS = 4_000_000


def uniforms(each):
    return np.random.default_rng(1).random((TRIALS // each, each)).T


def drawn(dist, size):
    return dist.rvs(size, np.random.default_rng(1))


def test_halfnorm():
    y, judge = -np.log(uniforms(2))
    expected = y[judge >= (y - 1) ** 2 / 2]
    assert_allclose(drawn(vs.halfnorm(), len(expected)), expected, rtol=1e-14)


@pytest.mark.parametrize("p", [0.02, 0.25, 0.9])
def test_geom(p):
    expected = np.ceil(np.log1p(-uniforms(1)[0]) / np.log1p(-p))
    assert_array_equal(drawn(vs.geom(p), TRIALS), expected)


@pytest.mark.parametrize("a", [1, 2.5, 400])
def test_gamma_is_the_published_method(a):
    *judges, angle, radius = uniforms(4)
    z = np.sqrt(-2 * np.log(radius)) * [np.cos(2 * np.pi * angle), np.sin(2 * np.pi * angle)]
    d = a - 1 / 3
    v = (1 + z / np.sqrt(9 * d)) ** 3
    with np.errstate(invalid="ignore"):
        accepted = np.log(judges) < z**2 / 2 + d * (1 - v + np.log(v))
    expected = d * v.T[accepted.T]
    assert_allclose(drawn(vs.gamma(a), len(expected)), expected, rtol=1e-9)
