"""`out=` and `dtype=` give the usual values, in the caller's array or in a narrower type."""

import tracemalloc

import numpy as np
import pytest
from numpy.lib.stride_tricks import as_strided
from numpy.testing import assert_array_equal, assert_equal
from scipy import stats

import variates as vs

from support.catalogue import METHOD_CASES
from support.generators import Scripted

LONG = 70_001  # past two windows of a kernel, and a block of NumPy's
SPREAD = np.linspace(0.3, 40, LONG)
DISTRIBUTIONS = {
    "kernel": lambda: vs.norm(1, 2),
    "table": lambda: vs.gamma(2.5, 1, 2, method="table"),
    "array shapes": lambda: vs.gamma(SPREAD),
    "array shapes of a program": lambda: vs.vonmises(SPREAD, loc=3),
    "array shapes of counts": lambda: vs.poisson(SPREAD),
    "array loc and scale": lambda: vs.expon(SPREAD, SPREAD[::-1]),
    "scale 0": lambda: vs.norm(SPREAD, 0),
    "moved counts": lambda: vs.binom(25, 0.2, loc=-100),
    "blocks": lambda: vs.skellam(2, 3),
    "stable": lambda: vs.levy_stable(1.5, 0.3),
    "listed counts": lambda: vs.rv_discrete(values=([1, 5], [0.5, 0.5]))(loc=2),
    "listed reals": lambda: vs.rv_discrete(values=([1, 5], [0.5, 0.5]))(loc=0.1),
    "histogram": lambda: vs.rv_histogram(([1, 2], [0, 1, 2]))(),
    "categorical": lambda: vs.categorical([1, 2, 3], [0.1, 2, 7]),
    "long categorical": lambda: vs.categorical(np.ones(300)),
    "mixture": lambda: vs.mixture([0, vs.norm(), vs.gamma(2)]),
    "mixture of counts": lambda: vs.mixture([0, vs.poisson(3)]),
    "inversion": lambda: vs.inversion(pdf=lambda x: x * (1 - x), support=(0, 1)),
    "rejection": lambda: vs.accept_reject(lambda x: x * (1 - x), support=(0, 1)),
    "truncated rows": lambda: vs.truncate(vs.norm(), -SPREAD, 1),
    "convolution": lambda: vs.convolution(vs.norm(), vs.expon()),
    "maximum": lambda: vs.maximum(vs.poisson(2), vs.poisson(3)),
    "compound": lambda: vs.compound(vs.poisson, vs.gamma(2)),
}


def narrower(values):
    return np.float32 if values.dtype.kind == "f" else np.int32


def assert_rounded(narrow, usual):
    """The nearest float32, or its neighbour where the nearest would be an end of the support."""
    nearest = usual.astype(narrow.dtype)
    moved = narrow != nearest
    assert_array_equal(narrow[moved], np.nextafter(nearest[moved], narrow[moved]))
    assert len(np.unique(nearest[moved])) <= 2


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_values_and_state_are_those_of_a_plain_call(name):
    dist, source = DISTRIBUTIONS[name](), np.random.PCG64(1)
    usual = dist.rvs(LONG, source)
    for dtype in (usual.dtype, narrower(usual)):
        columns = np.zeros((LONG, 2), dtype)
        for out in (np.zeros(LONG, dtype), columns[::-1, 0], None):
            again = np.random.PCG64(1)
            if out is None:
                out = dist.rvs(LONG, again, dtype=dtype)
            else:
                assert dist.rvs(random_state=again, out=out) is out
            assert out.dtype == dtype
            assert_rounded(out, usual)
            assert again.state == source.state
        assert not columns[:, 1].any()


@pytest.mark.parametrize("case", [case for case in METHOD_CASES if not case.is_costly], ids=str)
def test_every_method_fills_an_array_with_its_usual_values(case):
    dist = case.dist(*case.shapes, method=case.method)
    usual = dist.rvs(40, 1)
    assert_array_equal(dist.rvs(random_state=1, out=np.zeros((40, 2), usual.dtype)[:, 0]), usual)


