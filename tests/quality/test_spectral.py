import itertools

import numpy as np
import pytest
from hypothesis import given, strategies as st

import variates as vs
from variates.quality import spectral

from support.data import KNOWN

PARAMETERS = {
    "a=16807, m=2**31-1": (16807, 2**31 - 1),
    "a=65539, m=2**31 (increment odd)": (65539, 2**31),
}


@pytest.mark.parametrize("name", KNOWN["spectral"])
def test_known_figures(name):
    for dim, nu_squared in KNOWN["spectral"][name].items():
        assert spectral(*PARAMETERS[name], int(dim)).nu_squared == nu_squared


def test_randus_triples_lie_on_fifteen_planes():
    result = spectral(65539, 2**31, 3)
    triples = vs.RANDU(1).random_raw((50_000, 3)).astype(np.int64)
    assert (result.vector, result.planes) == ((9, -6, 1), 15)
    assert len(np.unique(triples @ result.vector)) == 15
    assert result.bound == pytest.approx((6 * 2**31) ** (1 / 3))


@given(st.integers(2, 8), st.data())
def test_equals_brute_force(dim, data):
    reach = {2: 40, 3: 10, 4: 5, 5: 3}.get(dim, 2)
    m = data.draw(st.integers(2, (reach + 1) ** dim // 2))
    a = data.draw(st.integers(1, m - 1))
    grid = np.indices((2 * reach + 1,) * dim).reshape(dim, -1).T - reach
    dual = grid[(grid @ [pow(a, k, m) for k in range(dim)] % m == 0) & grid.any(axis=1)]
    shortest, result = (dual**2).sum(axis=1).min(), spectral(a, m, dim)
    assert sum(h * a**k for k, h in enumerate(result.vector)) % m == 0
    assert result.nu_squared == np.dot(result.vector, result.vector)
    # The grid misses only vectors with an entry beyond its reach.
    assert result.nu_squared == shortest or (reach + 1) ** 2 <= result.nu_squared < shortest


def test_a_64_bit_modulus_in_every_dimension():
    figures = [spectral(6364136223846793005, 2**64, dim).nu_squared for dim in range(2, 9)]
    assert all(a >= b > 1 for a, b in itertools.pairwise(figures))


@pytest.mark.parametrize(("a", "m", "dim"), [(5, 16, 1), (5, 16, 9), (0, 16, 2), (5, 1, 2)])
def test_refusals(a, m, dim):
    with pytest.raises(ValueError, match="must be from"):
        spectral(a, m, dim)
