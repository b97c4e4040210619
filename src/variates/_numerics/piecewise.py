"""A cdf that is a polynomial on each of many cells, and its exact inverse."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from .._checks.arrays import Array
from .formula import Function, Support
from .quadrature import NODES, TO_CHEBYSHEV, WEIGHTS, interpolation_error
from .quantiles import Quantiles

MOST_CELLS = 600_000
#: With more cells than this, a function is suspected of noise.
MANY_CELLS = 2000


class PiecewiseCdf:
    """What the tables of a density and of a cdf share. It never calls the formula again.

    Attributes
    ----------
    edges : ndarray
        The cells. Beyond them the mass is negligible.
    error : float
        An estimate of the error in probability that the formula's own noise causes.
    """

    support: Support
    edges: Array
    error: float = 0.0
    #: The mass below and above each edge.
    _below: Array
    _above: Array
    #: Chebyshev coefficients in each cell, of the density and of the mass from the left edge on.
    _density: Array
    _integral: Array
    #: How far rounding in the formula may move a level in the lower and in the upper tail.
    _noise = (0.0, 0.0)

    @staticmethod
    def of_density(edges: Array, values: Array, slivers: list[float]) -> "PiecewiseCdf":
        cdf = PiecewiseCdf()
        cdf.edges = edges
        cdf._integrate(values, slivers)
        return cdf

    def _integrate(self, values: Array, slivers: list[float]) -> None:
        """Take a density at each cell's NODES, and the masses beyond the first and last edge."""
        width = np.diff(self.edges)
        masses = values @ WEIGHTS * width
        total = masses.sum() + sum(slivers)
        self._below = np.cumsum(np.append(slivers[0], masses)) / total
        self._above = np.cumsum(np.append(slivers[1], masses[::-1]))[::-1] / total
        self._density = values @ TO_CHEBYSHEV / total
        self._integral = chebyshev.chebint(self._density, lbnd=-1, axis=1) * width[:, None] / 2

    def _cell(self, x: Array) -> Any:
        return self.edges[1:-1].searchsorted(x, "right")

    def _local(self, coefficients: Array, x: Array) -> tuple[Any, Any]:
        cell = self._cell(x)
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

    def ceilings(self) -> Array:
        """Return a bound on the density in each cell."""
        return np.abs(self._density) @ np.ones(self._density.shape[1])

    def edge_near(self, q: Any) -> Any:
        """Return the first edge at which the cdf reaches q."""
        return self.edges[np.minimum(np.searchsorted(self._below, q), len(self.edges) - 1)]

    def ppf(self, q: Array) -> Array:
        cell = np.clip(np.searchsorted(self._below, q) - 1, 0, len(self.edges) - 2)
        return self._solved(cell, q - self._below[cell])

    def isf(self, q: Array) -> Array:
        beyond = np.searchsorted(self._above[::-1], q, "right")
        cell = np.clip(len(self.edges) - 1 - beyond, 0, len(self.edges) - 2)
        return self._solved(cell, self._above[cell] - q)

    def _solved(self, cell: Any, part: Array) -> Array:
        """Return where each cell has gathered this part of the mass."""
        left, right = self.edges[cell], self.edges[cell + 1]
        local = _roots(self._integral, cell.ravel(), part.ravel()).reshape(part.shape)
        half = right / 2 - left / 2
        x = np.where(local < 0, left + half * (local + 1), right - half * (1 - local))
        # In a cell between two adjacent doubles, the mass is an atom at the right one.
        return np.where(part > 0, np.maximum(x, np.nextafter(left, right)), left)

    @cached_property
    def quantiles(self) -> Quantiles:
        levels = np.where(self._below <= 0.5, self._below, -self._above)
        known = levels, self.edges
        return Quantiles(self.ppf, self.isf, self.support, self._noise, known, self.error)


def _roots(polynomials: Array, cell: Any, part: Array) -> Array:
    """Solve rising Chebyshev series on [-1, 1] by Newton's method, kept inside a bracket."""
    c = [column[cell] for column in polynomials.T]
    mass = sum(c)
    with np.errstate(all="ignore"):
        # The parabola of the first three terms is a close guess in a small cell.
        line = 2 * part / mass - 1
        bend = np.clip(4 * c[2] / mass, -0.4, 0.4)
        t = 2 * (line + bend) / (1 + np.sqrt(1 + 4 * bend * (line + bend)))
        going = np.abs(line) < 1
        roots = t = np.where(going, np.clip(t, -1, 1), np.where(line > 0, 1.0, -1.0))
        which, low, high = np.arange(len(t)), np.full(len(t), -1.0), np.ones(len(t))
        for _ in range(100):
            if not (left := np.count_nonzero(going)):
                break
            if left < len(t) / 2:
                kept = np.flatnonzero(going)
                state: list[Any] = [which, t, part, mass, low, high, going, *c]
                which, t, part, mass, low, high, going, *c = (array[kept] for array in state)
            value, slope = _value_and_slope(c, t)
            gap = value - part
            low, high = np.where(gap < 0, t, low), np.where(gap < 0, high, t)
            newton = t - gap / slope
            inside = (low <= newton) & (newton <= high)
            # After a step this small the next would be lost in rounding.
            done = inside & (np.abs(newton - t) < 1e-8) & (np.abs(gap) < 1e-8 * mass)
            roots[which] = t = np.where(going, np.where(inside, newton, (low + high) / 2), t)
            going = going & ~done & (high - low > 5e-16)
    return roots


def _value_and_slope(c: list[Array], t: Array) -> tuple[Array, Array]:
    """Clenshaw's recurrence, and its derivative."""
    twice, zero = 2 * t, np.zeros(len(t))
    later, latest, later_slope, latest_slope = zero, c[-1], zero, zero
    for coefficient in c[-2:0:-1]:
        later_slope, latest_slope = latest_slope, 2 * latest + twice * latest_slope - later_slope
        later, latest = latest, coefficient + twice * latest - later
    return c[0] + t * latest - later, latest + t * latest_slope - later_slope


def nodes_of(left: Array, right: Array) -> Array:
    return np.minimum(left[:, None] + (right - left)[:, None] * NODES, right[:, None])


def noise_beside(function: Function, rough: Array, span: Support) -> float:
    """Return how far a function strays from smoothness in tiny windows beside its rough cells.

    Kinks and jumps, however many, seldom fall in such a window. Rounding is in all of them.
    """
    places = np.sort(rough)[np.linspace(0, len(rough) - 1, 63).astype(int)]
    window = 1e-6 * (places[47] - places[15]) + 1e3 * np.spacing(np.abs(places))
    left = np.maximum(places - 2 * window, span[0])
    values = function(nodes_of(left, np.minimum(left + window, span[1])))
    with np.errstate(invalid="ignore"):
        return float(
            np.median(np.nan_to_num(interpolation_error(values - values[:, :1]), posinf=0))
        )
