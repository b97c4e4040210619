"""The matrix t distribution."""

from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import Multivariate, matrices_size
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import as_real
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.normal import polar_normals
from ._colouring import colour, shift
from ._covariance import DefiniteCovariance, FactoredCovariance
from ._inverse_factors import careful_factors, in_units, joined, needs_care, plain_factors
from ._matrices import FrozenMatrix, located
from ._watched import MatrixAttribute


def _carefully(
    bit_generator: BitGenerator,
    count: int,
    df: float,
    short: FactoredCovariance,
    long: FactoredCovariance,
) -> Array:
    left, left_units = in_units(short.cholesky_matrix)
    first, logs, rest = careful_factors(bit_generator, count, df, left)
    normals = polar_normals(bit_generator, (count, short.dim, long.dim))
    right_units = long.cholesky
    if right_units.ndim == 2:
        right, right_units = in_units(long.cholesky)
        normals = normals @ right.T
    heavy = first.mT * normals[:, :1]
    return joined(heavy, logs, rest.mT @ normals[:, 1:], left_units, right_units)


def _composition(
    mean: Array, rows: FactoredCovariance, columns: FactoredCovariance, df: float
) -> Sampler[Array]:
    # The transpose of a matrix t is one too, so the smaller spread can be the one that is drawn.
    tall = rows.dim > columns.dim
    short, long = (columns, rows) if tall else (rows, columns)
    careful = needs_care(df, short.cholesky, long.cholesky)
    factors = None if careful else plain_factors(df, short.cholesky_matrix)

    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        out = np.empty(size + mean.shape)
        matrices = out.reshape(-1, *mean.shape)
        for block in row_blocks(len(matrices), mean.size):
            count, wide = len(part := matrices[block]), part.mT if tall else part
            if factors is None:
                wide[...] = _carefully(bit_generator, count, df, short, long)
                with np.errstate(over="ignore"):
                    part += mean
                continue
            left = factors(bit_generator, count)
            right = polar_normals(bit_generator, wide.shape)
            colour(right.reshape(-1, long.dim), long, long.cholesky)
            if tall:
                np.matmul(right.mT, left, out=part)
            else:
                np.matmul(left.mT, right, out=part)
            shift(part.reshape(count, -1), mean.ravel())
        return out

    return draw


_Checked: TypeAlias = tuple[Array, FactoredCovariance, FactoredCovariance, float]


def _checked_df(df: object) -> float:
    value = as_real("df", 1 if df is None else df)
    if type(value) is not float or not 0 < value < np.inf:
        raise ValueError(f"df must be one finite number greater than 0, got df={df!r}")
    return value


class matrix_t_gen(Multivariate[_Checked, Array], scipy_classes.matrix_t_gen):
    r"""The matrix t distribution, as `scipy.stats.matrix_t`.

    A variate is an :math:`m \times n` matrix. The law is like a `matrix_normal` with heavier tails,
    and arises when the covariance among the rows is itself random. It needs SciPy 1.17 or later.

    Let :math:`D = X - M` be the difference from the mean, and let :math:`s = \nu + m + n - 1`.
    Write :math:`|\Sigma|` for a determinant and :math:`\Gamma_n` for the multivariate gamma
    function (`scipy.special.multigammaln` is its logarithm). The density is

    .. math::

        f(X) = C \, \left|I + \Sigma^{-1} D \, \Omega^{-1} D^T\right|^{-s/2},

    where the constant is

    .. math::

        C = \frac{\Gamma_n(s/2)}
        {\pi^{mn/2} \, \Gamma_n\left(\frac{s - m}{2}\right) |\Sigma|^{n/2} \, |\Omega|^{m/2}}.

    The support is the set of all real :math:`m \times n` matrices.

    Parameters
    ----------
    mean : array_like, shape (m, n), optional
        The centre :math:`M`. By default all zeros.
    row_spread : array_like, shape (m, m), default 1
        The positive definite matrix :math:`\Sigma` that relates the rows. A vector stands for a
        diagonal matrix, and a number for that multiple of the identity.
    col_spread : array_like, shape (n, n), default 1
        The positive definite matrix :math:`\Omega` that relates the columns, in any of the same
        forms.
    df : float, optional
        The degrees of freedom, :math:`0 < \nu < \infty`. By default 1. If :math:`\nu` is tiny, the
        tails are so heavy that entries can overflow to infinity.

    Examples
    --------
    >>> vs.matrix_t(np.zeros((2, 3)), [[1, 0.99], [0.99, 1]], df=4).rvs(random_state=1)
    array([[-0.61565277,  1.4111777 , -0.20168704],
           [-0.61213339,  1.3422607 , -0.13836802]])
    """

    name = "matrix_t"
    _example = (
        [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]],
        [[2.0, 0.5], [0.5, 1.0]],
        [[1.0, 0.5, 0.0], [0.5, 2.0, -1.0], [0.0, -1.0, 3.0]],
        4.5,
    )
    _methods = {
        "composition": Method(
            _composition,
            r"Draw a matrix :math:`S` from `invwishart`, with :math:`\nu + m - 1` degrees of "
            r"freedom and the scale :math:`\Sigma`. Then return a `matrix_normal` variate with "
            "the mean :math:`M`, the row covariance :math:`S` and the column covariance "
            r":math:`\Omega`. Only the Cholesky factor of :math:`S` is needed, and it is drawn "
            "directly. If :math:`m > n`, the rows and columns swap roles, so that :math:`S` is "
            "the smaller matrix.",
        )
    }

    def __call__(
        self,
        mean: ArrayLike | None = None,
        row_spread: ArrayLike = 1,
        col_spread: ArrayLike = 1,
        df: float | None = None,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "matrix_t_frozen":
        """Freeze the distribution."""
        return matrix_t_frozen(self._copy(method, seed), mean, row_spread, col_spread, df)

    def rvs(
        self,
        mean: ArrayLike | None = None,
        row_spread: ArrayLike = 1,
        col_spread: ArrayLike = 1,
        df: float | None = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, m, n)``. A `size` of 1 adds no axis."""
        checked = located(DefiniteCovariance, mean, row_spread=row_spread, col_spread=col_spread)
        return self._draw((*checked, _checked_df(df)), matrices_size(size), random_state, method)


class matrix_t_frozen(FrozenMatrix[_Checked], scipy_classes.matrix_t_frozen):
    """A matrix t distribution with its spreads factorised."""

    _unfrozen_class = matrix_t_gen
    _watched = ("mean", "_rows", "_columns", "df")
    _seed_position = 4

    row_spread = MatrixAttribute("_row_matrix")
    col_spread = MatrixAttribute("_column_matrix")

    def _set_parameters(
        self,
        mean: ArrayLike | None = None,
        row_spread: ArrayLike = 1,
        col_spread: ArrayLike = 1,
        df: float | None = None,
    ) -> _Checked:
        self.df = _checked_df(df)
        return *self._set_located(mean, row_spread=row_spread, col_spread=col_spread), self.df

    def _check_attributes(self) -> _Checked:
        return *self._check_located(), _checked_df(self.df)

    def _arguments(self) -> dict[str, Any]:
        mean, rows, columns, df = self._parameters
        return {"mean": mean, "row_spread": rows.source, "col_spread": columns.source, "df": df}

    def _shown(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("mean", "row_spread", "col_spread", "df")}


matrix_t = matrix_t_gen._export()
