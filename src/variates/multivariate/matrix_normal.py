"""The matrix normal distribution."""

from collections.abc import Callable
from typing import Any, TypeAlias

from numpy.random import BitGenerator
from numpy.typing import ArrayLike
from scipy.linalg import blas

from .._bridge import scipy_classes
from .._bridge.multivariate import Multivariate, matrices_size
from .._checks.arrays import Array, Size, SizeLike
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import BLOCK_VALUES, row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.normal import polar_normals
from ._colouring import TRIANGULAR_FROM, colour, shift
from ._covariance import DefiniteCovariance, FactoredCovariance, largest_entry
from ._matrices import FrozenMatrix, Located, located
from ._watched import MatrixAttribute

# Up to this many entries, one product for a whole block beats a product for each matrix.
_MOST_FLATTENED = 64
# With fewer columns than this, a product for each matrix is slow.
_WIDE_FROM = 8

#: Replaces each matrix Z of a C-contiguous stack with A Z Bᵀ.
_Colouring: TypeAlias = Callable[[Array], None]


def _flattened(left: Array, right: Array) -> _Colouring:
    entries = len(left) * len(right)
    kronecker = (left.T[:, None, :, None] * right.T[:, None]).reshape(entries, entries)

    def apply(stack: Array) -> None:
        flat = stack.reshape(-1, entries)
        flat[...] = flat @ kronecker

    return apply


def _by_columns(left: Array, right: Array) -> _Colouring:
    def apply(stack: Array) -> None:
        rows = stack.reshape(-1, len(right))
        columns = (right @ rows.T).reshape(-1, len(left)) @ left.T
        # NumPy would copy the transpose a few values at a time.
        for j, column in enumerate(columns.reshape(len(right), -1)):
            rows[:, j] = column

    return apply


def _by_matrices(left: Array, columns: FactoredCovariance) -> _Colouring:
    def apply(stack: Array) -> None:
        colour(stack.reshape(-1, columns.dim), columns, columns.cholesky)
        if left.ndim == 1:
            stack *= left[:, None]
        elif len(left) >= TRIANGULAR_FROM or stack[0].size > BLOCK_VALUES:
            for matrix in stack:
                blas.dtrmm(1.0, left, matrix.T, side=1, lower=True, trans_a=1, overwrite_b=True)
        else:
            stack[...] = left @ stack

    return apply


def _colouring(rows: FactoredCovariance, columns: FactoredCovariance) -> _Colouring:
    if rows.dim * columns.dim <= _MOST_FLATTENED:
        return _flattened(rows.cholesky_matrix, columns.cholesky_matrix)
    if columns.dim < _WIDE_FROM and rows.cholesky.ndim == 2:
        return _by_columns(rows.cholesky, columns.cholesky_matrix)
    return _by_matrices(rows.cholesky, columns)


