from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import variates as vs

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


@given(parameters())
def test_words_join_the_upper_halves(parameters):
    seed, a, c, m = parameters
    half = ((m - 1).bit_length() + 1) // 2
    digits = "".join(f"{int(Fraction(x, m) * 2**half):0{half}b}" for x in sequence(*parameters, 64))
    for dtype, width in ((np.uint32, 32), (np.uint64, 64)):
        generator = np.random.Generator(vs.LCG(seed, a=a, c=c, m=m))
        assert generator.integers(2**width, dtype=dtype) == int(digits[:width], 2)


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
