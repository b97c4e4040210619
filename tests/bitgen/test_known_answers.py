"""Outputs of R 4.2.2 and GSL 2.7.1."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import variates as vs

from support.data import KNOWN

GSL = {"minstd": vs.MinStd, "randu": vs.RANDU, "ran0": vs.Ran0, "ran2": vs.Ran2}


@pytest.mark.parametrize("name", KNOWN["GSL"])
def test_gsl(name):
    for seed, known in KNOWN["GSL"][name].items():
        raw = GSL[name](int(seed)).random_raw(10_000).tolist()
        assert (raw[:5], raw[-1]) == (known["first 5"], known["10000th"])


def test_ran2_uniforms():
    assert vs.uniform.rvs(random_state=vs.Ran2(1)) == 612850790 / 2147483563


def test_mrg32k3a():
    known = KNOWN["MRG32k3a, all six state words 12345 (R 4.2.2)"]
    generator = vs.MRG32k3a([12345] * 6)
    for stream in (generator.jumped(), *generator.spawn(1)):
        drawn = vs.uniform.rvs(size=3, random_state=stream)
        assert drawn.tolist() == known["first 3 after a jump of 2**127"]
    assert vs.uniform.rvs(size=3, random_state=generator).tolist() == known["first 3"]


@pytest.mark.parametrize("seed", KNOWN["R"])
def test_r(seed):
    known = KNOWN["R"][seed]

    def seeded(function, *args, **kwds):
        return function(*args, random_state=vs.RMersenneTwister(int(seed)), **kwds).tolist()

    u = seeded(vs.uniform.rvs, size=10_000)
    assert (u[:5], u[-1]) == (known["runif first 5"], known["runif 10000th"])
    z = seeded(vs.norm.rvs, size=10_000, method="r-inversion")
    assert_allclose([*z[:5], z[-1]], [*known["rnorm first 5"], known["rnorm 10000th"]], rtol=2e-15)
    assert seeded(vs.sample, range(1, 11), method="r") == known["sample(10)"]
    assert seeded(vs.sample, range(1, 53), 5, method="r") == known["sample(52, 5)"]
    replaced = seeded(vs.sample, range(1, 100_001), 5, replace=True, method="r")
    assert replaced == known["sample(100000, 5, replace)"]


def test_r_sample_of_a_huge_population():
    r = vs.RMersenneTwister(1)
    drawn = 1 + vs.sample(2 * 10**7, 2 * 10**5, method="r", random_state=r)
    assert [*drawn[:3], *drawn[-2:]] == [10938497, 17633234, 12201267, 5825860, 6223341]
    assert vs.uniform.rvs(random_state=r) == pytest.approx(0.322059, abs=5e-7)
    drawn = 1 + vs.sample(10**15, 3, method="r", random_state=vs.RMersenneTwister(1))
    assert drawn.tolist() == [104743827859585, 534349528607019, 298866183908659]


def test_worked_examples_in_r():
    u = vs.uniform.rvs(size=5, random_state=vs.RMersenneTwister(5))
    assert_allclose(u, [0.2002145, 0.6852186, 0.9168758, 0.2843995, 0.1046501], atol=5e-8)

    u, x = vs.uniform.rvs(size=(7000, 2), random_state=vs.RMersenneTwister(7777)).T
    assert np.flatnonzero(x * (1 - x) > u)[999] + 1 == 5972

    z = vs.norm.rvs(size=(2, 40_000), method="r-inversion", random_state=vs.RMersenneTwister(1212))
    t = (z**2).sum(axis=0)
    assert_allclose([t.mean(), np.sqrt(t).mean()], [2.005963, 1.254416], atol=5e-7)
    assert (z > 0).all(axis=0).sum() == 10032


def test_r_never_gives_zero():
    generator = vs.RMersenneTwister(1)
    generator.state = generator.state | {"state": {"key": [0] * 623 + [1], "pos": 0}}
    assert 0 < vs.uniform.rvs(random_state=generator) < 2**-32
