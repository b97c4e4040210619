"""Compound distributions: a distribution whose parameters are themselves random."""

from collections.abc import Callable
from typing import Any, overload

from .._bridge.signatures import ContinuousLike, DiscreteLike, PartLike, Variable
from .._checks.arrays import Array
from .._sources.random_state import RandomStateLike
from ._averaged import Averaged as Averaged
from ._compound_law import Compound as Compound, compounded
from ._frozen_compound import ContinuousCompound, DiscreteCompound, FrozenCompound
from .component import law_of
from .law import freeze


@overload
def compound(
    conditional: Callable[[Array], ContinuousLike],
    mixing: PartLike,
    *,
    seed: RandomStateLike = None,
) -> ContinuousCompound: ...
@overload
def compound(
    conditional: Callable[[Array], DiscreteLike],
    mixing: PartLike,
    *,
    seed: RandomStateLike = None,
) -> DiscreteCompound: ...
@overload
def compound(
    conditional: Callable[[int], ContinuousLike],
    mixing: PartLike,
    *,
    seed: RandomStateLike = None,
) -> ContinuousCompound: ...
@overload
def compound(
    conditional: Callable[[int], DiscreteLike | int],
    mixing: PartLike,
    *,
    seed: RandomStateLike = None,
) -> DiscreteCompound: ...
@overload
def compound(
    conditional: Callable[[Any], ContinuousLike | Variable | float],
    mixing: PartLike,
    *,
    seed: RandomStateLike = None,
) -> ContinuousCompound: ...
def compound(
    conditional: Callable[[Any], PartLike],
    mixing: PartLike,
    *,
    seed: RandomStateLike = None,
) -> ContinuousCompound | DiscreteCompound:
    """Return the distribution of X, where Y is drawn from `mixing` and X from ``conditional(Y)``.

    Use it for a distribution whose parameters are themselves random. Y is called the *mixing
    value*, and a new one is drawn for each variate.

    Parameters
    ----------
    conditional : callable
        A function that takes a mixing value and returns the frozen distribution of X. It is
        quickest if it takes a whole array of values, and returns one distribution with array
        parameters. A function of single numbers may return a different family for each value, or a
        plain number if X is then certain to equal that number. Mixing values that are counts are
        passed as integers, or as floats if the function's arithmetic would overflow int64.
    mixing : frozen distribution
        The distribution of Y.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its samples are exact. With ``return_mixing=True``, its ``rvs`` also returns the mixing
        value of each variate.

    Notes
    -----
    The density, cdf and moments are found by integrating numerically over the mixing value. If
    `conditional` takes arrays, that takes less than a millisecond for each point. The integrals
    leave out the most extreme mixing values, whose probability is about 1e-14. The results have
    about nine correct digits in the main part of the distribution, and none in a tail whose
    probability is as small as 1e-14. They have fewer than nine if the density rises steeply to
    infinity at some point.

    If an end of the support of ``conditional(Y)`` depends on Y, the result reports that end as
    infinite, unless `mixing` has only finitely many values.

    Examples
    --------
    If Y is chi-squared with 5 degrees of freedom, and X is normal with variance 5/Y, then X has
    Student's t distribution.

    >>> X = vs.compound(lambda y: vs.norm(0, np.sqrt(5 / y)), vs.chi2(5))
    >>> X.cdf(2).round(6), stats.t.cdf(2, 5).round(6)
    (np.float64(0.94903), np.float64(0.94903))

    To see the mixing value Y behind each variate:

    >>> x, y = X.rvs(3, random_state=1, return_mixing=True)

    A year's losses are 0 if there is no claim, and are otherwise the sum of a Poisson number of
    claims, each of which is a gamma variate.

    >>> S = vs.compound(lambda n: vs.gamma(2 * n, scale=100) if n else 0, vs.poisson(3))
    >>> S.cdf(0).round(4), S.mean().round(4), S.ppf(0.995).round(1)
    (np.float64(0.0498), np.float64(600.0), np.float64(2038.9))
    """
    law = compounded(conditional, law_of(mixing, "mixing"))
    return freeze(
        "compound", {"conditional": conditional, "mixing": mixing}, law, seed, FrozenCompound
    )
