"""The covariance of a frozen distribution, as an attribute that the user may change."""

from typing import Any, Self, overload

import numpy as np
from scipy import stats

from .._bridge.signatures import CovarianceLike
from .._checks.arrays import Array
from .covariance import FactoredCovariance


class WatchedMatrix:
    """A covariance that is factorised again when its matrix has been changed in place."""

    def __init__(self, covariance: FactoredCovariance) -> None:
        self._covariance = covariance
        self._shown: Array | None = None  # until it is asked for, nobody can have changed it

    @property
    def shown(self) -> Array:
        """The matrix as the user sees it."""
        if self._shown is None:
            self._seen = self._covariance.matrix.tobytes()
            self._shown = self._covariance.matrix.copy()
        return self._shown

    @property
    def current(self) -> FactoredCovariance:
        if self._shown is not None and (now := self._shown.tobytes()) != self._seen:
            self._covariance = FactoredCovariance(self._shown, None, self._covariance.name)
            self._seen = now
        return self._covariance


class MatrixAttribute:
    """The attribute through which a frozen distribution shows its `WatchedMatrix`, `_matrix`."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> Array: ...
    def __get__(self, instance: Any, owner: type) -> Self | Array:
        return self if instance is None else instance._matrix.shown

    def __set__(self, instance: Any, value: CovarianceLike) -> None:
        if value is not instance._matrix._shown:  # as it is after `cov *= 2`
            is_scalar = not isinstance(value, stats.Covariance) and not np.ndim(value)  # type: ignore[arg-type]
            dim = instance._matrix._covariance.dim if is_scalar else None
            instance._matrix = WatchedMatrix(FactoredCovariance(value, dim, self._name))
