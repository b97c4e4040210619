"""What a univariate call with `out=` or `dtype=` must know of its sample before it draws."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike

from .._checks.arrays import Size, SizeLike, Values
from .._checks.parameters import as_real, squeezed_left
from .._checks.sizes import broadcast_size, common_shape
from . import scipy_classes, scipy_private, times
from .float32 import Ends
from .output import Output

_Args: TypeAlias = tuple[object, ...]
_Keywords: TypeAlias = Mapping[str, object]
_REALS, _COUNTS = np.dtype(np.float64), np.dtype(np.int64)


def usual_dtype(dist: Any, args: _Args, kwds: _Keywords) -> np.dtype[Any]:
    """Return the dtype of the variates of any of SciPy's univariate distributions."""
    discrete = isinstance(dist, scipy_classes.rv_discrete)
    if not all(type(value) in (float, int) for value in (*args, *kwds.values())):
        _, loc, scale = scipy_private.parameter_splitter(dist)(*args, **kwds)
        if times.is_time(loc) or times.is_time(scale):
            return times.dtype_of(*dist._checked_placement(loc, scale))
    return np.asarray(dist.xk).dtype if hasattr(dist, "xk") else _COUNTS if discrete else _REALS


def support_ends(dist: Any, args: _Args, kwds: _Keywords) -> Ends:
    if isinstance(dist, scipy_classes.rv_discrete):
        return Ends()  # its values are points, and each goes to the nearest float32
    given, *placement = scipy_private.parameter_splitter(dist)(*args, **kwds)
    loc, scale, *shapes = (as_real("a parameter", each) for each in (*placement, *given))
    with np.errstate(all="ignore"):
        low, high = dist._get_support(*map(np.asarray, shapes))
    return Ends(as_real("low", low), as_real("high", high), loc, scale)


def ends_of(dist: Any, args: _Args, kwds: _Keywords) -> Ends:
    """Return the ends of the support, by the distribution's own account if it is ours."""
    return getattr(type(dist), "_ends", support_ends)(dist, args, kwds)


def output_for(
    dist: Any,
    args: _Args,
    kwds: _Keywords,
    shape: Size,
    size: SizeLike,
    out: Values | None,
    dtype: DTypeLike | None,
) -> Output:
    """Return the output of a call whose parameters broadcast to `shape`."""
    if size is None and isinstance(out, np.ndarray):
        size = out.shape
    dims = broadcast_size(size, shape)
    usual = getattr(type(dist), "_usual_dtype", usual_dtype)(dist, args, kwds)
    return Output(out, dtype, dims, usual, lambda: ends_of(dist, args, kwds))


def by_hooks(
    draw: Callable[[Size], object],
    dist: Any,
    args: _Args,
    kwds: _Keywords,
    size: SizeLike,
    out: Values | None,
    dtype: DTypeLike | None,
) -> object:
    """Answer a call with `out` or `dtype` by an `rvs` that takes neither, such as SciPy's."""
    shapes, *placement = scipy_private.parameter_splitter(dist)(*args, **kwds)
    arrays = (np.asarray(each) for each in (*shapes, *placement))
    shape = common_shape(squeezed_left(array) for array in arrays)
    output = output_for(dist, args, kwds, shape, size, out, dtype)
    output.write(0, np.asarray(draw(output.array.shape)).reshape(-1))
    return output.result
