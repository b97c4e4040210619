"""Frozen univariate distributions: SciPy's, made cheaply and keeping their method."""

from typing import Any

from .. import _stored
from .._checks.arrays import SizeLike
from .._sources.random_state import RandomStateLike
from . import scipy_private
from .distribution import FrozenDistribution


class Frozen(FrozenDistribution):
    """A distribution with fixed parameters. `dist` is its own copy, with method and generator."""

    def __init__(self, dist: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> None:
        self.dist, self.args, self.kwds = dist, args, kwds
        shapes, _, _ = scipy_private.parameter_splitter(dist)(*args, **kwds)
        self.a, self.b = dist._get_support(*shapes)

    @property
    def _sampler(self) -> Any:
        return self.dist

    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Any:
        """Draw random variates. `random_state` and `method` hold for this call alone."""
        if "rvs" not in self.dist._overridden:
            return self.dist._draw(self.args, self.kwds, size, random_state, method)
        kwds = self.kwds if method is None else {**self.kwds, "method": method}
        return self.dist.rvs(*self.args, size=size, random_state=random_state, **kwds)

    def __repr__(self) -> str:
        built_from = getattr(self.dist, "_arguments", {})
        keywords = {k: v for k, v in built_from.items() if v is not None} | self.kwds
        keywords["method"] = self.method
        arguments = [*map(repr, self.args), *(f"{k}={v!r}" for k, v in keywords.items())]
        return f"{self.dist.name}({', '.join(arguments)})"

    def __reduce__(self) -> tuple[Any, ...]:
        rebuilt = ("dist", "args", "kwds", "a", "b")
        attributes = {name: value for name, value in vars(self).items() if name not in rebuilt}
        return _stored.refreeze, (self.dist, self.args, self.kwds), attributes or None


class FrozenContinuous(Frozen, scipy_private.rv_continuous_frozen):
    """A frozen continuous distribution."""


class FrozenDiscrete(Frozen, scipy_private.rv_discrete_frozen):
    """A frozen discrete distribution."""
