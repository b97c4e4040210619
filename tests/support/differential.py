"""Every public attribute and method of ours beside SciPy's, on inputs as people pass them."""

import copy
import inspect
import itertools
import pickle
import warnings
from datetime import datetime, timedelta
from fractions import Fraction
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

import variates as vs
from variates._bridge.univariate import SWAPPED

from support.catalogue import MULTIVARIATE, regimes
from support.joint import one_variate
from support.judges import SLOW_CDF, SLOW_PPF

#: Ways to pass a number, or several copies of it.
FORMS = {
    "python": lambda x: x,
    "list": lambda x: [x, x],
    "series": lambda x: pd.Series([x, x], index=[7, 3]),
    "numpy": lambda x: np.array(x)[()],
    "float32": lambda x: np.float32(x) if isinstance(x, float) else np.int32(x),
    "float": float,
    "0-d": np.array,
    "tuple": lambda x: (x, x),
    "one": lambda x: [x],
    "column": lambda x: np.full((2, 1), x),
    "empty": lambda x: np.full(0, x),
    "frame": lambda x: pd.DataFrame({"a": [x, x], "b": [x, x]}),
    "nullable": lambda x: pd.array([x, x]),
    "masked": lambda x: np.ma.array([x, x]),
    "object": lambda x: np.array([x, x], object),
    "fraction": Fraction,
}
#: The same for a vector or matrix.
ARRAY_FORMS = {
    "list": lambda x: x,
    "pandas": lambda x: pd.Series(x) if np.ndim(x) == 1 else pd.DataFrame(x),
    "array": np.array,
    "fortran": lambda x: np.array(x, order="F"),
    "tuple": lambda x: tuple(map(tuple, x)) if np.ndim(x) > 1 else tuple(x),
    "read-only": lambda x: np.broadcast_to(x, np.shape(x)),
}
SIZES = [None, 2, (3, 2), 1, 0, (), [2], np.int64(2), np.array([1, 2]), (0, 2)]
POINTS = [0.5, [-1, 0, 0.3, 1, 2, np.inf, np.nan], pd.Series([0.25, 1]), np.ones((3, 1))]
MINUTE, NOON = np.timedelta64(60, "s"), np.datetime64("2026-01-01T12:00")
PLACEMENTS = [
    {"loc": np.nan},
    {"loc": pd.Series([1, None], dtype="Float64"), "scale": 2},
    {"loc": True, "scale": 0},
    {"scale": MINUTE},
    {"loc": NOON, "scale": [MINUTE, 2 * MINUTE]},
    {"loc": pd.date_range("2026", periods=2), "scale": MINUTE},
    {"loc": datetime(2026, 1, 1), "scale": MINUTE},
    {"loc": timedelta(1), "scale": MINUTE},
    {"loc": [NOON, np.datetime64("NaT", "m")], "scale": MINUTE},
]
#: Functions that draw, and so agree only in the layout of their result.
DRAWING = {"rvs"}
#: What our objects must have too, but cannot have equal.
UNEQUAL = {"dist", "random_state"}


def outcome(call):
    np.random.seed(0)  # the multivariate cdfs integrate at random
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        try:
            return call()
        except Exception as error:
            return error


