"""The sampling half of a multivariate distribution, mixed in before SciPy's classes for it."""

from typing import Any, Self

import numpy as np

from .. import _stored
from .._checks.arrays import Size
from .._methods.declaration import Sampler, applicable_sampler, method_name
from .._sources.random_state import RandomStateLike, as_generator
from .distribution import Distribution, FrozenDistribution


class Multivariate(Distribution):
    """A multivariate distribution: `rvs` checks its arguments, and `_rvs` draws."""

    @classmethod
    def _export(cls) -> Self:
        distribution = cls()
        distribution._exported = True
        return distribution

    def _get_random_state(
        self, random_state: RandomStateLike
    ) -> np.random.RandomState | np.random.Generator:
        return self._random_state if random_state is None else as_generator(random_state)

    def _method_name(self, method: str | None) -> str:
        return method_name(self.name, self._methods, self._method if method is None else method)

    def _applicable(self, method: str | None, size: Size, **shapes: Any) -> Sampler:
        """Return a method's sampler from a table of `Method`, if its rules allow these shapes."""
        name = self._method_name(method)
        return applicable_sampler(
            self.name, self._methods, name, tuple(shapes), tuple(shapes.values()), size
        )


class FrozenMultivariate(FrozenDistribution):
    """A frozen multivariate distribution, which `_arguments` describes in full."""

    _dist: Any

    @property
    def _sampler(self) -> Any:
        return self._dist

    def _arguments(self) -> dict[str, Any]:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.refreeze, (self._dist, (), self._arguments())


def squeezed(values: np.ndarray[Any, Any]) -> Any:
    """Drop every axis of length 1, as SciPy does to most multivariate results."""
    return values.squeeze()[()]


def variate_layout(dist: Any, name: str) -> tuple[tuple[int, ...], np.dtype[Any]]:
    """Return the shape and dtype of one variate of a frozen distribution, by drawing some."""
    if not hasattr(dist, "rvs"):
        raise TypeError(f"{name} must be a frozen distribution, got {dist!r}")
    if np.ndim(getattr(dist, "npcond", getattr(dist, "ncond", 0))):
        raise ValueError(f"{name} must be one distribution, and not an array of them")
    trial = np.asarray(dist.rvs(size=2, random_state=np.random.default_rng(0)))
    return trial.shape[1:], trial.dtype
