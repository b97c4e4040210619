"""The stream contract: block kernels behave as the one-at-a-time loops do."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import variates as vs
from variates._bridge.univariate import SWAPPED
from variates._core import BLOCK

from support.catalogue import CASES, METHOD_CASES, seed_for, tiered
from support.generators import lock_is_free
from support.judges import SLOW_CDF
from support.loops import LOOPS, take, uniforms_of

# A block holds BLOCK // k trials of k uniforms, and pair methods give two variates a trial.
EDGES = sorted(
    {0, 1, 2, 3, 7, 8, 9, 2 * BLOCK + 1}
    | {n + step for n in (BLOCK // 12, BLOCK // 3, BLOCK // 2, BLOCK) for step in (-1, 0, 1)}
    | {2 * (BLOCK // 3) + step for step in (-1, 0, 1)}
)
INVERSIONS = [case for case in CASES if case.method == "inversion"]
FAMILIES = [np.random.PCG64, vs.MinStd, vs.VectorXoshiro]


def twins(family, case):
    return family(seed_for(case)), family(seed_for(case))


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    "case", [case for case in CASES if (case.dist.name, case.method) in LOOPS], ids=str
)
def test_equals_the_plain_loop(case, family):
    ours, theirs = twins(family, case)
    for size in EDGES if case in METHOD_CASES else (1, BLOCK + 1):
        loop = LOOPS[case.dist.name, case.method](uniforms_of(theirs), *case.shapes)
        assert_allclose(case.rvs(size, ours), take(loop, size), rtol=1e-12, atol=1e-14)
        assert ours.state == theirs.state


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    "case", [case for case in INVERSIONS if case.dist.name in SWAPPED], ids=str
)
def test_inversion_is_the_ppf_of_one_uniform(case, family):
    ours, theirs = twins(family, case)
    for size in (1, 3) if case.dist.name == "irwinhall" else (1, 31, BLOCK + 1):
        expected = case.law.ppf(uniforms_of(theirs)(size))
        assert_allclose(case.rvs(size, ours), expected, rtol=1e-11, atol=1e-15)
        assert ours.state == theirs.state


@pytest.mark.parametrize(
    "case", tiered(c for c in INVERSIONS if c.dist.name not in SWAPPED), ids=str
)
def test_inversion_solves_the_cdf_for_one_uniform(case):
    """For the laws whose ppf in SciPy may have few digits, or be a slow search."""
    ours, theirs = twins(np.random.PCG64, case)
    size = 5 if case.dist.name in SLOW_CDF else BLOCK + 1
    x, u = case.rvs(size, ours), uniforms_of(theirs)(size)
    assert ours.state == theirs.state
    ends = (x - 1e-13 * abs(x), x + 1e-13 * abs(x)) if x.dtype.kind == "f" else (x - 1, x)
    with np.errstate(over="ignore"):
        below, above = map(case.law.cdf, ends)
    allowed = 1e-8 if case.dist.name in SLOW_CDF else 1e-10
    assert np.all((below <= u + allowed) & (u - allowed <= above))


@pytest.mark.parametrize("case", METHOD_CASES, ids=str)
def test_values_do_not_depend_on_size(case):
    longest = case.rvs(10_001, np.random.PCG64(1))
    for size in (1, 2, 101, 2000):
        assert_array_equal(case.rvs(size, np.random.PCG64(1)), longest[:size])
    assert case.rvs(None, np.random.PCG64(1)) == longest[0]


STREAM_BOUND = [c for c in CASES if c.method == "inversion" or (c.dist.name, c.method) in LOOPS]


@pytest.mark.parametrize("case", tiered(c for c in STREAM_BOUND if c.takes_arrays), ids=str)
def test_equal_array_shapes_give_the_values_of_scalar_ones(case):
    ours, theirs = twins(vs.MinStd, case)
    size = (3, BLOCK // 2 + 1)
    # One contiguous, and one that is broadcast along the rows.
    layouts = (np.full(size, case.shapes[0]), *(np.full((3, 1), s) for s in case.shapes[1:]))
    assert_array_equal(case._replace(shapes=layouts).rvs(size, ours), case.rvs(size, theirs))
    assert ours.state == theirs.state


@pytest.mark.parametrize("case", tiered(CASES), ids=str)
def test_a_uniform_of_zero_gives_a_finite_value_in_the_support(case):
    a, m = 69069, 2**32
    low, high = case.law.support()
    seed = 0
    # Walk back from 0, so that it turns up in each of the first places in turn.
    for place in range(4):
        seed = (seed - 1) * pow(a, -1, m) % m
        assert vs.LCG(seed, a=a, c=1, m=m).random_raw(4)[place] == 0
        try:
            sample = case.rvs(4, vs.LCG(seed, a=a, c=1, m=m))
        except OverflowError:
            assert case.dist is vs.yulesimon and case.law.sf(2.0**63) > 2.0**-60
            continue
        assert np.all(np.isfinite(sample) & (low <= sample) & (sample <= high))


@pytest.mark.parametrize("case", METHOD_CASES, ids=str)
@pytest.mark.parametrize("x", [1, 2**63, 2**64 - 1], ids=["least", "half", "greatest"])
def test_a_constant_generator_gives_values_or_an_error_but_never_spins(case, x):
    try:
        sample = case.rvs(3, vs.LCG(x, a=1, c=0, m=2**64))
    except vs.SamplingError as error:
        assert "short cycle" in str(error)
    except ValueError:  # in SciPy 1.15, the ppf of rice fails at the greatest uniform
        assert case.by_scipys_ppf and np.isnan(case.law.ppf((x >> 11) / 2**53))
    else:
        low, high = case.law.support()
        assert np.all(np.isfinite(sample) & (low <= sample) & (sample <= high))


@pytest.mark.parametrize("size", [None, 10**6])
@pytest.mark.parametrize(
    ("dist", "method"), [(vs.norm, "polar"), (vs.norm, "rejection"), (vs.halfnorm, "rejection")]
)
def test_a_loop_that_would_spin_raises(dist, method, size):
    constant = vs.LCG(1, a=1, c=0, m=1000)
    with pytest.raises(vs.SamplingError, match=r"LCG\(1, a=1, c=0, m=1000\)"):
        dist.rvs(size=size, method=method, random_state=constant)
    assert lock_is_free(constant)
