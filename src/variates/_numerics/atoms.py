"""A discrete law as a table of its values and their masses."""

from functools import cached_property
from typing import Self

import numpy as np

from .._checks.arrays import Array
from .formula import Formula, Function
from .lattice import convolved

_FIRST_REACH = 2048
SHORT_REACH, MOST_REACH = 2**17, 2**21
_MOST_PAIRS, _GRID_POINTS = 10**7, 2**18


class TooWideError(ValueError):
    """A discrete law has too many values that matter for a table."""


class Atoms:
    """Sorted `points` and their `masses`, which sum to 1 less what a heavy tail left `missing`.

    Points that are rounded sums have a `slack`: a value that near to one is taken for it.
    """

    def __init__(
        self,
        points: Array,
        masses: Array,
        missing: tuple[float, float] = (0.0, 0.0),
        slack: float = 0.0,
    ) -> None:
        self.points, self.masses, self.missing = points[masses > 0], masses[masses > 0], missing
        self.slack = slack

    @classmethod
    def merged(cls, points: Array, masses: Array, slack: float = 0.0) -> Self:
        distinct, places = np.unique(points, return_inverse=True)
        apart = np.diff(distinct, prepend=-np.inf) > slack
        totals = np.bincount((np.cumsum(apart) - 1)[places.ravel()], masses.ravel())
        return cls(distinct[apart], totals.astype(float), slack=slack)

    def scaled(self, factor: float) -> "Atoms":
        return Atoms(self.points, self.masses * factor, slack=self.slack)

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
        if not len(self.points):
            return np.zeros(np.shape(x))
        places = np.minimum(np.searchsorted(self.points, x - self.slack), len(self.points) - 1)
        return np.where(np.abs(self.points[places] - x) <= self.slack, self.masses[places], 0)

    def cdf(self, x: Array) -> Array:
        return self._below[np.searchsorted(self.points, x + self.slack, "right")]

    def sf(self, x: Array) -> Array:
        return self._above[np.searchsorted(self.points, x + self.slack, "right")]

    @cached_property
    def steps(self) -> Array:
        """The levels past which the quantile moves on. Rounding must not make it move early."""
        return self._below[1:-1] * (1 + 1e-15)

    def ppf(self, q: Array) -> Array:
        return self.points[np.searchsorted(self.steps, q)]

    def isf(self, q: Array) -> Array:
        return self.points[np.searchsorted(-self._above[1:-1], -q * (1 + 1e-14))]

    def expect(self, function: Function) -> float:
        return float(self.masses @ function(self.points))

    @cached_property
    def decimals(self) -> int | None:
        """How many decimal places the points have, if few enough for their sums to be exact."""
        largest = np.abs(self.points).max(initial=1)
        for places in range(max(int(13 - np.log10(largest)), 1)):
            if np.array_equal(np.round(self.points, places), self.points):
                return places
        return None

    def __add__(self, other: "Atoms") -> "Atoms":
        """Return the law of the sum of two independent variables."""
        both = self.complete(), other.complete()
        size = float(sum(np.abs(part.points).max() for part in both))
        places = [part.decimals for part in both if part.decimals is not None]
        decimals = max(places) if len(places) == 2 else None
        slack = (
            0.0
            if all(not (part.points % 1).any() for part in both)
            else self.slack + other.slack + 2 * float(np.spacing(size))
        )
        if len(self.points) * len(other.points) <= _MOST_PAIRS:
            sums: Array = np.add.outer(self.points, other.points)
            sums = np.round(sums, decimals) if decimals else sums
            return Atoms.merged(sums, np.outer(self.masses, other.masses), slack)
        unit = 10.0 ** (decimals or 0)
        if decimals is None or any(np.ptp(part.points) * unit > _MOST_PAIRS for part in both):
            raise TooWideError("the sum has too many possible values to tabulate")
        steps = [np.rint(part.points * unit) for part in both]
        first, second = (
            np.bincount((k - k[0]).astype(np.intp), part.masses).astype(float)
            for k, part in zip(steps, both, strict=True)
        )
        masses = convolved(first, second)
        return Atoms(
            (steps[0][0] + steps[1][0] + np.arange(len(masses))) / unit, masses, slack=slack
        )


NO_ATOMS = Atoms(np.zeros(0), np.zeros(0))


def tabulated(
    formula: Formula,
    centre: float,
    log_mass: float | None = None,
    least_reach: float = 0,
    most_reach: int = MOST_REACH,
) -> tuple[Atoms, float]:
    """Return the atoms of a pmf on the integers, and the logarithm of its sum.

    A bounded support is scanned whole if that is affordable. Otherwise the table grows outwards
    from `centre` until its tails fade, and if `log_mass` is known, until it holds that much. A
    function of scalars is not taken far: a factorial would never return.
    """
    low, high = formula.support
    centre = float(np.clip(np.round(centre), low, high))
    formula(np.minimum(centre + np.arange(4), high))  # which tells whether it takes arrays
    explore = formula.callback.takes_arrays and log_mass is None
    reach = int(np.clip(least_reach, SHORT_REACH if explore else _FIRST_REACH, most_reach))
    if high - low < (2**24 if explore else 2**16):
        reach = int(high - low) + 1
    while True:
        points = np.arange(max(low, centre - reach), min(high, centre + reach) + 1)
        log_p = without_overflowed_tails(formula, points)
        peak = log_p.max()
        weights = np.exp(log_p - peak) if peak > -np.inf else np.zeros(len(points))
        total = weights.sum()
        # The outer half and the quarter before it, on each side that the support leaves open.
        is_open = np.array([points[0] > low, points[-1] < high])
        cuts = np.searchsorted(points, centre + reach * np.array([-0.5, -0.25, 0.25, 0.5]))
        sums = np.array([part.sum() for part in np.split(weights, cuts)])
        outer, inner = sums[[0, 4]] * is_open, sums[[1, 3]]
        whole = total > 0 and (log_mass is None or peak + np.log(total) > log_mass - 1e-9)
        if not is_open.any() or (whole and outer.max() <= 1e-17 * total) or reach >= most_reach:
            break
        reach *= 4
    if not total:
        raise formula.no_mass()
    if explore and is_open.any() and high - low < 2**53 and len(points) > 1024:
        _refuse_mass_beyond(formula, points, peak + np.log(total))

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


def _refuse_mass_beyond(formula: Formula, listed: Array, log_mass: float) -> None:
    """Look for a further mode on an even grid over a bounded support."""
    low, high = formula.support
    grid = np.linspace(low, high, _GRID_POINTS).round()
    grid = grid[(grid < listed[0]) | (grid > listed[-1])]
    outer = [part for part in (listed[:1024], listed[-1024:]) if low < part[0] and part[-1] < high]
    ends = np.fmax.reduce(formula.log(np.concatenate(outer)), initial=-np.inf)
    log_p = formula.log(grid)
    # A tail that only goes on falling is no mode, and one that overflows has faded first.
    found = (log_p < np.inf) & (log_p > max(ends + 1, log_mass - 30 - np.log(high - low)))
    if found.any():
        raise TooWideError(
            f"{formula.name} has a further mode near {grid[found][0]:g}, too far away to tabulate"
        )


def without_overflowed_tails(formula: Formula, points: Array) -> Array:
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
