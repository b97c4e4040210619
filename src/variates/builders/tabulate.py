"""Any univariate distribution, with quick variates and quantiles."""

from typing import overload

from .._bridge.signatures import ContinuousLike, DiscreteLike, UnivariateLike, Variable
from .._numerics.atoms import TooWideError
from .._numerics.formula import Formula
from .._sources.random_state import RandomStateLike
from ._counts import FromAtoms, ListedCounts, WideCounts, from_pmf
from ._law import Law
from ._tabled import FromDensity, Tabled
from .component import Component, law_of
from .inversion import DiscreteInversion, FrozenInversion
from .law import freeze


def _tabled(parent: Law) -> Law:
    if parent.discrete:
        return _listed(parent)
    if isinstance(parent, Component) and not parent.quick_ppf:
        # SciPy would integrate anew for each value of the cdf, and for each moment.
        functions = parent.functions
        return (
            Tabled(parent, parents_moments=False)
            if functions.has_cdf
            else FromDensity(functions.density_table())
        )
    return Tabled(parent)


def _listed(parent: Law) -> Law:
    if isinstance(parent, ListedCounts | WideCounts):
        return parent
    listed = isinstance(parent, Component) and hasattr(parent.frozen.dist, "xk")
    if parent.integer and parent.exact_density and not listed:
        law = from_pmf(Formula.of_ours("logpmf", parent.logpdf, parent.support), parent.centre)
        if abs(law.log_mass) < 1e-6:
            return law
    try:
        return FromAtoms(parent.atoms.complete(), parent.support, parent.integer)
    except TooWideError as error:
        raise ValueError(f"dist cannot be tabulated: {error}") from None


@overload
def tabulate(
    dist: ContinuousLike | Variable, *, seed: RandomStateLike = None
) -> FrozenInversion: ...
@overload
def tabulate(dist: DiscreteLike, *, seed: RandomStateLike = None) -> DiscreteInversion: ...
def tabulate(
    dist: UnivariateLike | Variable, *, seed: RandomStateLike = None
) -> FrozenInversion | DiscreteInversion:
    """Return a copy of a distribution whose ``rvs``, ``ppf`` and ``isf`` are fast.

    The *ppf* is the inverse of the cdf, and the *isf* is the inverse of 1 minus the cdf. All three
    functions read their values from a table of quantiles. The table is made from the distribution's
    ppf if it defines one, and otherwise from its density or its cdf. Each variate is made by
    applying the ppf to one uniform.

    Parameters
    ----------
    dist : frozen distribution
        Any univariate distribution with scalar parameters. It may come from this library, a builder
        or SciPy, or be your own subclass of `scipy.stats.rv_continuous` with only a ``_pdf``.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        If the table was made from an accurate ppf, its quantiles are correct to about 12 digits.
        Otherwise the attribute ``u_error``, which is normally 1e-10, is a bound on the error
        ``abs(cdf(ppf(u)) - u)``. A table made from a density can miss a very narrow spike: see the
        notes on `inversion`.

    Examples
    --------
    >>> class semicircle(stats.rv_continuous):
    ...     def _pdf(self, x):
    ...         return 2 / np.pi * np.sqrt(1 - x * x)
    >>> X = vs.tabulate(semicircle(a=-1, b=1))
    >>> X.rvs(3, random_state=1).round(4)
    array([-0.1307,  0.3536, -0.9967])

    Use ``ppf`` to turn quasi-random points, or the uniforms of a copula, into variates.

    >>> u = stats.qmc.Sobol(1, seed=1).random(2**12)
    >>> vs.tabulate(stats.gamma(2.5)).ppf(u).mean().round(2)
    np.float64(2.5)
    """
    law = _tabled(law_of(dist, "dist"))
    kind = DiscreteInversion if law.discrete else FrozenInversion
    return freeze("tabulate", {"dist": dist}, law, seed, kind)
