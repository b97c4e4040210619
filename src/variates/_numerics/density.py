"""An unnormalised density, found, integrated and held as a piecewise polynomial."""

from bisect import bisect_right
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from .._checks.arrays import Array
from .formula import Formula
from .probes import peaks, probes
from .quadrature import NODES, TO_CHEBYSHEV, WEIGHTS, interpolation_error

#: A part of the whole mass, in logarithms, that can be left out.
_NEGLIGIBLE = -70.0
_MOST_CELLS = 200_000


class DensityTable:
    """The normalised density and cdf of a formula.

    Parameters
    ----------
    formula : Formula
    points : ndarray, optional
        Edges of cells that are known to show every feature. By default the support is scanned.
    tolerance : float
        The error allowed in each cell, as a part of its mass.

    Attributes
    ----------
    points, log_values : ndarray
        The points that were scanned, and the logarithm of the formula there.
    edges : ndarray
        The cells. Beyond them the mass is negligible, and the formula may be NaN by overflow.
    log_mass : float
        The logarithm of the formula's integral.
    """

    def __init__(
        self, formula: Formula, points: Array | None = None, tolerance: float = 1e-11
    ) -> None:
        self.formula = formula
        x = probes(formula.support) if points is None else points
        if len(x) < 2:
            raise ValueError(f"support={formula.support} is too narrow to hold a density")
        self.points, self.log_values = self._without_overflowed_tails(x, formula.log(x))
        edges = self._first_edges() if points is None else self.points
        self._shift = np.max(_log_masses(self.points, self.log_values))
        self.edges, values = self._refined(edges, tolerance)

        masses = values @ WEIGHTS * np.diff(self.edges)
        slivers = [self._mass_beyond(side, masses.sum()) for side in (0, -1)]
        total = masses.sum() + sum(slivers)
        if not total > 0:
            raise formula.no_mass()
        self.log_mass = self._shift + np.log(total)
        self._below = np.cumsum([slivers[0], *masses]) / total
        self._above = np.cumsum([slivers[1], *masses[::-1]])[::-1] / total
        self._density = values @ TO_CHEBYSHEV / total
        self._integral = (
            chebyshev.chebint(self._density, lbnd=-1, axis=1) * np.diff(self.edges)[:, None] / 2
        )

    def _without_overflowed_tails(self, x: Array, log_f: Array) -> tuple[Array, Array]:
        """Drop the far points where the formula is NaN or inf, as x**9 * exp(-x) is at last."""
        broken = np.isnan(log_f) | (log_f == np.inf)
        log_masses = _log_masses(x, np.where(broken, -np.inf, log_f))
        if log_masses.max() == -np.inf:
            raise self.formula.invalid(x[broken][0]) if broken.any() else self.formula.no_mass()
        bulk = x[log_masses > log_masses.max() - 25]
        room = (bulk[-1] - bulk[0]) / 2 if np.isinf(self.formula.support).any() else np.inf
        # So are those just inside an end, where a pole overflows or 0 log 0 arises.
        to_end = np.min([np.abs(x - end) for end in self.formula.support], axis=0)
        by_end = to_end < 1e-30 * (bulk[-1] - bulk[0])
        with np.errstate(over="ignore"):
            excused = (x < bulk[0] - room) | (x > bulk[-1] + room) | by_end
        if (faults := x[broken & ~excused]).size:
            raise self.formula.invalid(faults[np.argmin(np.abs(faults - np.median(bulk)))])
        first = np.max(np.flatnonzero(broken & (x < bulk[0])), initial=-1) + 1
        last = np.min(np.flatnonzero(broken & (x > bulk[-1])), initial=len(x))
        return x[first:last], log_f[first:last]

    def _first_edges(self) -> Array:
        """Return edges around every peak and every place where the density starts or stops."""
        tops, _, gaps = peaks(self.formula.log, self.points, self.log_values)
        self._refuse_infinite_poles(tops, gaps)
        ladder = 0.25 ** np.arange(22)
        near_tops = (tops[:, None] + gaps[:, None] * np.concatenate([-ladder, [0], ladder])).ravel()
        near_tops = near_tops[(self.points[0] < near_tops) & (near_tops < self.points[-1])]
        scanned = self.points
        self.points, first = np.unique(np.concatenate([scanned, near_tops]), return_index=True)
        self.log_values = np.concatenate([self.log_values, self._log(near_tops)])[first]

        log_masses = _log_masses(self.points, self.log_values)
        matters = np.flatnonzero(log_masses > log_masses.max() + _NEGLIGIBLE)
        x = self.points[max(matters[0] - 1, 0) : matters[-1] + 2]
        log_f = self.log_values[max(matters[0] - 1, 0) : matters[-1] + 2]
        rising = log_f[1:] > log_f[:-1]
        turns = 1 + np.flatnonzero(rising[1:] != rising[:-1])
        return np.unique(np.concatenate([x[::8], x[-1:], x[turns], x[np.isin(x, near_tops)]]))

    def _refuse_infinite_poles(self, tops: Array, gaps: Array) -> None:
        """Refuse a peak whose mass does not fall with the distance, at the finest scale."""
        nearest = np.maximum(1e3 * np.spacing(np.abs(tops)), 1e-13 * gaps)
        distances = nearest[:, None] * np.array([-256, -1, 1, 256])
        x = tops[:, None] + distances
        inside = (self.points[0] <= x) & (x <= self.points[-1])
        log_masses = np.full(x.shape, np.inf)
        log_masses[inside] = self._log(x[inside]) + np.log(np.abs(distances[inside]))
        near, far = log_masses[:, [1, 2]], log_masses[:, [0, 3]]
        least = _log_masses(self.points, self.log_values).max() - 25
        if (poles := ((near > far - 0.05) & (near > least) & (near < np.inf)).any(axis=1)).any():
            raise self.formula.infinite_mass(tops[poles][0])

    def _log(self, x: Array) -> Array:
        log_f = self.formula.log(x)
        if np.isnan(log_f).any():
            raise self.formula.invalid(x[np.isnan(log_f)][0])
        return np.where(log_f == np.inf, -np.inf, log_f)  # the very point of a pole has no mass

    def _refined(self, edges: Array, tolerance: float) -> tuple[Array, Array]:
        """Halve cells until a polynomial fits each. Returns the edges and the values at NODES."""
        left, right = edges[:-1], edges[1:]
        lefts, fitted, settled = [], [], 0.0
        while len(left):
            width = right - left
            x = np.minimum(left[:, None] + width[:, None] * NODES, right[:, None])
            values = np.exp(np.minimum(self._log(x) - self._shift, 700))
            masses = values @ WEIGHTS * width
            # The last term is what rounding x to a double does, and it ends the hunt for a jump.
            allowed = tolerance * (masses + 1e-3 * (settled + masses.sum()))
            allowed += np.spacing(np.abs(x).max(axis=1)) * np.ptp(values, axis=1) * 4
            rough = interpolation_error(values) * width > allowed
            lefts.append(left[~rough])
            fitted.append(values[~rough])
            settled += masses[~rough].sum()
            if sum(map(len, lefts)) + 2 * rough.sum() > _MOST_CELLS:
                raise ValueError(
                    f"{self.formula.name} is too rough to integrate near x={left[rough][0]:.6g}"
                )
            middle = left[rough] + width[rough] / 2
            left, right = np.append(left[rough], middle), np.append(middle, right[rough])
        order = np.argsort(np.concatenate(lefts))
        return np.append(np.concatenate(lefts)[order], edges[-1]), np.concatenate(fitted)[order]

    def _mass_beyond(self, side: int, total: float) -> float:
        """Return the mass between the outermost cell and the end, taking the density as a power."""
        end, edge = self.formula.support[side], self.edges[side]
        origin = end if np.isfinite(end) else self.edges[len(self.edges) // 2]
        x = np.clip(
            origin + (edge - origin) * np.array([1, 2 if np.isfinite(end) else 0.5]),
            *self.edges[[0, -1]],
        )
        with np.errstate(all="ignore"):
            outer, inner = np.exp(self._log(x) - self._shift) * np.abs(x - origin)
            power = np.log2(inner / outer)
        if outer < 1e-14 * total or edge != self.points[side]:
            return 0.0
        if not power > 0.01 or (np.isinf(end) and outer / power > 1e-10 * total):
            raise self.formula.infinite_mass(end)
        return float(outer / power)

    def _local(self, coefficients: Array, x: Array) -> tuple[Any, Any]:
        cell = np.clip(np.searchsorted(self.edges, x, "right") - 1, 0, len(self.edges) - 2)
        left, right = self.edges[cell], self.edges[cell + 1]
        local = 2 * (np.clip(x, left, right) - left) / (right - left) - 1
        return cell, chebyshev.chebval(local, np.moveaxis(coefficients[cell], -1, 0), tensor=False)

    def pdf(self, x: Array) -> Array:
        inside = (self.edges[0] <= x) & (x <= self.edges[-1])
        return np.where(inside, np.maximum(self._local(self._density, x)[1], 0), 0)

    def cdf(self, x: Array) -> Array:
        cell, part = self._local(self._integral, x)
        below = np.clip(self._below[cell] + part, self._below[cell], self._below[cell + 1])
        return np.where(x < self.edges[0], 0, np.where(x > self.edges[-1], 1, np.minimum(below, 1)))

    def sf(self, x: Array) -> Array:
        cell, part = self._local(self._integral, x)
        above = np.clip(self._above[cell] - part, self._above[cell + 1], self._above[cell])
        return np.where(x < self.edges[0], 1, np.where(x > self.edges[-1], 0, np.minimum(above, 1)))

    def logpdf(self, x: Array) -> Array:
        """Return the formula's own logarithm, normalised."""
        low, high = self.formula.support  # at the very ends, math.log would raise
        log_f = self.formula.log(
            np.where(x == low, self.points[0], np.where(x == high, self.points[-1], x))
        )
        overflowed = ~(log_f < np.inf) & ((x < self.edges[0]) | (x > self.edges[-1]))
        return np.where(overflowed, -np.inf, log_f - self.log_mass)

    def scalar_pdf(self) -> Callable[[float], float]:
        """Return the density as a quick function of one float."""
        edges, rows = self.edges.tolist(), self._density[:, ::-1].tolist()

        def pdf(x: float) -> float:
            cell = bisect_right(edges, x, 1, len(rows)) - 1
            local = 2 * (x - edges[cell]) / (edges[cell + 1] - edges[cell]) - 1
            later = latest = 0.0
            for coefficient in rows[cell]:  # Clenshaw's recurrence
                later, latest = latest, coefficient + 2 * local * latest - later
            return max(latest - local * later, 0.0)

        return pdf


def _log_masses(x: Array, log_f: Array) -> Array:
    """Roughly the log of the mass around each point."""
    gaps = np.diff(x)
    return log_f + np.log(np.minimum(np.append(gaps, gaps[-1]), np.append(gaps[0], gaps)))
