"""The multivariate normal distribution."""

from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes, scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate, derived, squeezed
from .._bridge.signatures import CovarianceLike, CovarianceObject
from .._checks.arrays import Array, Size, SizeLike
from .._checks.sizes import as_size
from .._core import SHORT_ROW, ShortNormals
from .._methods.declaration import Method, Sampler
from .._sources.random_state import RandomStateLike
from ..continuous.normal import polar_normals
from ._colouring import colour as colour, shift as shift
from ._covariance import FactoredCovariance
from ._vectors import (
    centre_for,
    coordinates as coordinates,
    located as located,
    part_of,
    singular_option,
)
from ._watched import MatrixAttribute, WatchedMatrix

#: Each method is a square root R of the covariance, R Rᵀ = cov.
ROOTS = {name: attrgetter(name) for name in ("cholesky", "eigh", "svd")}


def _by_root(method: str, mean: Array, covariance: FactoredCovariance) -> Sampler[Array]:
    root = ROOTS[method](covariance)
    if len(mean) <= SHORT_ROW:
        return ShortNormals(mean[None], (np.diag(root) if root.ndim == 1 else root)[None])

    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        values = polar_normals(bit_generator, (*size, len(mean)))
        rows = values.reshape(-1, len(mean))
        colour(rows, covariance, root)
        shift(rows, mean)
        return values

    return draw


def _shaped_as_by_scipy(values: Array, covariance: FactoredCovariance) -> Array:
    """SciPy squeezes, unless the user made a Covariance object."""
    made_by_user = covariance.is_object and not isinstance(
        covariance.source, scipy_classes.CovViaPSD
    )
    return values if made_by_user else squeezed(values)


_Checked: TypeAlias = tuple[Array, FactoredCovariance]


