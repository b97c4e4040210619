"""The Wishart distribution."""

from numbers import Real
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate, squeezed
from .._checks.arrays import Array, Size, SizeLike
from .._checks.sizes import as_size
from .._methods.declaration import Method, Rule
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..continuous.gamma import gamma_rows
from ..continuous.normal import polar_normals
from .covariance import FactoredCovariance


def _gram(stack: Array, factor: Array) -> Array:
    """Return the sum of x xᵀ over the rows z of each matrix in a stack, where x = factor · z."""
    rows = (stack.reshape(-1, len(factor)) @ factor.T).reshape(stack.shape)
    return rows.transpose(0, 2, 1) @ rows


def _bartlett(bit_generator: BitGenerator, out: Array, df: float, factor: Array) -> None:
    dim = len(factor)
    diagonal, above = np.arange(dim), np.triu_indices(dim, 1)
    for block in row_blocks(len(out), dim * dim):
        count = block.stop - block.start
        upper = np.zeros((count, dim, dim))
        chi2 = 2 * gamma_rows(bit_generator, (df - diagonal) / 2, count)
        upper[:, diagonal, diagonal] = np.sqrt(chi2).T
        upper[:, above[0], above[1]] = polar_normals(bit_generator, (count, len(above[0])))
        out[block] = _gram(upper, factor)


def _outer_product(bit_generator: BitGenerator, out: Array, df: float, factor: Array) -> None:
    dim = len(factor)
    for block in row_blocks(len(out), int(df) * dim):
        out[block] = 0
        for terms in row_blocks(int(df), dim):
            shape = (block.stop - block.start, terms.stop - terms.start, dim)
            out[block] += _gram(polar_normals(bit_generator, shape), factor)


class wishart_gen(Multivariate, scipy_private.wishart_gen):
    """The Wishart distribution of d × d matrices, as `scipy.stats.wishart`.

    Notes
    -----
    ``bartlett`` (default)
        L A Aᵀ Lᵀ, where L is the Cholesky factor of the scale, and A is lower triangular with
        normals below its diagonal and roots of χ²(df), χ²(df − 1), ... on it. For any df > d − 1.
    ``outer-product``
        The sum of x xᵀ over df multivariate normals x, for integer df. The cost grows with df.

    Examples
    --------
    >>> vs.wishart(2.5, [[1, 0.5], [0.5, 1]]).rvs(random_state=1)
    array([[ 6.67641789, -1.81195043],
           [-1.81195043,  0.74817103]])
    """

    name = "wishart"
    _methods = {
        "bartlett": Method(_bartlett),
        "outer-product": Method(
            _outer_product, Rule("an integer df", lambda df: df % 1 == 0), steps=lambda df: df
        ),
    }

    def __call__(
        self,
        df: float | None = None,
        scale: ArrayLike | None = None,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "wishart_frozen":
        """Freeze the distribution."""
        frozen = wishart_frozen(self._copy(method, seed), df, scale)
        self._applicable(method, (), df=frozen.df)
        return frozen

    def rvs(
        self,
        df: float | None,
        scale: ArrayLike | None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Any:
        """Draw an array of shape ``(*size, d, d)``, squeezed as by SciPy."""
        return wishart_frozen(self, df, scale).rvs(size, random_state, method=method)

    def _rvs(
        self, df: float, factor: Array, size: Size, random_state: RandomStateLike, method: str
    ) -> Array:
        draw, out = self._applicable(method, size, df=df), np.empty((*size, *factor.shape))
        draw(as_bit_generator(random_state), out.reshape(-1, *factor.shape), df, factor)
        return out


class wishart_frozen(FrozenMultivariate, scipy_private.wishart_frozen):
    """A Wishart distribution with its scale factorised."""

    def __init__(self, dist: wishart_gen, df: Any, scale: ArrayLike | None) -> None:
        factored = FactoredCovariance(1.0 if scale is None else scale, None, "scale")
        factored.refuse_if_singular("")
        self._dist, self.dim, self.scale = dist, factored.dim, factored.matrix
        self.df = self.dim if df is None else df
        if not isinstance(self.df, Real):
            raise ValueError(f"Degrees of freedom must be a scalar, got df={df!r}")
        if not self.dim - 1 < float(self.df) < np.inf:
            raise ValueError(
                f"Degrees of freedom must be finite and above {self.dim - 1}, the dimension of "
                f"scale less 1, got df={df}"
            )
        self.C = factored.cholesky_matrix
        self.log_det_scale = 2 * np.log(self.C.diagonal()).sum()

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Any:
        """Draw an array of shape ``(*size, d, d)``, squeezed as by SciPy."""
        dist = self._dist
        source = dist._get_random_state(random_state)
        return squeezed(
            dist._rvs(float(self.df), self.C, as_size(size), source, dist._method_name(method))
        )

    def _arguments(self) -> dict[str, Any]:
        return {"df": self.df, "scale": self.scale}


wishart = wishart_gen._export()
