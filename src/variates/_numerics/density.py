"""An unnormalised density, found, integrated and held as a piecewise polynomial."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np

from .._checks.arrays import Array, Mask
from .cancellation import patches_for
from .formula import Formula
from .piecewise import MANY_CELLS, MOST_CELLS, PiecewiseCdf, nodes_of, noise_beside
from .probes import local_maxima, peaks
from .quadrature import WEIGHTS, interpolation_error
from .scan import first_look, gaps_at, log_masses, merged, second_look, without_breakdowns

#: A part of the whole mass, in logarithms, that can be left out.
_NEGLIGIBLE = -70.0
#: Below this logarithm a double has fewer than ten digits.
_UNDERFLOW = -722.0
_MOST_NOISE = 1e-5
_NONE = np.zeros(0)


class DensityTable(PiecewiseCdf):
    """The normalised density and cdf of a formula.

    Parameters
    ----------
    formula : Formula
    points : ndarray, optional
        Edges of cells that are known to show every feature. By default the support is scanned.
    tolerance : float
        The error allowed in each cell, as a part of its mass. Above 1e-9, the formula is taken to
        be numerical and costly, and is scanned only once.
    landmarks : ndarray, optional
        More points to scan.
    forgiving : bool
        Whether to work round a formula that cancels or overflows near its mass.

    Attributes
    ----------
    points, log_values : ndarray
        The points that were scanned, and the logarithm of the formula there.
    log_mass : float
        The logarithm of the formula's integral.
    first_fit : callable
        Returns the cdf as it was before its tails were refined.
    """

    def __init__(
        self,
        formula: Formula,
        points: Array | None = None,
        tolerance: float = 1e-11,
        *,
        landmarks: Array = _NONE,
        forgiving: bool = True,
    ) -> None:
        self.formula, self.support, self._tolerance = formula, formula.support, tolerance
        self._landmarks = landmarks[(self.support[0] < landmarks) & (landmarks < self.support[1])]
        self._most_cells, self._forgiving = MOST_CELLS, False
        if points is not None:
            if len(points) < 2:
                raise ValueError(f"support={formula.support} is too narrow to hold a density")
            self._fit(points, formula.log(points), None)
        elif tolerance > 1e-9:
            self._fit(*first_look(formula, self._landmarks, everywhere=False), _NONE)
        elif not (forgiving and self._fits_as_it_stands()):
            if forgiving:
                formula.patches = patches_for(formula)
            self._most_cells, self._forgiving = MOST_CELLS, forgiving
            self._search()

    def _fits_as_it_stands(self) -> bool:
        self._most_cells = MANY_CELLS
        with suppress(ValueError, ZeroDivisionError):
            self._search()
            return True
        return False

    def _search(self) -> None:
        """Fit a table, and fit again for as long as a closer look shows what it has missed."""
        x, log_f = first_look(self.formula, self._landmarks, everywhere=self._forgiving)
        edges = _NONE
        for _ in range(4):
            self._fit(x, log_f, edges)
            more = second_look(self.support, self.edge_near([0.25, 0.5, 0.75]))
            more = np.concatenate([more, self._landmarks])
            more = more[(self.points[0] < more) & (more < self.points[-1])]
            x, log_f = merged(self.points, self.log_values, more, self.formula.log(more))
            if not len(missed := self._missed(x, log_f)):
                break
            edges = np.union1d(edges, missed)
            x, log_f = merged(x, log_f, missed, self.formula.log(missed))

    def _missed(self, x: Array, log_f: Array) -> Array:
        """Return the points, and the peaks between them, at which the table is not the formula."""
        log_f, gaps = np.where(log_f < np.inf, log_f, -np.inf), gaps_at(x)
        with np.errstate(over="ignore", invalid="ignore"):
            f, least = np.exp(log_f - self.log_mass), self._tolerance / 10
            # Where the values lie on a line, as most do, nothing can be hidden.
            bent = 1 + np.flatnonzero(~(np.abs(np.diff(f, 2)) * gaps[1:-1] < least / 1e3))
            places, heights, widths = self._faint_peaks(x, log_f, gaps)
            x, gaps = np.append(x[bent], places), np.append(gaps[bent], widths / 100)
            f = np.append(f[bent], np.exp(heights - self.log_mass))
            widest = np.where(self.is_empty_at(x), np.inf, np.diff(self.edges)[self._cell(x)])
            gaps, doubles = np.minimum(gaps, widest), np.spacing(np.abs(x))
            doubt = np.minimum(100 * self._tolerance + 16 * doubles / gaps, 0.5)
            right = np.abs(f - self.pdf(x)) * gaps <= least + doubt * np.minimum(f * gaps, 1)
        return x[~right & (gaps > 1e3 * doubles)]

    def _faint_peaks(self, x: Array, log_f: Array, gaps: Array) -> tuple[Array, Array, Array]:
        """Zoom in on new rises, as a narrow peak far from the rest may show as no more."""
        tops = local_maxima(log_f)
        tops = tops[log_f[tops] + np.log(gaps[tops]) < self.log_mass - 25]
        tops = tops[self.points[np.searchsorted(self.points, x[tops])] != x[tops]]
        known = np.where(self.is_empty_at(x[tops]), 0, self.ceilings()[self._cell(x[tops])])
        with np.errstate(divide="ignore"):
            tops = tops[log_f[tops] - self.log_mass > np.log(2 * known)]
        if not len(tops):
            return _NONE, _NONE, _NONE
        lone = np.full(len(x), -np.inf)
        lone[tops] = log_f[tops]
        return peaks(self.formula.log, x, lone)

    def _fit(self, x: Array, log_f: Array, extra_edges: Array | None) -> None:
        """Make the table from a scan. If `extra_edges` is None, all its points are edges."""
        self.points, self.log_values, self._voids = without_breakdowns(
            self.formula, x, log_f, self._forgiving
        )
        edges = self.points if extra_edges is None else self._first_edges(extra_edges)
        if not self.formula.is_log and self.log_values.max() < _UNDERFLOW:
            raise ValueError(
                f"{self.formula.name} underflows: its peak is {np.exp(self.log_values.max()):.1g}, "
                "where doubles have few digits; pass its logarithm as logpdf"
            )
        self._shift = np.max(log_masses(self.points, self.log_values))
        self.edges, values = self._refined(edges)

        masses = values @ WEIGHTS * np.diff(self.edges)
        slivers = [self._mass_beyond(side, masses.sum()) for side in (0, -1)]
        if not masses.sum() + sum(slivers) > 0:
            raise self.formula.no_mass()
        self.log_mass = self._shift + np.log(masses.sum() + sum(slivers))

        self.first_fit = partial(PiecewiseCdf.of_density, self.edges, values, slivers)
        if extra_edges is not None:
            self.edges, values = self._with_finer_tails(self.edges, values)
        self._integrate(values, slivers)
        for patch in self.formula.patches:
            ends = self.cdf(patch.origin + np.array([0, patch.reach]))
            self.error += patch.doubt * abs(ends[1] - ends[0])

    def _first_edges(self, extra: Array) -> Array:
        """Return edges around every peak and every place where the density starts or stops."""
        tops, _, gaps = peaks(self.formula.log, self.points, self.log_values)
        self._refuse_infinite_poles(tops, gaps)
        ladder = 0.25 ** np.arange(22)
        near_tops = (tops[:, None] + gaps[:, None] * np.concatenate([-ladder, [0], ladder])).ravel()
        near_tops = near_tops[(self.points[0] < near_tops) & (near_tops < self.points[-1])]
        self.points, self.log_values = merged(
            self.points, self.log_values, near_tops, self._log(near_tops)
        )

        masses = log_masses(self.points, self.log_values)
        matters = np.flatnonzero(masses >= masses.max() + _NEGLIGIBLE)
        x = self.points[max(matters[0] - 1, 0) : matters[-1] + 2]
        log_f = self.log_values[max(matters[0] - 1, 0) : matters[-1] + 2]
        rising = log_f[1:] > log_f[:-1]
        turns = 1 + np.flatnonzero(rising[1:] != rising[:-1])
        chosen = np.append(near_tops, extra)
        chosen = chosen[(x[0] <= chosen) & (chosen <= x[-1])]
        return np.unique(np.concatenate([x[::8], x[-1:], x[turns], chosen]))

    def _refuse_infinite_poles(self, tops: Array, gaps: Array) -> None:
        """Refuse a peak whose mass does not fall with the distance, at the finest scale."""
        nearest = np.maximum(1e3 * np.spacing(np.abs(tops)), 1e-13 * gaps)
        distances = nearest[:, None] * np.array([-256, -1, 1, 256])
        x = tops[:, None] + distances
        inside = (self.points[0] <= x) & (x <= self.points[-1])
        masses = np.full(x.shape, np.inf)
        masses[inside] = self._log(x[inside]) + np.log(np.abs(distances[inside]))
        near, far = masses[:, [1, 2]], masses[:, [0, 3]]
        least = log_masses(self.points, self.log_values).max() - 25
        if (poles := ((near > far - 0.05) & (near > least) & (near < np.inf)).any(axis=1)).any():
            raise self.formula.infinite_mass(tops[poles][0])

    def _log(self, x: Array) -> Array:
        log_f = self.formula.log(x)
        if (holes := np.isnan(log_f)).any():
            # A hole at one point, as in sin(x) / x, has no mass. Its neighbour stands in.
            at, log_f = x[holes], log_f.copy()
            step = np.maximum(
                4 * np.spacing(np.abs(at)),
                1e-15 * gaps_at(self.points)[np.searchsorted(self.points[:-1], at)],
            )
            beside = self.formula.log(np.where(at + step < self.points[-1], at + step, at - step))
            for low, high in self._voids:
                beside = np.where((low <= at) & (at <= high), -np.inf, beside)
            if np.isnan(beside).any():
                raise self.formula.invalid(at[np.isnan(beside)][0])
            log_f[holes] = beside
        return np.where(log_f == np.inf, -np.inf, log_f)  # the very point of a pole has no mass

    def _values(self, left: Array, right: Array) -> Array:
        return np.exp(np.minimum(self._log(nodes_of(left, right)) - self._shift, 700))

    @staticmethod
    def _excess(left: Array, right: Array, values: Array) -> Array:
        """Return each cell's error in mass, less what rounding x to a double does.

        That allowance ends the hunt for a jump.
        """
        columns = np.ascontiguousarray(values.T)  # NumPy is slow along a short axis
        spread = columns.max(axis=0) - columns.min(axis=0)
        rounding = np.spacing(np.maximum(np.abs(left), np.abs(right))) * spread * 4
        return interpolation_error(values) * (right - left) - rounding

    def _refined(self, edges: Array) -> tuple[Array, Array]:
        """Halve cells until a polynomial fits each. Returns the edges and the values at NODES."""
        left, right = edges[:-1], edges[1:]
        lefts, fitted, settled, count = [], [], 0.0, 0
        while len(left):
            values = self._values(left, right)
            masses, excess = values @ WEIGHTS * (right - left), self._excess(left, right, values)
            # The errors at many thousands of jumps mostly cancel, so each may be larger.
            shares = masses + (1e-3 if count < 200_000 else 0.03) * (settled + masses.sum())
            rough = excess > self._tolerance * shares
            if self._forgiving and count + len(left) > MANY_CELLS and rough.sum() > 500:
                self._allow_for_noise(left[rough])
                rough = excess > self._tolerance * shares
            lefts.append(left[~rough])
            fitted.append(values[~rough])
            settled, count = settled + masses[~rough].sum(), count + len(lefts[-1])
            if rough.any() and count + 2 * rough.sum() > self._most_cells:
                raise self._too_rough(left[rough][0])
            middle = left[rough] + (right - left)[rough] / 2
            left, right = np.append(left[rough], middle), np.append(middle, right[rough])
        order = np.argsort(np.concatenate(lefts))
        return np.append(np.concatenate(lefts)[order], edges[-1]), np.concatenate(fitted)[order]

    def _allow_for_noise(self, rough: Array) -> None:
        noise = 8 * noise_beside(self._log, rough, (self.points[0], self.points[-1]))
        if noise > _MOST_NOISE:
            raise self._too_rough(np.median(rough))
        self._tolerance = max(self._tolerance, noise)

    def _too_rough(self, x: float) -> ValueError:
        advice = "" if self.formula.is_log else "; if a factor of it underflows, pass a logpdf"
        return ValueError(f"{self.formula.name} is too rough to integrate near x={x:.6g}{advice}")

    def _with_finer_tails(self, edges: Array, values: Array) -> tuple[Array, Array]:
        """Halve cells in the tails until their error is small beside the mass that is beyond."""
        excess = self._excess(edges[:-1], edges[1:], values)
        for _ in range(12):
            masses = values @ WEIGHTS * np.diff(edges)
            below = np.append(0, np.cumsum(masses[:-1]))
            above = np.append(np.cumsum(masses[:0:-1])[::-1], 0)
            beyond = np.maximum(np.minimum(below, above), 1e-17 * masses.sum())
            rough = np.flatnonzero(excess > 100 * self._tolerance * beyond)
            if not 0 < len(rough) < 200:  # more would be noise
                break
            middle = edges[rough] / 2 + edges[rough + 1] / 2
            ends = np.append(edges[rough], middle), np.append(middle, edges[rough + 1])
            places = np.append(rough + np.arange(len(rough)), rough + np.arange(len(rough)) + 1)
            counts = 1 + np.bincount(rough, minlength=len(masses))
            values, excess = np.repeat(values, counts, axis=0), np.repeat(excess, counts)
            values[places] = self._values(*ends)
            excess[places] = self._excess(*ends, values[places])
            edges = np.insert(edges, rough + 1, middle)
        self.error = 4 * float(np.linalg.norm(np.maximum(excess, 0) / masses.sum()))
        return edges, values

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

    def logpdf(self, x: Array) -> Array:
        """Return the formula's own logarithm, normalised."""
        low, high = self.formula.support  # at the very ends, math.log would raise
        log_f = self.formula.log(
            np.where(x == low, self.points[0], np.where(x == high, self.points[-1], x))
        )
        return np.where(~(log_f < np.inf) & self.is_empty_at(x), -np.inf, log_f - self.log_mass)

    def is_empty_at(self, x: Array) -> Mask:
        """Return where the mass is negligible, so that the formula may break down."""
        empty = (x < self.edges[0]) | (x > self.edges[-1])
        for low, high in self._voids:
            empty |= (low < x) & (x < high)
        return empty

    def scalar_pdf(self) -> Callable[[float], float]:
        """Return the density as a function of one float. It stays only as it was released."""
        return lambda x: float(self.pdf(np.array(x)))
