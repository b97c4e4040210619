"""What vectors of counts with a fixed total share: their checks, and splitting by halves."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._checks import arrays
from .._checks.arrays import Parameter, Size, SizeLike, Values
from .._checks.parameters import integer_array
from .._checks.sizes import as_size
from .._numerics.blocks import row_blocks

Counts: TypeAlias = arrays.Counts


def by_halves(split: Callable[..., Counts], size: Size, n: Counts, weights: Values) -> Counts:
    """Share each total between two halves of the categories, then of each half, and so on.

    ``split(size, totals, left, right)`` draws the left shares, given the weights of the two sides.
    A chain that took one category at a time would need k calls, where this needs log k.
    """
    k = weights.shape[-1]
    out = np.empty((*size, k), np.int64)
    rows, totals = out.reshape(-1, k), np.broadcast_to(n, size).flat
    shared, each = weights.size == k, np.broadcast_to(weights, out.shape).flat
    for block in row_blocks(*rows.shape):
        levels = [(weights if shared else each[block.start * k : block.stop * k]).reshape(-1, k).T]
        while len(levels[-1]) > 1:
            levels.append(np.add.reduceat(levels[-1], np.arange(0, len(levels[-1]), 2)))
        counts = n.reshape(1, 1) if n.size == 1 else totals[block][None]
        for level in reversed(levels[:-1]):
            pairs, width = len(level) // 2, block.stop - block.start
            left = split((pairs, width), counts[:pairs], level[: 2 * pairs : 2], level[1::2])
            finer = np.empty((len(level), width), np.int64)
            # An odd category out keeps all of its count.
            finer[::2], finer[1::2] = counts, counts[:pairs] - left
            finer[: 2 * pairs : 2], counts = left, finer
        rows[block] = counts.T
    return out


def scalar_if_single(*parts: Values) -> Iterable[Parameter]:
    return (part.item() for part in parts) if all(part.size == 1 for part in parts) else parts


def batch_size(size: SizeLike, n: Counts, vectors: Values, name: str) -> Size:
    """Return the shape of the output without its last axis, to which the parameters broadcast."""
    try:
        batch = np.broadcast_shapes(n.shape, vectors.shape[:-1])
        dims = batch if size is None else as_size(size)
        if np.broadcast_shapes(batch, dims) == dims:
            return dims
    except ValueError:
        as_size(size)  # has its own message
    raise ValueError(
        f"n of shape {n.shape} and {name} of shape {vectors.shape} do not broadcast to size={size}"
    )


def checked_totals(n: ArrayLike) -> Counts:
    totals = integer_array("n", n)
    if totals.min(initial=0) < 0:
        raise ValueError(f"n must not be negative, got n={totals.min()}")
    return totals
