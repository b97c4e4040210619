"""A distribution from its quantile function, its cdf or its density."""

import itertools
import warnings
from collections.abc import Callable
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import special

from .._checks.arrays import Array, Values
from .._numerics.callback import Callback
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function, Support, SupportLike, checked_support
from .._numerics.inverse import EvenCubics, QuantileTable, least_reaching
from .._numerics.probes import probes
from .._sources.random_state import RandomStateLike
from .._sources.uniforms import positive_uniforms
from .law import BuiltContinuous, Law, freeze, quantiles_at_log_odds

U_ERROR = 1e-10
_MOST_PDF_CALLS = 150_000
_CHECKED_LEVELS = np.sort(
    np.append(special.expit(np.linspace(-30, 30, 600)), np.arange(0.4, 4096) / 4096)
)


class ByInversion(Law):
    """A law whose variates are ``ppf(U)``."""

    method = "inversion"
    quick_ppf = True

    def draw(self, bit_generator: BitGenerator, count: int) -> Values:
        return self.ppf(positive_uniforms(bit_generator, (count,)))


class Numerical(ByInversion):
    """A law whose ppf is an approximation, within U_ERROR, to the inverse of its cdf."""

    u_error = U_ERROR
    _approximation: Function

    def ppf(self, q: Array) -> Array:
        return self._approximation(q)

    def at_log_odds(self, t: Array) -> Array:
        # Moments reach further into the tails than the approximation does.
        return quantiles_at_log_odds(super().ppf, self.isf, t)


class Tabulated(Law):
    """The law of an unnormalised density."""

    def __init__(self, table: DensityTable) -> None:
        self.table, self.support = table, table.formula.support
        self.centre = float(table.edges[np.searchsorted(table.cdf(table.edges), 0.5)])

    def logpdf(self, x: Array) -> Array:
        return within(self.support, x, self.table.logpdf, -np.inf, -np.inf)

    def cdf(self, x: Array) -> Array:
        return self.table.cdf(x)

    def sf(self, x: Array) -> Array:
        return self.table.sf(x)


class FromDensity(Numerical, Tabulated):
    def __init__(self, table: DensityTable) -> None:
        super().__init__(table)
        self._approximation = self._polynomial() or QuantileTable(self.cdf, table.edges, U_ERROR)

    def _polynomial(self) -> Function | None:
        """Return SciPy's polynomial inversion, unless it fails or misses a part of the density."""
        from scipy.stats import sampling  # slow to import

        domain = float(Law.ppf(self, np.array(1e-15))), float(self.isf(np.array(1e-15)))
        pdf, calls = self.table.scalar_pdf(), itertools.count()

        def rationed_pdf(x: float) -> float:
            # Where it cannot reach its accuracy, SciPy may try for minutes.
            if next(calls) > _MOST_PDF_CALLS:
                raise ValueError
            return pdf(x)

        density = SimpleNamespace(pdf=rationed_pdf)
        try:
            with warnings.catch_warnings(action="error"):
                slow_ppf = sampling.NumericalInversePolynomial(
                    density, center=self.centre, domain=domain, u_resolution=U_ERROR / 2
                ).ppf
        except (sampling.UNURANError, RuntimeWarning, ValueError):
            return None
        ppf = EvenCubics(slow_ppf, U_ERROR / 20)
        levels = np.clip(np.append(_CHECKED_LEVELS, self.cdf(self.table.edges)), 0, 1)
        return ppf if np.abs(self.cdf(ppf(levels)) - levels).max() <= U_ERROR else None


