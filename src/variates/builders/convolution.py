"""Sums of independent variables."""

from typing import overload

from .._bridge.signatures import DiscreteLike, PartLike
from .._sources.random_state import RandomStateLike
from ._sum_law import ContinuousSum as ContinuousSum, DiscreteSum as DiscreteSum, Sum as Sum, sum_of
from .component import laws_of
from .law import BuiltContinuous, BuiltDiscrete, freeze


@overload
def convolution(*dists: DiscreteLike | int, seed: RandomStateLike = None) -> BuiltDiscrete: ...  # type: ignore[overload-overlap]
@overload
def convolution(*dists: PartLike, seed: RandomStateLike = None) -> BuiltContinuous: ...
def convolution(*dists: PartLike, seed: RandomStateLike = None) -> BuiltContinuous | BuiltDiscrete:
    """Return the distribution of the sum of independent variables, one from each of `dists`.

    Parameters
    ----------
    *dists : frozen distributions
        The univariate laws of the terms, which may be continuous, discrete or a mixture of the two.
        A plain number is a constant term, and so shifts the sum. The sum is discrete if every term
        is.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``.

    Returns
    -------
    frozen distribution
        Its samples and its moments are exact. Its density and cdf are computed numerically, as for
        `compound`. Their first use takes about a second for each continuous term beyond the second.

    Examples
    --------
    >>> die = vs.randint(1, 7)
    >>> (36 * vs.convolution(die, die).pmf([2, 7, 12])).round(9)
    array([1., 6., 1.])
    """
    # Sums of sums are flattened, or their integrals would nest.
    laws = laws_of(dists, "dists")
    parts = [part for law in laws for part in (law.parts if isinstance(law, Sum) else [law])]
    return freeze("convolution", {"dists": dists}, sum_of(parts), seed)
