"""What the Wishart distribution and its inverse share: their parameters and frozen form."""

from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._bridge.multivariate import FrozenMultivariate, derived, squeezed
from .._checks.arrays import Array, SizeLike
from .._checks.sizes import as_size
from .._sources.random_state import RandomStateLike
from ._covariance import DefiniteCovariance, FactoredCovariance
from ._watched import MatrixAttribute, WatchedMatrix

#: df, and the Cholesky factor of the scale.
Checked: TypeAlias = tuple[float, Array]


def factored_scale(scale: ArrayLike | None) -> FactoredCovariance:
    return DefiniteCovariance(1.0 if scale is None else scale, None, "scale")


def checked(df: object, scale: FactoredCovariance) -> Checked:
    scale.refuse_if_singular("")
    value = scale.dim if df is None else df
    if not isinstance(value, Real):
        raise ValueError(f"Degrees of freedom must be a scalar, got df={df!r}")
    if not scale.dim - 1 < float(value) < np.inf:
        raise ValueError(
            f"Degrees of freedom must be finite and above {scale.dim - 1}, the dimension of "
            f"scale less 1, got df={df}"
        )
    return float(value), scale.cholesky_matrix


class FrozenWithScale(FrozenMultivariate[Checked, Array]):
    """Mixed in before SciPy's frozen class."""

    _watched = ("df", "_factored")
    _seed_position = 2

    scale = MatrixAttribute()

    def _set_parameters(self, df: float | None, scale: ArrayLike | None) -> Checked:
        self._matrix = WatchedMatrix(factored := factored_scale(scale))
        self.df = factored.dim if df is None else df
        return checked(df, factored)

    def _check_attributes(self) -> Checked:
        return checked(self.df, self._factored)

    @property
    def _factored(self) -> FactoredCovariance:
        return self._matrix.current

    @derived
    def dim(self) -> int:
        """The number of rows of a variate."""
        return self._factored.dim

    @property
    def C(self) -> Array:
        """The Cholesky factor of `scale`."""
        return self._parameters[1]

    @C.setter
    def C(self, factor: Array) -> None:
        self.scale = factor @ factor.T

    @derived
    def log_det_scale(self) -> np.float64:
        """The logarithm of the determinant of `scale`."""
        return 2 * np.log(self.C.diagonal()).sum()

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Array:
        """Draw an array of shape ``(*size, d, d)``, and drop any axis of length 1."""
        return squeezed(self._draw(as_size(size), random_state, method))

    def _arguments(self) -> dict[str, Any]:
        return {"df": self.df, "scale": self.scale}

    _shown = _arguments