class FromCdf(Numerical):
    exact_density = False

    def __init__(self, cdf: Any, support: Support) -> None:
        self.support, self._formula = support, Callback("cdf", cdf)
        x = probes(support)
        x = np.unique([*x, *(end for end in support if np.isfinite(end) and self._holds_at(end))])
        u = self._formula(x)
        # A formula may overflow to NaN once it has reached 0 or 1.
        first = np.max(np.flatnonzero((u <= 1e-300) & (x < x[np.argmax(u > 1e-300)])), initial=0)
        last = np.min(np.flatnonzero(u >= 1), initial=len(x) - 1)
        self._check(x, u, first, last)
        self._span = x[first], x[last]
        if u[first] > U_ERROR:
            # SciPy takes the cdf to be 0 at the lower end, so an atom there must lie inside it.
            self.support = np.nextafter(support[0], -np.inf), support[1]
        self.centre = float(x[first + np.argmax(u[first:] >= 0.5)])
        self._approximation = QuantileTable(self.cdf, x[first : last + 1], U_ERROR)

    def _holds_at(self, end: float) -> bool:
        """Whether the formula works at the very end, where there may be an atom or a log 0."""
        self._formula(probes(self.support)[[0, -1]].mean(keepdims=True))
        try:
            return not np.isnan(self._formula(np.array([end]))).any()
        except (ValueError, ZeroDivisionError):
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
        return _slope(self.cdf, x, self._approximation, self.support)


class FromPpf(ByInversion):
    exact_density = False

    def __init__(self, ppf: Any, support: Support | None) -> None:
        self._formula = Callback("ppf", ppf)
        self.support = support or (-np.inf, np.inf)
        x = self.ppf(_CHECKED_LEVELS)
        if (falls := x[1:] < x[:-1] - 1e-9 * np.abs(x[:-1]) - 1e-15).any():
            raise ValueError(f"the ppf decreases near q={_CHECKED_LEVELS[1:][falls][0]:.6g}")
        self.support = support or (self._limit(0.0, -np.inf), self._limit(1.0, np.inf))
        self.centre = float(np.median(x))

    def _limit(self, q: float, far: float) -> float:
        try:
            end = float(self._formula(np.array([q]))[0])
        except (ValueError, ZeroDivisionError):
            return far
        return far if np.isnan(end) else end

    def ppf(self, q: Array) -> Array:
        if not q.size:
            return q
        levels = q.ravel()
        x = self._formula(levels)
        low, high = self.support
        slack = 1e-9 * (high - low if high - low < np.inf else 1)
        if not low - slack <= x.min() <= x.max() <= high + slack:
            wrong = np.argmin((low - slack <= x) & (x <= high + slack))
            raise ValueError(
                f"the ppf is {x[wrong]} at q={levels[wrong]:.6g}, outside support={self.support}"
            )
        return np.clip(x, low, high).reshape(q.shape)

    def isf(self, q: Array) -> Array:
        return self.ppf(np.minimum(1 - q, 1 - 2**-53))

    def cdf(self, x: Array) -> Array:
        def solve(inside: Array) -> Array:
            above = np.nextafter(inside, np.inf)
            return least_reaching(self.ppf, above, (1e-300, 1 - 2**-53), 0.5)

        return np.where(x >= self.support[1], 1, within(self.support, x, solve, 0, 1))

    def pdf(self, x: Array) -> Array:
        return _slope(self.cdf, x, self.ppf, self.support)


def within(span: Support, x: Array, function: Function, below: float, above: float) -> Array:
    """Return function(x) inside the span, ends included, and constants on either side."""
    values = np.where(x < span[0], below, np.where(x > span[1], above, np.nan))
    inside = (span[0] <= x) & (x <= span[1])
    values[inside] = function(x[inside])
    return values


def _slope(cdf: Function, x: Array, ppf: Function, support: Support) -> Array:
    """Differentiate a cdf, by steps that suit the spread and stay inside the support."""
    lower, middle, upper = ppf(np.array([0.05, 0.5, 0.95]))
    room = np.minimum(x - support[0], support[1] - x)
    spread = np.abs(x - middle) + (upper - lower or 1.0)
    step = np.maximum(1e-6 * np.clip(100 * room, 1e-3 * spread, spread), 4 * np.spacing(np.abs(x)))
    left, right = np.maximum(x - step, support[0]), np.minimum(x + step, support[1])
    return np.where(
        room >= 0, np.maximum(cdf(right) - cdf(left), 0) / np.maximum(right - left, step / 2), 0
    )


