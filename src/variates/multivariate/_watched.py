"""The covariance of a frozen distribution, as an attribute that the user may change."""

import weakref
from typing import Any, Self, overload

import numpy as np
from scipy import stats

from .._bridge.signatures import CovarianceLike
from .._checks.arrays import Array
from ._covariance import FactoredCovariance


class WatchedMatrix:
    """A covariance that is factorised again when its matrix has been changed in place."""

    def __init__(self, covariance: FactoredCovariance) -> None:
        self._covariance = covariance
        #: The copy that the user was given, and what it held when it was last looked at.
        self._shown: Array | None = None
        self._seen: Array

    @property
    def shown(self) -> Array:
        """The matrix as the user sees it."""
        if (shown := self._shown) is None:
            self._seen = self._covariance.matrix
            shown = self._shown = self._seen.copy()
        return shown

    @property
    def current(self) -> FactoredCovariance:
        if (shown := self._shown) is not None:
            if not np.array_equal(shown, self._seen):
                self._covariance = type(self._covariance)(shown, None, self._covariance.name)
                self._seen = shown.copy()
            # If the user has let go of the copy, so do we, and later draws need not compare it.
            if_held, self._shown = weakref.ref(shown), None
            del shown
            self._shown = if_held()
        return self._covariance


class MatrixAttribute:
    """The attribute through which a frozen distribution shows the `WatchedMatrix` in `holder`."""

    def __init__(self, holder: str = "_matrix") -> None:
        self._holder = holder

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> Array: ...
    def __get__(self, instance: Any, owner: type) -> Self | Array:
        return self if instance is None else getattr(instance, self._holder).shown

    def __set__(self, instance: Any, value: CovarianceLike) -> None:
        old = getattr(instance, self._holder)
        if value is not old._shown:  # as it is after `cov *= 2`
            is_scalar = not isinstance(value, stats.Covariance) and not np.ndim(value)  # type: ignore[arg-type]
            dim = old._covariance.dim if is_scalar else None
            covariance = type(old._covariance)(value, dim, self._name)
            setattr(instance, self._holder, WatchedMatrix(covariance))
