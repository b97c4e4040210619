"""Mixtures of multivariate normals."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from .._bridge import scipy_private
from .._bridge.multivariate import FrozenMultivariate, Multivariate, squeezed
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import finite_array
from .._checks.sizes import as_size
from .._checks.weights import normalised_weights
from .._numerics.blocks import label_groups, row_blocks
from .._sources.random_state import RandomStateLike, as_bit_generator
from ..continuous.normal import polar_normals
from ..discrete.categorical import weighted_indices
from ..discrete.sample import sample
from .covariance import FactoredCovariance
from .multinomial import conditional_binomials
from .normal import colour, coordinates, multivariate_normal

Labels = NDArray[np.int64]

# Up to this dimension it is quicker to fetch each row's factor than to sort the rows by label.
_GATHER_UP_TO = 6


def _composition(bit_generator: np.random.BitGenerator, count: int, weights: Array) -> Labels:
    return weighted_indices(bit_generator, (count,), weights)


def _counts(bit_generator: np.random.BitGenerator, count: int, weights: Array) -> Labels:
    counts = conditional_binomials(bit_generator, (), np.array(count), weights)
    return sample(np.repeat(np.arange(len(weights)), counts), random_state=bit_generator)


class normal_mixture_gen(Multivariate, scipy_private.multi_rv_generic):
    """A mixture of k normal distributions in d dimensions.

    Parameters
    ----------
    means : array_like, shape (k, d)
        One row for each component. A vector stands for k components in one dimension.
    cov : array_like or scipy.stats.Covariance
        One covariance for all components (a location mixture), in any form that
        `multivariate_normal` takes. Or one each: an array of shape (k, d, d), a list of
        `~scipy.stats.Covariance`, or in one dimension a vector of k variances.
    weights : array_like, shape (k,), optional
        Normalised to sum to 1. By default equal.
    allow_singular : bool, optional
        Whether a covariance may be singular when freezing.
    seed : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The frozen distribution's `random_state`.
    method : str, optional
        How rows get their component.

    Notes
    -----
    The labels are drawn first. Then each row is its component's mean plus its Cholesky factor
    times the next d values of one run of polar normals.

    ``composition`` (default)
        Each row's label by inversion of one uniform.
    ``counts``
        How many rows each component gets by a `multinomial`, and then a shuffle.

    Examples
    --------
    >>> X = vs.normal_mixture([[0, 0], [10, 10]], np.eye(2), [3, 1], seed=vs.MinStd(12345))
    >>> points, labels = X.rvs(3, return_labels=True)
    >>> labels
    array([0, 1, 1])
    >>> X.mean
    array([2.5, 2.5])
    """

    name = "normal_mixture"
    _methods = {"composition": _composition, "counts": _counts}

    def __call__(
        self,
        means: ArrayLike,
        cov: Any = 1,
        weights: ArrayLike | None = None,
        allow_singular: bool = False,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "normal_mixture_frozen":
        """Freeze the distribution."""
        return normal_mixture_frozen(self._copy(method, seed), means, cov, weights, allow_singular)

    def rvs(
        self,
        means: ArrayLike,
        cov: Any = 1,
        weights: ArrayLike | None = None,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> Any:
        """Draw an array of shape ``(*size, d)``, squeezed, and on request each row's label."""
        mixture = self(means, cov, weights, allow_singular=True, method=method)
        return mixture.rvs(size, random_state, return_labels=return_labels)

    def _rvs(
        self,
        mixture: "normal_mixture_frozen",
        size: Size,
        random_state: RandomStateLike,
        method: str,
    ) -> tuple[Array, Labels]:
        bit_generator = as_bit_generator(random_state)
        labels = self._methods[method](bit_generator, math.prod(size), mixture.weights)
        rows = polar_normals(bit_generator, (len(labels), mixture.dim))
        mixture._colour(rows, labels)
        for block in row_blocks(*rows.shape):
            rows[block] += mixture.means.take(labels[block], axis=0)
        return rows.reshape(*size, mixture.dim), labels.reshape(size)

    def logpdf(
        self, x: ArrayLike, means: ArrayLike, cov: Any = 1, weights: ArrayLike | None = None
    ) -> Any:
        """Return the log of the density at the points along the last axis of `x`."""
        return self(means, cov, weights).logpdf(x)

    def pdf(
        self, x: ArrayLike, means: ArrayLike, cov: Any = 1, weights: ArrayLike | None = None
    ) -> Any:
        """Return the density at the points along the last axis of `x`."""
        return self(means, cov, weights).pdf(x)

    def cdf(
        self, x: ArrayLike, means: ArrayLike, cov: Any = 1, weights: ArrayLike | None = None
    ) -> Any:
        """Return the cdf at the points along the last axis of `x`."""
        return self(means, cov, weights).cdf(x)


