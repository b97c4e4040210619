"""What the matrix normal and matrix t share: a mean, and a covariance for each of its axes."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._bridge.multivariate import Checked, FrozenMultivariate, derived, matrices_size
from .._checks.arrays import Array, SizeLike
from .._checks.parameters import finite_array
from .._sources.random_state import RandomStateLike
from ._covariance import FactoredCovariance, Whitening
from ._watched import WatchedMatrix

#: The mean, and the covariances among its rows and among its columns.
Located: TypeAlias = tuple[Array, FactoredCovariance, FactoredCovariance]


def _matrix(mean: ArrayLike) -> Array:
    centre = finite_array("mean", mean)
    if centre.ndim != 2 or not centre.size:
        raise ValueError(f"mean must be a matrix that is not empty, got shape {centre.shape}")
    return centre


def located(
    kind: type[FactoredCovariance], mean: ArrayLike | None, **spreads: ArrayLike
) -> Located:
    """Check the parameters. The two spreads, rows first, come under the names that users know."""
    centre = None if mean is None else _matrix(mean)
    dims = (None, None) if centre is None else centre.shape
    rows, columns = (
        kind(value, dim, name, f"a {line} of mean")
        for (name, value), dim, line in zip(spreads.items(), dims, ("column", "row"), strict=True)
    )
    return _fitted(np.zeros((rows.dim, columns.dim)) if centre is None else centre, rows, columns)


def _fitted(mean: Array, rows: FactoredCovariance, columns: FactoredCovariance) -> Located:
    if mean.shape != (rows.dim, columns.dim):
        raise ValueError(
            f"mean has shape {mean.shape}, but {rows.name} and {columns.name} call for "
            f"{rows.dim, columns.dim}"
        )
    rows.refuse_if_singular("")
    columns.refuse_if_singular("")
    return mean, rows, columns


class FrozenMatrix(FrozenMultivariate[Checked, Array]):
    """Mixed in before SciPy's frozen class. Its parameters begin with a `Located`."""

    _remade = ("_row_matrix", "_column_matrix")

    def _set_located(self, mean: ArrayLike | None, **spreads: ArrayLike) -> Located:
        # A density needs more than a Cholesky factor: it must not be made of rounding.
        self.mean, rows, columns = located(FactoredCovariance, mean, **spreads)
        self._row_matrix, self._column_matrix = WatchedMatrix(rows), WatchedMatrix(columns)
        return self.mean, rows, columns

    def _check_located(self) -> Located:
        return _fitted(_matrix(self.mean), self._rows, self._columns)

    @property
    def _rows(self) -> FactoredCovariance:
        return self._row_matrix.current

    @property
    def _columns(self) -> FactoredCovariance:
        return self._column_matrix.current

    @derived
    def dims(self) -> tuple[int, int]:
        """The shape of a variate."""
        return self._parameters[0].shape

    @derived
    def rowpsd(self) -> Whitening:
        """What SciPy's density needs of the covariance among rows."""
        return self._parameters[1].whitening(False)

    @derived
    def colpsd(self) -> Whitening:
        """What SciPy's density needs of the covariance among columns."""
        return self._parameters[2].whitening(False)

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Array:
        """Draw an array of shape ``(*size, m, n)``. A `size` of 1 adds no axis."""
        return self._draw(matrices_size(size), random_state, method)
