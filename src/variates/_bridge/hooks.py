"""Subclasses that override a hook of SciPy's. Their calls go the way that SciPy's would."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .._checks.arrays import SizeLike
from .._checks.sizes import broadcast_size
from .._sources.random_state import RandomStateLike, Source, as_bit_generator, as_generator
from .distribution import Distribution
from .scipy_private import has_own

if TYPE_CHECKING:
    from .univariate import Univariate

_HOOKS = ("rvs", "_rvs", "_argcheck", "_ppf")


def overridden(cls: type, ours: type) -> frozenset[str]:
    """Return which of the hooks that bear on sampling a subclass of `ours` replaces."""

    def replaced(*names: str) -> set[str]:
        return {name for name in names if getattr(cls, name, None) is not getattr(ours, name, None)}

    original = getattr(ours, "_original", None)
    # Where SciPy samples by a search of the cdf, another cdf is another ppf.
    searches = original is not None and not has_own(original, "_rvs", "_ppf")
    implied = {"_ppf"} if searches and replaced("_cdf", "_pdf", "_pmf") else set()
    return frozenset(replaced(*_HOOKS) | implied)


def rvs(
    dist: "Univariate[Any, Any]",
    args: tuple[object, ...],
    kwds: Mapping[str, object],
    size: SizeLike,
    random_state: RandomStateLike,
    method: str | None,
) -> Any:
    """Draw by SciPy's own `rvs`, which calls the hooks."""
    method = dist._method if method is None else method
    if method is not None and "_ppf" in dist._overridden and "_rvs" not in dist._overridden:
        raise ValueError(
            f"method={method!r} would sample {(dist._namesake or dist).name}, and ignore the _ppf "
            f"of {type(dist).__name__}; name no method, or override _rvs too"
        )
    chosen = dist if method is None else dist._copy(method)
    source = source_for(dist, random_state)
    return chosen._inherited().rvs(*args, size=size, random_state=source, **kwds)


def frozen_rvs(
    frozen: Any, size: SizeLike, random_state: RandomStateLike, method: str | None
) -> Any:
    """Draw by the `rvs` of the distribution that was frozen, which may be anyone's."""
    kwds = frozen.kwds if method is None else {**frozen.kwds, "method": method}
    if not (random_state is None or isinstance(frozen.dist, Distribution)):
        random_state = as_generator(random_state)
    return frozen.dist.rvs(*frozen.args, size=size, random_state=random_state, **kwds)


def standard_variates(
    dist: "Univariate[Any, Any]",
    args: tuple[object, ...],
    kwds: Mapping[str, object],
    size: SizeLike,
    random_state: RandomStateLike,
) -> Any:
    """Answer a call of `_rvs`, which comes from SciPy or from a subclass."""
    if dist._method is None and "_ppf" in dist._overridden:
        # The law may no longer be ours, and many of SciPy's samplers follow the ppf.
        source = as_generator(random_state)
        return dist._inherited()._rvs(*args, size=size, random_state=source, **kwds)
    checker, ours = dist, dist._namesake
    if ours is not None and dist.numargs != ours.numargs == len(args) + len(kwds):
        checker = ours  # the subclass has other shapes than those that it passes on
    if (missing := _missing_shapes((*args, *kwds.values()))).any():
        return _nan_where(missing, checker, args, kwds, size, random_state)
    draw, shape = checker._prepare_standard(args, kwds, dist._method)
    dims = broadcast_size(size, shape)
    values = draw(as_bit_generator(random_state), dims)
    return np.int64(values) if type(values) is int else values  # SciPy goes on to index it


def _missing_shapes(shapes: tuple[object, ...]) -> Any:
    """Return where a shape is NaN, which is how ``make_distribution`` marks an invalid one."""
    missing = np.False_
    for array in map(np.asarray, shapes):
        missing = missing | (np.isnan(array) if array.dtype.kind == "f" else False)
    return missing


def _nan_where(
    missing: Any,
    dist: "Univariate[Any, Any]",
    args: tuple[Any, ...],
    kwds: Mapping[str, Any],
    size: SizeLike,
    random_state: RandomStateLike,
) -> Any:
    dims = broadcast_size(size, np.broadcast_shapes(*map(np.shape, (*args, *kwds.values()))))
    known, values = ~np.broadcast_to(missing, dims), np.full(dims, np.nan)
    if known.any():
        args = tuple(np.broadcast_to(shape, dims)[known] for shape in args)
        kwds = {name: np.broadcast_to(shape, dims)[known] for name, shape in kwds.items()}
        values[known] = standard_variates(dist, args, kwds, None, random_state)
    return values


def source_for(dist: Distribution, random_state: RandomStateLike) -> Source:
    """Return the `random_state` that a hook is given."""
    source = dist._get_random_state(random_state)
    as_bit_generator(source)  # a hook may draw from it directly, so any warning is due now
    return source
