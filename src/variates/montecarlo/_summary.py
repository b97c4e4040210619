"""What is kept of a stream of values, in constant memory: moments, and the extremes."""

import math
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from .._checks.arrays import Array
from .._core import column_extremes, squares_about

_MOST_KEPT, _FEWEST_KEPT, _WIDEST = 1024, 32, 4096
# A block's extremes are sought among those of this many groups, which is far quicker than sorting
# it. Few of them share a group, and the loss does not change the shape of a tail.
_GROUPS = 4096
_SAFE = 2.0**400
_NO_SCALE = -2000  # the exponent of values that are all 0, below any other


class Moments(NamedTuple):
    """A size, a mean, and a sum of squared deviations, in units of 2 to the `exponent`.

    The exponent is 0 unless the squares would overflow or underflow.
    """

    size: int
    mean: Array
    squares: Array
    exponent: NDArray[np.int32] | int = 0

    @classmethod
    def of(cls, values: Array) -> Self:
        with np.errstate(all="ignore"):
            plain = cls(len(values), *_mean_and_squares(values))
            safe = (plain.squares > _SAFE**-2) & (plain.squares < _SAFE**2)
            if np.all(safe & (np.abs(plain.mean) < _SAFE)):
                return plain
            greatest = np.abs(values).max(axis=0)
            exponent = np.where(greatest == 0, _NO_SCALE, np.frexp(greatest)[1]).astype(np.int32)
            return cls(len(values), *_mean_and_squares(np.ldexp(values, -exponent)), exponent)

    def _at(self, exponent: NDArray[np.int32]) -> tuple[Array, Array]:
        shift = self.exponent - exponent
        return np.ldexp(self.mean, shift), np.ldexp(self.squares, 2 * shift)

    def merged(self, other: Self) -> Self:
        size, exponent = self.size + other.size, np.maximum(self.exponent, other.exponent)
        with np.errstate(all="ignore"):
            (mean, squares), (other_mean, other_squares) = self._at(exponent), other._at(exponent)
            gap, share = other_mean - mean, other.size / size
            between = gap * gap * (self.size * share)
            return type(self)(size, mean + gap * share, squares + other_squares + between, exponent)

    @property
    def estimate(self) -> Array:
        with np.errstate(all="ignore"):
            return np.ldexp(self.mean, self.exponent)

    @property
    def standard_error(self) -> Array:
        with np.errstate(all="ignore"):
            return np.ldexp(np.sqrt(self.squares / (self.size - 1) / self.size), self.exponent)


def _mean_and_squares(values: Array) -> tuple[Array, Array]:
    mean = values.sum(axis=0) / len(values)
    if values.ndim == 1:
        return mean, np.asarray(squares_about(np.ascontiguousarray(values), mean))[()]
    deviations = values - mean
    return mean, np.einsum("i...,i...->...", deviations, deviations)


class Summary(NamedTuple):
    """All that an estimate and its diagnosis need."""

    moments: Moments
    greatest: Array  # in no order, along the first axis
    least: Array
    is_event: bool  # whether the values were booleans
    weights: Moments | None

    @classmethod
    def of(cls, values: Array, is_event: bool, weights: Array | None) -> Self:
        greatest, least = _by_groups(values)
        return cls(
            Moments.of(values),
            _outermost(greatest, 1),
            _outermost(least, -1),
            is_event,
            None if weights is None else Moments.of(weights),
        )

    def merged(self, other: Self) -> Self:
        return type(self)(
            self.moments.merged(other.moments),
            _outermost(np.concatenate([self.greatest, other.greatest]), 1),
            _outermost(np.concatenate([self.least, other.least]), -1),
            self.is_event and other.is_event,
            self.weights and other.weights and self.weights.merged(other.weights),
        )


def _by_groups(values: Array) -> list[Array]:
    """Return rows among which are nearly all the greatest, and the same for the least."""
    if (rounds := len(values) // _GROUPS) < 8 or not values.size:
        return [values, values]
    grouped, rest = np.ascontiguousarray(values[: rounds * _GROUPS]), values[rounds * _GROUPS :]
    extremes = column_extremes(grouped.reshape(rounds, -1))
    return [np.concatenate([each.reshape(-1, *rest.shape[1:]), rest]) for each in extremes]


def tail_length(values: Array) -> int:
    """Return how many of the greatest rows are sure to be kept: fewer if they are wide."""
    width = max(1, math.prod(values.shape[1:]))
    return min(_MOST_KEPT, max(_FEWEST_KEPT, 2**14 // width)) if width <= _WIDEST else 0


def _outermost(values: Array, sign: int) -> Array:
    """Return at least the greatest rows, or for sign -1 the least. They are pruned in batches."""
    kept = tail_length(values)
    if len(values) <= 4 * kept or not kept:
        return values[: 4 * kept].copy()
    parted = np.partition(values, -kept if sign > 0 else kept, axis=0)
    return (parted[-kept:] if sign > 0 else parted[:kept]).copy()
