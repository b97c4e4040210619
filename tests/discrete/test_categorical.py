import pickle
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, counts_pvalue, independence_pvalue, serial_pvalue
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


@given(st.lists(st.integers(0, 9), min_size=1, max_size=40).filter(any), st.sampled_from([1, 0.1]))
def test_a_quantile_at_a_step_is_that_of_exact_arithmetic(counts, unit):
    law, total = vs.categorical(np.multiply(counts, unit)), sum(counts)
    below = np.cumsum(counts)
    steps = np.flatnonzero((np.array(counts) > 0) & (below < total))
    assert_array_equal(law.ppf(below[steps] / total), steps)
    assert_array_equal(law.isf((total - below[steps]) / total), steps)
    assert np.all(law.ppf(below[steps] / total + 1e-13) > steps)


def test_that_holds_for_many_values_and_for_repeated_ones():
    levels = np.arange(1, 1000) / 1000
    assert_array_equal(vs.categorical(np.ones(10**5)).ppf(levels), 100 * np.arange(1, 1000) - 1)
    assert_array_equal(
        vs.categorical(np.ones(10**5), np.arange(10**5) % 1000).ppf(levels), range(999)
    )


def test_a_rare_value_is_its_own_quantile():
    law = vs.categorical([1, 5e-16, 1, 1e-30])
    assert (law.ppf(law.cdf(1)), law.isf(law.sf(2)), law.isf(1e-31)) == (1, 2, 3)
    assert vs.categorical([0, 1, 2]).isf(1 - 1e-15) == 1


@pytest.mark.parametrize(
    "values",
    [
        [5, 6, 5],
        ["x", "y", "x"],
        [(1, 2), None, (1, 2)],
        [[1], [2], [1]],
        [{"a": 1}, {"a": 2}, {"a": 1}],
        np.array(["2026", "2027", "2026"], "M8[ns]"),
    ],
    ids=str,
)
def test_a_repeated_value_counts_once(values):
    law = vs.categorical([1, 2, 5], values)
    assert law.entropy() == pytest.approx(stats.entropy([6, 2]))
    if not isinstance(values[0], list):
        assert (law.pmf(values[0]), law.pmf(values[1])) == (0.75, 0.25)


@pytest.mark.parametrize("form", [tuple, np.array, pd.Index, pd.Series, pd.Categorical])
def test_the_pmf_takes_labels_in_any_container(form):
    counts = pd.Series(list("aabbbc")).value_counts()
    law = vs.categorical(counts, counts.index)
    assert_allclose(law.pmf(form(["a", "z", "b"])), [1 / 3, 0, 1 / 2])


@pytest.mark.parametrize("weights", [{"b": 1, "a": 3}, Counter("abaa"), {7: 1, 2.5: 3}], ids=str)
def test_a_dict_maps_values_to_weights(weights):
    law, expected = vs.categorical(weights), vs.categorical([*weights.values()], [*weights])
    assert_array_equal(law.rvs(20, 1), expected.rvs(20, 1))
    assert_allclose(law.pmf([*weights]), np.divide([*weights.values()], 4))
    with pytest.raises(TypeError, match="dict"):
        vs.categorical(weights, [1, 2])


def test_pandas_weights_are_matched_to_pandas_values_by_label():
    values = pd.Series(["ant", "bee"], index=[2, 1])
    assert vs.categorical(pd.Series([1, 3], index=[1, 2]), values).pmf("ant") == 0.75
    counts = pd.Series([0, 1, 1, 1]).value_counts()
    assert vs.categorical(counts, pd.Series(counts.index)).pmf(1) == 0.75
    table = pd.DataFrame({1: [1, 1], 2: [3, 0]})
    assert vs.categorical(table, values).pmf("ant").tolist() == [0.75, 0]


ROWS = np.array([[0, 5, 0, 1, 2], [1, 1, 1, 1, 1], [9, 0, 0, 1e-2, 0]])


