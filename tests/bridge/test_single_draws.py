"""One draw takes short cuts at every level, and must give what an array of one would hold."""

import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_array_equal, assert_equal
from scipy import stats

import variates as vs
from variates._bridge.univariate import SWAPPED

from support.catalogue import CASES
from support.generators import PythonLCG, Scripted

BUILT = {
    "ppf": lambda: vs.inversion(ppf=lambda u: -np.log1p(-u)),
    "scalar ppf": lambda: vs.inversion(ppf=lambda u: 1 if u < 0.5 else 2),
    "ppf and cdf": lambda: vs.inversion(ppf=np.sqrt, cdf=np.square, support=(0, 1)),
    "pmf": lambda: vs.inversion(pmf=lambda k: 0.5**k, support=(0, None)),
    "wide pmf": lambda: vs.inversion(pmf=lambda k: (1.0 + abs(k)) ** -1.4),
    "one family": lambda: vs.mixture([vs.norm(), vs.norm(5, 2)]),
    "shapes": lambda: vs.mixture([vs.gamma(0.5), vs.gamma(3, 1), stats.gumbel_r(), 2]),
    "counts": lambda: vs.mixture([vs.poisson(2), vs.poisson(1e4), 7, vs.categorical([1, 2])]),
    "counts and reals": lambda: vs.mixture([vs.poisson(2), 0.5]),
    "nested": lambda: vs.mixture([vs.truncate(vs.norm(), 1), vs.mixture([1, 2])]),
    "filtered": lambda: vs.truncate(vs.mixture([vs.norm(), vs.expon()]), 1),
    "truncated counts": lambda: vs.truncate(vs.poisson(4), 1),
    "labels": lambda: vs.categorical({"a": 1, "b": 2}),
    "long categorical": lambda: vs.categorical(np.ones(1000)),
}
PROGRAMS = [
    case
    for case in CASES
    if case.dist.name not in SWAPPED and not (case.is_costly or case.dist is vs.gausshyper)
]


def assert_singles_are_arrays_of_one(dist, make_source, count):
    source, twin = make_source(), make_source()
    singles = [dist.rvs(random_state=source) for _ in range(count)]
    assert_array_equal(singles, [dist.rvs(1, twin)[0] for _ in range(count)])
    assert len(set(map(type, singles))) == 1
    assert_equal(source.state, twin.state)


@pytest.mark.parametrize("name", BUILT)
@pytest.mark.parametrize("source", [np.random.PCG64, lambda x: vs.LCG(x, a=21, c=1, m=256)])
def test_builders(name, source):
    assert_singles_are_arrays_of_one(BUILT[name](), lambda: source(1), 300)


@pytest.mark.parametrize("case", PROGRAMS, ids=str)
def test_one_variate_is_the_first_of_two(case):
    """Programs run on plain numbers for one variate, and in rows for more."""
    dist = case.dist(*case.shapes, method=case.method)
    for seed in range(12):
        one = dist.rvs(random_state=np.random.PCG64(seed))
        assert one == dist.rvs(2, np.random.PCG64(seed))[0]


def test_a_ppf_outside_its_support_is_reported():
    dist = vs.inversion(ppf=lambda u: np.where(u == 0.75 + 2**-20, 7, u), support=(0, 1))
    with pytest.raises(ValueError, match=r"the ppf is 7.0 at q=0.750001"):
        dist.rvs(random_state=Scripted(0.75 + 2**-20))


def test_threads_that_share_a_generator_never_get_the_same_uniform():
    dist, source, drawn = vs.uniform(), np.random.default_rng(1), []

    def in_bulk():
        for _ in range(100):
            drawn.extend(source.random(5000))

    thread = threading.Thread(target=in_bulk)
    thread.start()
    while thread.is_alive():
        drawn.append(dist.rvs(random_state=source))
    assert_array_equal(np.sort(drawn), np.sort(np.random.default_rng(1).random(len(drawn))))


@pytest.mark.parametrize("seed", [0, 42, np.uint32(7), 2**32 - 1])
def test_an_int_seed_is_numpys_legacy_state(seed):
    ours, theirs = vs.norm(seed=seed).random_state, np.random.RandomState(seed)
    assert_equal(ours.get_state(), theirs.get_state())
    assert ours._bit_generator.seed_seq is theirs._bit_generator.seed_seq is None
    assert_array_equal(vs.uniform.rvs(size=700, random_state=seed), theirs.random(700))


def test_a_mixture_draws_one_as_it_draws_many_after_a_component_is_changed():
    first = vs.norm()
    dist = vs.mixture([first, vs.norm(5)])
    first.args = (200,)
    assert_singles_are_arrays_of_one(dist, lambda: np.random.PCG64(1), 20)


def test_a_long_single_draw_in_a_thread_is_the_same():
    """It gives up the GIL on the way, and calls back into Python after that."""
    draw = partial(vs.irwinhall.rvs, 40_000, method="convolution")
    for source in (np.random.PCG64, PythonLCG):
        with ThreadPoolExecutor(1) as pool:
            assert pool.submit(draw, random_state=source(1)).result() == draw(
                random_state=source(1)
            )
