"""Counts beyond int64. A cast would make them negative on x86, and the largest integer on ARM."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import special

import variates as vs

from support.generators import Scripted


def test_a_pmf_for_scalars_holds_beyond_int64():
    built = vs.inversion(pmf=lambda k: math.pow(k, -2.5), support=(1, None))
    k = np.array([3, 1e18, 1e19, 1e30])
    assert_allclose(built.pmf(k), k**-2.5 / special.zeta(2.5), rtol=1e-8)


def test_an_expectation_takes_in_the_tail_beyond_int64():
    built = vs.inversion(pmf=lambda k: k**-1.3, support=(1, None))
    above_ten = special.zeta(1.3, 11) / special.zeta(1.3)
    assert built.expect(lambda k: 1 if k > 10 else 0) == approx(above_ten, rel=1e-9)
    lighter = vs.inversion(pmf=lambda k: k**-1.5, support=(1, None))
    assert lighter.expect(lambda k: 1 if k & 1 else 0) == approx(1 - 2**-1.5, rel=1e-4)
    mean_log = np.log(special.zeta(1.3 - 1e-6) / special.zeta(1.3 + 1e-6)) / 2e-6
    assert built.expect(math.log) == approx(mean_log, rel=1e-7)


def test_a_conditional_is_tried_on_a_tail_beyond_int64():
    def for_scalars(n):
        assert np.ndim(n) or (isinstance(n, int) and 0 < n < 2**63)
        return vs.uniform(0, 1 + 1 / math.sqrt(n))

    sizes = np.array([1.0, 2.0, 3.0])
    mixing = vs.inversion(pmf=lambda k: k**-1.5, support=(1, None))
    for conditional in (for_scalars, lambda n: vs.uniform(0, sizes[np.minimum(n, 2)])):
        x, n = vs.compound(conditional, mixing).rvs(20, 1, return_mixing=True)
        assert all(x < [conditional(one).support()[1] for one in n.tolist()])


def test_an_accepted_candidate_beyond_int64_is_an_error():
    built = vs.accept_reject(pmf=lambda k: k**-1.2, proposal=vs.pareto(0.19), support=(1, None))
    for draw in (built.rvs, built.trace):
        with pytest.raises(OverflowError, match="int64"):
            draw(100_000, 1)  # 1 in 7000 is so large


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: vs.convolution(vs.tabulate(vs.poisson(3)), 2**62, 2**62).rvs(3), OverflowError),
        (lambda: vs.truncate(vs.zipf(1.5), 1e19).rvs(3), OverflowError),
        (lambda: vs.inversion(pmf=np.ones_like, support=(1e19, 2e19)), ValueError),
    ],
)
def test_other_counts_beyond_int64_are_errors(call, error):
    with pytest.raises(error, match="int64"):
        call()


def test_a_sum_of_counts_keeps_its_last_digits():
    counts = vs.tabulate(vs.poisson(3))
    assert_array_equal(vs.convolution(counts, 2**60).rvs(9, 1) - 2**60, counts.rvs(9, 1))


@pytest.mark.parametrize(
    "build",
    [
        vs.tabulate,
        lambda X: vs.truncate(X, 1),
        lambda X: vs.truncate(X, [1]),
        lambda X: vs.mixture([X]),
        lambda X: vs.maximum(X, 3),
    ],
)
def test_listed_values_beyond_int64_stay_floats(build):
    built = build(vs.categorical([1, 1, 1], [0, 5, 1e30]))
    assert built.rvs(1, Scripted(0.9, 0.9, 0.9)).tolist() == [1e30]


@pytest.mark.parametrize("mean", [lambda n: [1, 2, 3][n % 3], lambda n: 5 if n & 1 else 0])
def test_a_conditional_may_need_true_integers_however_heavy_the_tail(mean):
    built = vs.compound(lambda n: vs.norm(mean(n), 1e-3), vs.yulesimon(0.5))
    x, n = built.rvs(50, 1, return_mixing=True)
    assert x.round().tolist() == [mean(one) for one in n.tolist()]


def test_a_shift_may_take_listed_values_beyond_their_type():
    listed = vs.rv_discrete(values=(np.array([0, 1], np.uint8), [0.5, 0.5]))
    assert set(vs.mixture([listed(loc=-1), 7]).rvs(200, 1).tolist()) == {-1, 0, 7}


def test_a_built_law_of_fractions_keeps_them_when_shifted():
    shifted = vs.mixture([0, 0.5]).dist(loc=1)
    assert set(vs.mixture([shifted, vs.randint(5, 6)]).rvs(200, 1).tolist()) == {1, 1.5, 5}
