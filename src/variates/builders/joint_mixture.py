"""Mixtures of multivariate distributions."""

import math
from collections.abc import Iterable
from functools import reduce
from typing import Any, Literal, TypeAlias, overload

import numpy as np
from numpy.random import BitGenerator, Generator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.built import Built
from .._bridge.multivariate import FrozenMultivariate, Multivariate, squeezed, variate_layout
from .._bridge.signatures import Reals, Sampled
from .._checks.arrays import Array, Counts, Size, SizeLike, Values
from .._checks.sizes import as_size
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import label_groups, row_blocks
from .._sources.random_state import RandomStateLike
from ..discrete._category_methods import index_sampler
from ._parts import checked_mixture

_Checked: TypeAlias = tuple[tuple[Any, ...], Array]
_Labelled: TypeAlias = tuple[Values, Counts]


def _layout(components: tuple[Any, ...]) -> tuple[Size, np.dtype[Any]]:
    layouts = {variate_layout(one, f"components[{k}]") for k, one in enumerate(components)}
    if len(layouts) > 1:
        kinds = " and ".join(sorted(f"{dtype} of shape {shape}" for shape, dtype in layouts))
        raise ValueError(f"components must all have one shape and dtype, got {kinds}")
    return layouts.pop()


def _composition(components: tuple[Any, ...], weights: Array) -> Sampler[_Labelled]:
    (shape, dtype), labeller = _layout(components), index_sampler(weights)

    def draw(bit_generator: BitGenerator, size: Size) -> _Labelled:
        source, labels = Generator(bit_generator), labeller(bit_generator, (math.prod(size),))
        values = np.empty((len(labels), *shape), dtype)
        for block in row_blocks(len(labels), math.prod(shape) // 4):
            for label, places in label_groups(labels[block]):
                drawn = components[label].rvs(size=len(places), random_state=source)
                values[block][places] = np.reshape(drawn, (-1, *shape))
        return values.reshape(*size, *shape), labels.reshape(size)

    return draw


class joint_mixture_gen(Built, Multivariate[_Checked, _Labelled], scipy_classes.multi_rv_generic):
    """The distribution behind a multivariate `mixture`."""

    name = "mixture"
    _methods = {"composition": Method(_composition, "See `mixture`.")}

    def __init__(self, arguments: dict[str, Any], weights: Array) -> None:
        super().__init__()
        self._arguments, self.components, self.weights = arguments, arguments["components"], weights
        self.shape, self.dtype = _layout(self.components)
        self._set_origin("mixture")

    def __call__(
        self,
        components: Iterable[Sampled] | None = None,
        weights: ArrayLike | None = None,
        *,
        seed: RandomStateLike = None,
    ) -> "FrozenJointMixture":
        return FrozenJointMixture(self._copy(None, seed), components, weights)


class FrozenJointMixture(FrozenMultivariate[_Checked, _Labelled], scipy_classes.multi_rv_frozen):
    """A multivariate distribution made by `mixture`. Points are laid out as its components want."""

    _watched = ("components", "weights")
    _dist: joint_mixture_gen
    components: tuple[Sampled, ...]
    weights: Array

    def _set_parameters(
        self, components: Iterable[Any] | None = None, weights: ArrayLike | None = None
    ) -> _Checked:
        self.dist = dist = self._dist
        self.components = dist.components if components is None else tuple(components)
        self.weights = np.array(dist.weights if weights is None else weights)
        return self._check_attributes() if components else (dist.components, dist.weights)

    def _check_attributes(self) -> _Checked:
        components, _, shares = checked_mixture(self.components, self.weights)
        return components, shares

    def _arguments(self) -> dict[str, Any]:
        components, weights = self._parameters
        as_built = components is self._dist.components and weights is self._dist.weights
        return {} if as_built else {"components": components, "weights": self.weights}

    @overload
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[False] = False,
    ) -> Values: ...
    @overload
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[True],
    ) -> _Labelled: ...
    @overload
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool,
    ) -> Values | _Labelled: ...
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> Values | _Labelled:
        """Draw variates, and drop any axis of length 1.

        With ``return_labels=True``, also return the index of each variate's component.
        """
        values, labels = self._draw(as_size(size), random_state, method)
        return (squeezed(values), squeezed(labels)) if return_labels else squeezed(values)

    def _each(self, name: str, *args: Any) -> list[tuple[float, Any]]:
        """Return each weight with its component's attribute, which is called if it is a method."""
        found = [(w, getattr(one, name)) for one, w in zip(*self._parameters, strict=True) if w]
        return [(w, value(*args) if callable(value) else value) for w, value in found]

    def _average(self, name: str, *args: Any) -> Any:
        return sum(w * value for w, value in self._each(name, *args))

    def logpdf(self, x: ArrayLike) -> Reals:
        """Return the logarithm of the density."""
        return reduce(np.logaddexp, (math.log(w) + value for w, value in self._each("logpdf", x)))

    def logpmf(self, x: ArrayLike) -> Reals:
        """Return the logarithm of the pmf."""
        return reduce(np.logaddexp, (math.log(w) + value for w, value in self._each("logpmf", x)))

    def pdf(self, x: ArrayLike) -> Reals:
        """Return the density."""
        return np.exp(self.logpdf(x))

    def pmf(self, x: ArrayLike) -> Reals:
        """Return the pmf."""
        return np.exp(self.logpmf(x))

    def cdf(self, x: ArrayLike) -> Reals:
        """Return the cdf."""
        return self._average("cdf", x)

    @property
    def mean(self) -> Array:
        """The mean of the mixture."""
        return self._average("mean")

    @property
    def cov(self) -> Array:
        """The covariance of the mixture: that within the components plus that between them."""
        offsets = [(w, mean - self.mean) for w, mean in self._each("mean")]
        within = self._average("cov")
        return within + sum(w * np.outer(offset, offset) for w, offset in offsets)
