"""Rounding variates to float32 without moving any onto or past an end of its support."""

import math
from typing import NamedTuple

import numpy as np

from .._checks.arrays import Real, Size, Values
from .._numerics.blocks import flat_part

_GREATEST = np.finfo(np.float32).max


class Ends(NamedTuple):
    """The ends of the standard support, with loc and scale. All four broadcast to the sample."""

    low: Real = -np.inf
    high: Real = np.inf
    loc: Real = 0.0
    scale: Real = 1.0

    def placed(self) -> tuple[Real, Real]:
        with np.errstate(all="ignore"):
            low, high = (
                end if np.ndim(end) == 0 and math.isinf(end) else self.loc + self.scale * end
                for end in (self.low, self.high)
            )
        return low, high


class Rounding:
    """The rounding of a sample of this shape. A fixed support with no float32 is refused now."""

    def __init__(self, ends: Ends, shape: Size) -> None:
        self._ends, self._shape = ends, shape
        self._ends_vary = np.ndarray in map(type, ends)
        if not self._ends_vary:
            low, high = self._fixed_ends = ends.placed()
            if not low <= 0.5 <= high:  # most supports hold this float32, and need no search
                _inner_ends(low, high)

    def write(self, values: Values, target: Values, start: int) -> None:
        """Round into `target` the stretch of the flattened sample that begins at `start`."""
        with np.errstate(over="ignore", under="ignore"):
            target[...] = values
        if self._ends_vary:
            parts = (flat_part(each, self._shape, start, len(values)) for each in self._ends)
            low, high = Ends._make(parts).placed()
        else:
            low, high = self._fixed_ends
        # Compared in float64, which a Python float beside a float32 array would not be.
        low, high = np.asarray(low), np.asarray(high)
        if not (low.ndim or high.ndim) and low < target.min() and target.max() < high:
            return
        places = np.flatnonzero(~((low < target) & (target < high)))
        x, nearest = values[places], target[places]
        if (lost := np.isinf(nearest) & np.isfinite(x)).any():
            raise OverflowError(f"the variate {x[lost][0]:.6g} does not fit in float32")
        low, high = (np.broadcast_to(end, values.shape)[places] for end in (low, high))
        # Only rounding is undone. An atom at 0 stays there, and so does an angle that was wrapped.
        moved = (low <= x) & (x <= high) & (nearest != x)
        target[places[moved]] = np.clip(nearest[moved], *_inner_ends(low[moved], high[moved]))


def _inner_ends(low: Real, high: Real) -> tuple[Values, Values]:
    """Return the least and greatest float32 inside the support: its ends only if no others are."""
    low, high = np.broadcast_arrays(low, high)
    with np.errstate(over="ignore", under="ignore"):
        first, last = low.astype(np.float32), high.astype(np.float32)
        above, below = (
            np.nextafter(first, np.float32("inf")),
            np.nextafter(last, -np.float32("inf")),
        )
    least, most = np.where(first > low, first, above), np.where(last < high, last, below)
    if (narrow := least > most).any():
        least = np.where(narrow & (first == low), first, least)
        most = np.where(narrow & (last == high), last, most)
        if (empty := (least > most) & (low < high)).any():
            raise ValueError(
                f"float32 has no number in the support, from {low[empty][0]} to {high[empty][0]}: "
                "use float64"
            )
    # A law on one point, or with a missing loc, is simply rounded.
    free = ~(low < high)
    return np.where(free, -_GREATEST, least), np.where(free, _GREATEST, most)
