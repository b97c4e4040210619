import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL

moduli = st.one_of(
    st.integers(2, 200),
    st.integers(2, 2**64),
    st.builds(lambda bits, off: min(2**bits + off, 2**64), st.integers(2, 64), st.integers(-2, 2)),
    st.sampled_from([2**31 - 1, 2**31, 2**31 + 1, 2**32 - 5, 2**53, 2**53 + 1, 2**64 - 1, 2**64]),
)


@st.composite
def parameters(draw, moduli=moduli):
    m = draw(moduli)

    def residue(least):
        return draw(st.integers(least, m - 1) | st.integers(1, m - least).map(lambda k: m - k))

    a, c = residue(1), residue(0)
    return residue(0 if c else 1), a, c, m


def sequence(x, a, c, m, count):
    return [x := (a * x + c) % m for _ in range(count)]


@settings(max_examples=400)
@given(parameters(), st.integers(1, 200))
def test_arithmetic_equals_python_ints(parameters, count):
    seed, a, c, m = parameters
    expected = sequence(seed, a, c, m, count + 1)
    fractions = [x / m if m <= 2**53 else (x << 53) // m / 2**53 for x in expected[:count]]
    raw, bulk, single = (vs.LCG(seed, a=a, c=c, m=m) for _ in range(3))
    assert raw.random_raw(count).tolist() == expected[:count]
    assert vs.uniform.rvs(size=count, random_state=bulk).tolist() == fractions
    assert np.random.Generator(single).random(count).tolist() == fractions
    assert raw.random_raw() == bulk.random_raw() == single.random_raw() == expected[-1]
    assert max(fractions) < 1


@pytest.mark.parametrize(
    ("m", "first", "later"),
    [
        (16, 2, 2),
        (2**31 - 1, 31, 16),
        (2**31, 27, 16),
        (10**9, 24, 15),
        (2**48, 32, 24),
        (2**64 - 1, 32, 32),
    ],
)
def test_words_join_leading_bits(m, first, later):
    start = 7, m // 3, 5, m
    widths = [first] + [later] * 63
    digits = "".join(
        f"{x * 2**w // m:0{w}b}" for x, w in zip(sequence(*start, 64), widths, strict=True)
    )
    for dtype, width in ((np.uint32, 32), (np.uint64, 64)):
        generator = np.random.Generator(vs.LCG(7, a=m // 3, c=5, m=m))
        assert generator.integers(2**width, dtype=dtype) == int(digits[:width], 2)


@pytest.mark.parametrize(
    "draw",
    [
        lambda g, n, size: g.integers(n, size=size),
        lambda g, n, size: vs.randint.rvs(0, n, size=size, random_state=g),
    ],
)
def test_a_small_multiplier_leaves_no_gaps_among_the_integers(draw):
    n = 3 * 2**18
    sample = draw(np.random.Generator(vs.MinStd(seed_for("gaps"))), n, 10 * n)
    assert stats.chisquare(np.bincount(sample, minlength=n)).pvalue > LEVEL


@pytest.mark.parametrize(
    ("seed", "a", "c", "m", "error", "message"),
    [
        (1, 5, 0, 1, ValueError, "m must"),
        (1, 5, 0, 2**64 + 1, ValueError, "m must"),
        (1, 0, 0, 16, ValueError, "a must"),
        (1, 16, 0, 16, ValueError, "a must"),
        (1, 5, -1, 16, ValueError, "c must"),
        (16, 5, 1, 16, ValueError, "seed must"),
        (0, 5, 0, 16, ValueError, "seed must not be 0"),
        (1.0, 5, 0, 16, TypeError, "seed must"),
        (1, 5, 0, 16.0, TypeError, "m must"),
    ],
)
def test_refusals(seed, a, c, m, error, message):
    with pytest.raises(error, match=message):
        vs.LCG(seed, a=a, c=c, m=m)


@given(st.integers(0, 1000))
def test_a_derived_seed_shares_no_factor_with_a_multiplicative_modulus(entropy):
    generator = vs.LCG(np.random.SeedSequence(entropy), a=7, m=30)
    assert np.gcd(generator.state["state"]["x"], 30) == 1


@settings(max_examples=600)
@given(parameters(st.integers(2, 300) | st.sampled_from([64, 81, 144, 1000, 1024])))
def test_period_and_hull_dobell_agree_with_brute_force(parameters):
    seed, a, c, m = parameters
    on_cycle = sequence(seed, a, c, m, 2 * m)[m:]
    generator = vs.LCG(seed, a=a, c=c, m=m)
    assert generator.period == len(set(on_cycle))
    assert generator.full_period == (len(set(on_cycle)) == m)


def test_full_period_for_every_multiplier_of_some_moduli():
    for m in (12, 16, 18, 36, 50):
        for a in range(1, m):
            full = len(set(sequence(0, a, 1, m, m))) == m
            assert vs.LCG(0, a=a, c=1, m=m).full_period == full


def test_periods_of_large_moduli():
    assert (vs.MinStd(1).period, vs.RANDU(1).period, vs.RANDU(2).period) == (
        2**31 - 2,
        2**29,
        2**28,
    )
    assert vs.LCG(1, a=6364136223846793005, m=2**64).period == 2**62
    assert vs.LCG(1, a=2, m=2**61 - 1).period == 61
    # Modulo a product of two primes, the period is the least common multiple of theirs.
    p, q = 2**32 - 5, 2**32 - 17
    periods = [vs.LCG(1, a=3, m=m).period for m in (p, q, p * q)]
    assert periods[2] == math.lcm(*periods[:2])
    assert pow(3, periods[2], p * q) == 1


def test_spawned_streams_never_overlap_even_when_spawned_again():
    parent = vs.LCG(1, a=69069, c=1, m=2**21)
    family = [parent, *parent.spawn(2)]
    drawn = [family[1].random_raw(200_000)]
    family += [*family[1].spawn(2), *parent.spawn(1)]
    drawn += [member.random_raw(member.budget) for member in family]
    drawn = np.concatenate(drawn)
    assert len(np.unique(drawn)) == len(drawn) > 0.75 * 2**21


def test_the_budget_is_enforced_and_stored():
    (child,) = vs.LCG(1, a=69069, c=1, m=2**20).spawn(1)
    child.advance(child.budget - 10)
    np.random.Generator(child).random(3)
    child = pickle.loads(pickle.dumps(child))
    vs.uniform.rvs(size=5, random_state=child)
    assert child.budget == 2
    for overrun in (child.random_raw, lambda n: vs.uniform.rvs(size=n, random_state=child)):
        with pytest.raises(vs.SamplingError, match="budget"):
            overrun(3)


def test_spawn_refuses_what_the_period_cannot_give():
    for generator, count in ((vs.LCG(1, a=5, c=3, m=16), 1), (vs.MinStd(1), 10**5)):
        with pytest.raises(ValueError, match="period"):
            generator.spawn(count)
        assert generator.budget is None
