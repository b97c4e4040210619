"""The multivariate t distribution."""

from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike
from scipy import linalg

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate, squeezed
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import as_real
from .._checks.sizes import as_size
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..continuous.gamma import LEAST_PLAIN_SHAPE, gammas, split_gamma_rows
from ..continuous.normal import polar_normals
from .covariance import FactoredCovariance
from .normal import colour, coordinates, located, multivariate_normal, shift


def _ratio(bit_generator: BitGenerator, rows: Array, df: float) -> None:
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


class multivariate_t_gen(Multivariate, scipy_private.multivariate_t_gen):
    """The multivariate t distribution, as `scipy.stats.multivariate_t`.

    ``shape`` is checked and factorised as the covariance of a `multivariate_normal` is.

    Notes
    -----
    ``ratio``
        ``loc`` plus a multivariate normal by ``cholesky`` over the root of a χ²/df.

    Examples
    --------
    >>> vs.multivariate_t([0, 5], [[1, 0.9], [0.9, 1]], df=4).rvs(random_state=1)
    array([-0.43178773,  5.1111343 ])
    """

    name = "multivariate_t"
    _methods = {"ratio": _ratio}

    def __call__(
        self,
        loc: ArrayLike | None = None,
        shape: Any = 1,
        df: float | None = 1,
        allow_singular: bool = False,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Any:
        """Freeze the distribution. For ``df=inf`` the result is a `multivariate_normal`."""
        dist = self._copy(method, seed)
        if _checked_df(df) == np.inf:
            return multivariate_normal(loc, shape, allow_singular, dist.random_state)
        return multivariate_t_frozen(dist, loc, shape, df, allow_singular)

    def rvs(
        self,
        loc: ArrayLike | None = None,
        shape: Any = 1,
        df: float | None = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Any:
        """Draw an array of shape ``(*size, d)``, squeezed as by SciPy. `shape` may be singular."""
        frozen = multivariate_t_frozen(self, loc, shape, df, allow_singular=True)
        return frozen.rvs(size, random_state, method=method)

    def _rvs(
        self,
        loc: Array,
        shape: FactoredCovariance,
        df: float,
        size: Size,
        random_state: RandomStateLike,
        method: str,
    ) -> Array:
        bit_generator = as_bit_generator(random_state)
        values = polar_normals(bit_generator, (*size, len(loc)))
        rows = values.reshape(-1, len(loc))
        colour(rows, shape, shape.cholesky)
        if df < np.inf:
            for block in row_blocks(len(rows)):
                self._methods[method](bit_generator, rows[block], df)
        shift(rows, loc)
        return values

    def cdf(self, *args: Any, random_state: RandomStateLike = None, **kwargs: Any) -> Any:
        """Return SciPy's cdf, which integrates at random, with any kind of `random_state`."""
        return super().cdf(*args, random_state=self._get_random_state(random_state), **kwargs)

    if hasattr(scipy_private.multivariate_t_gen, "marginal"):

        def marginal(self, *args: Any, **kwargs: Any) -> Any:
            """Return the frozen distribution of some coordinates. The arguments are SciPy's."""
            part = super().marginal(*args, **kwargs)
            return self(part.loc, part.shape, part.df, allow_singular=True)


class multivariate_t_frozen(FrozenMultivariate, scipy_private.multivariate_t_frozen):
    """A multivariate t with its shape factorised. The density is set up on demand."""

    def __init__(
        self,
        dist: multivariate_t_gen,
        loc: ArrayLike | None,
        shape: Any,
        df: float | None,
        allow_singular: bool,
    ) -> None:
        self._dist, self.df, self.allow_singular = dist, _checked_df(df), allow_singular
        self.loc, self._factored = located(loc, shape, "shape")
        self.dim, self.shape = self._factored.dim, self._factored.matrix
        if not allow_singular:
            self._factored.refuse_if_singular(" unless allow_singular=True")

    @cached_property
    def shape_info(self) -> Any:
        """What SciPy's density needs of the shape."""
        if self._factored.singular:
            scipy_own = scipy_private.multivariate_t_frozen(
                self.loc, self.shape, allow_singular=True
            )
            return scipy_own.shape_info
        factor = self._factored.cholesky_matrix
        whitener = linalg.solve_triangular(factor, np.eye(self.dim), lower=True).T
        return SimpleNamespace(
            U=whitener, log_pdet=2 * np.log(factor.diagonal()).sum(), rank=self.dim
        )

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Any:
        """Draw an array of shape ``(*size, d)``, squeezed as by SciPy."""
        dist = self._dist
        source, method = dist._get_random_state(random_state), dist._method_name(method)
        return squeezed(dist._rvs(self.loc, self._factored, self.df, as_size(size), source, method))

    def cdf(self, x: ArrayLike, *, random_state: RandomStateLike = None, **kwargs: Any) -> Any:
        """Return SciPy's cdf, which integrates at random, with any kind of `random_state`."""
        return super().cdf(x, random_state=self._dist._get_random_state(random_state), **kwargs)

    def marginal(self, dimensions: ArrayLike) -> Any:
        """Return the frozen distribution of the coordinates with these indices."""
        kept = coordinates(dimensions, self.dim)
        return self._dist(
            self.loc[kept], self.shape[np.ix_(kept, kept)], self.df, self.allow_singular
        )

    def _arguments(self) -> dict[str, Any]:
        return {
            "loc": self.loc,
            "shape": self._factored.source,
            "df": self.df,
            "allow_singular": self.allow_singular,
        }


def _checked_df(df: Any) -> float:
    value = as_real("df", 1 if df is None else df)
    if type(value) is not float or not value > 0:
        raise ValueError(f"'df' must be greater than zero, and a scalar, got df={df}")
    return value


multivariate_t = multivariate_t_gen._export()
