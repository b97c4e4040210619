"""Mixtures of multivariate normals."""

import math
from collections.abc import Iterator
from typing import Any, Literal, TypeAlias, overload

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, NDArray
from scipy import special

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate, derived, squeezed
from .._bridge.signatures import Reals
from .._checks.arrays import Array, Size, SizeLike
from .._checks.sizes import as_size
from .._methods.declaration import Method, Sampler
from .._sources.random_state import RandomStateLike
from ..discrete._category_methods import index_sampler
from ..discrete.sample import sample
from ._normal_components import Components, Covariances
from ._one_coordinate import OneCoordinate
from ._vectors import coordinates, singular_option
from .multinomial import conditional_binomials
from .normal import multivariate_normal_frozen

Labels = NDArray[np.int64]


def _composition(mixture: Components) -> Sampler[tuple[Array, Labels]]:
    return mixture.sampler(index_sampler(mixture.weights))


def _counts(mixture: Components) -> Sampler[tuple[Array, Labels]]:
    def labels(bit_generator: BitGenerator, size: Size) -> Labels:
        counts = conditional_binomials(bit_generator, (), np.array(size[0]), mixture.weights)
        return sample(np.repeat(np.arange(len(counts)), counts), random_state=bit_generator)

    return mixture.sampler(labels)


_Checked: TypeAlias = tuple[Components]
_Labelled: TypeAlias = tuple[Array, Labels]


