"""Shapes, broadcasting and types equal SciPy's, and bad arguments are named."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from hypothesis.extra import numpy as hnp
from numpy.testing import assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import METHOD_CASES, UNIVARIATE, regimes

small_shapes = hnp.array_shapes(min_dims=0, max_dims=3, min_side=0, max_side=3)
sizes = st.none() | st.integers(0, 3) | small_shapes
by_name = pytest.mark.parametrize("dist", UNIVARIATE, ids=lambda dist: dist.name)


def outcome(rvs, *args, **kwds):
    try:
        values = rvs(*args, random_state=np.random.default_rng(1), **kwds)
    except ValueError:
        return ValueError
    return type(values), np.shape(values), np.asarray(values).dtype


class Zeros(stats.rv_continuous):
    def _argcheck(self, *shapes):
        return True

    def _rvs(self, *shapes, size, random_state):
        return np.zeros(size)


def model_of(dist):
    """SciPy's distribution, or its general `rvs` where its own is slow or departs from the rest."""
    if dist.name in ("gausshyper", "ksone", "kstwo", "levy_stable", "studentized_range"):
        return Zeros(shapes=dist.shapes)
    return getattr(stats, dist.name)


@pytest.mark.parametrize(
    "dist", [dist for dist in UNIVARIATE if dist is not vs.poisson_binom], ids=lambda d: d.name
)
@given(size=sizes, data=st.data())
def test_shapes_and_types_are_scipys(dist, size, data):
    placement = (2, 3.0) if isinstance(dist, stats.rv_continuous) else (2,)
    parameters = (*regimes(dist)[0], *placement)
    shapes = hnp.mutually_broadcastable_shapes(num_shapes=len(parameters), max_dims=3, max_side=3)
    shapes = data.draw(shapes).input_shapes
    arrays = [np.full(shape, value) for shape, value in zip(shapes, parameters, strict=True)]
    expected = outcome(model_of(dist).rvs, *arrays, size=size)
    assert outcome(dist.rvs, *arrays, size=size) == expected


@pytest.mark.parametrize("case", METHOD_CASES, ids=str)
@pytest.mark.parametrize("size", [None, 0, 1, (), (2, 0), (2, 3), np.array([2, 1])], ids=str)
def test_every_method_gives_scipys_shape(case, size):
    model = stats.poisson(1) if case.dist is vs.poisson_binom else model_of(case.dist)(*case.shapes)
    expected = outcome(model.rvs, size=size)
    assert outcome(case.dist.rvs, *case.shapes, size=size, method=case.method) == expected


finite = st.floats(-1e6, 1e6)


@given(loc=finite, scale=st.floats(1e-6, 1e6), as_arrays=st.booleans())
def test_loc_and_scale_place_the_standard_variates(loc, scale, as_arrays):
    for dist in (vs.uniform, vs.expon, vs.norm, vs.halfnorm):
        standard = dist.rvs(size=(700, 2), random_state=vs.MinStd(9))
        placement = ([loc, loc], [scale, scale]) if as_arrays else (loc, scale)
        placed = dist.rvs(*placement, size=(700, 2), random_state=vs.MinStd(9))
        assert_array_equal(placed, loc + scale * standard)
        low, high = dist.support(loc, scale)
        assert np.all((low <= placed) & (placed <= high))


def test_size_may_be_positional_and_scale_zero():
    assert vs.norm.rvs(1, 0, 3).tolist() == [1, 1, 1]
    assert vs.norm.rvs([1, 2], [0, 1], random_state=1)[0] == 1


@pytest.mark.parametrize(
    ("kwds", "error", "message"),
    [
        ({"scale": -1}, ValueError, "scale=-1"),
        ({"scale": [1, np.nan]}, ValueError, "scale=nan"),
        ({"scale": np.inf}, ValueError, "scale=inf"),
        ({"loc": [np.nan, -np.inf]}, ValueError, "loc=-inf"),
        ({"loc": 10**400}, OverflowError, "loc"),
        ({"loc": "0"}, TypeError, "loc"),
        ({"loc": None}, TypeError, "loc"),
        ({"loc": 1j}, TypeError, "loc"),
        ({"loc": np.ma.array([1, 2], mask=[0, 1])}, ValueError, "loc has masked"),
        ({"loc": [1, 2], "scale": [1, 2, 3]}, ValueError, "broadcast"),
        ({"loc": [1, 2], "size": 3}, ValueError, "size does not match"),
        ({"size": -1}, ValueError, "size"),
        ({"size": 2.0}, TypeError, "size"),
        ({"size": 10**30}, ValueError, "size"),
        ({"size": 10**15}, MemoryError, "allocate"),
        ({"method": "ziggurat"}, ValueError, "'ziggurat'.*'polar', 'box-muller'"),
        ({"sigma": 1}, TypeError, "sigma"),
    ],
)
def test_a_refusal_names_the_cause_and_leaves_the_generator(kwds, error, message):
    generator = vs.MinStd(1)
    with pytest.raises(error, match=message):
        vs.norm.rvs(random_state=generator, **kwds)
    assert generator.state == vs.MinStd(1).state


def test_freezing_refuses_an_unknown_method():
    with pytest.raises(ValueError, match="ziggurat"):
        vs.norm(method="ziggurat")


def test_shapes_that_passed_for_one_method_are_checked_again_for_another():
    vs.poisson.rvs(4, random_state=1)
    for _ in range(2):
        with pytest.raises(ValueError, match="methods that apply"):
            vs.poisson.rvs(4, method="transformed-rejection", random_state=1)


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.longdouble])
def test_a_count_may_be_a_whole_float_of_any_width(dtype):
    drawn = vs.binom.rvs(np.array([5, 60], dtype), 0.5, loc=dtype(2), random_state=1)
    assert drawn.tolist() == vs.binom.rvs([5, 60], 0.5, loc=2, random_state=1).tolist()
