"""The Wishart distribution."""

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import Multivariate, squeezed
from .._checks.arrays import Array, Size, SizeLike
from .._checks.sizes import as_size
from .._methods.declaration import Method, Sampler, no_setup
from .._methods.rules import Rule
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.gamma import gamma_rows
from ..continuous.normal import polar_normals
from ._wisharts import Checked, FrozenWithScale, checked, factored_scale


def _gram(stack: Array, factor: Array) -> Array:
    """Return the sum of x xᵀ over the rows z of each matrix in a stack, where x = factor · z."""
    rows = (stack.reshape(-1, len(factor)) @ factor.T).reshape(stack.shape)
    return rows.transpose(0, 2, 1) @ rows


def _bartlett(df: float, factor: Array) -> Sampler[Array]:
    dim = len(factor)
    diagonal, above = np.arange(dim), np.triu_indices(dim, 1)
    shapes = (df - diagonal) / 2

    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        out = np.empty((*size, dim, dim))
        matrices = out.reshape(-1, dim, dim)
        for block in row_blocks(len(matrices), dim * dim):
            count = block.stop - block.start
            upper = np.zeros((count, dim, dim))
            upper[:, diagonal, diagonal] = np.sqrt(2 * gamma_rows(bit_generator, shapes, count)).T
            upper[:, above[0], above[1]] = polar_normals(bit_generator, (count, len(above[0])))
            matrices[block] = _gram(upper, factor)
        return out

    return draw


@no_setup
def _outer_product(bit_generator: BitGenerator, size: Size, df: float, factor: Array) -> Array:
    dim = len(factor)
    out = np.zeros((*size, dim, dim))
    matrices = out.reshape(-1, dim, dim)
    for block in row_blocks(len(matrices), int(df) * dim):
        for terms in row_blocks(int(df), dim):
            shape = (block.stop - block.start, terms.stop - terms.start, dim)
            matrices[block] += _gram(polar_normals(bit_generator, shape), factor)
    return out


class wishart_gen(Multivariate[Checked, Array], scipy_classes.wishart_gen):
    r"""The Wishart distribution, as `scipy.stats.wishart`.

    If :math:`Y_1, \ldots, Y_\nu` are independent normal vectors with mean 0 and covariance
    :math:`\Sigma`, this is the law of the matrix :math:`Y_1 Y_1^T + \cdots + Y_\nu Y_\nu^T`. It
    therefore describes how a sample covariance matrix varies, and extends `chi2` to matrices.

    Write :math:`|X|` for a determinant, :math:`\operatorname{tr}` for the trace, and
    :math:`\Gamma_d` for the multivariate gamma function (`scipy.special.multigammaln` is its
    logarithm). The density is

    .. math::

        f(X) = \frac{|X|^{(\nu - d - 1)/2} \exp\left(-\operatorname{tr}(\Sigma^{-1} X) / 2\right)}
        {2^{\nu d/2} \, \Gamma_d(\nu/2) \, |\Sigma|^{\nu/2}}.

    The support is the set of symmetric, positive definite :math:`d \times d` matrices.

    Parameters
    ----------
    df : float
        The degrees of freedom, :math:`\nu > d - 1`, which need not be an integer. By default
        :math:`d`.
    scale : array_like, shape (d, d)
        The positive definite scale matrix :math:`\Sigma`. A vector stands for a diagonal matrix.
        The default is 1, which stands for a matrix with one row and one column.

    Examples
    --------
    >>> vs.wishart(2.5, [[1, 0.5], [0.5, 1]]).rvs(random_state=1)
    array([[ 6.67641789, -1.81195043],
           [-1.81195043,  0.74817103]])
    """

    name = "wishart"
    _shape_names = ("df",)
    _example = (4, [[2.0, 0.5], [0.5, 1.0]])
    _methods = {
        "bartlett": Method(
            _bartlett,
            "Draw a lower triangular matrix :math:`A` with standard normals below its diagonal. "
            "On the diagonal put the square roots of chi-squared variates with "
            r":math:`\nu, \nu - 1, \ldots, \nu - d + 1` degrees of freedom. Let :math:`L` be the "
            r"Cholesky factor of :math:`\Sigma`, which is the lower triangular matrix with "
            r":math:`L L^T = \Sigma`. Return :math:`X = L A A^T L^T`.",
        ),
        "outer-product": Method(
            _outer_product,
            r"Follow the definition: draw :math:`\nu` normal vectors :math:`Y_i` with covariance "
            r":math:`\Sigma`, and return the sum of the matrices :math:`Y_i Y_i^T`. The time "
            r"grows with :math:`\nu`.",
            Rule("an integer df", lambda df: df % 1 == 0),
            steps=lambda df: df,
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
        return wishart_frozen(self._copy(method, seed), df, scale)

    def rvs(
        self,
        df: float | None,
        scale: ArrayLike | None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, d, d)``, and drop any axis of length 1."""
        parameters = checked(df, factored_scale(scale))
        return squeezed(self._draw(parameters, as_size(size), random_state, method))


class wishart_frozen(FrozenWithScale, scipy_classes.wishart_frozen):
    """A Wishart distribution with its scale factorised."""

    _unfrozen_class = wishart_gen


wishart = wishart_gen._export()
