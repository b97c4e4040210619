"""The search by the pmf's recursion is inversion, whatever the mean."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.loops import uniforms_of

LAWS = [
    *(("poisson", (mu,)) for mu in (0, 1e-300, 0.3, 4, 700, 800, 1e6)),
    *(("binom", shapes) for shapes in ((0, 0.5), (5, 0), (5, 1), (5, 0.6), (5000, 0.5))),
    *(("nbinom", shapes) for shapes in ((3, 1), (0.2, 0.01), (6, 0.3), (5000, 0.5))),
    ("logser", (0.6,)),
    ("logser", (0.999,)),
    ("poisson", (np.linspace(0, 2000, 500),)),
    ("binom", (np.arange(500), 0.9)),
]


@pytest.mark.parametrize(("name", "shapes"), LAWS, ids=lambda value: str(value)[:30])
def test_it_gives_the_least_count_whose_cdf_reaches_the_uniform(name, shapes):
    source, twin = (np.random.PCG64(seed_for(name)) for _ in range(2))
    counts = getattr(vs, name).rvs(*shapes, size=500, random_state=source, method="search")
    u, law = uniforms_of(twin)(500), getattr(stats, name)(*shapes)
    assert np.all(law.cdf(counts - 1) < u) and np.all(u <= law.cdf(counts))
    assert source.state == twin.state


@pytest.mark.parametrize("law", [vs.binom(4, 0.5), vs.poisson(1), vs.poisson(900)], ids=repr)
def test_it_agrees_with_the_table_on_a_zero_and_on_ties(law):
    search, table = (
        law.rvs(16, vs.LCG(1, a=5, c=3, m=16), method=method) for method in ("search", "inversion")
    )
    assert_array_equal(search, table)


def test_it_gives_the_binomials_of_r():
    counts = vs.binom.rvs(5, 0.6, size=10, random_state=vs.RMersenneTwister(1234), method="search")
    assert counts.tolist() == [2, 3, 3, 3, 4, 3, 0, 2, 4, 3]
