"""What a student counts by hand: cells of their own choice, and the runs of a short sequence."""

import itertools
from collections import Counter

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs
from variates.quality import goodness_of_fit, runs

EDGES = np.arange(-2, 2.1, 0.5)
OPEN = np.concatenate([[-np.inf], EDGES, [np.inf]])


@pytest.mark.parametrize("bins", [EDGES, OPEN, list(OPEN[::-1])])
def test_own_cells_give_pearsons_test(bins):
    z = vs.norm.rvs(size=10_000, random_state=1)
    result = goodness_of_fit(z, stats.norm(), bins)
    observed = np.histogram(z, OPEN)[0]
    by_scipy = stats.chisquare(observed, 10_000 * np.diff(stats.norm.cdf(OPEN)))
    assert_array_equal(result.observed, observed)
    assert_allclose([result.statistic, result.pvalue, result.df], [*by_scipy, 9])
    assert goodness_of_fit(1.07 * z, stats.norm(), bins).pvalue < 1e-6


@pytest.mark.parametrize(
    ("law", "bins", "masses"),
    [
        (vs.randint(1, 7), range(1, 8), [1 / 6] * 6),
        (vs.binom(2, 0.5, loc=100), [101, 102], [0.25, 0.5, 0.25]),
        (stats.yulesimon(1), [1.5, 2.5], [1 / 2, 1 / 6, 1 / 3]),
        (stats.hypergeom(4, 2, 2), [0.5, 1.5], [1 / 6, 2 / 3, 1 / 6]),
        (vs.categorical([2, 1, 1], [1, 1.5, 3]), [1.5, 2], [0.5, 0.25, 0.25]),
        (vs.mixture([0, vs.uniform(-1, 2)]), [0, 0.5], [0.25, 0.625, 0.125]),
        (vs.bernoulli(0.7), 2, [0.3, 0.7]),
        (vs.bernoulli(0.3), 2, [0.7, 0.3]),
        (vs.binom(2, 0.9), 4, [0.19, 0.81]),
        (vs.normal_mixture([-1, 1]), 2, [0.5, 0.5]),
        (vs.expon(), 4, [0.25] * 4),
        (vs.binom(2, 0.5), 5, [0.25, 0.5, 0.25]),
        (vs.mixture([0, vs.uniform()]), 4, [0.5, 0.25, 0.25]),
    ],
)
def test_a_cell_holds_its_left_edge(law, bins, masses):
    result = goodness_of_fit(law.rvs(size=6000, random_state=1), law, bins=bins)
    assert_allclose(result.expected, 6000 * np.array(masses))
    assert result.observed.sum() == 6000 and result.pvalue > 1e-4


@pytest.mark.parametrize(
    ("parts", "loc", "sample"), [((0, 1), 0.5, [0.5, 1.5]), ((0, 0.5), 1, [1, 1.5])]
)
def test_a_built_law_may_be_shifted_off_the_integers(parts, loc, sample):
    shifted = vs.mixture(parts, [3, 1]).dist(loc=loc)
    result = goodness_of_fit(np.repeat(sample, [30, 10]), shifted, [1.5])
    assert_allclose([result.expected, result.observed], [[30, 10]] * 2)


def test_a_thin_cell_is_kept_with_a_warning():
    with pytest.warns(RuntimeWarning, match="expects only 7.6e-22"):
        result = goodness_of_fit(vs.norm.rvs(size=100, random_state=1), vs.norm(), [0, 10])
    assert result.df == 2


def test_a_value_in_a_cell_of_no_probability_is_a_misfit():
    gapped = vs.mixture([vs.uniform(), vs.uniform(2)])
    sample = np.append(gapped.rvs(100, 1), 1.5)
    assert goodness_of_fit(sample, gapped, [1, 2]).pvalue == 0


@pytest.mark.parametrize("bins", [1, 2.5, [], [0, 0], [0, 2, 1], [0, np.nan], ["a"], [[0]], [-1]])
def test_bad_cells_are_refused(bins):
    with pytest.raises((ValueError, TypeError), match="bins"):
        goodness_of_fit(vs.expon.rvs(size=100, random_state=1), vs.expon(), bins)


def runs_by_hand(values):
    signs = (later > earlier for earlier, later in itertools.pairwise(values))
    return [(sign, len(list(run))) for sign, run in itertools.groupby(signs)]


@pytest.mark.parametrize("size", [2, 3, 6, 99, 100, 1000])
@pytest.mark.parametrize("seed", range(3))
def test_runs_are_counted_in_a_sequence_of_any_length(size, seed):
    values = vs.norm.rvs(size=size, random_state=seed)
    result, found = runs(values), runs_by_hand(values)
    assert result.count == len(found)
    assert result.up == Counter(length for sign, length in found if sign)
    assert result.down == Counter(length for sign, length in found if not sign)


@pytest.mark.parametrize("size", [2, 3, 4, 7])
def test_a_short_sequence_has_the_pvalue_of_all_its_orderings(size):
    orders = list(itertools.permutations(range(size)))
    counts = np.array([len(runs_by_hand(order)) for order in orders])
    distances = np.abs(counts - counts.mean())
    for place in np.unique(counts, return_index=True)[1]:
        result = runs(orders[place])
        assert result.pvalue == pytest.approx(np.mean(distances > distances[place] - 1e-9))
        assert abs(result.count_statistic) * counts.std() == pytest.approx(distances[place])


def test_a_value_on_the_end_of_the_support_is_in_the_last_cell():
    u, edges = vs.uniform.rvs(size=1000, random_state=1).round(2), np.linspace(0, 1, 6)
    assert u.max() == 1
    result = goodness_of_fit(u, vs.uniform(), edges)
    assert_array_equal(result.observed, np.histogram(u, edges)[0])
    assert result.pvalue > 1e-4


def test_large_integers_keep_their_order():
    assert runs(2**60 + np.array([0, 1, 2, 1])).count == 2
