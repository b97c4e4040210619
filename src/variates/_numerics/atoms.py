"""A discrete law as a table of its values and their masses."""

from functools import cached_property
from typing import Self

import numpy as np

from .._checks.arrays import Array
from .formula import Formula

_FIRST_REACH = 2048
_MOST_REACH = 2**21
_MOST_PAIRS = 10**7


class TooWideError(ValueError):
    """A discrete law has too many values that matter for a table."""


class Atoms:
    """Sorted `points` and their `masses`, which sum to 1 less what a heavy tail left `missing`."""

    def __init__(
        self, points: Array, masses: Array, missing: tuple[float, float] = (0.0, 0.0)
    ) -> None:
        self.points, self.masses, self.missing = points[masses > 0], masses[masses > 0], missing

    @classmethod
    def merged(cls, points: Array, masses: Array) -> Self:
        distinct, places = np.unique(points, return_inverse=True)
        return cls(distinct, np.bincount(places.ravel(), masses.ravel()).astype(float))

    def complete(self) -> Self:
        if sum(self.missing) > 1e-10:
            raise TooWideError(
                f"the pmf has too heavy a tail to tabulate: {sum(self.missing):.1g} of it lies "
                "too far out"
            )
        return self

    @cached_property
    def _below(self) -> Array:
        below = self.missing[0] + np.append(0, np.cumsum(self.masses))
        return below / (below[-1] + self.missing[1])

    @cached_property
    def _above(self) -> Array:
        return np.minimum(self.missing[1] + np.append(np.cumsum(self.masses[::-1])[::-1], 0), 1)

    def pmf(self, x: Array) -> Array:
        places = np.minimum(np.searchsorted(self.points, x), len(self.points) - 1)
        return np.where(self.points[places] == x, self.masses[places], 0)

    def cdf(self, x: Array) -> Array:
        return self._below[np.searchsorted(self.points, x, "right")]

    def sf(self, x: Array) -> Array:
        return self._above[np.searchsorted(self.points, x, "right")]

    def __add__(self, other: "Atoms") -> "Atoms":
        """Return the law of the sum of two independent variables."""
        both = self.complete(), other.complete()
        if len(self.points) * len(other.points) <= _MOST_PAIRS:
            return Atoms.merged(
                np.add.outer(self.points, other.points), np.outer(self.masses, other.masses)
            )
        if any((part.points % 1).any() or np.ptp(part.points) > _MOST_PAIRS for part in both):
            raise TooWideError("the sum has too many possible values to tabulate")
        from scipy import signal  # slow to import

        first, second = (
            np.bincount((p.points - p.points[0]).astype(np.intp), p.masses) for p in both
        )
        masses = signal.convolve(first.astype(float), second.astype(float))
        return Atoms(self.points[0] + other.points[0] + np.arange(len(masses)), masses)


def tabulated(
    formula: Formula, centre: float, log_mass: float | None = None, least_reach: float = 0
) -> tuple[Atoms, float]:
    """Return the atoms of a pmf on the integers, and the logarithm of its sum.

    A bounded support is scanned whole if that is affordable. Otherwise the table grows outwards
    from `centre` until its tails fade, and if `log_mass` is known, until it holds that much. A
    function of scalars is not taken far: a factorial would never return.
    """
    low, high = formula.support
    centre = float(np.clip(np.round(centre), low, high))
    formula(np.array([centre]))
    explore = formula.callback.takes_arrays and log_mass is None
    reach = int(np.clip(least_reach, 2**17 if explore else _FIRST_REACH, _MOST_REACH))
    if high - low < (2**24 if explore else 2**16):
        reach = int(high - low) + 1
    while True:
        points = np.arange(max(low, centre - reach), min(high, centre + reach) + 1)
        log_p = _without_overflowed_tails(formula, points)
        peak = log_p.max()
        weights = np.exp(log_p - peak) if peak > -np.inf else np.zeros(len(points))
        total = weights.sum()
        # The outer half and the quarter before it, on each side that the support leaves open.
        is_open = np.array([points[0] > low, points[-1] < high])
        cuts = np.searchsorted(points, centre + reach * np.array([-0.5, -0.25, 0.25, 0.5]))
        sums = np.array([part.sum() for part in np.split(weights, cuts)])
        outer, inner = sums[[0, 4]] * is_open, sums[[1, 3]]
        whole = total > 0 and (log_mass is None or peak + np.log(total) > log_mass - 1e-9)
        if not is_open.any() or (whole and outer.max() <= 1e-17 * total) or reach >= _MOST_REACH:
            break
        reach *= 4
    if not total:
        raise formula.no_mass()

    # A tail like a power falls by the same factor from each doubling to the next.
    with np.errstate(all="ignore"):
        ratio = np.where(outer > 1e-17 * total, outer / inner, 0)
    if ratio.max() > 0.95:
        raise TooWideError(
            f"{formula.name} has not faded {reach} steps from x={centre:g}: its total mass is "
            "infinite, or it is too wide to tabulate"
        )
    beyond = outer * ratio / (1 - ratio)
    total += beyond.sum()
    if log_mass is not None and (lost := 1 - np.exp(peak - log_mass) * total) > 1e-6:
        raise TooWideError(
            f"{formula.name} is too wide to tabulate: {lost:.1g} of it lies too far out"
        )
    missing = beyond[0] / total, beyond[1] / total
    return Atoms(points, weights / total, missing), peak + np.log(total)


def _without_overflowed_tails(formula: Formula, points: Array) -> Array:
    """Return the log pmf, as -inf from where it breaks down after it has faded."""
    log_p = formula.log(points).copy()
    broken = np.isnan(log_p) | (log_p == np.inf)
    log_p[broken] = -np.inf
    top = int(np.argmax(log_p))
    for outwards in (slice(top, None), slice(top, None, -1)):
        if broken[outwards].any():
            first = int(np.argmax(broken[outwards]))
            if first < 4 or not log_p[outwards][first - 4 : first].max() < log_p[top] - 36:
                raise formula.invalid(points[outwards][first])
            log_p[outwards][first:] = -np.inf
    return log_p
