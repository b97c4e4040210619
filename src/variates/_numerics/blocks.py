"""Methods written in NumPy work a block at a time, to need little memory beyond their output."""

import math
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from .._checks.arrays import Parameter, Size, Values

#: Enough values that threads seldom wait for the GIL, and few enough to stay in cache. It is even,
#: so that a run of normals drops no spare between blocks. Seeded results depend on it.
BLOCK_VALUES = 1 << 16
# For fewer labels than this, a pass for each is quicker than a sort.
_FEW_LABELS = 8


@cache
def keep_freed_memory() -> None:
    """Spare a loop over blocks from asking the system for each one's pages anew.

    That can take longer than the draws. glibc stops handing back memory of a size once it has seen
    a larger piece freed: see M_MMAP_THRESHOLD in mallopt(3). This one is never touched.
    """
    np.empty(1 << 24, np.uint8)


def row_blocks(rows: int, width: int = 1) -> Iterator[slice]:
    """Cut `rows` rows of `width` values into blocks."""
    step = max(1, BLOCK_VALUES // max(1, width))
    if rows > step:
        keep_freed_memory()
    return (slice(start, min(start + step, rows)) for start in range(0, rows, step))


def in_blocks(
    draw: Callable[..., ArrayLike],
    size: Size,
    *shapes: Parameter,
    dtype: DTypeLike = np.float64,
    width: int = 1,
) -> Values:
    """Fill an array from ``draw(count, *shapes)``, giving it each block's part of the shapes."""
    out = np.empty(size, dtype)
    flat = out.reshape(-1)
    for block, parts in block_parts(size, shapes, width):
        flat[block] = draw(block.stop - block.start, *parts)
    return out


def block_parts(
    size: Size, shapes: tuple[Parameter, ...], width: int = 1
) -> Iterator[tuple[slice, list[Parameter]]]:
    """Yield each block of a flattened sample, with its part of the shapes."""
    for block in row_blocks(math.prod(size), width):
        count = block.stop - block.start
        yield block, [flat_part(shape, size, block.start, count) for shape in shapes]


def flat_part(parameter: Parameter, size: Size, start: int, count: int) -> Parameter:
    """Return a copy of the values that a parameter has in a stretch of a flattened sample."""
    if not np.ndim(parameter):
        return parameter
    spread: Values = np.broadcast_to(parameter, size)
    if spread.ndim == 1 or spread.flags.c_contiguous:  # the same, but quicker than `flat`
        return spread.reshape(-1)[start : start + count].copy()
    return spread.flat[start : start + count]


def fold(
    terms: Callable[..., Values],
    count: int,
    lengths: Parameter,
    *shapes: Parameter,
    by: np.ufunc = np.add,
) -> Values:
    """Return `count` sums (or maxima) of successive terms, `lengths` of them in each.

    ``terms(size, *shapes)`` draws the terms, which must not be negative. A long sum is drawn in
    pieces.
    """
    ends = np.cumsum(np.broadcast_to(lengths, count).astype(np.int64))
    totals = np.zeros(count, terms((0,), *(np.ravel(shape)[:0] for shape in shapes)).dtype)
    for block in row_blocks(int(ends[-1])):
        first, last = np.searchsorted(ends, [block.start, block.stop - 1], "right")
        shares = np.diff(np.minimum(ends[first : last + 1], block.stop), prepend=block.start)
        owners, shares = first + np.flatnonzero(shares), shares[shares > 0]
        parts = (
            np.repeat(shape[owners], shares) if isinstance(shape, np.ndarray) else shape
            for shape in shapes
        )
        values = terms((block.stop - block.start,), *parts)
        totals[owners] = by(totals[owners], by.reduceat(values, np.cumsum(shares) - shares))
    return totals


def folded(
    terms: Callable[..., Values],
    size: Size,
    lengths: Parameter,
    *shapes: Parameter,
    by: np.ufunc = np.add,
    dtype: DTypeLike = np.float64,
) -> Values:
    """`fold` for a whole output, whose `lengths` and shapes broadcast to `size`."""
    return in_blocks(lambda *parts: fold(terms, *parts, by=by), size, lengths, *shapes, dtype=dtype)


def label_groups(labels: Values) -> Iterator[tuple[int, NDArray[np.intp]]]:
    """Yield each label that occurs, with the places where it does."""
    if len(labels) and 0 <= labels.min() <= (last := labels.max()) < _FEW_LABELS:
        for label in range(last + 1):
            if len(places := (labels == label).nonzero()[0]):
                yield label, places
        return
    order = np.argsort(labels, kind="stable")
    for places in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else ():
        yield int(labels[places[0]]), places
