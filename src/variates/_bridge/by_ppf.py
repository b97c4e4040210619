"""Inversion by SciPy's own ppf, for distributions that have no quicker way."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import stats

from .._checks.arrays import Array, Mask, Parameter, Values
from .._checks.parameters import first_failure
from .._methods.declaration import Method
from .._methods.rules import Rule
from .._numerics.integers import check_count
from .._numerics.samplers import Blockwise
from .._sources.uniforms import positive_uniforms
from .calls import Prepare
from .originals import original

_U_TOLERANCE = 1e-7


def inversion_by_ppf(name: str, *needs: Rule, via: str | None = None) -> Method[Values]:
    """Return the method ``inversion`` by the ppf of ``scipy.stats.<via or name>``."""
    description = (
        "SciPy's ``ppf``, the inverse of the cdf, turns a uniform :math:`U` into the variate. Each "
        "variate takes one uniform, but the method is far slower than the default."
    )
    return Method(by_ppf(original(via or name), name), description, *needs)


def by_ppf(law: Any, name: str | None = None) -> Prepare:
    """Return the `prepare` of ``law.ppf(U)``. Errors call it `name`, by default its own."""
    dtype = np.int64 if isinstance(law, stats.rv_discrete) else np.float64
    return partial(Blockwise, partial(_block, name, law), dtype=dtype)


def _block(
    name: str | None, law: Any, bit_generator: BitGenerator, count: int, *shapes: Parameter
) -> Array:
    u = positive_uniforms(bit_generator, (count,))
    try:
        with np.errstate(all="ignore"):
            x = in_short_calls(partial(_confirmed_ppf, law), u, shapes)
    except (RecursionError, OverflowError):
        x = np.full(count, np.nan)
    if np.isnan(x).any():
        values = ", ".join(str(first_failure(shape, ~np.isnan(x))) for shape in shapes)
        raise ValueError(
            f"method='inversion' cannot sample {name or law.name}({values}): SciPy's ppf is "
            "not accurate at these shapes; use the default method"
        )
    return checked_counts(x) if isinstance(law, stats.rv_discrete) else x


def checked_counts(values: Array) -> Array:
    """Return counts that are safe to cast to int64. Beyond it, a cast depends on the processor."""
    check_count(np.abs(values).max(initial=0), "the tail is too heavy at these shapes")
    return values


def _confirmed_ppf(law: Any, u: Array, *shapes: Parameter) -> Array:
    """Return the quantiles, with NaN where the cdf does not confirm them, as at extreme shapes."""
    discrete = isinstance(law, stats.rv_discrete)
    x = np.clip(law.ppf(u, *shapes), *law.support(*shapes))
    if not discrete and (lost := (x == -np.inf) & (u < 2.0**-53)).any():
        # A ppf that is made from 1 - u, as pearson3's can be, needs that to be below 1.
        x = np.where(lost, law.ppf(2.0**-53, *shapes), x)
    finite = np.nan_to_num(x, nan=np.nan)
    step = 1 if discrete else np.maximum(1e-13 * np.abs(finite), 1e-307)
    ends = finite - step, x if discrete else np.where(x == np.inf, x, finite + step)
    right = _brackets(u, *(law.cdf(end, *shapes) for end in ends))
    if not right.all():
        # A cdf can round to 1 long before the tail ends, as that of F does in SciPy 1.15.
        right |= _brackets(u, *(1 - law.sf(end, *shapes) for end in ends))
    return np.where(right, x, np.nan)


def _brackets(u: Array, below: Array, above: Array) -> Mask:
    return (below <= u + _U_TOLERANCE) & (u - _U_TOLERANCE <= above)


def in_short_calls(
    ppf: Callable[..., Array], u: Array, shapes: tuple[Parameter, ...] = ()
) -> Array:
    """Apply a ppf in pieces. One value can take milliseconds, and Ctrl-C is seen only between."""
    pieces, start, length, short = [], 0, 2, 0.0
    while start < len(u):
        part, began = slice(start, start + length), time.perf_counter()
        parts = (shape[part] if isinstance(shape, np.ndarray) else shape for shape in shapes)
        pieces.append(ppf(u[part], *parts))
        start += length
        seconds = time.perf_counter() - began
        short = short or max(0.03, 2 * seconds)  # some take as long for two values as for many
        length *= 4 if seconds < short else 1
    return np.concatenate(pieces) if pieces else u