class multivariate_normal_gen(Multivariate[_Checked, Array], scipy_classes.multivariate_normal_gen):
    r"""The multivariate normal distribution, as `scipy.stats.multivariate_normal`.

    A variate is a vector of :math:`d` coordinates, every linear combination of which is normal. The
    law is fixed by its mean :math:`\mu` and its covariance matrix :math:`\Sigma`.

    With :math:`|\Sigma|` for the determinant, the density is

    .. math::

        f(x) = \frac{\exp\left(-\frac{1}{2} (x - \mu)^T \Sigma^{-1} (x - \mu)\right)}
        {\sqrt{(2\pi)^d \, |\Sigma|}}.

    The support is the whole of :math:`d`-dimensional space. If :math:`\Sigma` is singular, it is a
    line, plane or other flat subspace through :math:`\mu`, and this formula does not apply.

    Parameters
    ----------
    mean : array_like, shape (d,), optional
        The mean :math:`\mu`. By default all zeros.
    cov : array_like or `scipy.stats.Covariance`, default 1
        The covariance :math:`\Sigma`, a symmetric matrix with no negative eigenvalue. A vector
        stands for a diagonal matrix, and a number for that multiple of the identity. The variances
        may be of very different sizes, and an eigenvalue that is negative only through rounding is
        accepted. If the matrix is not symmetric, its lower triangle is used, with a warning.
    allow_singular : bool, default False
        Whether the frozen distribution may have a singular covariance.
    maxpts, abseps, releps : optional
        SciPy finds the cdf by numerical integration. These are the greatest number of points that
        it may use, and the absolute and relative errors that it aims for. They do not affect
        sampling.

    Notes
    -----
    Every method finds a matrix :math:`R` with :math:`R R^T = \Sigma`, which a frozen distribution
    does only once. It then draws a vector :math:`Z` of :math:`d` standard normals by the polar
    method, and returns :math:`X = \mu + R Z`. The methods differ in their choice of :math:`R`.

    A small change to :math:`\Sigma` usually makes only a small change to a seeded sample. The
    exception is ``cholesky`` with a matrix that is singular or nearly so, as the covariance of a
    smooth Gaussian process often is. Rounding can then decide which normals are used, and the same
    seed can give quite different variates on two machines. Their law is still right. Use ``eigh``
    if you need to reproduce such a sample.

    Examples
    --------
    >>> X = vs.multivariate_normal([0, 5], [[1, 0.9], [0.9, 1]], seed=vs.MinStd(1))
    >>> X.rvs(2)
    array([[1.60159217, 6.3284968 ],
           [0.17476756, 4.50390877]])
    >>> X.pdf([0, 5])
    np.float64(0.365126...)
    """

    name = "multivariate_normal"
    _example = ([1.0, 2.0], [[2.0, 0.5], [0.5, 1.0]])
    _methods = {
        "cholesky": Method(
            partial(_by_root, "cholesky"),
            r"Take :math:`R` to be the lower triangular Cholesky factor of :math:`\Sigma`. This "
            "choice is the quickest both to find and to multiply by.",
        ),
        "eigh": Method(
            partial(_by_root, "eigh"),
            r"Take :math:`R` to be the symmetric square root :math:`P \Lambda^{1/2} P^T`. The "
            r"columns of :math:`P` are the eigenvectors of :math:`\Sigma`, and the diagonal "
            r"matrix :math:`\Lambda` holds its eigenvalues.",
        ),
        "svd": Method(
            partial(_by_root, "svd"),
            "Take :math:`R` to be the symmetric square root, as ``eigh`` does, but find it from "
            r"the singular value decomposition of :math:`\Sigma`. The two methods give the same "
            "sample, apart from rounding.",
        ),
    }

    def __call__(
        self,
        mean: ArrayLike | None = None,
        cov: CovarianceLike = 1,
        allow_singular: bool = False,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
        maxpts: int | None = None,
        abseps: float = 1e-5,
        releps: float = 1e-5,
    ) -> "multivariate_normal_frozen":
        """Freeze the distribution. The arguments besides `method` are SciPy's."""
        dist = self._copy(method, seed)
        return multivariate_normal_frozen(dist, mean, cov, allow_singular, maxpts, abseps, releps)

    def rvs(
        self,
        mean: ArrayLike | None = None,
        cov: CovarianceLike = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, d)``, and drop any axis of length 1.

        The matrix `cov` may be singular.
        """
        parameters = located(mean, cov)
        values = self._draw(parameters, as_size(size), random_state, method)
        return _shaped_as_by_scipy(values, parameters[1])

    if TYPE_CHECKING or hasattr(scipy_classes.multivariate_normal_gen, "marginal"):

        def marginal(
            self,
            dimensions: ArrayLike,
            mean: ArrayLike | None = None,
            cov: CovarianceLike = 1,
            allow_singular: bool = False,
        ) -> "multivariate_normal_frozen":
            """Return the frozen distribution of the coordinates with these indices."""
            return self(mean, cov, allow_singular).marginal(dimensions)


class multivariate_normal_frozen(
    FrozenMultivariate[_Checked, Array], scipy_classes.multivariate_normal_frozen
):
    """A multivariate normal with its covariance factorised. The density is set up on demand."""

    _unfrozen_class = multivariate_normal_gen
    _watched = ("mean", "_covariance")
    _seed_position = 3
    _dist: multivariate_normal_gen

    cov = MatrixAttribute()

    def _set_parameters(
        self,
        mean: ArrayLike | None = None,
        cov: CovarianceLike = 1,
        allow_singular: bool = False,
        maxpts: int | None = None,
        abseps: float = 1e-5,
        releps: float = 1e-5,
    ) -> _Checked:
        self.mean, covariance = located(mean, cov)
        self._matrix = WatchedMatrix(covariance)
        self.allow_singular = allow_singular or (
            covariance.is_object and scipy_private.allows_singular(cov)
        )
        self.maxpts, self.abseps, self.releps = maxpts or 1_000_000 * covariance.dim, abseps, releps
        return self.mean, self._allowed(covariance)

    def _check_attributes(self) -> _Checked:
        covariance = self._allowed(self._covariance)
        return centre_for(covariance, self.mean, "mean"), covariance

    def _allowed(self, covariance: FactoredCovariance) -> FactoredCovariance:
        if not (self.allow_singular or covariance.is_object):
            covariance.refuse_if_singular(" unless allow_singular=True")
        return covariance

    @property
    def _covariance(self) -> FactoredCovariance:
        return self._matrix.current

    @derived
    def dim(self) -> int:
        """The number of coordinates."""
        return self._covariance.dim

    @property
    def cov_object(self) -> CovarianceObject:
        """The covariance as a `scipy.stats.Covariance`."""
        return self._parameters[1].for_density(self.allow_singular)

    @cov_object.setter
    def cov_object(self, covariance: CovarianceObject) -> None:
        self.cov = covariance

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Array:
        """Draw an array of shape ``(*size, d)``, and drop any axis of length 1."""
        values = self._draw(as_size(size), random_state, method)
        return _shaped_as_by_scipy(values, self._checked[1][1])

    def marginal(self, dimensions: ArrayLike) -> "multivariate_normal_frozen":
        """Return the frozen distribution of the coordinates with these indices."""
        mean, covariance = self._parameters
        singular = covariance.singular or (self.allow_singular and not covariance.is_object)
        return self._dist(*part_of(dimensions, mean, covariance), singular)

    def _arguments(self) -> dict[str, Any]:
        mean, covariance = self._parameters
        options = ("allow_singular", "maxpts", "abseps", "releps")
        return {"cov": covariance.source, "mean": mean} | {k: getattr(self, k) for k in options}

    def _shown(self) -> dict[str, object]:
        return {"mean": self.mean, "cov": self.cov} | singular_option(self)


multivariate_normal = multivariate_normal_gen._export()