@pytest.mark.parametrize(
    "dist",
    [
        vs.uniform(),
        vs.norm(method="rejection"),
        vs.halfnorm(),
        vs.beta(2, 3),
        vs.irwinhall(3),
        vs.ksone(5),
        vs.invgauss(1),
        vs.zipf(3),
        vs.geom(0.3),
        vs.geom(0.001),
        vs.randint(0, 1000),
        vs.poisson(100),
        vs.poisson(1e5),
        vs.poisson(30, method="cauchy-rejection"),
        vs.nchypergeom_wallenius(4000, 2000, 1500, 1.1),
    ],
    ids=repr,
)
def test_each_kind_of_kernel_goes_on_from_window_to_window(dist):
    usual = dist.rvs(LONG, 1)
    assert_array_equal(dist.rvs(random_state=1, out=np.zeros_like(usual)[::-1]), usual)


def test_a_variate_that_waits_for_longer_than_a_window():
    """With array shapes, the first column is rejected in 300 rounds while the others go on."""
    stuck = np.tile([0.25, 0.25, 0.3, 0.9], 128)
    stuck[:4] = 0.5, 0.25, 0.5, 1e-15
    script = [*np.tile(stuck, 300), *np.random.default_rng(1).random(100_000)]
    dist = vs.gamma(np.linspace(1, 2, 100_000))
    usual = dist.rvs(random_state=Scripted(*script))
    assert_array_equal(dist.rvs(random_state=Scripted(*script), out=np.zeros(100_000)[::-1]), usual)


@pytest.mark.parametrize(
    "name", ["kernel", "table", "moved counts", "mixture", "rejection", "arrays"]
)
@pytest.mark.parametrize("narrow", [False, True])
def test_no_array_of_the_size_of_the_sample_is_made(name, narrow):
    dist = vs.uniform(np.linspace(0, 1, 3_000_000)) if name == "arrays" else DISTRIBUTIONS[name]()
    usual = dist.rvs(3_000_000, 1)
    out = np.zeros_like(usual, narrower(usual) if narrow else None)
    tracemalloc.start()
    dist.rvs(random_state=1, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < (4000 if name == "kernel" and not narrow else usual.nbytes / 4) + 10_000


def test_the_unfrozen_call_takes_both():
    usual, out = vs.gamma.rvs(2, [1, 2, 3], size=(4, 3), random_state=1), np.zeros((3, 4), "f").T
    assert vs.gamma.rvs(2, [1, 2, 3], size=(4, 3), random_state=1, out=out, dtype="f") is out
    assert_array_equal(out, usual.astype("f"))


def test_one_variate_is_a_scalar_of_the_dtype():
    real, count = vs.norm().rvs(None, 1, dtype="f"), vs.poisson.rvs(9, random_state=1, dtype="u1")
    assert (type(real), real) == (np.float32, np.float32(vs.norm.rvs(random_state=1)))
    assert (type(count), count) == (np.uint8, vs.poisson.rvs(9, random_state=1))
    assert vs.norm.rvs(random_state=1, out=np.zeros(())) == vs.norm.rvs(random_state=1)
    assert vs.norm.rvs(out=np.zeros((0, 3), "f")).shape == (0, 3)


@pytest.mark.parametrize("view", [np.s_[:], np.s_[::-1]])
def test_out_may_be_a_parameter(view):
    for draw in (lambda x, **k: vs.norm.rvs(x, **k), lambda x, **k: vs.gamma(x).rvs(**k)):
        state = SPREAD.copy()
        draw(state[view], random_state=1, out=state)
        assert_array_equal(state, draw(SPREAD[view], random_state=1))


def read_only():
    array = np.zeros(3)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    ("dist", "options", "error", "words"),
    [
        (vs.norm(), {"size": 4, "out": np.zeros(3)}, ValueError, r"out has shape \(3,\)"),
        (vs.norm([1, 2]), {"out": np.zeros(3)}, ValueError, "shape"),
        (vs.norm(), {"out": read_only()}, ValueError, "read-only"),
        (vs.norm(), {"out": np.ma.array(np.zeros(2), mask=[0, 1])}, ValueError, "masked"),
        (vs.norm(), {"out": as_strided(np.zeros(3), (2, 2), (8, 8))}, ValueError, "share"),
        (vs.norm(), {"out": [0.0, 0.0]}, TypeError, "NumPy array"),
        (vs.norm(), {"out": np.zeros(3, int)}, TypeError, "float32 or float64"),
        (vs.norm(), {"dtype": np.float16}, TypeError, "float32 or float64"),
        (vs.norm(), {"dtype": "nonsense"}, TypeError, "nonsense"),
        (vs.norm(), {"out": np.zeros(3), "dtype": "f"}, TypeError, "but dtype is float32"),
        (vs.poisson(2), {"out": np.zeros(3)}, TypeError, "integer dtype"),
        (vs.mixture([0, vs.expon()]), {"dtype": int}, TypeError, "float32 or float64"),
        (vs.categorical({"a": 1, "b": 1}), {"dtype": int}, TypeError, "of dtype"),
        (vs.expon(scale=np.timedelta64(5, "s")), {"dtype": "f"}, TypeError, "timedelta64"),
        (vs.uniform(1e9 + 1, 2), {"dtype": "f"}, ValueError, "no number in the support"),
    ],
)
@pytest.mark.parametrize("in_parallel", [False, True])
def test_a_refusal_comes_before_any_draw(dist, options, error, words, in_parallel):
    source = np.random.PCG64(1)
    draw = (lambda **k: vs.parallel.rvs(dist, **k)) if in_parallel else dist.rvs
    with pytest.raises(error, match=words):
        draw(random_state=source, **options)
    assert source.state == np.random.PCG64(1).state
    assert not np.any(options.get("out", 0))


