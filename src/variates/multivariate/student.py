"""The multivariate t distribution."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate, derived, squeezed
from .._bridge.signatures import CovarianceLike, Reals
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import as_real
from .._checks.sizes import as_size
from .._methods.declaration import Method, no_setup
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.gamma import LEAST_PLAIN_SHAPE, gammas, split_gamma_rows
from ..continuous.normal import polar_normals
from ._colouring import colour, shift
from ._covariance import FactoredCovariance, Whitening
from ._vectors import centre_for, located, part_of, singular_option
from ._watched import MatrixAttribute, WatchedMatrix
from .normal import multivariate_normal


def _divide_by_chi(bit_generator: BitGenerator, rows: Array, df: float) -> None:
    """Divide each row by the root of its own χ²/df."""
    a = df / 2
    if a >= LEAST_PLAIN_SHAPE:
        rows *= np.sqrt(a / gammas(bit_generator, (len(rows), 1), a))
        return
    gamma, exponential = split_gamma_rows(bit_generator, np.array([a]), len(rows))
    with np.errstate(over="ignore"):
        # In two finite factors: the product may be finite when their square is not, or be 0.
        exponent = (2 * exponential / df + np.log(df) - np.log(2 * gamma)) / 4
        factor = np.exp(np.minimum(exponent, 709)).T
        rows *= factor
        rows *= factor


@no_setup
def _ratio(
    bit_generator: BitGenerator, size: Size, loc: Array, shape: FactoredCovariance, df: float
) -> Array:
    values = polar_normals(bit_generator, (*size, len(loc)))
    rows = values.reshape(-1, len(loc))
    colour(rows, shape, shape.cholesky)
    if df < np.inf:
        for block in row_blocks(len(rows)):
            _divide_by_chi(bit_generator, rows[block], df)
    shift(rows, loc)
    return values


_Checked: TypeAlias = tuple[Array, FactoredCovariance, float]


def _checked(loc: ArrayLike | None, shape: CovarianceLike, df: float | None) -> _Checked:
    return *located(loc, shape, "shape", "loc"), _checked_df(df)


class multivariate_t_gen(Multivariate[_Checked, Array], scipy_classes.multivariate_t_gen):
    r"""The multivariate t distribution, as `scipy.stats.multivariate_t`.

    A variate is a vector of :math:`d` coordinates. The law is like a `multivariate_normal` with
    heavier tails, and its coordinates tend to take extreme values together.

    Let :math:`q = (x - \mu)^T \Sigma^{-1} (x - \mu)`, and write :math:`|\Sigma|` for the
    determinant. The density is

    .. math::

        f(x) = \frac{\Gamma\left(\frac{\nu + d}{2}\right) (1 + q/\nu)^{-(\nu + d)/2}}
        {\Gamma\left(\frac{\nu}{2}\right) \sqrt{(\nu\pi)^d \, |\Sigma|}}.

    The support is the whole of :math:`d`-dimensional space, unless :math:`\Sigma` is singular.

    Parameters
    ----------
    loc : array_like, shape (d,), optional
        The centre :math:`\mu`. By default all zeros.
    shape : array_like, default 1
        The matrix :math:`\Sigma`, in any form that `multivariate_normal` takes for its covariance.
        If :math:`\nu > 2`, the covariance of the variates is :math:`\Sigma \, \nu / (\nu - 2)`.
    df : float, default 1
        The degrees of freedom, :math:`\nu > 0`. The tails grow lighter as it rises, and
        ``df=np.inf`` gives the normal distribution.
    allow_singular : bool, default False
        Whether the frozen distribution may have a singular ``shape``.

    Examples
    --------
    >>> vs.multivariate_t([0, 5], [[1, 0.9], [0.9, 1]], df=4).rvs(random_state=1)
    array([-0.43178773,  5.1111343 ])
    """

    name = "multivariate_t"
    _example = ([1.0, 2.0], [[2.0, 0.5], [0.5, 1.0]], 4.5)
    _methods = {
        "ratio": Method(
            _ratio,
            "Draw a multivariate normal vector :math:`Y` with mean 0 and covariance "
            r":math:`\Sigma`, by the method ``cholesky``. Draw one chi-squared variate :math:`W` "
            r"with :math:`\nu` degrees of freedom. Return :math:`X = \mu + Y / \sqrt{W / \nu}`.",
        )
    }

    def __call__(
        self,
        loc: ArrayLike | None = None,
        shape: CovarianceLike = 1,
        df: float | None = 1,
        allow_singular: bool = False,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "multivariate_t_frozen":
        """Freeze the distribution. For ``df=inf`` the result is a `multivariate_normal`."""
        dist = self._copy(method, seed)
        if _checked_df(df) == np.inf:
            # It has the functions of a t, but not the attributes.
            return multivariate_normal(loc, shape, allow_singular, dist.random_state)  # type: ignore[return-value]
        return multivariate_t_frozen(dist, loc, shape, df, allow_singular)

    def rvs(
        self,
        loc: ArrayLike | None = None,
        shape: CovarianceLike = 1,
        df: float | None = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, d)``, and drop any axis of length 1.

        The matrix `shape` may be singular.
        """
        return squeezed(self._draw(_checked(loc, shape, df), as_size(size), random_state, method))

    def cdf(self, *args: Any, random_state: RandomStateLike = None, **kwargs: Any) -> Reals:
        """Return SciPy's cdf, which integrates at random, with any kind of `random_state`."""
        return super().cdf(*args, random_state=self._get_random_state(random_state), **kwargs)

    if TYPE_CHECKING or hasattr(scipy_classes.multivariate_t_gen, "marginal"):

        def marginal(
            self,
            dimensions: ArrayLike,
            loc: ArrayLike | None = None,
            shape: CovarianceLike = 1,
            df: float | None = 1,
            allow_singular: bool = False,
        ) -> "multivariate_t_frozen":
            """Return the frozen distribution of the coordinates with these indices."""
            centre, factored, df = _checked(loc, shape, df)
            return self(
                *part_of(dimensions, centre, factored), df, allow_singular or factored.singular
            )


