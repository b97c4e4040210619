"""Mixtures of multivariate distributions."""

import math
from functools import reduce
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .._bridge import scipy_private
from .._bridge.built import Built
from .._bridge.multivariate import FrozenMultivariate, Multivariate, squeezed, variate_layout
from .._checks.arrays import Array, Size, SizeLike
from .._checks.sizes import as_size
from .._numerics.blocks import label_groups, row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..discrete.categorical import weighted_indices


class joint_mixture_gen(Built, Multivariate, scipy_private.multi_rv_generic):
    """The distribution behind a multivariate `mixture`."""

    name = "mixture"
    _methods = {"composition": weighted_indices}

    def __init__(self, arguments: dict[str, Any], weights: Array) -> None:
        super().__init__()
        self._arguments, self.components, self.weights = arguments, arguments["components"], weights
        layouts = {variate_layout(one, f"components[{k}]") for k, one in enumerate(self.components)}
        if len(layouts) > 1:
            raise ValueError(
                f"components must all have one shape and dtype, got {sorted(map(str, layouts))}"
            )
        self.shape, self.dtype = layouts.pop()

    def __call__(self, *, seed: RandomStateLike = None) -> "FrozenJointMixture":
        return FrozenJointMixture(self._copy(None, seed))

    def _rvs(self, size: Size, random_state: RandomStateLike, method: str) -> tuple[Any, Any]:
        source = Generator(as_bit_generator(random_state))
        labels = self._methods[method](source.bit_generator, (math.prod(size),), self.weights)
        values = np.empty((len(labels), *self.shape), self.dtype)
        for block in row_blocks(len(labels), math.prod(self.shape) // 4):
            for label, places in label_groups(labels[block]):
                drawn = self.components[label].rvs(size=len(places), random_state=source)
                values[block][places] = np.reshape(drawn, (-1, *self.shape))
        return values.reshape(*size, *self.shape), labels.reshape(size)


class FrozenJointMixture(FrozenMultivariate, scipy_private.multi_rv_frozen):
    """A multivariate distribution made by `mixture`. Points are laid out as its components want."""

    def __init__(self, dist: joint_mixture_gen) -> None:
        self._dist = self.dist = dist
        self.components, self.weights = dist.components, dist.weights

    def _arguments(self) -> dict[str, Any]:
        return {}

    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> Any:
        """Draw variates, squeezed, and on request the index of each one's component."""
        dist = self._dist
        values, labels = dist._rvs(
            as_size(size), dist._get_random_state(random_state), dist._method_name(method)
        )
        return (squeezed(values), squeezed(labels)) if return_labels else squeezed(values)

    def _each(self, name: str, *args: Any) -> list[tuple[float, Any]]:
        """Return each weight with its component's attribute, which is called if it is a method."""
        found = [
            (w, getattr(one, name))
            for w, one in zip(self.weights, self.components, strict=True)
            if w
        ]
        return [(w, value(*args) if callable(value) else value) for w, value in found]

    def logpdf(self, x: ArrayLike) -> Any:
        """Return the logarithm of the density."""
        return reduce(np.logaddexp, (math.log(w) + value for w, value in self._each("logpdf", x)))

    def logpmf(self, x: ArrayLike) -> Any:
        """Return the logarithm of the pmf."""
        return reduce(np.logaddexp, (math.log(w) + value for w, value in self._each("logpmf", x)))

    def pdf(self, x: ArrayLike) -> Any:
        """Return the density."""
        return np.exp(self.logpdf(x))

    def pmf(self, x: ArrayLike) -> Any:
        """Return the pmf."""
        return np.exp(self.logpmf(x))

    def cdf(self, x: ArrayLike) -> Any:
        """Return the cdf."""
        return sum(w * value for w, value in self._each("cdf", x))

    @property
    def mean(self) -> Any:
        """The mean of the mixture."""
        return sum(w * mean for w, mean in self._each("mean"))

    @property
    def cov(self) -> Any:
        """The covariance of the mixture: that within the components plus that between them."""
        offsets = [(w, mean - self.mean) for w, mean in self._each("mean")]
        within = sum(w * cov for w, cov in self._each("cov"))
        return within + sum(w * np.outer(offset, offset) for w, offset in offsets)
