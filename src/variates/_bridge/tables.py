"""The quantile table of a continuous SciPy distribution, from the best function that it has."""

from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from scipy import special

from .._checks.arrays import Array
from .._checks.errors import warn
from .._numerics.callback import Callback
from .._numerics.cdf import table_of_cdf
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function, Support
from .._numerics.quantiles import Quantiles
from .._numerics.roots import least_reaching
from .by_ppf import in_short_calls
from .scipy_private import call_hook, has_own, has_own_ppf

_COMPARED_LEVELS = special.expit(np.sinh(np.linspace(-3.5, 3.5, 40)))
_U_ERROR, _MOST_NOISE = 1e-11, 1e-6


class Functions:
    """A distribution's functions at scalar parameters. Its hooks may be written for scalars."""

    def __init__(
        self, dist: Any, shapes: tuple[Any, ...], loc: float = 0, scale: float = 1
    ) -> None:
        self.dist, self.shapes, self.loc, self.scale = dist, shapes, loc, scale
        low, high = dist.support(*shapes, loc, scale)
        self.support: Support = float(low), float(high)
        self.has_cdf = has_own(dist, "_cdf")
        self.cdf, self.sf, self.ppf, self.isf = map(self._public, ("cdf", "sf", "ppf", "isf"))

    def _public(self, name: str) -> Function:
        whole = partial(self._call, name)
        if type(self.dist).__module__.startswith(("scipy.", "variates.")):
            return partial(in_short_calls, whole) if name in ("ppf", "isf") else whole
        return Callback(name, whole)

    def _call(self, name: str, x: Any) -> Array:
        with np.errstate(all="ignore"):
            return getattr(self.dist, name)(x, *self.shapes, self.loc, self.scale)

    def density_table(self) -> DensityTable:
        name = "logpdf" if has_own(self.dist, "_logpdf") else "pdf"

        def density(x: Any) -> Any:
            values = call_hook(self.dist, name, (x - self.loc) / self.scale, self.shapes)
            return values - np.log(self.scale) if name == "logpdf" else values / self.scale

        table = DensityTable(Formula(name, density, self.support))
        if abs(table.log_mass) > 1e-6 and not self.has_cdf:
            warn(
                f"the pdf of {self.dist.name} integrates to {np.exp(table.log_mass):.7g}, "
                "and has been normalised; if it should be 1, a narrow peak was missed"
            )
        return table

    def quantiles(self) -> Quantiles:
        """Return a table of the ppf, else of the density, else of the cdf.

        At extreme shapes any of them may be wrong, so a second must bear out the one that is used.
        """
        has_ppf = has_own_ppf(self.dist) and not getattr(self.dist, "ppf_is_a_search", False)
        if has_ppf and (not self.has_cdf or self._ppf_is_within(_U_ERROR)):
            ppf, isf = (partial(self._confirmed, sign) for sign in (1, -1))
            return Quantiles(ppf, isf, self.support)
        if not self.has_cdf:
            return self.density_table().quantiles
        if has_pdf := has_own(self.dist, "_pdf", "_logpdf"):
            with suppress(ValueError):
                table = self.density_table()
                # A cdf may be an integral for each point, so it only judges the density's table.
                cdf_is_doubted = has_ppf or abs(table.log_mass) <= _U_ERROR
                if self._bears_out(table, _MOST_NOISE if cdf_is_doubted else 2 * _U_ERROR):
                    return table.quantiles
        if has_ppf and has_pdf:
            for error in (1e-9, 1e-8, 1e-7):
                if self._ppf_is_within(error):
                    return Quantiles(self.ppf, self.isf, self.support, (error, error), error=error)
            raise ValueError(f"the ppf, cdf and pdf of {self.dist.name} contradict each other")
        return table_of_cdf(self.cdf, self.sf, self.support, self.loc).quantiles

    def _bears_out(self, table: DensityTable, error: float) -> bool:
        x = table.ppf(_COMPARED_LEVELS)
        doubted = ~(np.abs(self.cdf(x) - _COMPARED_LEVELS) <= error)
        if not doubted.any() or not has_own(self.dist, "_sf"):
            return not doubted.any()
        # A cdf can round to 1 long before the tail ends, as that of F does in SciPy 1.15.
        levels = _COMPARED_LEVELS[doubted]
        return bool(np.all((levels > 0.5) & (np.abs(1 - self.sf(x[doubted]) - levels) <= error)))

    def _ppf_is_within(self, error: float) -> bool:
        w = _COMPARED_LEVELS[_COMPARED_LEVELS < 0.5]
        (x, wrong), (_, also_wrong) = (self._tried(s, w, np.full(len(w), error)) for s in (1, -1))
        apart = np.abs(self.cdf(x) + self.sf(x) - 1) > 10 * error
        return not (len(wrong) or len(also_wrong) or apart.any())

    def _tried(self, sign: int, w: Array, allowed: Array) -> tuple[Array, Any]:
        """Return the ppf or the isf, and the places where the cdf contradicts it."""
        quantile, tail = (self.ppf, self.cdf) if sign > 0 else (self.isf, self.sf)
        try:
            x = np.array(quantile(w), float)
        except (RecursionError, OverflowError):
            x = np.full(len(w), np.nan)
        doubted = np.flatnonzero(self.has_cdf and ~(np.abs(tail(x) - w) <= allowed))
        if not len(doubted):
            return x, doubted
        # The cdf may pass the level within a few doubles of x.
        near = np.nan_to_num(x[doubted], nan=np.nan)
        step = sign * np.maximum(1e-13 * np.abs(near), 1e-290)
        with np.errstate(over="ignore"):
            before, after = tail(near - step), tail(near + step)
        slack, levels = allowed[doubted], w[doubted]
        return x, doubted[~((before <= levels + slack) & (levels - slack <= after))]

    def _confirmed(self, sign: int, w: Array) -> Array:
        """Return the ppf or the isf. Far out, where many fail, the cdf is solved instead."""
        x, wrong = self._tried(sign, w, np.minimum(3 * _U_ERROR, 1e-6 * w + 5e-16))
        tail = self.cdf if sign > 0 else self.sf
        if self.has_cdf and len(lost := np.flatnonzero(x == -sign * np.inf)):
            # A ppf that is made from 1 - w, as pearson3's can be, is infinite too soon.
            wrong = np.union1d(wrong, lost[tail(np.array([-sign * 1e300])) < w[lost]])
        if len(wrong):
            middle = np.nan_to_num(self.ppf(np.array([0.5])), posinf=0, neginf=0).item()
            x[wrong] = least_reaching(
                lambda points: sign * tail(points), sign * w[wrong], self.support, middle
            )
        return x
