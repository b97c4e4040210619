"""The components of a normal mixture: checking them, and drawing from them by label."""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike
from scipy import stats

from .._bridge.signatures import CovarianceLike
from .._checks.arrays import Array, Counts, Size
from .._checks.parameters import finite_array
from .._checks.weights import aligned, normalised_weights
from .._core import SHORT_ROW, ShortNormals
from .._methods.declaration import Sampler
from .._numerics.blocks import label_groups, row_blocks
from ..continuous.normal import polar_normals
from ._colouring import colour
from ._covariance import FactoredCovariance
from .normal import multivariate_normal, multivariate_normal_frozen

Covariances: TypeAlias = CovarianceLike | Sequence[CovarianceLike]


class Components:
    """The checked parameters of a mixture. There is one covariance, or one for each component."""

    def __init__(
        self,
        means: ArrayLike,
        cov: "Covariances | list[FactoredCovariance]",
        weights: ArrayLike | None,
    ) -> None:
        centres = finite_array("means", means)
        if centres.ndim not in (1, 2) or not centres.size:
            raise ValueError(f"means must have one row for each component, got {centres.shape}")
        self.means = centres.reshape(len(centres), -1)
        count, self.dim = self.means.shape
        weights = aligned("weights", weights, "means", means)
        self.given_weights = finite_array("weights", np.ones(count) if weights is None else weights)
        self.weights = normalised_weights("weights", self.given_weights)
        if len(self.weights) != count:
            raise ValueError(f"there are {count} means but {len(self.weights)} weights")
        self.covariances = _component_covariances(cov, count, self.dim)
        self._normals: list[multivariate_normal_frozen] = []

    def centred_normals(self, allow_singular: bool) -> list[multivariate_normal_frozen]:
        """Return a normal of mean 0 for each covariance. They are made when first needed."""
        self._normals = self._normals or [
            multivariate_normal(None, each.source, allow_singular and each.collinear)
            for each in self.covariances
        ]
        return self._normals

    def sampler(self, labeller: Sampler[Counts]) -> Sampler[tuple[Array, Counts]]:
        rows: Callable[[BitGenerator, Size, Counts], Array] = self._long_rows
        if self.dim <= SHORT_ROW:
            roots = np.array([covariance.cholesky_matrix for covariance in self.covariances])
            rows = ShortNormals(self.means, roots)

        def draw(bit_generator: BitGenerator, size: Size) -> tuple[Array, Counts]:
            labels = labeller(bit_generator, (math.prod(size),))
            return rows(bit_generator, size, labels), labels.reshape(size)

        return draw

    def _long_rows(self, bit_generator: BitGenerator, size: Size, labels: Counts) -> Array:
        rows = polar_normals(bit_generator, (len(labels), self.dim))
        if len(self.covariances) == 1:
            colour(rows, self.covariances[0], self.covariances[0].cholesky)
        else:
            for block in row_blocks(len(rows), 1):
                for label, places in label_groups(labels[block]):
                    covariance, part = self.covariances[label], rows[block][places]
                    colour(part, covariance, covariance.cholesky)
                    rows[block][places] = part
        for block in row_blocks(*rows.shape):
            rows[block] += self.means.take(labels[block], axis=0)
        return rows.reshape(*size, self.dim)


def _component_covariances(cov: Any, count: int, dim: int) -> list[FactoredCovariance]:
    """Return one covariance for all components, or one each."""
    row = "a row of means"
    if isinstance(cov, list) and cov and isinstance(cov[0], FactoredCovariance):
        if len(cov) not in (1, count) or cov[0].dim != dim:
            raise ValueError(
                f"means of shape {count, dim} do not fit {len(cov)} covariances "
                f"in {cov[0].dim} dimensions"
            )
        return cov
    if isinstance(cov, stats.Covariance):
        return [FactoredCovariance(cov, dim, "cov", row)]
    if not (isinstance(cov, list | tuple) and any(isinstance(c, stats.Covariance) for c in cov)):
        cov = finite_array("cov", cov)
        if not (cov.ndim == 3 or (dim == 1 and cov.size > 1)):
            return [FactoredCovariance(cov, dim, "cov", row)]
    if len(cov) != count:
        raise ValueError(f"there are {count} means but {len(cov)} covariances")
    return [FactoredCovariance(one, dim, f"cov[{index}]", row) for index, one in enumerate(cov)]
