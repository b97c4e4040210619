"""Our bulk steps for NumPy's generators are NumPy's, bit for bit."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal, assert_equal

import variates as vs
from variates._core import NUMPY_IN_BULK

FAMILIES = [getattr(np.random, n) for n in ("PCG64", "MT19937", "PCG64DXSM", "SFC64", "Philox")]


def test_each_passed_its_trial_at_import():
    assert set(NUMPY_IN_BULK) == set(FAMILIES)


def test_the_counter_of_philox_carries():
    ours, theirs = (np.random.Philox(counter=2**192 - 20, key=5) for _ in range(2))
    expected = np.random.Generator(theirs).random(201)
    assert_array_equal(vs.uniform.rvs(size=201, random_state=ours), expected)
    assert_equal(ours.state, theirs.state)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_state_that_is_set_between_draws_is_obeyed(family):
    generator, dist = family(1), vs.uniform()
    dist.rvs(100, generator)
    generator.state = family(2).state
    assert_array_equal(dist.rvs(100, generator), np.random.Generator(family(2)).random(100))


@pytest.mark.parametrize("half_words", [0, 1, 623, 624])
@pytest.mark.parametrize("family", FAMILIES)
def test_values_and_state(family, half_words):
    ours, theirs = (np.random.Generator(family(5)) for _ in range(2))
    for generator in (ours, theirs):
        generator.random(half_words, np.float32)
    for size in (1, 2, 3, 4, 63, 64, 65, 1031, 312 * 30, 100_003):
        assert_array_equal(vs.uniform.rvs(size=size, random_state=ours), theirs.random(size))
        assert_equal(ours.bit_generator.state, theirs.bit_generator.state)
    assert_array_equal(ours.random(3, np.float32), theirs.random(3, np.float32))


def test_a_legacy_state_keeps_its_cached_normal():
    ours, theirs = np.random.RandomState(1), np.random.RandomState(1)
    assert ours.standard_normal() == theirs.standard_normal()
    assert_array_equal(vs.uniform.rvs(size=20_000, random_state=ours), theirs.random(20_000))
    assert_equal(ours.get_state(), theirs.get_state())


@pytest.mark.parametrize("family", FAMILIES)
def test_a_subclass_takes_the_general_path(family):
    class Secretive(family):
        state = property(lambda self: 1 / 0, family.state.__set__)

    expected = np.random.Generator(family(1)).random(20_000)
    assert_array_equal(vs.uniform.rvs(size=20_000, random_state=Secretive(1)), expected)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_rejection_method_agrees_with_the_general_path(family):
    bulk, general = family(1), type("General", (family,), {})(1)
    assert_array_equal(*(vs.norm.rvs(size=50_001, random_state=g) for g in (bulk, general)))
    assert_equal(bulk.state["state"], general.state["state"])