def test_labels_and_times_fill_arrays_of_their_own_dtype():
    start, unit = np.datetime64("2020-01-01"), np.timedelta64(1000, "s")
    for dist in (vs.categorical({"ab": 1, "c": 1}), vs.expon(start, unit), vs.poisson(3, start)):
        usual = dist.rvs(5, 1)
        assert_array_equal(dist.rvs(random_state=1, out=np.empty_like(usual)), usual)


def test_a_float32_uniform_is_never_1_and_may_be_0():
    x = vs.uniform.rvs(size=3, random_state=Scripted(1 - 2**-53, 0, 0.5), dtype=np.float32)
    assert x.tolist() == [1 - 2**-24, 0, 0.5]


@pytest.mark.parametrize(
    "dist",
    [
        vs.gamma(0.01),
        vs.beta(0.05, 0.05),
        vs.beta(0.05, 0.05, 0.7, 0.4),
        vs.beta(0.05, 0.05, np.linspace(0.1, 0.9, 5000), 0.6),
        vs.truncate(vs.norm(), 0.7, 0.7 + 1e-6),
        vs.truncate(vs.norm(), np.linspace(1, 2, 5000), np.linspace(1, 2, 5000) + 2e-5),
    ],
    ids=range(6),
)
def test_rounding_stays_inside_the_support(dist):
    usual, narrow = dist.rvs(5000, 1), dist.rvs(5000, 1, dtype=np.float32).astype(float)
    low, high = dist.support()
    inside, nearest = (low < usual) & (usual < high), usual.astype("f").astype(float)
    assert np.any(inside & ((nearest <= low) | (nearest >= high)))
    assert np.all((low <= narrow) & (narrow <= high))
    assert np.all(((low < narrow) & (narrow < high))[inside])
    assert np.all(np.abs(narrow - usual) <= 1.01 * np.spacing(np.abs(usual).astype("f")))


def test_an_atom_at_an_end_stays_there():
    rain = vs.mixture([0, vs.gamma(0.01)])
    assert_array_equal(rain.rvs(1000, 1, dtype="f") == 0, rain.rvs(1000, 1) == 0)


