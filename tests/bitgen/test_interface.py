"""What every generator promises."""

import copy
import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
import randomgen
from numpy.testing import assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue, independence_pvalue
from support.generators import COMPILED, EVERY, LINEAR
from support.loops import polar, take, uniforms_of


def over(families):
    return pytest.mark.parametrize("family", families.values(), ids=families)


@over(EVERY)
def test_bulk_uniforms_are_next_double(family):
    ours, theirs = family(5), family(5)
    assert isinstance(ours, np.random.BitGenerator)
    for size in (1, 63, 64, 700, 1300):
        assert_array_equal(vs.uniform.rvs(size=size, random_state=ours), uniforms_of(theirs)(size))
    assert ours.state == theirs.state


@over(EVERY)
def test_state_round_trips_through_json(family):
    generator, other = family(5), family(6)
    generator.random_raw(37)
    earlier = np.random.Generator(other)
    other.state = json.loads(json.dumps(generator.state))
    assert_array_equal(earlier.random(700), uniforms_of(generator)(700))


def spoiled_states(state):
    yield from (None, 5, {}, state | {"bit_generator": "PCG64"}, state | {"version": 2})
    yield state | {"state": None}
    for key, value in state["state"].items():
        yield state | {"state": {k: v for k, v in state["state"].items() if k != key}}
        spoilers = [-1, 2**64 + 1, "7", 1.5]
        if isinstance(value, list):
            spoilers += [[], [*value[:-1], 2**64], [*value[:-1], None]]
        for spoiler in spoilers:
            yield state | {"state": state["state"] | {key: spoiler}}


@over(EVERY)
def test_a_malformed_state_is_refused_and_changes_nothing(family):
    generator = family(5)
    for state in spoiled_states(family(6).state):
        with pytest.raises((ValueError, TypeError)):
            generator.state = state
        assert generator.state == family(5).state


@over(EVERY)
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_copies_go_on_alone_from_the_same_place(family, duplicate):
    generator = np.random.Generator(family(5))
    generator.random(21)
    whole, bare = duplicate(generator), duplicate(generator.bit_generator)
    expected = generator.random(700)
    assert type(bare) is type(generator.bit_generator)
    assert_array_equal(whole.random(700), expected)
    assert_array_equal(uniforms_of(bare)(700), expected)


@over(COMPILED)
def test_seeding(family):
    def start(seed):
        return family(seed).random_raw(4).tolist()

    assert start(np.int64(5)) == start(5) != start(6)
    assert start(np.random.SeedSequence(1)) == start(np.random.SeedSequence(1))
    assert len({tuple(start(None)) for _ in range(3)}) > 1
    for seed in ("5", 5.0, -(2**40)):
        with pytest.raises((TypeError, ValueError), match="seed"):
            family(seed)


@over(COMPILED)
def test_repr_tells_generators_apart(family):
    assert repr(family(5)) != repr(family(6))
    assert type(family(5)).__name__ in repr(family(5))


def test_the_repr_of_a_small_state_rebuilds_it():
    for family in (vs.MinStd, vs.Ran0, vs.MRG32k3a, LINEAR["LCG odd"], LINEAR["MRG"]):
        generator = family(5).advance(3)
        assert eval(repr(generator), vars(vs).copy()).state == generator.state


@over(COMPILED)
def test_spawned_streams_are_reproducible_and_independent(family):
    parent = np.random.Generator(family(5))
    children = parent.spawn(2)
    twin = pickle.loads(pickle.dumps(parent))
    members = [parent, *children, *parent.spawn(1), *children[0].spawn(1)]
    streams = [member.random(20_000) for member in members]
    assert_array_equal(twin.spawn(1)[0].random(20_000), streams[3])
    for index, stream in enumerate(streams):
        assert all(independence_pvalue(stream, other) > LEVEL for other in streams[:index])
    assert len(np.unique(streams)) > 0.999 * np.size(streams)


@over(LINEAR)
def test_advance_and_jumped(family):
    stepped, skipped = family(5), family(5)
    for steps in (0, 1, 15, 16, 17, 1000):
        stepped.random_raw(steps)
        assert skipped.advance(steps).state == stepped.state
    assert (
        skipped.advance(10**30).advance(10**30 + 7).state == stepped.advance(2 * 10**30 + 7).state
    )
    assert stepped.jumped(2).state == stepped.jumped().jumped().state != stepped.state
    with pytest.raises(ValueError, match="delta"):
        skipped.advance(-1)


@over(EVERY)
def test_numpy_samplers_are_sound(family):
    generator, size = np.random.Generator(family(12345)), 40_000
    words = generator.integers(2**64, size=size, dtype=np.uint64).tobytes()
    for raw, width in ((words, 64), (generator.bytes(4 * size), 32)):
        ones = np.unpackbits(np.frombuffer(raw, np.uint8)).reshape(size, width).sum(axis=0)
        assert stats.binom.cdf(np.minimum(ones, size - ones), size, 0.5).min() > LEVEL / width
    assert counts_pvalue(np.bincount(generator.integers(6, size=size)), np.full(6, 1 / 6)) > LEVEL
    assert_fits(generator.random(size, np.float32), stats.uniform())
    assert_fits(generator.standard_normal(size), stats.norm())
    assert_fits(stats.gamma.rvs(3, size=size, random_state=generator), stats.gamma(3))


