import pickle

import numpy as np
import pytest
from hypothesis import given, strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, counts_pvalue, serial_pvalue
from support.loops import uniforms_of

every_method = pytest.mark.parametrize("method", vs.categorical.methods)
TEN = [0.11, 0.12, 0.09, 0.08, 0.12, 0.10, 0.09, 0.09, 0.10, 0.10]
weights = st.lists(st.just(0.0) | st.floats(0, 1e308), min_size=1, max_size=30).filter(any)


@every_method
@pytest.mark.parametrize("family", [np.random.PCG64, vs.MinStd])
@pytest.mark.parametrize("p", [TEN, [0, 5, 0, 1e-3, 2, 0], np.arange(1, 5001) ** 2.0], ids=len)
def test_fits(p, family, method):
    sample = vs.categorical(p, method=method).rvs(300_000, family(seed_for(len(p), method)))
    pvalue = counts_pvalue(np.bincount(sample, minlength=len(p)), np.divide(p, sum(p)))
    # Within one of 5000 indices, MinStd's U2 = 16807 U1 mod 1 goes round only 3.4 times.
    lattice_shows = (len(p), family, method) == (5000, vs.MinStd, "rejection")
    assert (pvalue < LEVEL) == lattice_shows
    assert serial_pvalue(sample) > LEVEL


@given(weights, st.sampled_from([1, 31, 32, 20_000]))
def test_inversion_is_the_ppf(p, size):
    law = vs.categorical(p, values=np.arange(len(p))[::-1] % 7)
    assert_array_equal(law.rvs(size, vs.MinStd(1)), law.ppf(uniforms_of(vs.MinStd(1))(size)))


@every_method
@given(weights)
def test_a_value_of_no_weight_is_never_drawn(method, p):
    sample = vs.categorical(p, method=method).rvs(300, vs.LCG(1023, a=77, c=77, m=1024))
    assert np.all(np.array(p)[sample] > 0)


@pytest.mark.parametrize("size", [1, 511, 513])
def test_rejection_equals_the_plain_loop(size):
    ours, theirs = vs.MinStd(1), vs.MinStd(1)
    u, expected = uniforms_of(theirs), []
    while len(expected) < size:
        index = int(10 * u())
        if u() < TEN[index] / max(TEN):
            expected.append(10 - index)
    assert (
        vs.categorical(TEN, range(10, 0, -1), method="rejection").rvs(size, ours).tolist()
        == expected
    )
    assert ours.state == theirs.state


@pytest.mark.parametrize("values", [[7, -1, 3], [2.5, -1.0, 0.5]])
def test_has_the_interface_of_a_frozen_rv_discrete(values):
    ours = vs.categorical([2, 5, 3], values)
    theirs = stats.rv_discrete(values=(values, [0.2, 0.5, 0.3]))()
    assert isinstance(ours, type(theirs))
    for name in ("pmf", "logpmf", "cdf", "sf"):
        x = [-2, -1, 0, 0.5, 2.5, 3, 7, 8]
        assert_allclose(getattr(ours, name)(x), getattr(theirs, name)(x), atol=1e-15)
    for name in ("mean", "var", "median", "entropy", "support", "expect"):
        assert_allclose(getattr(ours, name)(), getattr(theirs, name)())
    assert ours.rvs((2, 3)).dtype == theirs.rvs((2, 3)).dtype
    assert np.isscalar(ours.rvs())


@every_method
@pytest.mark.parametrize(
    "values", [None, ["x", "y", "x"], [(1, 2), None, "z"], [True, False, True]]
)
def test_any_values_can_be_drawn_and_pickled(values, method):
    law = vs.categorical([1, 2, 5], values, method=method, seed=vs.MinStd(1))
    assert law.rvs() in (values or range(3))
    twin = pickle.loads(pickle.dumps(law))
    assert (twin.method, twin.rvs(20).tolist()) == (method, law.rvs(20).tolist())


def test_labels_have_a_pmf_and_no_cdf():
    law = vs.categorical([1, 2, 5], ["x", "y", "x"])
    assert law.pmf(["x", "y", "z"]).tolist() == [0.75, 0.25, 0]
    with pytest.raises(TypeError, match="not numbers"):
        law.cdf("x")


@pytest.mark.parametrize(
    ("p", "values", "message"),
    [
        ([], None, "non-empty"),
        (1, None, "vector"),
        ([[1, 2], [0, 0]], None, "all zero, but row 1"),
        ([1, 2], [[1, 2]] * np.ones((2, 1)), "values must be a vector"),
        ([1, -1], None, "negative"),
        ([0, 0], None, "all zero"),
        ([1, np.inf], None, "finite"),
        ([1, 1], [1], "2 weights"),
        ([1, 1], [0, np.nan], "values must be finite"),
    ],
)
def test_refusals(p, values, message):
    with pytest.raises(ValueError, match=message):
        vs.categorical(p, values)


def test_moments_of_large_or_narrow_integers_do_not_wrap():
    law = vs.categorical([1, 1], [0, 10**10])
    assert_allclose([*law.stats("mvsk"), law.moment(5)], [5e9, 2.5e19, 0, -2, 5e49], atol=1e-12)
    assert vs.categorical([1, 1], np.array([0, 200], np.uint8)).ppf(0) == -1