@pytest.mark.parametrize(
    ("dist", "dtype"),
    [
        (vs.poisson(120), np.int8),
        (vs.skellam(9, 1), np.uint64),
        (vs.bernoulli(0.5, loc=255), np.uint8),
        (vs.pareto(0.05), np.float32),
        (vs.norm(0, 1e39), np.float32),
        (vs.expon(1e39), np.float32),
        (vs.weibull_max(1, -1e39), np.float32),
    ],
    ids=str,
)
def test_a_variate_that_does_not_fit_is_an_error(dist, dtype):
    source = np.random.default_rng(1)
    with pytest.raises(OverflowError, match=f"does not fit in {np.dtype(dtype)}"):
        dist.rvs(LONG, source, dtype=dtype)
    assert 0 <= source.random() < 1  # its lock is free


def test_counts_may_reach_the_limits_of_the_dtype():
    x = vs.randint.rvs(-128, 128, size=10_000, random_state=1, dtype=np.int8)
    assert (x.min(), x.max()) == (-128, 127)


def test_a_subclass_is_obeyed():
    class doubled(type(vs.expon)):
        def _rvs(self, size=None, random_state=None):
            return 2 * super()._rvs(size=size, random_state=random_state)

    dist = doubled(a=0, name="doubled")
    expected = (2 * vs.expon.rvs(size=4, random_state=1)).astype("f")
    assert_array_equal(dist.rvs(size=4, random_state=1, dtype="f"), expected)
    assert_array_equal(dist().rvs(random_state=1, out=np.zeros(4, "f")), expected)


def test_a_mixture_gives_its_labels_too():
    dist, out = vs.mixture([vs.norm(), vs.expon()]), np.zeros((2, 5), "f")
    values, labels = dist.rvs((2, 5), 1, return_labels=True)
    assert_equal(
        dist.rvs(random_state=1, return_labels=True, out=out), (values.astype("f"), labels)
    )


@pytest.mark.parametrize(
    "dist",
    [
        vs.uniform(),
        vs.poisson(3),
        stats.gumbel_r(),
        vs.multivariate_normal([0, 1]),
        vs.beta(0.1, 1),
    ],
    ids=range(5),
)
def test_in_parallel(dist):
    usual = vs.parallel.rvs(dist, (3, 200_000), 1)
    for dtype in (usual.dtype, narrower(usual)):
        assert_rounded(vs.parallel.rvs(dist, (3, 200_000), 1, dtype=dtype), usual)
        for order in "CF":
            out = np.zeros_like(usual, dtype, order)
            assert vs.parallel.rvs(dist, random_state=1, workers=2, out=out) is out
            assert_rounded(out, usual)


def test_in_parallel_out_may_be_a_parameter():
    state = np.linspace(0, 1, 1_200_000)
    expected = vs.parallel.rvs(vs.norm(state[::-1]), random_state=1)
    assert_array_equal(vs.parallel.rvs(vs.norm(state[::-1]), random_state=1, out=state), expected)


def test_a_variate_outside_the_declared_support_is_only_rounded():
    class lowered(type(vs.expon)):
        def _rvs(self, size=None, random_state=None):
            return super()._rvs(size=size, random_state=random_state) - 2

    dist = lowered(a=0, name="lowered")()
    usual = dist.rvs(100, 1)
    assert usual.min() < dist.support()[0] - 1
    assert_array_equal(dist.rvs(100, 1, dtype="f"), usual.astype("f"))


def test_a_subclasses_fractions_are_not_cut_to_integers():
    class halves(type(vs.poisson)):
        def rvs(self, *args, **kwds):
            return super().rvs(*args, **kwds) + 0.5

    with pytest.raises(TypeError, match="is not whole"):
        halves(name="halves")(3).rvs(out=np.zeros(3, int))


def test_a_shape_may_be_called_out():
    dist = type(vs.gamma)(a=0, name="g", shapes="out")
    assert dist.rvs(out=2, random_state=1) == vs.gamma.rvs(2, random_state=1)


def test_an_rvs_that_was_patched_is_called_as_scipys_would_be():
    dist = vs.gumbel_r()
    dist.rvs = lambda size=None, random_state=None: random_state.normal(100, size=size)
    assert vs.parallel.rvs(dist, 3, 1).min() > 90
    assert vs.convolution(dist, vs.expon()).rvs(3, 1).min() > 90
    assert vs.mixture([dist, vs.expon()], [1, 0]).rvs(random_state=1) > 90
