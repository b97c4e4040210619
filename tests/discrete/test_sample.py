import itertools
from collections import Counter
from math import prod

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies as st
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue
from support.loops import uniforms_of


def r_sample(u, n, size, replace):
    def index(n):
        bits = (n - 1).bit_length()
        while True:
            word = 0
            for _ in range(bits // 16 + 1):
                word = 65536 * word + int(65536 * u())
            if word % 2**bits < n:
                return word % 2**bits

    slots = {}
    for left in range(n, n - size, -1):
        slot = index(n if replace else left)
        yield slots.get(slot, slot)
        if not replace:
            slots[slot] = slots.get(left - 1, left - 1)


@pytest.mark.parametrize("replace", [False, True])
@pytest.mark.parametrize(("n", "size"), [(1, 1), (513, 513), (2**15 + 9, 511), (2**16 + 9, 4000)])
def test_r_equals_the_plain_loop(n, size, replace):
    ours, theirs = vs.MinStd(3), vs.MinStd(3)
    drawn = vs.sample(n, size, replace, method="r", random_state=ours)
    assert drawn.tolist() == list(r_sample(uniforms_of(theirs), n, size, replace))
    assert ours.state == theirs.state


@pytest.mark.parametrize("replace", [False, True])
@pytest.mark.parametrize(("method", "p"), [("auto", None), ("r", None), ("auto", [4, 3, 0, 2, 1])])
def test_ordered_triples_have_the_law_of_successive_draws(method, p, replace):
    generator = vs.MinStd(seed_for(method, p, replace))
    counts = Counter(tuple(vs.sample(5, 3, replace, p, method, generator)) for _ in range(10_000))
    w = p or [1] * 5

    def probability(triple):
        if replace:
            return prod(w[i] / sum(w) for i in triple)
        left = [sum(w) - sum(w[i] for i in triple[:k]) for k in range(3)]
        return prod(w[i] for i in triple) / prod(left) if len(set(triple)) == 3 else 0

    triples = list(itertools.product(range(5), repeat=3))
    assert counts_pvalue([counts[t] for t in triples], list(map(probability, triples))) > LEVEL


@pytest.mark.parametrize("method", ["auto", "r"])
def test_a_huge_range_is_never_written_out(method):
    drawn = vs.sample(3 * 2**61, 50_000, method=method, random_state=vs.MinStd(seed_for(method)))
    assert_fits(drawn, stats.uniform(0, 3 * 2**61))
    assert counts_pvalue(np.bincount(drawn % 48), np.full(48, 1 / 48)) > LEVEL


items = st.integers() | st.floats(allow_nan=False) | st.text(max_size=2) | st.tuples(st.none())


@given(st.lists(items, max_size=6) | st.lists(st.integers()) | st.text() | st.binary())
def test_the_default_is_a_permutation_that_changes_no_item(population):
    assert Counter(vs.sample(population, random_state=1).tolist()) == Counter(population)


def test_arrays_ranges_and_shapes():
    rows = np.arange(12).reshape(6, 2)
    assert vs.sample(rows, (2, 3), random_state=1).shape == (2, 3, 2)
    assert rows.ravel().tolist() == list(range(12))
    assert sorted(vs.sample(range(9, 0, -4), random_state=1)) == [1, 5, 9]
    assert vs.sample([], 0, replace=True).shape == vs.sample(3, 0, p=[1, 1, 1]).shape == (0,)


@pytest.mark.parametrize(
    ("args", "kwds", "error", "message"),
    [
        ((3, 4), {}, ValueError, "more than the 3 items .* without replacement"),
        ((3, 3), {"p": [1, 0, 1]}, ValueError, "more than the 2 items"),
        (([], 1), {"replace": True}, ValueError, "0 items"),
        ((3,), {"p": [1, 1]}, ValueError, "2 weights"),
        ((2,), {"p": [1, np.nan]}, ValueError, "p must be finite"),
        ((2,), {"p": [1, 1], "method": "r"}, ValueError, "no weights"),
        ((2,), {"method": "hat"}, ValueError, "'auto', 'r'"),
        ((-1,), {}, ValueError, "negative"),
        ((2**64, 1), {}, OverflowError, "int64"),
        (({1, 2},), {}, TypeError, "sequence"),
        ((2.5,), {}, TypeError, "sequence"),
    ],
)
def test_refusals(args, kwds, error, message):
    with pytest.raises(error, match=message):
        vs.sample(*args, **kwds)


@pytest.mark.parametrize(("n", "x"), [(3, 3), (2 * 10**7, 1)], ids=["too large", "repeated"])
def test_a_constant_index_cannot_make_it_spin(n, x):
    with pytest.raises(vs.SamplingError):
        vs.sample(n, 2, method="r", random_state=vs.LCG(x, a=1, m=2**16))


IDS = [2**60 + 1, 2**60 + 3, -(2**60) - 5]


@pytest.mark.parametrize(
    "other",
    [[0.5, 0.6, np.nan], np.float32([1, 2, 3]), [1j, 2, 3], np.uint64([1, 2, 2**63]), list("abc")],
    ids=str,
)
@pytest.mark.parametrize("dtype", ["int64", "Int64"])
def test_the_rows_of_a_dataframe_keep_every_digit(dtype, other):
    table = pd.DataFrame({"id": pd.array(IDS, dtype), "other": other})
    assert sorted(int(row[0]) for row in vs.sample(table, random_state=1)) == sorted(IDS)


@pytest.mark.parametrize(
    "items",
    [pd.Series([*IDS, None], dtype="Int64"), pd.array([*IDS, None]), [*np.array(IDS), 0.5]],
    ids=["series", "array", "list"],
)
def test_so_do_integers_beside_a_missing_value_or_a_float(items):
    assert {int(x) for x in vs.sample(items, 3, p=[1, 1, 1, 0], random_state=1)} == set(IDS)


def test_a_dataframe_that_floats_can_hold_still_gives_floats():
    assert vs.sample(pd.DataFrame({"n": [1, 2**60], "x": [0.5, 1e300]})).dtype == np.float64


@pytest.mark.parametrize("replace", [False, True])
@pytest.mark.parametrize("index", [[30, 20, 10], [10, 30, 10], [20]], ids=str)
def test_series_weights_are_matched_by_label(index, replace):
    weights = pd.Series([1.0, 5.0, 20.0], index=[10, 20, 30])
    items = pd.DataFrame({"x": range(len(index))}, index=index)
    for population in (items, items["x"]):
        drawn = vs.sample(population, None, replace, weights, random_state=1)
        by_position = weights[index].to_numpy()
        assert np.array_equal(drawn, vs.sample(population, None, replace, by_position, None, 1))


@pytest.mark.parametrize(
    ("index", "message"),
    [([0, 1], "no weight for the label 'a'"), (["a", "a"], "labels of p repeat")],
)
def test_weights_that_cannot_be_matched_are_refused(index, message):
    with pytest.raises(ValueError, match=rf"{message}.*p\.to_numpy\(\)"):
        vs.sample(pd.Series([5, 6], index=["a", "b"]), p=pd.Series([1, 2], index=index))


@pytest.mark.parametrize(
    "p", [[1e200, 3e-200, 1e-200], [1e308, 3 * 5e-324, 5e-324], [1e300, 1.2e-23, 4e-24]], ids=str
)
def test_weights_of_wildly_different_sizes_keep_their_ratios(p):
    source = vs.VectorXoshiro(seed_for(p))
    drawn = np.array([vs.sample(3, 2, p=p, random_state=source) for _ in range(4000)])
    assert not drawn[:, 0].any()
    counts = np.bincount(drawn[:, 1])[1:]
    assert counts_pvalue(counts, [0.75, 0.25]) > LEVEL > counts_pvalue(counts, [0.68, 0.32])


@pytest.mark.parametrize("n", [1000, 4003, 4004, 10**5])
def test_a_sparse_urn_draws_as_a_full_list_does(n):
    slots = vs.randint.rvs(0, n - np.arange(1000), random_state=1)
    items, expected = list(range(n)), []
    for slot in slots:
        expected.append(items[slot])
        items[slot] = items[-1]
        items.pop()
    assert vs.sample(n, 1000, random_state=1).tolist() == expected


@pytest.mark.parametrize("method", ["auto", "r"])
def test_an_impossible_sample_is_refused_before_anything_is_drawn(method):
    generator = vs.MinStd(1)
    with pytest.raises(MemoryError):
        vs.sample(10**18, 10**16, method=method, random_state=generator)
    assert generator.state == vs.MinStd(1).state


@pytest.mark.parametrize(("n", "count", "m"), [(10, 2, 8), (40, 4, 16), (3000, 4, 256)])
def test_a_tie_between_weighted_items_goes_to_the_earlier(n, count, m):
    u = vs.uniform.rvs(size=n, random_state=vs.LCG(7, a=5, c=3, m=m)).tolist()
    drawn = vs.sample(n, count, p=np.ones(n), random_state=vs.LCG(7, a=5, c=3, m=m))
    assert drawn.tolist() == sorted(range(n), key=u.__getitem__)[:count]
