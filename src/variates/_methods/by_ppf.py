"""Inversion by SciPy's own ppf, for distributions that have no quicker way."""

import time
from functools import partial
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import stats

from .._checks.arrays import Size
from .._checks.parameters import first_failure
from .._numerics.blocks import in_blocks
from .._sources.uniforms import positive_uniforms
from .declaration import Sampler

_U_TOLERANCE = 1e-7


def inherited_inversion(law: Any) -> Sampler:
    """Return the sampler ``law.ppf(U)``.

    At extreme shapes SciPy's ppf can be NaN or far off, so its cdf must confirm every value.
    """
    discrete = isinstance(law, stats.rv_discrete)

    def confirmed_ppf(u: Any, *shapes: Any) -> Any:
        """Return the quantiles, with NaN for those that are wrong."""
        x = np.clip(law.ppf(u, *shapes), *law.support(*shapes))
        finite = np.nan_to_num(x, nan=np.nan)
        step = 1 if discrete else np.maximum(1e-13 * np.abs(finite), 1e-307)
        ends = finite - step, x if discrete else np.where(x == np.inf, x, finite + step)
        right = _brackets(u, *(law.cdf(end, *shapes) for end in ends))
        if not right.all():
            # A cdf can round to 1 long before the tail ends, as that of F does in SciPy 1.15.
            right |= _brackets(u, *(1 - law.sf(end, *shapes) for end in ends))
        return np.where(right, x, np.nan)

    def block(bit_generator: BitGenerator, count: int, *shapes: Any) -> Any:
        u = positive_uniforms(bit_generator, (count,))
        try:
            with np.errstate(all="ignore"):
                x = _in_short_calls(confirmed_ppf, u, shapes)
        except (RecursionError, OverflowError):
            x = np.full(count, np.nan)
        if np.isnan(x).any():
            values = ", ".join(str(first_failure(shape, ~np.isnan(x))) for shape in shapes)
            raise ValueError(
                f"method='inversion' cannot sample {law.name}({values}): SciPy's ppf is not "
                "accurate at these shapes; use the default method"
            )
        return x

    def sample(bit_generator: BitGenerator, size: Size, *shapes: Any) -> Any:
        dtype = np.int64 if discrete else np.float64
        return in_blocks(partial(block, bit_generator), size, *shapes, dtype=dtype)

    return sample


def _brackets(u: Any, below: Any, above: Any) -> Any:
    return (below <= u + _U_TOLERANCE) & (u - _U_TOLERANCE <= above)


def _in_short_calls(function: Any, u: Any, shapes: tuple[Any, ...]) -> Any:
    """Apply a ppf in pieces. One value can take milliseconds, and Ctrl-C is seen only between."""
    pieces, start, length = [], 0, 8
    while start < len(u):
        part, began = slice(start, start + length), time.perf_counter()
        pieces.append(
            function(u[part], *(shape[part] if np.ndim(shape) else shape for shape in shapes))
        )
        start += length
        length *= 4 if time.perf_counter() - began < 0.03 else 1
    return np.concatenate(pieces)