@over(EVERY | {"PCG64": np.random.PCG64, "MT19937": np.random.MT19937})
def test_threads_neither_lose_nor_repeat_a_value(family):
    shared, sizes = family(5), [1, 20_000, 700, 9000] * 6

    def draw(size):
        if size == 700:
            return uniforms_of(shared)(size)
        return vs.uniform.rvs(size=size, random_state=shared)

    with ThreadPoolExecutor(4) as pool:
        drawn = np.concatenate(list(pool.map(draw, sizes)))
    assert_array_equal(np.sort(drawn), np.sort(uniforms_of(family(5))(sum(sizes))))


@pytest.mark.parametrize("name", ["Xoshiro256", "ChaCha", "PCG32", "DSFMT", "MT19937", "PCG64"])
def test_randomgen_generators_work(name):
    ours, theirs = (getattr(randomgen, name)(seed_for(name)) for _ in range(2))
    expected = take(polar(uniforms_of(theirs)), 10_000)
    np.testing.assert_allclose(vs.norm(seed=ours).rvs(10_000), expected, rtol=1e-12)
    assert ours.random_raw() == theirs.random_raw()


def test_a_second_init_is_refused():
    with pytest.raises(TypeError, match="already initialised"):
        vs.MinStd(1).__init__(2)


@over({name: LINEAR[name] for name in ("MRG", "MRG32k3a", "VectorXoshiro")})
def test_jumped_copies_spawn_children_of_their_own(family):
    root = family(1)
    children = [
        child for parent in (root, root.jumped(1), root.jumped(2)) for child in parent.spawn(3)
    ]
    assert len({tuple(child.random_raw(2)) for child in children}) == 9


class Counting(np.random.bit_generator.ISeedSequence):
    def generate_state(self, n_words, dtype=np.uint32):
        return 12345 * np.arange(1, n_words + 1, dtype=dtype)


@over(COMPILED)
def test_any_seed_sequence_will_do(family):
    generator = family(Counting())
    assert type(generator).__name__ in repr(generator)
    assert copy.deepcopy(generator).state == generator.state == family(Counting()).state
    with pytest.raises(TypeError, match="does not implement spawning"):
        generator.spawn(1)
    assert generator.state == family(Counting()).state
    assert vs.parallel.rvs(vs.norm(), 2, generator).shape == (2,)


@over(EVERY)
def test_the_holder_of_the_lock_may_use_the_generator(family):
    generator = family(5)
    with generator.lock:
        assert generator.lock.acquire(blocking=False), "the rest would hang"
        generator.lock.release()
        generator.state = generator.state
        assert generator.random_raw() == family(5).random_raw()


@over(EVERY)
def test_the_ctypes_and_legacy_interfaces(family):
    first = uniforms_of(family(5))(2)
    generator = family(5)
    assert generator.ctypes.next_double(generator.ctypes.state) == first[0]
    legacy = np.random.RandomState(generator)
    saved = legacy.get_state(legacy=False)
    legacy.standard_normal(3)
    legacy.set_state(saved)
    assert vs.uniform.rvs(random_state=legacy) == first[1]


def test_ours_can_be_the_global_generator():
    before = np.random.get_bit_generator()
    np.random.set_bit_generator(vs.MinStd(1))
    try:
        np.random.seed(7)
        assert vs.norm.rvs() == vs.norm.rvs(random_state=vs.MinStd(7))
    finally:
        np.random.set_bit_generator(before)


def test_an_object_with_a_capsule_is_a_bit_generator():
    def wrapped():
        inner = np.random.PCG64(1)
        return SimpleNamespace(inner=inner, capsule=inner.capsule, lock=inner.lock)

    law = vs.normal_mixture([0, 5], method="counts")
    assert_array_equal(law.rvs(5, wrapped()), law.rvs(5, np.random.PCG64(1)))
    assert vs.expectation(np.square, vs.norm(), 100, random_state=wrapped()).size == 100
    with pytest.raises(ValueError, match="cannot be split"):
        vs.parallel.rvs(law, 5, wrapped())


class Labelled(vs.MinStd):
    def __init__(self, seed, label):
        super().__init__(seed)
        self.label, self.front = label, np.random.Generator(self)


def test_copies_of_a_subclass_keep_its_attributes():
    generator = Labelled(1, "kept")
    copies = [pickle.loads(pickle.dumps(generator)), generator.jumped(), *generator.spawn(1)]
    assert [one.label for one in copies] == ["kept"] * 3
    assert all(one.front.bit_generator is one for one in copies)