class normal_mixture_frozen(FrozenMultivariate, scipy_private.multi_rv_frozen):
    """A normal mixture with its covariances factorised.

    Attributes
    ----------
    means : ndarray, shape (k, d)
    weights : ndarray, shape (k,)
    dim : int
    """

    def __init__(
        self,
        dist: normal_mixture_gen,
        means: ArrayLike,
        cov: Any,
        weights: ArrayLike | None,
        allow_singular: bool,
    ) -> None:
        self._dist, self.allow_singular = dist, allow_singular
        centres = finite_array("means", means)
        if centres.ndim not in (1, 2) or not centres.size:
            raise ValueError(f"means must have one row for each component, got {centres.shape}")
        self.means = centres.reshape(len(centres), -1)
        count, self.dim = self.means.shape
        weights = np.ones(count) if weights is None else weights
        self._given_weights = finite_array("weights", weights)
        self.weights = normalised_weights("weights", self._given_weights)
        if len(self.weights) != count:
            raise ValueError(f"there are {count} means but {len(self.weights)} weights")
        self._covariances = _component_covariances(cov, count, self.dim)
        for covariance in self._covariances:
            if not (allow_singular or covariance.is_object):
                covariance.refuse_if_singular(" unless allow_singular=True")

    def rvs(
        self,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
        return_labels: bool = False,
    ) -> Any:
        """Draw an array of shape ``(*size, d)``, squeezed, and on request each row's label."""
        dist = self._dist
        source = dist._get_random_state(random_state)
        values, labels = dist._rvs(self, as_size(size), source, dist._method_name(method))
        return (squeezed(values), squeezed(labels)) if return_labels else squeezed(values)

    def _colour(self, rows: Array, labels: Labels) -> None:
        if len(self._covariances) == 1:
            colour(rows, self._covariances[0], self._covariances[0].cholesky)
        elif self.dim <= _GATHER_UP_TO:
            for block in row_blocks(len(rows), self.dim**2):
                factors = self._stacked_factors.take(labels[block], axis=0)
                rows[block] = np.einsum("nij,nj->ni", factors, rows[block])
        else:
            for block in row_blocks(len(rows), 1):
                for label, places in label_groups(labels[block]):
                    covariance, part = self._covariances[label], rows[block][places]
                    colour(part, covariance, covariance.cholesky)
                    rows[block][places] = part

    @cached_property
    def _stacked_factors(self) -> Array:
        return np.array([covariance.cholesky_matrix for covariance in self._covariances])

    @cached_property
    def _centred_normals(self) -> list[Any]:
        return [multivariate_normal(None, c.source, allow_singular=True) for c in self._covariances]

    def _components(self, x: ArrayLike) -> Any:
        """Yield each weight, with its component moved to the origin and `x` moved with it."""
        points = np.asarray(x, np.float64)
        if self.dim == 1 and points.shape[-1:] != (1,):
            points = points[..., None]
        if points.shape[-1:] != (self.dim,):
            raise ValueError(f"the last axis of x must have length {self.dim}, got {points.shape}")
        for index in np.flatnonzero(self.weights):
            normal = self._centred_normals[index % len(self._covariances)]
            yield self.weights[index], normal, points - self.means[index]

    def logpdf(self, x: ArrayLike) -> Any:
        """Return the log of the density at the points along the last axis of `x`."""
        total: Any = -np.inf
        for weight, normal, points in self._components(x):
            total = np.logaddexp(total, math.log(weight) + normal.logpdf(points))
        return total

    def pdf(self, x: ArrayLike) -> Any:
        """Return the density at the points along the last axis of `x`."""
        return np.exp(self.logpdf(x))

    def cdf(self, x: ArrayLike) -> Any:
        """Return the cdf at the points along the last axis of `x`, to about 1e-5 if d > 2."""
        total: Any = 0.0
        for weight, normal, points in self._components(x):
            if self.dim == 1 and normal.cov.item():
                total += weight * stats.norm.cdf(squeezed(points), scale=normal.cov.item() ** 0.5)
            else:
                # SciPy integrates by randomised quasi-Monte Carlo, which must not use our stream.
                normal.random_state = np.random.default_rng(0)
                total += weight * normal.cdf(points)
        return np.minimum(total, 1.0)

    @property
    def mean(self) -> Array:
        """The mean of the mixture."""
        return self.weights @ self.means

    @property
    def cov(self) -> Array:
        """The covariance of the mixture: that within the components plus that between them."""
        offsets = self.means - self.mean
        matrices = np.array([covariance.matrix for covariance in self._covariances])
        within = (self.weights[:, None, None] * matrices).sum(axis=0)
        return within + (self.weights * offsets.T) @ offsets

    def marginal(self, dimensions: ArrayLike) -> "normal_mixture_frozen":
        """Return the frozen mixture of the coordinates with these indices."""
        kept = coordinates(dimensions, self.dim)
        cov = [covariance.matrix[np.ix_(kept, kept)] for covariance in self._covariances]
        shared = len(cov) == 1
        return self._dist(self.means[:, kept], cov[0] if shared else cov, self.weights, True)

    def _arguments(self) -> dict[str, Any]:
        sources = [c.source if c.is_object else c.matrix for c in self._covariances]
        return {
            "means": self.means,
            "cov": self._covariances[0].source if len(sources) == 1 else sources,
            "weights": self._given_weights,
            "allow_singular": self.allow_singular,
        }


def _component_covariances(cov: Any, count: int, dim: int) -> list[FactoredCovariance]:
    """Return one covariance for all components, or one each."""
    if isinstance(cov, stats.Covariance):
        return [FactoredCovariance(cov, dim)]
    if not (isinstance(cov, list | tuple) and any(isinstance(c, stats.Covariance) for c in cov)):
        cov = finite_array("cov", cov)
        if not (cov.ndim == 3 or (dim == 1 and cov.size > 1)):
            return [FactoredCovariance(cov, dim)]
    if len(cov) != count:
        raise ValueError(f"there are {count} means but {len(cov)} covariances")
    return [FactoredCovariance(one, dim, f"cov[{index}]") for index, one in enumerate(cov)]


normal_mixture = normal_mixture_gen._export()