class normal_mixture_gen(Multivariate[_Checked, _Labelled], scipy_classes.multi_rv_generic):
    r"""A mixture of k normal distributions in d dimensions.

    To draw a point, pick component :math:`j` with probability :math:`w_j`, and draw from that
    component's normal distribution. The density is

    .. math:: f(x) = \sum_{j=1}^k w_j \, \varphi(x; \mu_j, \Sigma_j)

    on all of :math:`\mathbb{R}^d`, where :math:`\varphi(x; \mu, \Sigma)` is the density of the
    `multivariate_normal` with mean :math:`\mu` and covariance :math:`\Sigma`.

    Parameters
    ----------
    means : array_like, shape (k, d)
        The means :math:`\mu_j`, with one row for each component. A vector stands for k components
        in one dimension.
    cov : array_like or scipy.stats.Covariance
        The covariances :math:`\Sigma_j`. A single covariance, in any form that
        `multivariate_normal` takes, is shared by all the components. To give each component its
        own, pass an array of shape (k, d, d) or a list of `~scipy.stats.Covariance` objects. In one
        dimension, you may pass a vector of k variances.
    weights : array_like, shape (k,), optional
        The probabilities :math:`w_j`. They are rescaled to sum to 1, and by default are equal.
    allow_singular : bool, optional
        Whether the frozen distribution may have a singular covariance.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, which becomes the frozen distribution's `random_state`.
    method : str, optional
        One of the methods below, which differ in how they choose each point's component.

    Notes
    -----
    The *label* of a point is the number of its component. All the labels are drawn first. Then each
    point is :math:`\mu_j + L_j z`, where :math:`j` is its label and :math:`z` holds :math:`d`
    standard normals from the polar method. :math:`L_j` is the Cholesky factor of :math:`\Sigma_j`,
    which is the lower triangular matrix with :math:`L_j L_j^T = \Sigma_j`.

    A frozen mixture has the attributes ``mean`` and ``cov``. Its ``marginal(dimensions)`` returns
    the distribution of the coordinates that you list, which is again a normal mixture. A mixture in
    one dimension also has ``ppf``, ``isf``, ``sf``, ``median``, ``interval``, ``support``,
    ``moment``, ``var``, ``std`` and ``stats``.

    Examples
    --------
    >>> X = vs.normal_mixture([[0, 0], [10, 10]], np.eye(2), [3, 1], seed=vs.MinStd(12345))
    >>> points, labels = X.rvs(3, return_labels=True)
    >>> labels
    array([0, 1, 1])
    >>> X.mean
    array([2.5, 2.5])
    >>> first = X.marginal(0)
    >>> first.ppf([0.375, 0.875]).round(6) + 0, first.var()
    (array([ 0., 10.]), np.float64(19.75))
    """

    name = "normal_mixture"
    _example = ([[0.0, 0.0], [3.0, 1.0]], [[2.0, 0.5], [0.5, 1.0]], [1.0, 2.0])
    _methods = {
        "composition": Method(
            _composition, "Draw each point's label from the weights, by inversion of one uniform."
        ),
        "counts": Method(
            _counts,
            "Draw a `multinomial` vector, which says how many points each component gets. List "
            "each label that many times, and shuffle the list.",
        ),
    }

    def __call__(
        self,
        means: ArrayLike,
        cov: Covariances = 1,
        weights: ArrayLike | None = None,
        allow_singular: bool = False,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "normal_mixture_frozen":
        """Freeze the distribution."""
        return normal_mixture_frozen(self._copy(method, seed), means, cov, weights, allow_singular)

    @overload
    def rvs(
        self,
        means: ArrayLike,
        cov: Covariances = 1,
        weights: ArrayLike | None = None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[False] = False,
    ) -> Array: ...
    @overload
    def rvs(
        self,
        means: ArrayLike,
        cov: Covariances = 1,
        weights: ArrayLike | None = None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[True],
    ) -> _Labelled: ...
    @overload
    def rvs(
        self,
        means: ArrayLike,
        cov: Covariances = 1,
        weights: ArrayLike | None = None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool,
    ) -> Array | _Labelled: ...
    def rvs(
        self,
        means: ArrayLike,
        cov: Covariances = 1,
        weights: ArrayLike | None = None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> Array | _Labelled:
        """Draw an array of shape ``(*size, d)``, and drop any axis of length 1.

        With ``return_labels=True``, also return the number of each point's component.
        """
        mixture = Components(means, cov, weights)
        values, labels = self._draw((mixture,), as_size(size), random_state, method)
        return (squeezed(values), squeezed(labels)) if return_labels else squeezed(values)

    def logpdf(
        self, x: ArrayLike, means: ArrayLike, cov: Covariances = 1, weights: ArrayLike | None = None
    ) -> Reals:
        """Return the log of the density at the points along the last axis of `x`."""
        return self(means, cov, weights).logpdf(x)

    def pdf(
        self, x: ArrayLike, means: ArrayLike, cov: Covariances = 1, weights: ArrayLike | None = None
    ) -> Reals:
        """Return the density at the points along the last axis of `x`."""
        return self(means, cov, weights).pdf(x)

    def cdf(
        self, x: ArrayLike, means: ArrayLike, cov: Covariances = 1, weights: ArrayLike | None = None
    ) -> Reals:
        """Return the cdf at the points along the last axis of `x`."""
        return self(means, cov, weights).cdf(x)


class normal_mixture_frozen(
    OneCoordinate, FrozenMultivariate[_Checked, _Labelled], scipy_classes.multi_rv_frozen
):
    """A normal mixture with its covariances factorised.

    Attributes
    ----------
    means : ndarray, shape (k, d)
    weights : ndarray, shape (k,)
    dim : int
    """

    _unfrozen_class = normal_mixture_gen
    _watched = ("means", "weights", "allow_singular")
    _seed_position = 4
    _dist: normal_mixture_gen

    def _set_parameters(
        self,
        means: ArrayLike,
        cov: Covariances = 1,
        weights: ArrayLike | None = None,
        allow_singular: bool = False,
    ) -> _Checked:
        mixture = Components(means, cov, weights)
        self.means, self.weights = mixture.means, mixture.weights
        self.allow_singular = allow_singular
        return self._allowed(mixture)

    def _check_attributes(self) -> _Checked:
        return self._allowed(Components(self.means, self._checked[1][0].covariances, self.weights))

    def _allowed(self, mixture: Components) -> _Checked:
        for covariance in mixture.covariances:
            if not (self.allow_singular or covariance.is_object):
                covariance.refuse_if_singular(" unless allow_singular=True")
        return (mixture,)

    @property
    def _components_now(self) -> Components:
        return self._parameters[0]

    @derived
    def dim(self) -> int:
        """The number of coordinates."""
        return self._parameters[0].dim

    @overload
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[False] = False,
    ) -> Array: ...
    @overload
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: Literal[True],
    ) -> _Labelled: ...
    @overload
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool,
    ) -> Array | _Labelled: ...
    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> Array | _Labelled:
        """Draw an array of shape ``(*size, d)``, and drop any axis of length 1.

        With ``return_labels=True``, also return the number of each point's component.
        """
        values, labels = self._draw(as_size(size), random_state, method)
        return (squeezed(values), squeezed(labels)) if return_labels else squeezed(values)

    def _components(
        self, x: ArrayLike
    ) -> Iterator[tuple[float, multivariate_normal_frozen, Array]]:
        """Yield each weight, with its component moved to the origin and `x` moved with it."""
        (mixture,), points = self._parameters, np.asarray(x, np.float64)
        if mixture.dim == 1 and points.shape[-1:] != (1,):
            points = points[..., None]
        if points.shape[-1:] != (mixture.dim,):
            raise ValueError(
                f"the last axis of x must have length {mixture.dim}, got {points.shape}"
            )
        normals = mixture.centred_normals(self.allow_singular)
        for index in np.flatnonzero(mixture.weights):
            yield (
                mixture.weights[index],
                normals[index % len(normals)],
                points - mixture.means[index],
            )

    def logpdf(self, x: ArrayLike) -> Reals:
        """Return the log of the density at the points along the last axis of `x`."""
        total: Any = -np.inf
        for weight, normal, points in self._components(x):
            total = np.logaddexp(total, math.log(weight) + normal.logpdf(points))
        return total

    def pdf(self, x: ArrayLike) -> Reals:
        """Return the density at the points along the last axis of `x`."""
        return np.exp(self.logpdf(x))

    def cdf(self, x: ArrayLike) -> Reals:
        """Return the cdf at the points along the last axis of `x`, to about 1e-5 if d > 2."""
        total: Any = 0.0
        for weight, normal, points in self._components(x):
            if self.dim == 1 and normal.cov.item():
                total += weight * special.ndtr(squeezed(points) / normal.cov.item() ** 0.5)
            else:
                # SciPy integrates by randomised quasi-Monte Carlo, which must not use our stream.
                normal.random_state = np.random.default_rng(0)
                total += weight * normal.cdf(points)
        return np.minimum(total, 1.0)

    @property
    def mean(self) -> Array:
        """The mean of the mixture."""
        (mixture,) = self._parameters
        return mixture.weights @ mixture.means

    @property
    def cov(self) -> Array:
        """The covariance of the mixture: that within the components plus that between them."""
        (mixture,) = self._parameters
        offsets = mixture.means - self.mean
        shares = mixture.weights if len(mixture.covariances) > 1 else [1.0]
        within = sum(w * each.matrix for w, each in zip(shares, mixture.covariances, strict=True))
        return within + (mixture.weights * offsets.T) @ offsets

    def marginal(self, dimensions: ArrayLike) -> "normal_mixture_frozen":
        """Return the frozen mixture of the coordinates with these indices."""
        (mixture,) = self._parameters
        kept = coordinates(dimensions, mixture.dim)
        cov = [covariance.semidefinite[np.ix_(kept, kept)] for covariance in mixture.covariances]
        singular = self.allow_singular or any(each.singular for each in mixture.covariances)
        means = mixture.means[:, kept]
        return self._dist(means, cov[0] if len(cov) == 1 else cov, mixture.weights, singular)

    def _arguments(self) -> dict[str, Any]:
        (mixture,) = self._parameters
        sources = [c.source if c.is_object else c.matrix for c in mixture.covariances]
        return {
            "means": mixture.means,
            "cov": mixture.covariances[0].source if len(sources) == 1 else sources,
            "weights": mixture.given_weights,
            "allow_singular": self.allow_singular,
        }

    def _shown(self) -> dict[str, object]:
        matrices = [covariance.matrix for covariance in self._checked[1][0].covariances]
        cov = matrices[0] if len(matrices) == 1 else np.array(matrices)
        return {"means": self.means, "cov": cov, "weights": self.weights} | singular_option(self)


normal_mixture = normal_mixture_gen._export(in_scipy=False)