class multivariate_t_frozen(
    FrozenMultivariate[_Checked, Array], scipy_classes.multivariate_t_frozen
):
    """A multivariate t with its shape factorised. The density is set up on demand."""

    _unfrozen_class = multivariate_t_gen
    _watched = ("loc", "_factored", "df")
    _seed_position = 4
    _dist: multivariate_t_gen

    shape = MatrixAttribute()

    def _set_parameters(
        self,
        loc: ArrayLike | None = None,
        shape: CovarianceLike = 1,
        df: float | None = 1,
        allow_singular: bool = False,
    ) -> _Checked:
        self.loc, factored, self.df = _checked(loc, shape, df)
        self._matrix, self.allow_singular = WatchedMatrix(factored), allow_singular
        return self.loc, self._allowed(factored), self.df

    def _check_attributes(self) -> _Checked:
        factored = self._allowed(self._factored)
        return centre_for(factored, self.loc, "loc"), factored, _checked_df(self.df)

    def _allowed(self, factored: FactoredCovariance) -> FactoredCovariance:
        if not self.allow_singular:
            factored.refuse_if_singular(" unless allow_singular=True")
        return factored

    @property
    def _factored(self) -> FactoredCovariance:
        return self._matrix.current

    @derived
    def dim(self) -> int:
        """The number of coordinates."""
        return self._factored.dim

    @derived
    def shape_info(self) -> Whitening:
        """What SciPy's density needs of the shape."""
        return self._parameters[1].whitening(self.allow_singular)

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Array:
        """Draw an array of shape ``(*size, d)``, and drop any axis of length 1."""
        return squeezed(self._draw(as_size(size), random_state, method))

    def cdf(self, x: ArrayLike, *, random_state: RandomStateLike = None, **kwargs: Any) -> Reals:
        """Return SciPy's cdf, which integrates at random, with any kind of `random_state`."""
        return super().cdf(x, random_state=self._dist._get_random_state(random_state), **kwargs)

    def entropy(self) -> np.float64:
        """Return the differential entropy."""
        loc, factored, df = self._parameters
        return self._dist.entropy(loc, factored.semidefinite, df)

    def marginal(self, dimensions: ArrayLike) -> "multivariate_t_frozen":
        """Return the frozen distribution of the coordinates with these indices."""
        loc, factored, df = self._parameters
        return self._dist(*part_of(dimensions, loc, factored), df, self.allow_singular)

    def _arguments(self) -> dict[str, Any]:
        loc, factored, df = self._parameters
        return {
            "loc": loc,
            "shape": factored.source,
            "df": df,
            "allow_singular": self.allow_singular,
        }

    def _shown(self) -> dict[str, object]:
        shown = {"loc": self.loc, "shape": self.shape, "df": self.df}
        return shown | singular_option(self)


def _checked_df(df: object) -> float:
    value = as_real("df", 1 if df is None else df)
    if type(value) is not float or not value > 0:
        raise ValueError(f"'df' must be greater than zero, and a scalar, got df={df}")
    return value


multivariate_t = multivariate_t_gen._export()
