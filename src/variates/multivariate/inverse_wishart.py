"""The inverse Wishart distribution."""

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import Multivariate, squeezed
from .._checks.arrays import Array, Size, SizeLike
from .._checks.sizes import as_size
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ._inverse_factors import careful_factors, in_units, joined, needs_care, plain_factors
from ._wisharts import Checked, FrozenWithScale, checked, factored_scale


def _carefully(bit_generator: BitGenerator, count: int, freedom: float, factor: Array) -> Array:
    shrunk, units = in_units(factor)
    first, logs, rest = careful_factors(bit_generator, count, freedom, shrunk)
    return joined(first.mT * first, 2 * logs, rest.mT @ rest, units, units)


def _bartlett(df: float, factor: Array) -> Sampler[Array]:
    dim = len(factor)
    freedom = df - (dim - 1)
    factors = None if needs_care(freedom, factor) else plain_factors(freedom, factor)

    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        out = np.empty((*size, dim, dim))
        matrices = out.reshape(-1, dim, dim)
        for block in row_blocks(len(matrices), dim * dim):
            count = block.stop - block.start
            if factors is None:
                matrices[block] = _carefully(bit_generator, count, freedom, factor)
            else:
                stack = factors(bit_generator, count)
                np.matmul(stack.mT, stack, out=matrices[block])
        return out

    return draw


class invwishart_gen(Multivariate[Checked, Array], scipy_classes.invwishart_gen):
    r"""The inverse Wishart distribution, as `scipy.stats.invwishart`.

    This is the law of the inverse of a `wishart` matrix whose scale is :math:`\Psi^{-1}`. It is the
    usual prior for an unknown covariance matrix.

    Write :math:`|X|` for a determinant, :math:`\operatorname{tr}` for the trace, and
    :math:`\Gamma_d` for the multivariate gamma function (`scipy.special.multigammaln` is its
    logarithm). The density is

    .. math::

        f(X) = \frac{|\Psi|^{\nu/2} \exp\left(-\operatorname{tr}(\Psi X^{-1}) / 2\right)}
        {2^{\nu d/2} \, \Gamma_d(\nu/2) \, |X|^{(\nu + d + 1)/2}}.

    The support is the set of symmetric, positive definite :math:`d \times d` matrices.

    Parameters
    ----------
    df : float
        The degrees of freedom, :math:`\nu > d - 1`. By default :math:`d`. If :math:`\nu` is barely
        above :math:`d - 1`, the tails are so heavy that entries can overflow to infinity.
    scale : array_like, shape (d, d)
        The positive definite scale matrix :math:`\Psi`. A vector stands for a diagonal matrix. The
        default is 1, which stands for a matrix with one row and one column.

    Examples
    --------
    >>> vs.invwishart(5, [[1, 0.5], [0.5, 1]]).rvs(random_state=1)
    array([[0.65413328, 0.43956166],
           [0.43956166, 0.37440204]])
    """

    name = "invwishart"
    _example = (6, [[2.0, 0.5], [0.5, 1.0]])
    _methods = {
        "bartlett": Method(
            _bartlett,
            "Draw a lower triangular matrix :math:`A` with standard normals below its diagonal. "
            "On the diagonal put the square roots of chi-squared variates with "
            r":math:`\nu - d + 1, \ldots, \nu` degrees of freedom. Let :math:`L` be the Cholesky "
            r"factor of :math:`\Psi`, which is the lower triangular matrix with "
            r":math:`L L^T = \Psi`. Solve :math:`T A = L` for the triangular matrix :math:`T`, "
            "and return :math:`X = T T^T`. No matrix has to be inverted.",
        )
    }

    def __call__(
        self,
        df: float | None = None,
        scale: ArrayLike | None = None,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "invwishart_frozen":
        """Freeze the distribution."""
        return invwishart_frozen(self._copy(method, seed), df, scale)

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


class invwishart_frozen(FrozenWithScale, scipy_classes.invwishart_frozen):
    """An inverse Wishart distribution with its scale factorised."""

    _unfrozen_class = invwishart_gen


invwishart = invwishart_gen._export()