def agree(ours, theirs, values=True, rtol=1e-9):
    """Whether two results have one type, shape and dtype, and if `values` the same numbers."""
    if isinstance(theirs, tuple | list):
        return (
            isinstance(ours, tuple | list)
            and len(ours) == len(theirs)
            and all(agree(*pair, values, rtol) for pair in zip(ours, theirs, strict=True))
        )
    if hasattr(theirs, "rvs"):  # frozen: judged by its own attributes elsewhere
        return isinstance(ours, type(theirs))
    if isinstance(theirs, stats.Covariance):
        names = ("covariance", "log_pdet", "rank", "shape")
        return all(np.allclose(getattr(ours, n), getattr(theirs, n)) for n in names)
    if hasattr(theirs, "log_pdet"):
        return np.allclose([ours.log_pdet, ours.rank], [theirs.log_pdet, theirs.rank])
    if isinstance(theirs, dict):
        return ours.keys() == theirs.keys()
    if isinstance(ours, Exception) or isinstance(ours, np.ndarray) != isinstance(
        theirs, np.ndarray
    ):
        return False
    mine, expected = np.asarray(ours), np.asarray(theirs)
    if mine.shape != expected.shape:
        return False
    if not values:
        # SciPy gives objects for parameters that are objects, and floats for empty ones.
        slip = (expected.dtype, mine.dtype) == (object, float) or not expected.size
        # On Windows its multinomial gives C's long, which has 32 bits there.
        slip |= (expected.dtype, mine.dtype) == (np.dtype("long"), np.int64)
        same_gaps = np.array_equal(pd.isna(mine), pd.isna(expected))
        return same_gaps and (mine.dtype == expected.dtype or slip)
    if expected.dtype.kind not in "biuf":
        return np.array_equal(mine, expected)
    return np.allclose(mine, expected, rtol=rtol, atol=1e-12, equal_nan=True)


def differences(pairs):
    """Yield a line for each call that works in SciPy, and fails or differs here."""
    for label, ours, theirs, options in pairs:
        expected = outcome(theirs)
        if not isinstance(expected, Exception) and not agree(
            got := outcome(ours), expected, **options
        ):
            yield f"{label}: {got!r}, and in SciPy {expected!r}"


def _member(maker, name, args, kwds):
    found = getattr(maker(), name)
    return found if args is None else found(*args, **kwds)


def _pairs(label, makers, arguments):
    """Yield the calls of every public name. `arguments` gives (args, kwds) for a method's name."""
    if isinstance(model := outcome(makers[1]), Exception):
        return
    makers = [
        made if isinstance(m := outcome(made), Exception) else lambda m=m: m for made in makers
    ]
    for name in (name for name in dir(model) if not name.startswith("_")):
        if name in UNEQUAL:
            yield f"{label}.{name}", lambda n=name: hasattr(makers[0](), n), lambda: True, {}
            continue
        is_method = inspect.isroutine(found := getattr(model, name)) or isinstance(
            found, np.vectorize
        )
        for args, kwds in arguments(name) if is_method else [(None, None)]:
            options = {"values": name not in DRAWING}
            if name in ("cdf", "logcdf") and "multivariate_normal" in label:
                options["rtol"] = 1e-2  # SciPy 1.15 has a generator of its own for this
            calls = (partial(_member, maker, name, args, kwds) for maker in makers)
            yield f"{label}.{name}{args or ''}{kwds or ''}", *calls, options


def _leading_arguments(name, thorough):
    """The arguments of a univariate method, before its parameters."""
    if name == "rvs":
        return [((), {"size": size, "random_state": 1}) for size in SIZES[: 99 if thorough else 3]]
    if name in ("pdf", "logpdf", "pmf", "logpmf", "cdf", "logcdf", "sf", "logsf", "ppf", "isf"):
        return [((x,), {}) for x in POINTS[: 99 if thorough else 1]]
    if name in ("mean", "median", "var", "std", "entropy", "support", "freeze"):
        return [((), {})]
    return {
        "interval": [((0.9,), {})],
        "moment": [((2,), {})],
        "stats": [((), {"moments": "mvsk"})],
        "expect": [((), {"lb": 1, "ub": 3})],
    }[name]


#: Inherited methods that integrate or search, which for some laws takes seconds.
INTEGRATING = {
    *("fit", "fit_loc_scale", "expect", "moment", "generic_moment", "stats", "mean", "var", "std"),
    *("entropy", "vecentropy"),
}
SEARCHING = {"ppf", "isf", "median", "interval"}


