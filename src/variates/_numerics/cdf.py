"""A cdf, with any atoms and flat parts, held as a piecewise polynomial."""

import numpy as np
from numpy.polynomial import chebyshev
from scipy import special

from .._checks.arrays import Array, Mask
from .atoms import Atoms
from .formula import Function, Support
from .piecewise import MANY_CELLS, MOST_CELLS, PiecewiseCdf, nodes_of, noise_beside
from .quadrature import TO_CHEBYSHEV, interpolation_error
from .roots import least_reaching, narrowed

_TOLERANCE, _MOST_NOISE = 2e-12, 1e-5
#: Knots at these log odds, in each tail, reach as far as a uniform does.
_LOG_ODDS = np.arange(-38.1, 0, 2)


class CdfTable(PiecewiseCdf):
    """A cdf between the first and the last of some `knots`. An `sf` keeps the upper tail's digits.

    An atom gets a cell of its own, between two adjacent doubles. `noise` is the error that the
    functions are known to have.
    """

    def __init__(
        self,
        cdf: Function,
        knots: Array,
        support: Support,
        sf: Function | None = None,
        noise: float = 0.0,
    ) -> None:
        self._cdf, self._sf, self.support = cdf, sf, support
        tolerance, self.error = max(_TOLERANCE, noise), 4 * noise
        knots = np.unique(knots)
        if len(knots) < 2:
            knots = np.append(np.nextafter(knots, -np.inf), knots)
        self._upper_from = knots[np.argmax(cdf(knots) >= 0.5)] if sf else np.inf
        self.edges, values = self._refined(knots, tolerance)

        at_edges = np.append(values[:, 0], values[-1, -1])
        upper = np.append(self.edges[:-1], self.edges[-2]) >= self._upper_from
        below = np.where(upper, 1 + at_edges, at_edges)
        self._below = np.maximum.accumulate(below)
        if (fallen := self._below - below > max(1e-11, 10 * tolerance, self.error)).any():
            raise ValueError(f"the cdf decreases before x={self.edges[np.argmax(fallen)]:.6g}")
        self._above = np.minimum.accumulate(np.where(upper, -at_edges, 1 - at_edges))
        self._integral = (values - values[:, :1]) @ TO_CHEBYSHEV
        self._noise = 0.0, 0.0 if sf else 2.0**-51
        del self._cdf, self._sf

    @property
    def _density(self) -> Array:  # type: ignore[override]
        return chebyshev.chebder(self._integral, axis=1) * 2 / np.diff(self.edges)[:, None]

    def jumps(self) -> Atoms:
        """Return the atoms, with their masses as they are."""
        masses = np.diff(self._below, prepend=0)
        sizes = np.maximum(np.abs(self.edges[:-1]), np.abs(self.edges[1:]))
        widths = np.append(1, np.diff(self.edges) / np.spacing(sizes))
        # The doubles beside a pole also hold some mass each, but so do their neighbours.
        each = np.concatenate([[0], masses / widths, [0]])
        alone = each[1:-1] > 1e3 * np.minimum(each[:-2], each[2:])
        kept = (widths <= 1) & alone & (masses > max(1e-10, 100 * self.error))
        return Atoms(self.edges[kept], masses[kept])

    def _rising(self, x: Array, upper: Mask) -> Array:
        """Return the cdf, or in the upper rows that less 1."""
        values = np.empty(x.shape)
        for rows, function, sign in ((~upper, self._cdf, 1), (upper, self._sf, -1)):
            if function and rows.any():
                values[rows] = sign * function(x[rows].ravel()).reshape(x[rows].shape)
        return values

    def _refined(self, knots: Array, tolerance: float) -> tuple[Array, Array]:
        """Split cells until a polynomial fits each. Returns the edges and the values at NODES."""
        left, right, before = knots[:-1], knots[1:], np.full(len(knots) - 1, np.inf)
        lefts: list[Array] = []
        fitted: list[Array] = []
        while len(left):
            x, upper = nodes_of(left, right), left >= self._upper_from
            x[:, -1] = right
            values = self._rising(x, upper)
            if np.isnan(values).any():
                raise ValueError(
                    f"the cdf is NaN at x={x[np.isnan(values)][0]:.6g}, inside "
                    f"support={self.support}"
                )
            steps, rise = np.diff(values), values[:, -1] - values[:, 0]
            with np.errstate(over="ignore"):
                doubles = (right - left) / np.spacing(np.maximum(np.abs(left), np.abs(right)))
            error = interpolation_error(values - values[:, :1])
            # What rounding x to a double does.
            error -= np.where(doubles > 1024, 4 * np.abs(rise) / np.maximum(doubles, 1), 0)
            if sum(map(len, lefts)) + len(left) > MANY_CELLS and (error > tolerance).sum() > 500:
                tolerance = max(tolerance, self._measured_noise(left[error > tolerance], knots))
            # A tail is followed to its own digits for as long as splitting helps.
            tail = np.maximum(np.abs(values).min(axis=1), 1e-18)
            rough = (error > tolerance) | ((error > tolerance * tail) & (error < before / 4))
            rough &= np.nextafter(left, right) < right
            lefts.append(left[~rough])
            fitted.append(values[~rough])
            if sum(map(len, lefts)) + 2 * rough.sum() > MOST_CELLS:
                raise ValueError(f"the cdf is too rough to invert near x={left[rough][0]:.6g}")

            cuts = np.repeat((left / 2 + right / 2)[:, None], 3, axis=1)
            steep = rough & (steps.max(axis=1) > 0.9 * rise) & (rise > 0) & (error > tolerance)
            if steep.any():
                cuts[steep, 1:] = self._around_jumps(x[steep], values[steep], upper[steep])
            points = np.sort(np.column_stack([left, cuts, right])[rough])
            kept = points[:, :-1] < points[:, 1:]
            left, right = points[:, :-1][kept], points[:, 1:][kept]
            before = np.repeat(error[rough], kept.sum(axis=1))
        order = np.argsort(np.concatenate(lefts))
        return np.append(np.concatenate(lefts)[order], knots[-1]), np.concatenate(fitted)[order]

    def _measured_noise(self, rough: Array, knots: Array) -> float:
        def cdf(x: Array) -> Array:
            return self._rising(x, x[:, 0] >= self._upper_from)

        noise = 8 * noise_beside(cdf, rough, (knots[0], knots[-1]))
        if noise > _MOST_NOISE:
            raise ValueError(f"the cdf is too noisy to invert: it is uncertain by {noise:.1g}")
        self.error = max(self.error, 4 * noise)
        return noise

    def _around_jumps(self, x: Array, values: Array, upper: Mask) -> Array:
        """Return the adjacent doubles between which each cell climbs half its highest step."""
        rows, step = np.arange(len(x))[:, None], np.diff(values).argmax(axis=1)[:, None] + [0, 1]
        ends = values[rows, step].T
        above = narrowed(
            lambda points, which: self._rising(points, upper[which]),
            ends.mean(axis=0),
            x[rows, step].T,
            ends,
        )
        return np.column_stack([np.nextafter(above, -np.inf), above])


def knots_among(x: Array, u: Array) -> Array:
    """Choose, from many points and the cdf at them, enough to start a table with."""
    odds = np.floor(np.clip(special.logit(np.clip(u, 0, 1)), -45, 45))
    changes = np.flatnonzero(np.diff(odds))
    return np.concatenate([x[changes], x[changes + 1], x[::64], x[-1:]])


def knots_by_search(cdf: Function, sf: Function, support: Support, centre: float) -> Array:
    """Return quantiles from one end of a law to the other, to start a table with."""
    levels = special.expit(_LOG_ODDS)
    lower = least_reaching(cdf, levels, support, centre)
    return np.append(lower, least_reaching(lambda x: -sf(x), -levels, support, lower[-1]))


def table_of_cdf(
    cdf: Function, sf: Function, support: Support, centre: float, noise: float = 0.0
) -> CdfTable:
    """Return the table of a law whose cdf and sf hold on all of its support."""
    return CdfTable(cdf, knots_by_search(cdf, sf, support, centre), support, sf, noise)
