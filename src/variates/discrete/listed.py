"""SciPy's `rv_discrete`, and the distribution that it makes of listed values."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import inf, isfinite
from typing import TYPE_CHECKING, Any, Self, overload

import numpy as np
from numpy.typing import ArrayLike

from .._bridge import placement, scipy_classes, scipy_private, times
from .._bridge.from_data import FromData, StandIn, write_help
from .._bridge.frozen import FrozenDiscrete
from .._bridge.signatures import ParameterLike, Reals
from .._bridge.univariate import Univariate
from .._checks.arrays import Parameter, Values
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import BLOCK_VALUES, row_blocks
from .._numerics.samplers import Transformed
from .._sources.random_state import RandomStateLike
from ._categories import Categories
from ._category_methods import METHODS, index_sampler


def _as_variates(xk: Values) -> Values:
    """Return the values in the dtype of SciPy's variates, which it multiplies by an int64 scale."""
    if xk.dtype.kind not in "biufcmO":
        raise TypeError(
            f"xk must be numbers to be sampled, got dtype {xk.dtype}; "
            "variates.categorical takes values of any kind"
        )
    return xk * np.int64(1)


def _mapped(array: Values, function: Callable[[Values], Values], dtype: np.dtype[Any]) -> Values:
    """Apply a function to each value. A long array is overwritten, to need no second one."""
    flat = array.reshape(-1)
    if len(flat) <= BLOCK_VALUES:
        return function(flat).reshape(array.shape)
    fits = dtype.itemsize == flat.itemsize and not (dtype.hasobject or flat.dtype.hasobject)
    out = flat.view(dtype) if fits else np.empty(len(flat), dtype)
    for block in row_blocks(len(flat)):
        out[block] = function(flat[block])
    return out.reshape(array.shape)


def _prepared(method: Method[Values], dist: "rv_sample") -> Sampler[Values]:
    """Return the sampler of xk, by a method of `categorical`."""
    values, places, weights = _as_variates(dist.xk), np.arange(len(dist.xk)), dist.pk.astype(float)
    indices: Sampler[Values]
    if method is METHODS["inversion"]:  # xk is already distinct and in order
        indices = index_sampler(weights)
    else:
        indices = method.prepare(Categories(weights, places))
    if values.dtype == np.int64 and np.array_equal(values, places):
        # A bare kernel would give a Python int for one draw.
        return Transformed(indices, np.asarray)
    pick = partial(values.take, mode="clip")  # which spares NumPy a check of each index
    return Transformed(indices, partial(_mapped, function=pick, dtype=values.dtype))


_METHODS = {
    name: Method(partial(_prepared, method), method.description) for name, method in METHODS.items()
}


class rv_discrete(scipy_classes.rv_discrete, metaclass=StandIn):
    """A distribution on listed values, or a base class for your own, as `scipy.stats.rv_discrete`.

    With ``values=(xk, pk)``, the result is the distribution that takes the value ``xk[j]`` with
    probability ``pk[j]``. It has no shape parameters, and is sampled by the methods of
    `categorical`. It takes ``loc`` and ``method``, and can be frozen. As in SciPy, its variates are
    int64 if `xk` and ``loc`` are integers, and float64 if either has floats.

    Without `values`, the class behaves exactly as SciPy's does. So a subclass that defines ``_pmf``
    is sampled by SciPy, unless you pass it to `tabulate`. `isinstance` counts every discrete
    distribution, ours or SciPy's, as an instance of this class.

    Parameters
    ----------
    values : (xk, pk), optional
        Distinct numbers, and their probabilities, which sum to 1. They have the same shape.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``. A BitGenerator or a
        SeedSequence is accepted only together with `values`.
    a, b, name, badvalue, moment_tol, inc, longname, shapes : optional
        As in SciPy.

    Examples
    --------
    >>> prize = vs.rv_discrete(values=([0, 2.5, 10], [0.5, 0.3, 0.2]), name="prize")
    >>> prize.rvs(size=6, random_state=vs.MinStd(2026))
    array([ 0. ,  0. , 10. ,  0. ,  0. ,  2.5])
    >>> prize(loc=-2, method="alias").mean()
    np.float64(0.75)
    >>> isinstance(stats.poisson, vs.rv_discrete)
    True
    """

    _stands_for = scipy_classes.rv_discrete
    _methods = _METHODS

    @overload
    def __new__(
        cls,
        a: float = ...,
        b: float = ...,
        name: str | None = ...,
        badvalue: float | None = ...,
        moment_tol: float = ...,
        values: None = ...,
        inc: int = ...,
        longname: str | None = ...,
        shapes: str | None = ...,
        seed: RandomStateLike = ...,
    ) -> Self: ...
    @overload
    def __new__(
        cls,
        a: float = ...,
        b: float = ...,
        name: str | None = ...,
        badvalue: float | None = ...,
        moment_tol: float = ...,
        values: Sequence[ArrayLike] | Values = ...,
        inc: int = ...,
        longname: str | None = ...,
        shapes: str | None = ...,
        seed: RandomStateLike = ...,
    ) -> "rv_sample": ...
    def __new__(
        cls,
        a: float = 0,
        b: float = inf,
        name: str | None = None,
        badvalue: float | None = None,
        moment_tol: float = 1e-8,
        values: Any = None,
        inc: int = 1,
        longname: str | None = None,
        shapes: str | None = None,
        seed: RandomStateLike = None,
    ) -> "rv_discrete":
        if issubclass(cls, rv_sample):
            return object.__new__(cls)
        if cls is rv_discrete and values is not None:
            return object.__new__(rv_sample)
        return super().__new__(cls, values=values)


