"""Printed answers, and mistakes that textbook code is known to make."""

import numpy as np
import pytest
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, fit_pvalue
from support.generators import Scripted


def test_inversion_from_r_seeds():
    drawn = vs.binom.rvs(
        5, 0.6, size=10, method="inversion", random_state=vs.RMersenneTwister(1234)
    )
    assert drawn.tolist() == [2, 3, 3, 3, 4, 3, 0, 2, 4, 3]
    drawn = vs.bernoulli.rvs(0.4, size=1000, random_state=vs.RMersenneTwister(777))
    assert (drawn.mean(), drawn.var(ddof=1)) == pytest.approx((0.381, 0.2360751))


def test_a_uniform_on_a_step_of_the_cdf_gives_the_lower_value():
    for law, steps in (
        (vs.binom(4, 0.5), np.array([1, 5, 11, 15]) / 16),
        (vs.geom(0.25, loc=-1), 1 - 0.75 ** np.arange(1, 5)),
        (vs.categorical([1, 1, 2, 2, 2]), np.array([1, 2, 4, 6]) / 8),
    ):
        for size in (4, 400):
            assert law.rvs(size, Scripted(*steps))[:4].tolist() == [0, 1, 2, 3]
            assert law.rvs(size, Scripted(*steps + 1e-12))[:4].tolist() == [1, 2, 3, 4]


def test_poisson_inversion_neither_underflows_nor_loses_its_tails():
    law, u = stats.poisson(1000), [2**-50, 2**-30, 0.5, 1 - 2**-30, 1 - 2**-40]
    drawn = vs.poisson.rvs(1000, size=5, method="inversion", random_state=Scripted(*u))
    assert drawn.tolist() == law.ppf(u).tolist()
    sample = vs.poisson.rvs(1000, size=10**6, method="inversion", random_state=seed_for("tails"))
    assert_fits(sample, law)
    assert fit_pvalue(np.clip(sample, 905, 1095), law) < LEVEL  # a table cut at three deviations


@pytest.mark.parametrize(
    ("name", "shapes", "method"),
    [
        ("erlang", (2000,), "convolution"),
        ("poisson", (1000,), "process"),
        ("binom", (5000, 0.5), "inversion"),
    ],
)
def test_long_products_do_not_underflow(name, shapes, method):
    sample = getattr(vs, name)(*shapes, method=method).rvs(5000, seed_for(name))
    assert_fits(sample, getattr(stats, name)(*shapes))


def test_a_sum_longer_than_a_block_equals_the_plain_sum():
    lengths = [70_000, 1, 40_000]
    terms = np.split(vs.expon.rvs(size=sum(lengths), random_state=1), np.cumsum(lengths)[:-1])
    drawn = vs.erlang.rvs(lengths, method="convolution", random_state=1)
    assert drawn == pytest.approx([part.sum() for part in terms], rel=1e-12)


def test_the_logarithmic_formula_has_a_power_and_not_a_product():
    sample = vs.logser.rvs(0.6, size=10**6, method="transform", random_state=seed_for("logser"))
    assert sample.mean() == pytest.approx(1.637, abs=0.006)


@pytest.mark.parametrize(
    ("frozen", "bound"),
    [
        (vs.halfnorm(), 1.3155),
        (vs.gamma(1.5, method="rejection"), 1.2573),
        (vs.beta(4, 3, method="rejection"), 2.0736),
        (vs.beta(2, 4, method="rejection"), 135 / 64),
        (vs.beta(2.7, 6.3, method="rejection"), 2.669744),
    ],
    ids=repr,
)
def test_rejection_takes_the_least_number_of_trials(frozen, bound):
    counter, size = vs.MinStd(seed_for(frozen)).spawn(1)[0], 200_000
    before = counter.budget
    frozen.rvs(size, counter)
    error = np.sqrt(bound * (bound - 1) / size)
    assert (before - counter.budget) / 2 / size == pytest.approx(bound, abs=5 * error)
