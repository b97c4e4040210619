"""The quantiles and moments of a normal mixture in one dimension."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .._bridge.signatures import Reals
from .._checks.arrays import Array
from .._checks.integers import checked_int
from .._numerics.roots import least_reaching
from ._normal_components import Components


class OneCoordinate:
    """Mixed into the frozen mixture: SciPy's univariate functions, which need one dimension."""

    @property
    def _components_now(self) -> Components:
        raise NotImplementedError

    def _normals(self) -> tuple[Array, Array, Array]:
        """Return the weights, means and deviations of the components that can occur."""
        mixture = self._components_now
        if mixture.dim != 1:
            raise ValueError(
                f"this needs a mixture in one dimension, but it has {mixture.dim}; "
                "pick a coordinate first, as in marginal(0)"
            )
        variances = np.array([each.matrix.item() for each in mixture.covariances])
        deviations = np.broadcast_to(np.sqrt(variances.clip(0)), mixture.weights.shape)
        used = mixture.weights > 0
        return mixture.weights[used], mixture.means[used, 0], deviations[used]

    def _tail(self, x: Array, sign: int) -> Array:
        """Return the cdf for sign 1, and the survival function for -1."""
        total = np.zeros(x.shape)
        for weight, mean, deviation in zip(*self._normals(), strict=True):
            with np.errstate(over="ignore"):
                z = (x - mean) / deviation if deviation else np.where(x < mean, -np.inf, np.inf)
            total += weight * special.ndtr(sign * z)
        return np.where(np.isnan(x), np.nan, total.clip(0, 1))

    def _quantile(self, levels: ArrayLike, sign: int) -> Reals:
        q, (weights, means, _) = np.asarray(levels, np.float64), self._normals()
        out = np.full(q.shape, np.nan)
        out[q == 0], out[q == 1] = self.support()[::sign]
        # Each half is found in its own tail, where the probabilities keep their digits.
        for inside, side, share in (
            ((q > 0) & (q <= 0.5), sign, q),
            ((q > 0.5) & (q < 1), -sign, 1 - q),
        ):
            out[inside] = least_reaching(
                lambda x, side=side: side * self._tail(x, side),  # type: ignore[misc]
                side * share[inside],
                self.support(),
                means[np.argmax(weights)],
            )
        return out[()]

    def support(self) -> tuple[float, float]:
        """Return the least and the greatest value. It needs one dimension."""
        _, means, deviations = self._normals()
        return (-math.inf, math.inf) if deviations.any() else (means.min(), means.max())

    def sf(self, x: ArrayLike) -> Reals:
        """Return 1 − cdf, with full precision in the upper tail. It needs one dimension."""
        return self._tail(np.asarray(x, np.float64), -1)[()]

    def ppf(self, q: ArrayLike) -> Reals:
        """Return the quantiles, which invert the cdf. It needs one dimension."""
        return self._quantile(q, 1)

    def isf(self, q: ArrayLike) -> Reals:
        """Return the inverse of `sf`. It needs one dimension."""
        return self._quantile(q, -1)

    def median(self) -> Reals:
        """Return the median. It needs one dimension."""
        return self.ppf(0.5)

    def interval(self, confidence: ArrayLike) -> tuple[Reals, Reals]:
        """Return the central interval that has this probability. It needs one dimension."""
        level = np.asarray(confidence, np.float64)
        if ((level < 0) | (level > 1)).any():
            raise ValueError(f"confidence must be from 0 to 1, got {confidence!r}")
        return self.ppf((1 - level) / 2), self.isf((1 - level) / 2)

    def _moment_about(self, centre: float, order: int) -> np.float64:
        weights, means, deviations = self._normals()
        # A normal's moments follow from E X^k = mean E X^(k-1) + (k - 1) variance E X^(k-2).
        before, moments = np.zeros(len(means)), np.ones(len(means))
        for k in range(order):
            before, moments = moments, (means - centre) * moments + k * deviations**2 * before
        return np.float64(weights @ moments)

    def moment(self, order: int) -> np.float64:
        """Return the mean of X to the power `order`. It needs one dimension."""
        return self._moment_about(0, checked_int("order", order, 0, 1000))

    def var(self) -> np.float64:
        """Return the variance. It needs one dimension."""
        return self._moment_about(self.moment(1), 2)

    def std(self) -> np.float64:
        """Return the standard deviation. It needs one dimension."""
        return np.sqrt(self.var())

    def stats(self, moments: str = "mv") -> np.float64 | tuple[np.float64, ...]:
        """Return some of the mean, variance, skewness and excess kurtosis, as named by "mvsk".

        It needs one dimension.
        """
        if set(moments) - set("mvsk"):
            raise ValueError(f"moments must be made of the letters m, v, s and k, got {moments!r}")
        mean = self.moment(1)
        second, third, fourth = (self._moment_about(mean, order) for order in (2, 3, 4))
        with np.errstate(invalid="ignore", divide="ignore"):
            found = {"m": mean, "v": second, "s": third / second**1.5, "k": fourth / second**2 - 3}
        asked = tuple(value for letter, value in found.items() if letter in moments)
        return asked[0] if len(asked) == 1 else asked