def _left_out(name, form, thorough):
    """The methods that are not tried with parameters in this form."""
    if name in SWAPPED:
        return set()
    if name in ("levy_stable", "poisson_binom", "studentized_range"):
        return INTEGRATING | SEARCHING | DRAWING  # SciPy's own rvs is slow, or has odd types
    if thorough and form == "python" and name not in SLOW_PPF:
        return set()
    return INTEGRATING | (SEARCHING if name in SLOW_PPF else set())


def univariate_pairs(name, thorough):
    dists = getattr(vs, name), getattr(stats, name)
    shapes, continuous = regimes(dists[0])[0], isinstance(dists[1], stats.rv_continuous)
    placement = {"loc": 1, "scale": 2.0} if continuous else {"loc": 1}
    data = dists[0].rvs(*shapes, size=30, random_state=1)
    whole = {
        "fit": [
            ((data,), {"floc": data.min() - 1}),
            ((pd.Series(data),), {"floc": data.min() - 1}),
        ],
        "fit_loc_scale": [((data, *shapes), {})],
        "nnlf": [(((*shapes, *placement.values()), data + 1), {})],
        "expect": [((np.cos, shapes), {"lb": 1, "ub": 3})],
        "generic_moment": [((1, *shapes), {})] * thorough,
        "vecentropy": [(shapes, {})],
    }
    forms = list(FORMS.items())[: 99 if thorough and name not in SLOW_CDF else 3]
    for (form, convert), by_keyword in zip(
        forms * (1 + thorough), [False] * len(forms) + [True] * len(forms), strict=False
    ):
        args = shapes if name == "poisson_binom" else tuple(map(convert, shapes))
        kwds = {key: convert(value) for key, value in placement.items()}
        if by_keyword:
            args, kwds = (), dict(zip(dists[0]._shape_names, args, strict=True)) | kwds

        left_out, first = _left_out(name, form, thorough), form == "python" and not by_keyword

        def frozen(method, left_out=left_out):
            return [] if method in left_out else _leading_arguments(method, thorough)

        def unfrozen(method, args=args, kwds=kwds, first=first, left_out=left_out):
            if method in whole:
                return whole[method] * (first and method not in left_out)
            return [((*a, *args), k | kwds) for a, k in frozen(method, left_out)]

        yield from _pairs(f"{name} [{form}]", [lambda d=d: d for d in dists], unfrozen)
        makers = [partial(dist, *args, **kwds) for dist in dists]
        yield from _pairs(f"{name}({form})", makers, frozen)
    placements = PLACEMENTS if continuous and "rvs" not in _left_out(name, "", False) else []
    for kwds, size in itertools.product(placements, SIZES[:3]):
        calls = (partial(dist.rvs, *shapes, size=size, random_state=1, **kwds) for dist in dists)
        yield f"{name}.rvs({kwds}, size={size})", *calls, {"values": False}


def _collinear():
    """Three columns and their total, rounded as in a CSV file."""
    x = np.random.default_rng(39).normal(size=(50, 3))
    x = np.column_stack([x, x.sum(axis=1)]).round(6)
    return x.mean(axis=0).tolist(), np.cov(x.T).tolist()


