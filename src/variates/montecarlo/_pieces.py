"""A worker's task: drawing one piece of the sample, and summarising f over it."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from .._checks.arrays import Values
from .._numerics.blocks import keep_freed_memory
from .._numerics.callback import Callback
from ..parallel._rows import RowSampler
from ..parallel._streams import Streams
from ._importance import Weights
from ._summary import Summary

# Shorter blocks leave threads waiting for the GIL, and longer ones fall out of the cache.
_BLOCKS_A_PIECE = 4


class _NotFinite(ValueError):
    """A value was not finite, at a point that f may have overwritten."""


def summarise_block(f: Callback, weigher: Weights | None, x: Values, is_spare: bool) -> Summary:
    """Return the summary of f over the variates `x`, which f may overwrite if `is_spare`."""
    values, weights = (f(x, is_spare), None) if weigher is None else weigher.weighted(f, x)
    summary = Summary.of(values, weigher is None and f.gave_booleans, weights)
    if not np.isfinite(summary.moments.mean).all():
        place = tuple(np.argwhere(~np.isfinite(values))[0])
        shown = "NaN" if np.isnan(values[place]) else values[place]
        subject = "f returned" if weigher is None else "f times the weight is"
        error = _NotFinite if is_spare and weigher is None else ValueError
        raise error(f"{subject} {shown} at x={x[place[0]]}")
    return summary


def summarise_piece(
    summarise: Callable[[Values, bool], Summary],
    sampler: RowSampler,
    streams: Streams,
    rows: int,
    index: int,
) -> Summary:
    keep_freed_memory()
    count = min(sampler.piece_rows, rows - index * sampler.piece_rows)
    step = max(1, sampler.piece_rows // _BLOCKS_A_PIECE)

    def summary(is_spare: bool) -> Summary:
        source = streams(index)
        blocks = (sampler.draw(source, 0, min(step, count - at)) for at in range(0, count, step))
        return reduce(Summary.merged, (summarise(block, is_spare) for block in blocks))

    try:
        return summary(sampler.is_ours)  # another's rvs may return an array that it keeps
    except _NotFinite as error:
        message = str(error)
    summary(False)  # the same draws, with f given copies, to name the point
    raise ValueError(message)
