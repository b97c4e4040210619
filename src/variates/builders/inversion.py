"""A distribution from its quantile function, its cdf, its density or its pmf."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.random import BitGenerator
from scipy import special

from .._checks.arrays import Array, Scalar
from .._numerics.atoms import Atoms
from .._numerics.callback import Callback
from .._numerics.cancellation import patches_for
from .._numerics.cdf import CdfTable, knots_among
from .._numerics.density import DensityTable
from .._numerics.formula import Formula, Function, Support, SupportLike, checked_support
from .._numerics.probes import probes
from .._numerics.quantiles import Quantiles
from .._numerics.roots import least_reaching
from .._sources.random_state import RandomStateLike
from .._sources.uniforms import one_positive_uniform
from ._counts import from_pmf, whole_numbers
from ._law import Law
from ._tabled import (
    U_ERROR as U_ERROR,
    ByInversion as ByInversion,
    FromDensity as FromDensity,
    Numerical as Numerical,
    Tabulated as Tabulated,
    slope_of_cdf,
    within as within,
)
from .law import BuiltContinuous, BuiltDiscrete, FrozenLaw, freeze

_CHECKED_LEVELS = np.sort(
    np.append(special.expit(np.linspace(-30, 30, 600)), np.arange(0.4, 4096) / 4096)
)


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


class FromPpf(ByInversion):
    exact_density = False

    def __init__(self, ppf: Any, support: Support | None) -> None:
        self._formula = Callback("ppf", ppf)
        self.support = support or (-np.inf, np.inf)
        x = self.ppf(_CHECKED_LEVELS)
        if (falls := x[1:] < x[:-1] - 1e-9 * np.abs(x[:-1]) - 1e-15).any():
            raise ValueError(f"the ppf decreases near q={_CHECKED_LEVELS[1:][falls][0]:.6g}")
        self._has_given_ends = support is not None
        self.support = support or (self._limit(0.0, -np.inf), self._limit(1.0, np.inf))
        self.centre = float(np.median(x))
        level = (x[1:] == x[:-1]) & (np.diff(_CHECKED_LEVELS) > 1e-5)
        self._flats, self.mixed = np.unique(x[1:][level]), bool(level.any())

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
        return self._held(levels, self._formula(levels)).reshape(q.shape)

    def _held(self, levels: Array | list[float], x: Array) -> Array:
        """Return quantiles clipped to the support, from which only rounding may have taken them."""
        low, high = self.support
        slack = 1e-9 * (high - low if high - low < np.inf else 1)
        if not low - slack <= x.min() <= x.max() <= high + slack:
            wrong = np.argmin((low - slack <= x) & (x <= high + slack))
            raise ValueError(
                f"the ppf is {x[wrong]} at q={levels[wrong]:.6g}, outside support={self.support}"
            )
        return np.clip(x, low, high)

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        u = one_positive_uniform(bit_generator)
        x = self._formula.at(u)
        return x if self.support[0] <= x <= self.support[1] else self._held([u], np.array([x]))[0]

    def isf(self, q: Array) -> Array:
        return self.ppf(np.minimum(1 - q, 1 - 2**-53))

    def cdf(self, x: Array) -> Array:
        def solve(inside: Array) -> Array:
            above = np.nextafter(inside, np.inf)
            return least_reaching(self.ppf, above, (1e-300, 1 - 2**-53), 0.5)

        return np.where(x >= self.support[1], 1, within(self.support, x, solve, 0, 1))

    def pdf(self, x: Array) -> Array:
        return slope_of_cdf(self, x)

    def expect(self, function: Function) -> float:
        return self._over_quantiles(function)  # which take in the atoms

    def _mean_in_tail(self, function: Function, side: int, guess: float) -> float:
        # tan(pi / 2) is finite only by rounding. Such a ppf is still soaring at its end.
        last = self.ppf(np.array([abs(side - 2.0**-50)])).item()
        soars = abs(self.support[side] - self.centre) > 2 * abs(last - self.centre)
        if soars and not self._has_given_ends:
            return guess
        return super()._mean_in_tail(function, side, guess)

    @cached_property
    def quantiles(self) -> Quantiles:
        return Quantiles(self.ppf, self.isf, self.support, (0.0, 2.0**-52))

    @cached_property
    def point_masses(self) -> Atoms:
        points = self._flats
        return Atoms(points, self.cdf(points) - self.cdf(np.nextafter(points, -np.inf)))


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
            (sampler, ("support", "centre", "u_error", "quantiles")),
            (sampler, ("sampler", "draw", "draw_one", "ppf", "isf", "at_log_odds")),
            (summed, ("cdf", "sf", "faintest", "mixed", "point_masses")),
            (by_pdf or summed, ("logpdf",)),
        ):
            vars(self).update({name: getattr(source, name) for name in names})


class _Inverted(FrozenLaw):
    @cached_property
    def u_error(self) -> float:
        """The bound on ``abs(cdf(ppf(u)) - u)`` away from atoms; 0 for a given ppf."""
        return self.dist.law.u_error


class FrozenInversion(_Inverted, BuiltContinuous):  # type: ignore[misc]
    """A continuous distribution made by `inversion` or `tabulate`."""


class DiscreteInversion(_Inverted, BuiltDiscrete):  # type: ignore[misc]
    """A discrete distribution made by `inversion` or `tabulate`."""


@overload
def inversion(
    ppf: Callable[..., Any] | None = None,
    cdf: Callable[..., Any] | None = None,
    pdf: Callable[..., Any] | None = None,
    support: SupportLike = None,
    *,
    logpdf: Callable[..., Any] | None = None,
    seed: RandomStateLike = None,
) -> FrozenInversion: ...
@overload
def inversion(
    *, pmf: Callable[..., Any], support: SupportLike = None, seed: RandomStateLike = None
) -> DiscreteInversion: ...
def inversion(
    ppf: Callable[..., Any] | None = None,
    cdf: Callable[..., Any] | None = None,
    pdf: Callable[..., Any] | None = None,
    support: SupportLike = None,
    *,
    logpdf: Callable[..., Any] | None = None,
    pmf: Callable[..., Any] | None = None,
    seed: RandomStateLike = None,
) -> FrozenInversion | DiscreteInversion:
    """Return the distribution that has a given quantile function, cdf, density or pmf.

    Each variate is made by applying the quantile function (the *ppf*) to one uniform. One formula
    is enough, as the other functions are then found numerically. If you give several, they are
    checked against each other. A formula may be written either for arrays or for single numbers.

    Parameters
    ----------
    ppf : callable, optional
        The quantile function, which is the inverse of the cdf. It is evaluated for every variate,
        so if it is slow, pass the result to `tabulate`.
    cdf : callable, optional
        The cumulative distribution function. It may have jumps and flat parts.
    pdf : callable, optional
        The density, or any constant multiple of it. It may have corners, jumps, gaps, several
        modes, and points where it is infinite (*poles*).
    support : (low, high), optional
        The interval on which the formulas hold. By default the whole real line.
    logpdf : callable, optional
        The logarithm of the density. Give it in place of `pdf` if the density would underflow to 0,
        as a likelihood often does.
    pmf : callable, optional
        The probabilities of a distribution on the integers, or any constant multiple of them. It
        cannot be combined with another formula.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its attribute ``u_error`` is a bound on the error ``abs(cdf(ppf(u)) - u)``. The bound is
        normally 1e-10, and is 0 if you gave `ppf`. It is larger if your formula has few correct
        digits, as in float32. If the density has a pole anywhere but at 0, the error can also
        include the probability that lies between the pole and the nearest floating-point number.

    Notes
    -----
    A density is known only at the points where it is evaluated, so a very narrow spike can be
    missed. On a bounded support, that can happen if the spike is much narrower than 1/4000 of the
    support. On an unbounded one, it can happen if the spike is much narrower than 0.5% of its
    distance from 0. To be safe, make such a spike a separate component of a `mixture`.

    In the same way, a distant mode of a pmf can be missed if the probabilities die away before it.
    That can happen if the mode is more than 131,072 from the point of the support that is nearest
    to 0. If your function takes only single numbers, the limit is 2,048.

    Examples
    --------
    >>> X = vs.inversion(cdf=lambda x: (x**2 + x) / 2, support=(0, 1))
    >>> X.rvs(3, random_state=1).round(4), X.mean().round(4)
    (array([5.412e-01, 8.002e-01, 2.000e-04]), np.float64(0.5833))

    This is the posterior distribution of a probability of success, after 3600 successes in 12,000
    trials:

    >>> P = vs.inversion(logpdf=lambda p: 3600 * np.log(p) + 8400 * np.log1p(-p), support=(0, 1))
    >>> np.round(P.interval(0.95), 4)
    array([0.2919, 0.3083])

    A pmf need not sum to 1:

    >>> vs.inversion(pmf=lambda k: k**-2.0, support=(1, None)).pmf(1).round(6)
    np.float64(0.607927)
    """
    formulas = {"ppf": ppf, "cdf": cdf, "pdf": pdf, "logpdf": logpdf, "pmf": pmf}
    given = {name: function for name, function in formulas.items() if function is not None}
    if not given:
        raise TypeError("inversion needs a ppf, a cdf, a pdf, a logpdf or a pmf")
    if ("pmf" in given and len(given) > 1) or {"pdf", "logpdf"} <= set(given):
        raise TypeError(f"inversion takes a pmf alone, and a pdf or a logpdf, got {list(given)}")
    span = checked_support(support)
    if pmf is not None:
        counts = from_pmf(Formula("pmf", pmf, whole_numbers(span), discrete=True))
        arguments = {"pmf": pmf, "support": None if support is None else span}
        return freeze("inversion", arguments, counts, seed, DiscreteInversion)
    by_ppf = None if ppf is None else FromPpf(ppf, None if support is None else span)
    span = by_ppf.support if by_ppf else span
    by_cdf = None if cdf is None else FromCdf(cdf, span)
    name = "pdf" if logpdf is None else "logpdf"
    by_pdf = FromDensity(DensityTable(Formula(name, given[name], span))) if name in given else None
    laws = [law for law in (by_ppf, by_cdf, by_pdf) if law]
    law: Law = laws[0] if len(laws) == 1 else _Combined(by_ppf, by_cdf, by_pdf)
    arguments = {**given, "support": None if support is None else span}
    return freeze("inversion", arguments, law, seed, FrozenInversion)
