"""The compiled summaries of `expectation`, and the search of a short table, against NumPy."""

import math

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from variates._core import Kernel, column_extremes, squares_about


@pytest.mark.parametrize("length", [1, 7, 8, 9, 8192, 8193, 40_003])
def test_squares(length):
    x = np.random.default_rng(length).normal(3, 1, length)
    assert squares_about(x, 2.5) == pytest.approx(math.fsum((x - 2.5) ** 2), rel=1e-13)


@pytest.mark.parametrize("shape", [(1, 1), (4, 3), (9, 101)])
def test_extremes(shape):
    rows = np.random.default_rng(1).normal(size=shape)
    assert_array_equal(column_extremes(rows), [rows.max(axis=0), rows.min(axis=0)])


@pytest.mark.parametrize("length", [1, 2, 7, 8, 9, 15, 16, 17, 40])
def test_a_short_table_on_and_beside_each_step(length):
    weights = 0.3 ** np.arange(length) * (np.arange(length) % 5 != 3)
    cdf = np.cumsum(weights) / np.cumsum(weights)[-1]
    u = np.concatenate([[0], cdf, np.nextafter(cdf, 0), np.nextafter(cdf, 1)] * 4)
    u = u[u < 1]
    assert_array_equal(Kernel("categorical_inversion").at(u, cdf), np.searchsorted(cdf, u))
