"""The law of a user's cdf."""

from typing import Any

import numpy as np

from .._checks.arrays import Array
from .._numerics.cancellation import patches_for
from .._numerics.cdf import CdfTable, knots_among
from .._numerics.formula import Formula, Support
from .._numerics.probes import probes
from ._tabled import U_ERROR, Numerical, slope_of_cdf, within


class FromCdf(Numerical):
    exact_density = False
    faintest = 1e-15

    def __init__(self, cdf: Any, support: Support) -> None:
        self.support, self._formula = support, Formula("cdf", cdf, support)
        try:
            table = self._table()
        except (ValueError, ZeroDivisionError):
            self._formula.patches = patches_for(self._formula)
            if not self._formula.patches:
                raise
            table = self._table()
        self.quantiles, self.point_masses = table.quantiles, table.jumps()
        self.mixed = len(self.point_masses.points) > 0
        self.centre, self.u_error = float(table.edge_near(0.5)), max(U_ERROR, table.error)

    def _table(self) -> CdfTable:
        x = probes(self.support)
        ends = [end for end in self.support if np.isfinite(end) and self._holds_at(end)]
        x = np.union1d(x, ends)
        u = self._formula(x)
        # A formula may overflow to NaN once it has reached 0 or 1.
        first = np.max(np.flatnonzero((u <= 1e-300) & (x < x[np.argmax(u > 1e-300)])), initial=0)
        if np.nanmin(u, initial=1) < 1e-16:
            first = np.maximum(first, np.argmax(~np.isnan(u)))
        last = np.argmax(u >= min(np.nanmax(u, initial=0), 1))
        self._check(x, u, first, last)
        self._span = x[first], x[last]
        knots = knots_among(x[first : last + 1], u[first : last + 1])
        return CdfTable(self._formula, knots, self.support)

    def _holds_at(self, end: float) -> bool:
        """Whether the formula works at the very end, where there may be an atom or a log 0."""
        self._formula(probes(self.support)[[0, -1]].mean(keepdims=True))
        try:
            return not np.isnan(self._formula(np.array([end]))).any()
        except ValueError:
            return False

    def _check(self, x: Array, u: Array, first: Any, last: Any) -> None:
        known = ~np.isnan(u)
        if (falls := u[known][1:] < u[known][:-1] - U_ERROR / 10).any():
            raise ValueError(
                f"the cdf decreases near x={x[known][1:][falls][0]:.6g}, inside "
                f"support={self.support}"
            )
        lowest, highest = u[known].min(initial=1), u[known].max(initial=0)
        starts_at_zero = abs(lowest) <= U_ERROR or (lowest > 0 and np.isfinite(self.support[0]))
        if known.any() and not (starts_at_zero and abs(highest - 1) <= U_ERROR):
            raise ValueError(
                f"the cdf must run from 0 to 1 on support={self.support}, but runs from "
                f"{lowest:.12g} to {highest:.12g}"
            )
        self._refuse_nan(x[first : last + 1], u[first : last + 1])

    def _refuse_nan(self, x: Array, u: Array) -> Array:
        if np.isnan(u).any():
            raise ValueError(
                f"the cdf is NaN at x={x[np.isnan(u)][0]:.6g}, inside support={self.support}"
            )
        return u

    def cdf(self, x: Array) -> Array:
        return within(
            self._span, x, lambda inside: self._refuse_nan(inside, self._formula(inside)), 0, 1
        )

    def pdf(self, x: Array) -> Array:
        return slope_of_cdf(self, x)