write_help(rv_discrete)


class rv_sample(  # type: ignore[misc]
    FromData, Univariate[Any, Values], scipy_classes.rv_sample, rv_discrete
):
    """A distribution on the values `xk`, with probabilities `pk`. See `variates.rv_discrete`."""

    _methods = _METHODS
    _frozen_class = FrozenDiscrete
    _placement_count = 1

    def __init__(
        self,
        a: float = 0,
        b: float = inf,
        name: str | None = None,
        badvalue: float | None = None,
        moment_tol: float = 1e-8,
        values: Sequence[ArrayLike] | Values | None = None,
        inc: int = 1,
        longname: str | None = None,
        shapes: str | None = None,
        seed: RandomStateLike = None,
    ) -> None:
        super().__init__(a, b, name, badvalue, moment_tol, values, inc, longname, shapes, seed=seed)
        self._given = {
            "values": (self.xk, self.pk),
            "name": name,
            "badvalue": badvalue,
            "moment_tol": moment_tol,
            "inc": inc,
            "longname": longname,
        }
        self._set_origin("rv_discrete")

    def _checked_placement(self, loc: Any, scale: object) -> tuple[Parameter, Parameter]:
        if isinstance(loc, float) and isfinite(loc):
            return float(loc), 1
        if times.is_time(loc) or np.asarray(loc).dtype.kind in "biu":
            return placement.checked_integer_loc(loc)
        return placement.checked_loc_and_scale(self.name, loc, 1.0)

    def _place(
        self, owner: str, sampler: Sampler[Values], loc: Parameter, scale: Parameter
    ) -> placement.Placed:
        if times.is_time(loc):
            return placement.shifted(owner, sampler, loc, scale)
        dtype = self._dtype_with(loc)
        if dtype == np.int64:
            return placement.AsDrawn(placement.moved(owner, sampler, loc), np.int64)
        moved = isinstance(loc, np.ndarray) or loc != 0

        def place(values: Values, loc: Parameter) -> Values:
            if values.dtype != dtype:
                values = _mapped(values, lambda part: part.astype(dtype), dtype)
            if moved:
                values += loc
            return values

        return placement.AsDrawn(Transformed(sampler, place, loc))

    def _dtype_with(self, loc: Parameter) -> np.dtype[Any]:
        return np.result_type(np.promote_types(self.xk.dtype, np.int64), loc)

    def _usual_dtype(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> np.dtype[Any]:
        _, loc, _ = scipy_private.parameter_splitter(self)(*args, **kwds)
        if times.is_time(loc):
            return super()._usual_dtype(args, kwds)
        return self._dtype_with(self._checked_placement(loc, 1)[0])

    if TYPE_CHECKING:

        def freeze(  # type: ignore[override]
            self, loc: ParameterLike = ..., *, method: str | None = ..., seed: RandomStateLike = ...
        ) -> FrozenDiscrete[Reals, Any, Values]: ...

        __call__ = freeze  # type: ignore[assignment]
