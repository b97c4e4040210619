"""The frozen distribution that `compound` returns."""

from typing import Any, Generic, Literal, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike

from .._bridge.signatures import ArraySize, Filled
from .._checks.arrays import Array, Counts, SizeLike, Values
from .._sources.random_state import RandomStateLike
from .law import BuiltContinuous, BuiltDiscrete, FrozenLaw

One = TypeVar("One")
Many = TypeVar("Many")


class FrozenCompound(FrozenLaw, Generic[One, Many]):
    """A distribution made by `compound`."""

    @overload
    def rvs(
        self,
        size: None = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: Literal[False] = False,
    ) -> One: ...
    @overload
    def rvs(
        self,
        size: ArraySize,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: Literal[False] = False,
    ) -> Many: ...
    @overload
    def rvs(
        self,
        size: None = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: Literal[True],
    ) -> tuple[One, np.int64 | np.float64]: ...
    @overload
    def rvs(
        self,
        size: ArraySize,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: Literal[True],
    ) -> tuple[Many, Values]: ...
    @overload
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: bool = False,
    ) -> One | Many | tuple[One, np.int64 | np.float64] | tuple[Many, Values]: ...
    @overload
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: Literal[False] = False,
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
        return_mixing: bool = False,
        out: Values | None = None,
        dtype: DTypeLike | None = None,
    ) -> Any: ...
    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_mixing: bool = False,
        out: Values | None = None,
        dtype: DTypeLike | None = None,
    ) -> object:
        """Draw random variates, and on request the mixing value behind each one."""
        if not return_mixing:
            return super().rvs(size, random_state, method=method, out=out, dtype=dtype)  # type: ignore[misc]
        return self._labelled(size, random_state, method, out, dtype, self.dist.law.mixing.dtype)


class ContinuousCompound(FrozenCompound[np.float64, Array], BuiltContinuous):  # type: ignore[misc]
    """A continuous distribution made by `compound`."""


class DiscreteCompound(FrozenCompound[int, Counts], BuiltDiscrete):  # type: ignore[misc]
    """A discrete distribution made by `compound`."""
