"""`variates.stream` hands out the values of ever longer calls of `rvs`."""

import pickle
from itertools import islice

import numpy as np
import pytest
from numpy.testing import assert_array_equal, assert_equal
from scipy import stats

import variates as vs


def first(count, dist, random_state=None):
    return list(islice(vs.stream(dist, random_state), count))


@pytest.mark.parametrize(
    ("dist", "kind"),
    [
        (vs.gamma(0.5), float),
        (vs.poisson(3), int),
        (vs.mixture([0, vs.expon()]), float),
        (vs.categorical({"a": 1, "b": 2}), str),
        (stats.norm(), float),
        (vs.expon(scale=np.timedelta64(10**9, "ns")), np.timedelta64),
    ],
    ids=range(6),
)
def test_items_are_python_numbers_from_successive_blocks(dist, kind):
    source = np.random.RandomState(1)
    blocks = [dist.rvs(min(16 << k, 4096), random_state=source) for k in range(11)]
    items = first(sum(map(len, blocks)), dist, 1)
    assert set(map(type, items)) == {kind}
    assert_array_equal(items, np.concatenate(blocks))


@pytest.mark.parametrize(
    ("dist", "shape"),
    [
        (vs.norm([0, 10, 20]), (3,)),
        (vs.multivariate_normal([0, 1]), (2,)),
        (stats.multivariate_normal([0, 1]), (2,)),
        (stats.dirichlet([1, 2, 3]), (3,)),
        (vs.wishart(3, np.eye(2)), (2, 2)),
        (vs.ortho_group(70), (70, 70)),
        (vs.multinomial([3, 5], [0.5, 0.5]), (2, 2)),
        (vs.normal_inverse_gamma(), (2,)),
        (stats.random_correlation([0.5, 1, 1.5]), (3, 3)),
        (stats.Normal(), ()),
        (vs.norm, ()),
    ],
    ids=range(11),
)
def test_any_frozen_distribution(dist, shape):
    items = first(40, dist, 1)
    assert {np.shape(item) for item in items} == {shape}
    assert len({np.asarray(item).tobytes() for item in items}) > 10
    assert_equal(items, first(40, dist, 1))


def test_it_reads_its_generator_a_block_ahead():
    source = vs.MinStd(1)
    uniforms = vs.stream(vs.uniform(), source)
    assert source.state == vs.MinStd(1).state
    next(uniforms)
    assert source.state == vs.MinStd(1).advance(16).state


def test_by_default_it_draws_from_the_distribution():
    assert first(3, vs.expon(seed=5)) == vs.expon.rvs(size=3, random_state=5).tolist()


def test_it_goes_on_after_an_exception():
    failing = []

    def ppf(u):
        if failing:
            raise KeyboardInterrupt
        return u

    uniforms = vs.stream(vs.inversion(ppf=ppf), 1)
    failing.append(True)
    with pytest.raises(KeyboardInterrupt):
        next(uniforms)
    failing.clear()
    assert len(list(islice(uniforms, 100))) == 100


@pytest.mark.parametrize(
    ("dist", "random_state", "error", "words"),
    [
        (vs.gamma, 1, TypeError, "frozen with its shapes"),
        (vs.gamma(-1), 1, ValueError, "0 < a"),
        ([1, 2], 1, TypeError, "frozen distribution"),
        (vs.norm(), "seed", TypeError, "random_state must be"),
    ],
)
def test_bad_arguments_are_refused_at_once(dist, random_state, error, words):
    with pytest.raises(error, match=words):
        vs.stream(dist, random_state)


def test_it_is_not_pickled_in_part():
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(vs.stream(vs.norm(), 1))