@every_method
def test_each_row_has_its_own_law(method):
    sample = vs.categorical(ROWS, method=method).rvs((100_000, 3), seed_for("rows", method))
    for row, column in zip(ROWS, sample.T, strict=True):
        counts = np.bincount(column, minlength=5)
        assert counts_pvalue(counts, row / row.sum()) > LEVEL
        tilted = row * [1, 1, 1, 1.1 if row[3] > 0.1 else 2, 1]
        assert counts_pvalue(counts, tilted / tilted.sum()) < LEVEL
    assert independence_pvalue(sample[:, 0], sample[:, 1]) > LEVEL


@every_method
def test_no_row_gives_a_value_of_no_weight_even_for_a_uniform_of_zero(method):
    sample = vs.categorical(ROWS, method=method).rvs((1024, 3), vs.LCG(1023, a=77, c=77, m=1024))
    assert np.all(np.take_along_axis(ROWS, sample.T, axis=1) > 0)


def test_rejection_by_rows_does_not_hang_on_a_constant_generator():
    with pytest.raises(vs.SamplingError):
        vs.categorical(ROWS, method="rejection").rvs(None, vs.LCG(500, a=1, c=0, m=1000))


@pytest.mark.parametrize("values", [None, [2.5, -1, 2.5, 7, 0]])
def test_the_functions_of_rows_are_those_of_each_row(values):
    law, each = vs.categorical(ROWS, values), [vs.categorical(row, values) for row in ROWS]
    x = np.array([-1, 0, 0.2, 0.625, 1, 2.5, 3, 9])
    for name in ("pmf", "cdf", "sf", "ppf", "isf"):
        expected = np.transpose([getattr(one, name)(x) for one in each])
        assert_allclose(getattr(law, name)(x[:, None]), expected, err_msg=name)
    calls = {
        "mean": (),
        "var": (),
        "median": (),
        "entropy": (),
        "moment": (5,),
        "expect": (np.cos,),
    }
    for name, args in calls.items():
        assert_allclose(getattr(law, name)(*args), [getattr(one, name)(*args) for one in each])
    u = uniforms_of(vs.MinStd(1))(300).reshape(100, 3)
    assert_array_equal(law.rvs(u.shape, vs.MinStd(1)), law.ppf(u))


@pytest.mark.parametrize("batch", [(0,), (1,), (3,), (1, 3), (2, 1)])
def test_rows_broadcast_against_size(batch):
    law = vs.categorical(np.ones((*batch, 2)), ["x", "y"])
    assert law.rvs().shape == law.pmf("x").shape == batch
    assert law.rvs((4, *batch)).shape == vs.parallel.rvs(law, (4, *batch)).shape == (4, *batch)
    assert repr(law).startswith("categorical(p=")


def test_rows_serve_as_a_conditional_law():
    X = vs.compound(lambda y: vs.categorical(np.stack([1 - y, y], axis=-1)), vs.beta(2, 6))
    assert_allclose(X.pmf([0, 1]), [0.75, 0.25])
    assert counts_pvalue(np.bincount(X.rvs(50_000, seed_for("given"))), [0.75, 0.25]) > LEVEL


@every_method
def test_one_draw_is_a_numpy_integer(method):
    assert type(vs.categorical([1, 2], method=method).rvs()) is np.int64


@pytest.mark.parametrize("values", [{"a", "b", "c"}, frozenset({1, 2, 8})])
def test_a_set_of_values_is_taken_in_its_own_order_with_a_warning(values):
    with pytest.warns(RuntimeWarning, match="values is a set") as caught:
        X = vs.categorical([1, 2, 7], values)
    assert caught[0].filename == __file__
    assert_array_equal(X.rvs(20, 1), vs.categorical([1, 2, 7], list(values)).rvs(20, 1))
    assert_array_equal(pickle.loads(pickle.dumps(X)).rvs(20, 1), X.rvs(20, 1))


def test_the_keys_of_a_dict_have_an_order_and_need_no_warning():
    weights = {"b": 1, "a": 3}
    assert vs.categorical(list(weights.values()), weights.keys()).pmf("a") == 0.75
