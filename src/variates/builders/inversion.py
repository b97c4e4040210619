"""A distribution from its quantile function, its cdf, its density or its pmf."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, overload

import numpy as np

from .._numerics.density import DensityTable
from .._numerics.formula import Formula, SupportLike, checked_support
from .._sources.random_state import RandomStateLike
from ._counts import from_pmf, whole_numbers
from ._from_cdf import FromCdf as FromCdf
from ._from_ppf import FromPpf as FromPpf
from ._law import Law
from ._tabled import (
    U_ERROR as U_ERROR,
    ByInversion as ByInversion,
    FromDensity as FromDensity,
    Numerical as Numerical,
    Tabulated as Tabulated,
    within as within,
)
from .law import BuiltContinuous, BuiltDiscrete, FrozenLaw, freeze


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