class _Combined(ByInversion):
    """Takes each function from the law that was made of the user's own formula for it."""

    def __init__(self, by_ppf: Any, by_cdf: Any, by_pdf: Any) -> None:
        sampler, summed = by_ppf or by_pdf, by_cdf or by_pdf or by_ppf
        levels = np.linspace(0.01, 0.99, 50)
        x = sampler.ppf(levels)
        left, right = x - 1e-9 * np.abs(x) - 1e-12, x + 1e-9 * np.abs(x)
        for other, name in ((by_cdf, "cdf"), (by_pdf, "pdf")):
            if other and not np.all(
                (other.cdf(left) - 1e-6 <= levels) & (levels <= other.cdf(right) + 1e-6)
            ):
                raise ValueError(
                    f"the {name} and the {'ppf' if by_ppf else 'pdf'} describe different "
                    "distributions"
                )
        self.exact_density = bool(by_pdf)
        for source, names in (
            (sampler, ("support", "centre", "u_error", "ppf", "isf", "at_log_odds")),
            (summed, ("cdf", "sf")),
            (by_pdf or summed, ("logpdf",)),
        ):
            vars(self).update({name: getattr(source, name) for name in names})


class FrozenInversion(BuiltContinuous):
    """A distribution made by `inversion`."""

    @cached_property
    def u_error(self) -> float:
        """The bound on ``abs(cdf(ppf(u)) - u)`` away from atoms; 0 for a given ppf."""
        return self.dist.law.u_error


def inversion(
    ppf: Callable[..., Any] | None = None,
    cdf: Callable[..., Any] | None = None,
    pdf: Callable[..., Any] | None = None,
    support: SupportLike = None,
    *,
    seed: RandomStateLike = None,
) -> FrozenInversion:
    """Return the distribution that has a given ppf, cdf or density, sampled as ``ppf(U)``.

    Give one of the three; what is missing is found numerically. If more are given, they are
    checked against each other. Each may be written for arrays or for scalars.

    Parameters
    ----------
    ppf : callable, optional
        The quantile function. Sampling is then exact.
    cdf : callable, optional
        It may have atoms and flat parts. It is inverted by a table.
    pdf : callable, optional
        It need not be normalised, and may have kinks, jumps, gaps, poles and several modes. It is
        inverted by `scipy.stats.sampling.NumericalInversePolynomial` if that proves accurate, else
        by a table.
    support : (low, high), optional
        Where the formulas hold. By default the real line.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The result's ``random_state``.

    Returns
    -------
    frozen continuous distribution
        Its ``u_error`` bounds ``abs(cdf(ppf(u)) - u)``: 1e-10, or 0 if `ppf` was given. A pole
        away from 0 can add the mass that lies between it and the nearest double.

    Notes
    -----
    A density is known only at the points where it is evaluated. A spike much narrower than 1/4000
    of a bounded support, or than 0.5% of its distance from 0 in an unbounded one, can be missed.
    Make such a spike a component of a `mixture`.

    Examples
    --------
    >>> X = vs.inversion(cdf=lambda x: (x**2 + x) / 2, support=(0, 1))
    >>> X.rvs(3, random_state=1).round(4), X.mean().round(4)
    (array([5.412e-01, 8.002e-01, 2.000e-04]), np.float64(0.5833))
    """
    if ppf is cdf is pdf is None:
        raise TypeError("inversion needs a ppf, a cdf or a pdf")
    span = checked_support(support)
    by_ppf = None if ppf is None else FromPpf(ppf, None if support is None else span)
    span = by_ppf.support if by_ppf else span
    by_cdf = None if cdf is None else FromCdf(cdf, span)
    by_pdf = None if pdf is None else FromDensity(DensityTable(Formula("pdf", pdf, span)))
    laws = [law for law in (by_ppf, by_cdf, by_pdf) if law]
    law = laws[0] if len(laws) == 1 else _Combined(by_ppf, by_cdf, by_pdf)
    arguments = {"ppf": ppf, "cdf": cdf, "pdf": pdf, "support": None if support is None else span}
    return freeze("inversion", arguments, law, seed, FrozenInversion)
