"""The law of a user's quantile function."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from scipy import special

from .._checks.arrays import Array, Scalar
from .._numerics.atoms import Atoms
from .._numerics.callback import Callback
from .._numerics.formula import Function, Support
from .._numerics.quantiles import Quantiles
from .._numerics.roots import least_reaching
from .._sources.uniforms import one_positive_uniform
from ._tabled import ByInversion, slope_of_cdf, within

_CHECKED_LEVELS = np.sort(
    np.append(special.expit(np.linspace(-30, 30, 600)), np.arange(0.4, 4096) / 4096)
)


class FromPpf(ByInversion):
    exact_density = False

    def __init__(self, ppf: Any, support: Support | None) -> None:
        self._formula = Callback("ppf", ppf)
        self.support = support or (-np.inf, np.inf)
        x = self.ppf(_CHECKED_LEVELS)
        if (falls := x[1:] < x[:-1] - 1e-9 * np.abs(x[:-1]) - 1e-15).any():
            raise ValueError(f"the ppf decreases near q={_CHECKED_LEVELS[1:][falls][0]:.6g}")
        self._has_given_ends = support is not None
        self.support = support or (self._limit(0.0, -np.inf), self._limit(1.0, np.inf))
        self.centre = float(np.median(x))
        level = (x[1:] == x[:-1]) & (np.diff(_CHECKED_LEVELS) > 1e-5)
        self._flats, self.mixed = np.unique(x[1:][level]), bool(level.any())

    def _limit(self, q: float, far: float) -> float:
        try:
            end = float(self._formula(np.array([q]))[0])
        except (ValueError, ZeroDivisionError):
            return far
        return far if np.isnan(end) else end

    def ppf(self, q: Array) -> Array:
        if not q.size:
            return q
        levels = q.ravel()
        return self._held(levels, self._formula(levels)).reshape(q.shape)

    def _held(self, levels: Array | list[float], x: Array) -> Array:
        """Return quantiles clipped to the support, from which only rounding may have taken them."""
        low, high = self.support
        slack = 1e-9 * (high - low if high - low < np.inf else 1)
        if not low - slack <= x.min() <= x.max() <= high + slack:
            wrong = np.argmin((low - slack <= x) & (x <= high + slack))
            raise ValueError(
                f"the ppf is {x[wrong]} at q={levels[wrong]:.6g}, outside support={self.support}"
            )
        return np.clip(x, low, high)

    def draw_one(self, bit_generator: BitGenerator) -> Scalar:
        u = one_positive_uniform(bit_generator)
        x = self._formula.at(u)
        return x if self.support[0] <= x <= self.support[1] else self._held([u], np.array([x]))[0]

    def isf(self, q: Array) -> Array:
        return self.ppf(np.minimum(1 - q, 1 - 2**-53))

    def cdf(self, x: Array) -> Array:
        def solve(inside: Array) -> Array:
            above = np.nextafter(inside, np.inf)
            return least_reaching(self.ppf, above, (1e-300, 1 - 2**-53), 0.5)

        return np.where(x >= self.support[1], 1, within(self.support, x, solve, 0, 1))

    def pdf(self, x: Array) -> Array:
        return slope_of_cdf(self, x)

    def expect(self, function: Function) -> float:
        return self._over_quantiles(function)  # which take in the atoms

    def _mean_in_tail(self, function: Function, side: int, guess: float) -> float:
        # tan(pi / 2) is finite only by rounding. Such a ppf is still soaring at its end.
        last = self.ppf(np.array([abs(side - 2.0**-50)])).item()
        soars = abs(self.support[side] - self.centre) > 2 * abs(last - self.centre)
        if soars and not self._has_given_ends:
            return guess
        return super()._mean_in_tail(function, side, guess)

    @cached_property
    def quantiles(self) -> Quantiles:
        return Quantiles(self.ppf, self.isf, self.support, (0.0, 2.0**-52))

    @cached_property
    def point_masses(self) -> Atoms:
        points = self._flats
        return Atoms(points, self.cdf(points) - self.cdf(np.nextafter(points, -np.inf)))
