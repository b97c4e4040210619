"""Our bulk steps for NumPy's generators are NumPy's, bit for bit."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal, assert_equal

import variates as vs

FAMILIES = [np.random.PCG64, np.random.MT19937]


@pytest.mark.parametrize("half_words", [0, 1, 623, 624])
@pytest.mark.parametrize("family", [*FAMILIES, np.random.PCG64DXSM, np.random.SFC64])
def test_values_and_state(family, half_words):
    ours, theirs = (np.random.Generator(family(5)) for _ in range(2))
    for generator in (ours, theirs):
        generator.random(half_words, np.float32)
    for size in (1023, 1024, 1031, 8191, 8192, 312 * 30, 100_003):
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
