import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL
from support.generators import PythonLCG


def test_intervals_cover_at_their_stated_rate():
    generator = np.random.default_rng(seed_for("coverage"))
    results = [
        vs.expectation(np.exp, vs.uniform(), 200, random_state=generator) for _ in range(3000)
    ]

    def coverage_pvalue(level, claimed):
        intervals = np.array([result.confidence_interval(level) for result in results])
        covered = np.sum((intervals[:, 0] < np.e - 1) & (np.e - 1 < intervals[:, 1]))
        return stats.binomtest(int(covered), len(results), claimed).pvalue

    assert min(coverage_pvalue(level, level) for level in (0.5, 0.95)) > LEVEL
    assert coverage_pvalue(0.9, 0.95) < LEVEL


def test_merging_blocks_loses_no_digits():
    seen = []
    result = vs.expectation(lambda x: seen.append(x) or x, vs.norm(1e9), 600_001, random_state=1)
    values = np.concatenate([x for x in seen if len(x) > 1]) - 1e9  # a few are also tried alone
    assert result.size == len(values) == 600_001
    assert result.estimate - 1e9 == pytest.approx(values.mean(), abs=1e-6)
    assert result.standard_error == pytest.approx(stats.sem(values), rel=1e-7)
    assert max(map(len, seen)) <= 2**17


def test_a_tolerance_is_reached_without_much_waste():
    result = vs.expectation(np.square, vs.norm(), rtol=0.003, random_state=seed_for("rtol"))
    low, high = result.confidence_interval()
    assert result.converged
    assert 0.002 < (high - low) / 2 / result.estimate <= 0.003


@pytest.mark.parametrize(
    "f", [np.positive, lambda x: x > 9, lambda x: x < 9], ids=["mean of 0", "never", "always"]
)
def test_a_tolerance_that_is_not_reached_is_reported(f):
    with pytest.warns(RuntimeWarning, match="not reached in 50000 draws"):
        result = vs.expectation(f, vs.norm(), 50_000, rtol=1e-5, random_state=1)
    assert (result.converged, result.size) == (False, 50_000)


@pytest.mark.parametrize(
    ("f", "dist", "truth"),
    [
        (math.cos, stats.norm, math.exp(-0.5)),
        (lambda k: 1 if k > 0 else 0, vs.poisson(1), 1 - 1 / math.e),
        (lambda k: k**4, vs.poisson(1e5), 1e20 + 6e15),
        (lambda x: x / x.sum(), vs.dirichlet([1, 3]), [0.25, 0.75]),
        (lambda x: x**2, vs.uniform_direction(3), [1 / 3] * 3),
        (lambda x: x[0] * x[1], vs.multivariate_normal(None, [[1, 0.5], [0.5, 1]]), 0.5),
        (lambda x: x, vs.truncate(vs.expon(), 0, 0.05), 1 - 0.05 / math.expm1(0.05)),
        (lambda side: side == "H", vs.categorical([1, 3], ["H", "T"]), 0.25),
    ],
)
def test_any_function_and_distribution(f, dist, truth):
    result = vs.expectation(f, dist, 20_000, random_state=seed_for(truth))
    assert result.size == 20_000
    assert np.all(abs(result.estimate - np.array(truth)) < 5 * result.standard_error)


@pytest.mark.parametrize("kwds", [{"size": 1_200_000}, {"rtol": 5e-4}])
@pytest.mark.parametrize("family", [np.random.PCG64, vs.MinStd])
def test_workers_do_not_change_the_result(family, kwds):
    results = [
        vs.expectation(np.exp, vs.uniform(), random_state=family(1), workers=w, **kwds)
        for w in (1, 3)
    ]
    assert results[0] == results[1]


@pytest.mark.parametrize("family", [PythonLCG, lambda seed: vs.LCG(seed, a=5, c=3, m=1024)])
def test_a_generator_that_cannot_be_split_serves_one_worker(family):
    result = vs.expectation(np.sqrt, vs.uniform(), 1000, random_state=family(1))
    assert_allclose(result.estimate, np.sqrt(vs.uniform().rvs(1000, family(1))).mean())
    with pytest.raises(ValueError, match=r"split|period"):
        vs.expectation(np.sqrt, vs.uniform(), 1000, random_state=family(1), workers=2)


def test_progress_bar(capsys):
    vs.expectation(np.exp, vs.uniform(), 1000, progress=True)
    assert "100%" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("f", "kwds", "message"),
    [
        (np.log, {}, "f returned NaN at x=-"),
        (lambda x: np.where(x > 2, np.inf, 0), {"workers": 2}, "f returned inf"),
        (np.exp, {"size": 1}, "size"),
        (np.exp, {"rtol": 0}, "rtol"),
        (np.exp, {"workers": 0}, "workers"),
    ],
)
def test_refusals(f, kwds, message):
    with pytest.raises(ValueError, match=message):
        vs.expectation(f, vs.norm(), random_state=1, **kwds)


def test_a_function_that_overwrites_its_argument_is_reported_at_the_true_point():
    def censored(x):
        x[x > 4.7] = np.inf
        return x

    with pytest.raises(ValueError, match=r"f returned inf at x=[45]\."):
        vs.expectation(censored, vs.norm(), 10**7, random_state=1)
