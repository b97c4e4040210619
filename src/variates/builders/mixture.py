"""Finite mixtures."""

from collections.abc import Iterable
from typing import Any, Generic, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from .._bridge.signatures import (
    ArraySize,
    ContinuousLike,
    DiscreteLike,
    Filled,
    MultivariateLike,
    PartLike,
    Sampled,
    UnivariateLike,
)
from .._bridge.univariate import Many, One
from .._checks.arrays import Array, Counts, SizeLike, Values
from .._sources.random_state import RandomStateLike
from ._mixture_law import Mixture as Mixture
from ._parts import checked_mixture, is_number, is_univariate
from .component import laws_of
from .joint_mixture import FrozenJointMixture, joint_mixture_gen
from .law import BuiltContinuous, BuiltDiscrete, FrozenLaw, freeze


class FrozenMixture(FrozenLaw, Generic[One, Many]):
    """A univariate distribution made by `mixture`."""

    @property
    def components(self) -> tuple[UnivariateLike, ...]:
        """The distributions that are mixed."""
        return self.dist._arguments["components"]

    @property
    def weights(self) -> Array:
        """Their weights, which sum to 1."""
        return self.dist.law.weights.copy()

    @overload
    def rvs(
        self,
        size: None = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[False] = False,
    ) -> One: ...
    @overload
    def rvs(
        self,
        size: ArraySize,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[False] = False,
    ) -> Many: ...
    @overload
    def rvs(
        self,
        size: None = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[True],
    ) -> tuple[One, np.int64]: ...
    @overload
    def rvs(
        self,
        size: ArraySize,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[True],
    ) -> tuple[Many, Counts]: ...
    @overload
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> One | Many | tuple[One, np.int64] | tuple[Many, Counts]: ...
    @overload
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[False] = False,
        out: Filled,
        dtype: DTypeLike | None = None,
    ) -> Filled: ...
    @overload
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
        out: Values | None = None,
        dtype: DTypeLike | None = None,
    ) -> Any: ...
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
        out: Values | None = None,
        dtype: DTypeLike | None = None,
    ) -> object:
        """Draw random variates, and on request the index of each one's component."""
        if not return_labels:
            return super().rvs(size, random_state, method=method, out=out, dtype=dtype)  # type: ignore[misc]
        return self._labelled(size, random_state, method, out, dtype, np.int64)


class ContinuousMixture(FrozenMixture[np.float64, Array], BuiltContinuous):  # type: ignore[misc]
    """A continuous distribution made by `mixture`."""


class DiscreteMixture(FrozenMixture[int, Counts], BuiltDiscrete):  # type: ignore[misc]
    """A discrete distribution made by `mixture`."""


@overload
def mixture(
    components: Iterable[ContinuousLike],
    weights: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> ContinuousMixture: ...
@overload
def mixture(  # type: ignore[overload-overlap]
    components: Iterable[DiscreteLike | int],
    weights: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> DiscreteMixture: ...
@overload
def mixture(
    components: Iterable[MultivariateLike],
    weights: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> FrozenJointMixture: ...
@overload
def mixture(
    components: Iterable[PartLike],
    weights: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> ContinuousMixture: ...
def mixture(
    components: Iterable[Sampled | PartLike],
    weights: ArrayLike | None = None,
    *,
    seed: RandomStateLike = None,
) -> ContinuousMixture | DiscreteMixture | FrozenJointMixture:
    """Return the distribution that draws each variate from one component, chosen at random.

    Its density is the weighted sum of the components' densities. That is not the same as the law of
    a weighted sum of variates, for which see `convolution`.

    Parameters
    ----------
    components : sequence of frozen distributions
        Either all are univariate, or all are multivariate with variates of the same shape.
        Univariate ones may be continuous, discrete or a mixture of the two, and a plain number
        stands for a constant. Components of the same family are drawn together in one call, so
        having many of them costs little time.
    weights : array_like, optional
        The probability of choosing each component. The weights are rescaled to sum to 1, and by
        default are equal.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the result's ``random_state``. The components' own
        generators are not used.

    Returns
    -------
    frozen distribution
        It has the attributes ``components`` and ``weights``, and its moments are exact. With
        ``return_labels=True``, its ``rvs`` also returns the index of the component that gave each
        variate. A multivariate mixture has ``rvs``, ``cdf``, ``pdf`` or ``pmf`` and its logarithm,
        and the attributes ``mean`` and ``cov``.

    Examples
    --------
    >>> X = vs.mixture([vs.norm(0, 1), vs.norm(5, 1)], [3, 7])
    >>> values, labels = X.rvs(4, random_state=1, return_labels=True)
    >>> values.round(2), labels, X.mean()
    (array([ 3.93,  4.47, -2.3 ,  5.87]), array([1, 1, 0, 1]), np.float64(3.5))

    Rainfall is exactly 0 on a dry day. A single value with a positive probability is called an
    *atom*. ``atoms()`` returns the atoms and their probabilities, and ``pdf`` gives the density of
    the remaining part.

    >>> rain = vs.mixture([0, vs.gamma(2)], [3, 7])
    >>> rain.cdf(0), rain.atoms()
    (np.float64(0.3), (array([0.]), array([0.3])))
    """
    components, given, shares = checked_mixture(components, weights)
    arguments = {"components": components, "weights": given}
    if not any(is_univariate(one) or is_number(one) for one in components):
        return joint_mixture_gen(arguments, shares)(seed=seed)
    law = Mixture(laws_of(components, "components"), shares)
    return freeze("mixture", arguments, law, seed, FrozenMixture)