def _cholesky(mean: Array, rows: FactoredCovariance, columns: FactoredCovariance) -> Sampler[Array]:
    # Terms that overflowed both ways would add up to NaN.
    if largest_entry(rows.cholesky) * largest_entry(columns.cholesky) > 1e304:
        raise OverflowError("rowcov times colcov is so large that variates could overflow float64")
    apply = _colouring(rows, columns)
    # Each block reads the whole of both factors, so large factors get large blocks.
    growth = 1 + max(rows.cholesky.size, columns.cholesky.size) // (4 * BLOCK_VALUES)

    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        out = polar_normals(bit_generator, size + mean.shape)
        matrices = out.reshape(-1, *mean.shape)
        for block in row_blocks(len(matrices), mean.size // growth):
            apply(stack := matrices[block])
            shift(stack.reshape(-1, mean.size), mean.ravel())
        return out

    return draw


class matrix_normal_gen(Multivariate[Located, Array], scipy_classes.matrix_normal_gen):
    r"""The matrix normal distribution, as `scipy.stats.matrix_normal`.

    A variate is an :math:`m \times n` matrix whose entries are jointly normal. One covariance
    matrix :math:`U` relates its rows and another, :math:`V`, relates its columns: the entries
    :math:`X_{ij}` and :math:`X_{kl}` have the covariance :math:`U_{ik} V_{jl}`.

    Let :math:`D = X - M` be the difference from the mean. Write :math:`|U|` for a determinant and
    :math:`\operatorname{tr}` for the trace. The density is

    .. math::

        f(X) = \frac{\exp\left(-\operatorname{tr}(V^{-1} D^T U^{-1} D) / 2\right)}
        {(2\pi)^{mn/2} \, |U|^{n/2} \, |V|^{m/2}}.

    The support is the set of all real :math:`m \times n` matrices.

    Parameters
    ----------
    mean : array_like, shape (m, n), optional
        The mean :math:`M`. By default all zeros.
    rowcov : array_like, shape (m, m), default 1
        The positive definite covariance :math:`U` among the rows. A vector stands for a diagonal
        matrix, and a number for that multiple of the identity.
    colcov : array_like, shape (n, n), default 1
        The positive definite covariance :math:`V` among the columns, in any of the same forms.

    Examples
    --------
    >>> vs.matrix_normal(np.zeros((2, 3)), [[1, 0.99], [0.99, 1]]).rvs(random_state=1)
    array([[-0.61175641,  1.62434536, -1.07296862],
           [-0.68014664,  1.28342992, -0.94015817]])
    """

    name = "matrix_normal"
    _example = (
        [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]],
        [[2.0, 0.5], [0.5, 1.0]],
        [[1.0, 0.5, 0.0], [0.5, 2.0, -1.0], [0.0, -1.0, 3.0]],
    )
    _methods = {
        "cholesky": Method(
            _cholesky,
            r"Fill an :math:`m \times n` matrix :math:`Z`, row by row, with standard normals from "
            "the polar method. Let :math:`A` and :math:`B` be the Cholesky factors of :math:`U` "
            "and :math:`V`, which are the lower triangular matrices with :math:`A A^T = U` and "
            ":math:`B B^T = V`. Return :math:`X = M + A Z B^T`.",
        )
    }

    def __call__(
        self,
        mean: ArrayLike | None = None,
        rowcov: ArrayLike = 1,
        colcov: ArrayLike = 1,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "matrix_normal_frozen":
        """Freeze the distribution."""
        return matrix_normal_frozen(self._copy(method, seed), mean, rowcov, colcov)

    def rvs(
        self,
        mean: ArrayLike | None = None,
        rowcov: ArrayLike = 1,
        colcov: ArrayLike = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, m, n)``. A `size` of 1 adds no axis."""
        parameters = located(DefiniteCovariance, mean, rowcov=rowcov, colcov=colcov)
        return self._draw(parameters, matrices_size(size), random_state, method)


class matrix_normal_frozen(FrozenMatrix[Located], scipy_classes.matrix_normal_frozen):
    """A matrix normal distribution with its covariances factorised."""

    _unfrozen_class = matrix_normal_gen
    _watched = ("mean", "_rows", "_columns")
    _seed_position = 3

    rowcov = MatrixAttribute("_row_matrix")
    colcov = MatrixAttribute("_column_matrix")

    def _set_parameters(
        self, mean: ArrayLike | None = None, rowcov: ArrayLike = 1, colcov: ArrayLike = 1
    ) -> Located:
        return self._set_located(mean, rowcov=rowcov, colcov=colcov)

    def _check_attributes(self) -> Located:
        return self._check_located()

    def _arguments(self) -> dict[str, Any]:
        mean, rows, columns = self._parameters
        return {"mean": mean, "rowcov": rows.source, "colcov": columns.source}

    def _shown(self) -> dict[str, object]:
        return {"mean": self.mean, "rowcov": self.rowcov, "colcov": self.colcov}


matrix_normal = matrix_normal_gen._export()