_SINGULAR = {"allow_singular": True}
_MATRICES = [
    (([1.0, 2.0], 3), {}),
    (([1.0, 2.0], [3.0, 4.0]), {}),
    ((2.0, 3.0), {}),
    ((), {}),
    (_collinear(), _SINGULAR),
    (([0.0, 0.0], [[1.0, 1.0], [1.0, 1.0]]), _SINGULAR),
    (([0.0, 0.0], [[1e-12, 0.0], [0.0, 1e6]]), _SINGULAR),
]
_SPREADS = [
    ((), {}),
    (([[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]], 2, [3.0, 4.0]), {}),
    ((None, [[2.0, 0.5], [0.5, 1.0]]), {}),
]
OTHER_PARAMETERS = {
    "multivariate_normal": [
        *_MATRICES,
        (([1.0, 2.0], stats.Covariance.from_diagonal([3.0, 4.0])), {}),
        ((None, stats.Covariance.from_cholesky([[2.0, 0.0], [1.0, 1.0]])), {}),
    ],
    "multivariate_t": _MATRICES,
    "wishart": [((3, 2.0), {}), ((2.5, [1.0, 2.0]), {}), ((), {})],
    "dirichlet": [(([2, 3],), {})],
    "multinomial": [
        (([5, 9], [0.25, 0.75]), {}),
        ((5, [[0.25, 0.75], [1, 0]]), {}),
        ((0, [1]), {}),
    ],
    "multivariate_hypergeom": [(([[3, 4], [5, 6]], [2, 3]), {}), (([3, 4], 0), {})],
    "uniform_direction": [((np.int64(1),), {})],
    "invwishart": [((3, 2.0), {}), ((4.5, [1.0, 2.0]), {}), ((), {})],
    "matrix_normal": _SPREADS,
    "matrix_t": [*_SPREADS, ((None, [1.0, 2.0], 3, 5), {})],
    "normal_inverse_gamma": [
        ((), {}),
        ((np.float32(1), 2, 3, 4), {}),
        (([0.0, 1.0], [2.0, 3.0], [3.0, 4.0], [1.0, 2.0]), {}),
    ],
    "dirichlet_multinomial": [
        (([[3, 4], [5, 6]], [2, 3]), {}),
        (([3, 4], [[2], [3]]), {}),
        (([3, 4], 0), {}),
        (([10], 6), {}),
    ],
    "vonmises_fisher": [(([0, 1],), {}), (([0.5] * 4, 300), {})],
    **{
        name: [((np.int64(2),), {}), ((1,), {}), ((0,), {})]
        for name in ("ortho_group", "special_ortho_group", "unitary_group")
    },
    "random_correlation": [(([2, 0],), {}), (([1.0, 1.0 + 1e-9],), {"tol": 1e-6})],
    "random_table": [(([2.0, 0.0, 6.0], [1.0, 7.0]), {}), (([5], [2, 3]), {}), (([0], [0]), {})],
}


def multivariate_pairs(name, thorough):
    dists = getattr(vs, name), getattr(stats, name)
    cases = [(MULTIVARIATE[name], {}), *OTHER_PARAMETERS[name]]
    for (given, kwds), (form, convert) in itertools.product(
        cases, list(ARRAY_FORMS.items())[: 99 if thorough else 2]
    ):
        args = tuple(convert(p) if isinstance(p, list) else p for p in given)
        x = one_variate(dists[0](*given, **kwds))

        def frozen(method, x=x):
            if method == "rvs":
                sizes = SIZES[: 99 if thorough else 3]
                options = [{}] if name == "random_correlation" else [{"size": s} for s in sizes]
                return [((), {"random_state": np.random.default_rng(1), **o}) for o in options]
            if method.endswith(("df", "pmf")):
                return [(x, {}), (tuple(part.tolist() for part in x), {})][: 1 + thorough]
            return [(([0],), {})] if method == "marginal" else [((), {})]

        def unfrozen(method, args=args, kwds=kwds, frozen=frozen):
            if method == "fit":
                x = np.random.default_rng(1).normal(size=(9, 2))
                return [((x,), {}), ((x / np.linalg.norm(x, axis=1, keepdims=True),), {})]
            takes = inspect.signature(getattr(dists[1], method)).parameters
            options = {key: value for key, value in kwds.items() if key in takes}
            return [((*a, *args), k | options) for a, k in frozen(method)]

        label = f"{name}({form}: {given}, {kwds})"
        yield from _pairs(label, [lambda d=d: d for d in dists], unfrozen)
        makers = [partial(dist, *args, **kwds) for dist in dists]
        yield from _pairs(f"frozen {label}", makers, frozen)
        for duplicate in (copy.copy, lambda x: pickle.loads(pickle.dumps(x))) * (
            form == "list" and thorough
        ):
            copies = [lambda m=maker, d=duplicate: d(m()) for maker in makers]
            yield from _pairs(f"copied {label}", copies, frozen)
