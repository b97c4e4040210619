import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import variates as vs

SOURCES = {
    "int": (lambda: 7, lambda: np.random.RandomState(7)),
    "numpy int": (lambda: np.int32(7), lambda: np.random.RandomState(7)),
    "RandomState": (lambda: np.random.RandomState(7), lambda: np.random.RandomState(7)),
    "Generator": (lambda: np.random.default_rng(7), lambda: np.random.default_rng(7)),
    "SeedSequence": (lambda: np.random.SeedSequence(7), lambda: np.random.default_rng(7)),
    "Philox": (lambda: np.random.Philox(7), lambda: np.random.Generator(np.random.Philox(7))),
    "MinStd": (lambda: vs.MinStd(7), lambda: np.random.Generator(vs.MinStd(7))),
    "RandomState of ours": (
        lambda: np.random.RandomState(vs.MinStd(7)),
        lambda: np.random.Generator(vs.MinStd(7)),
    ),
}


@pytest.mark.parametrize("kind", SOURCES)
def test_every_kind_draws_its_own_uniforms(kind):
    source, reference = SOURCES[kind]
    expected = reference().random(5)
    assert_array_equal(vs.uniform.rvs(size=5, random_state=source()), expected)
    assert_array_equal(vs.uniform(seed=source()).rvs(5), expected)
    frozen = vs.uniform()
    frozen.random_state = source()
    assert_array_equal([*frozen.rvs(2), *frozen.rvs(3)], expected)


@pytest.mark.parametrize("source", [None, np.random])
def test_none_is_the_global_state(source):
    np.random.seed(3)
    drawn = [vs.uniform.rvs(random_state=source), vs.uniform().rvs(), np.random.random()]
    assert_array_equal(drawn, np.random.RandomState(3).random(3))


def test_a_frozen_generator_is_its_own():
    frozen = vs.norm(seed=vs.MinStd(1))
    frozen.rvs(random_state=5)
    assert frozen.random_state.bit_generator.state == vs.MinStd(1).state
    assert vs.norm.random_state is vs.norm().random_state is not frozen.random_state


@pytest.mark.parametrize("source", ["7", 1.5, [1, 2], np.random.PCG64, vs.MinStd])
def test_the_wrong_kind_is_refused(source):
    for error in (TypeError, ValueError):
        with pytest.raises(error, match=r"random_state must be None, an int, .* BitGenerator"):
            vs.norm.rvs(random_state=source)


@pytest.mark.parametrize("seed", [-1, 2**32])
def test_an_int_out_of_range_is_refused(seed):
    with pytest.raises(ValueError, match=f"got {seed}"):
        vs.norm.rvs(random_state=seed)


class Bare(np.random.BitGenerator):
    pass


class Uninitialised(np.random.BitGenerator):
    def __init__(self):
        pass


@pytest.mark.parametrize(
    "use",
    [
        lambda g: vs.norm.rvs(random_state=g),
        lambda g: vs.norm(seed=g),
        lambda g: vs.multivariate_normal.rvs(random_state=g),
    ],
)
def test_a_bit_generator_without_c_functions_is_refused(use):
    for source in (Bare(1), np.random.Generator(Bare(1))):
        with pytest.raises(TypeError, match=r"Bare .* no C functions"):
            use(source)
    with pytest.raises(TypeError, match="never initialised"):
        use(Uninitialised())


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize("kind", SOURCES)
def test_copies_keep_the_method_and_the_position(kind, duplicate):
    frozen = vs.norm(2, scale=3, method="box-muller", seed=SOURCES[kind][0]())
    frozen.label = "noise"
    frozen.rvs(3)
    twin = duplicate(frozen)
    assert (twin.method, twin.label, twin.mean(), twin.std()) == ("box-muller", "noise", 2, 3)
    assert_array_equal(twin.rvs(4), frozen.rvs(4))
