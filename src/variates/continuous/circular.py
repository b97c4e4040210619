"""Distributions of an angle."""

from collections.abc import Mapping
from math import pi
from typing import ClassVar

import numpy as np
from scipy import stats

from .._bridge.by_table import tabled
from .._bridge.kinds import Continuous
from .._bridge.output import Ends
from .._bridge.placement import AsDrawn, Placed
from .._checks.arrays import Array, Size
from .._methods.rules import NOT_NEGATIVE, Rule, within
from .._numerics.density import DensityTable
from .._numerics.formula import Formula
from .._numerics.quantiles import Quantiles
from .._numerics.samplers import Transformed
from .._programs.methods import by_formula, by_quantile
from .._programs.trial import Trial
from .._programs.values import Value, arctan, cauchy_quantile, log_deficit, sqrt, where


def _wrapped_cauchy(u: Value, c: Value) -> Value:
    angle = 2 * arctan((1 - c) / (1 + c) / abs(cauchy_quantile(u)))
    return where(u < 0.5, angle, 2 * pi - angle)


def _best_fisher(trial: Trial, kappa: Value) -> Value:
    """In terms of the tangent of half the angle, which keeps its digits at any κ."""
    judge, least = trial.exponential(), 0.5 + 0.25 / (sqrt(kappa * kappa + 0.25) + kappa)
    tangent = trial.cauchy() * sqrt(least / (least + 2 * kappa))
    square = tangent * tangent
    c = least + 2 * kappa * square / (1 + square)
    trial.require(judge > log_deficit(c - 1))
    return 2 * arctan(tangent)


#: Angles wrapped together, so that the work stays in the cache.
_BLOCK = 8192


class _Angle(Continuous):
    """After loc and scale, a variate is brought back to the circle, where SciPy's is."""

    #: The middle of the turn on which variates lie.
    _middle: ClassVar[float]

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        draw, shape = super()._prepare(args, kwds, method)
        is_standard = len(args) + len(kwds) == self.numargs
        if is_standard or type(self._original).rvs is stats.rv_continuous.rvs:
            return draw, shape

        return AsDrawn(Transformed(draw, self._wrapped)), shape

    def _wrapped(self, angles: Array) -> Array:
        flat = angles.reshape(-1)
        for start in range(0, flat.size, _BLOCK):
            block = flat[start : start + _BLOCK]
            block -= 2 * pi * np.rint((block - self._middle) / (2 * pi))
            block.clip(self._middle - pi, self._middle + pi, out=block)
        return angles

    def _ends(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> Ends:
        if type(self._original).rvs is stats.rv_continuous.rvs:
            return super()._ends(args, kwds)
        return Ends(self._middle - pi, self._middle + pi)


_BEST_FISHER = by_formula(
    _best_fisher,
    "Rejection under a wrapped Cauchy density. At most 1.53 trials each.",
    source="D. J. Best and N. I. Fisher, Applied Statistics 28 (1979), as summarised in the "
    "manual of NAG's g05srf",
)


def _von_mises_quantiles(kappa: float) -> Quantiles:
    formula = Formula.of_ours("logpdf", lambda x: -2 * kappa * np.sin(x / 2) ** 2, (-pi, pi))
    return DensityTable(formula).quantiles


class wrapcauchy_gen(_Angle):
    """The wrapped Cauchy distribution, as `scipy.stats.wrapcauchy`.

    Examples
    --------
    >>> vs.wrapcauchy.rvs(0.0311, size=3, random_state=1)
    array([2.58839095e+00, 4.58738925e+00, 6.75287099e-04])
    """

    _domain = (Rule("0 < c < 1", lambda c: (c > 0) & (c < 1)),)
    _regimes = [0.0311, 0.5, 0.995]
    _methods = {
        "inversion": by_quantile(
            _wrapped_cauchy, "2 arctan(tan(πU)·(1 − c) / (1 + c)), taken modulo 2π."
        )
    }

    _middle = pi


class vonmises_gen(_Angle):
    """Von Mises' distribution on the circle, as `scipy.stats.vonmises`.

    Examples
    --------
    >>> vs.vonmises.rvs(3.99, size=3, random_state=1)
    array([ 0.40843116, -0.35371773, -1.3936836 ])
    """

    _domain = within("kappa", kappa=NOT_NEGATIVE)
    _regimes = [3.99, 0, 0.05, 30]
    _methods = {"best-fisher": _BEST_FISHER, **tabled("vonmises", _von_mises_quantiles)}

    _middle = 0


class vonmises_line_gen(Continuous):
    """Von Mises' distribution on −π ≤ x ≤ π, as `scipy.stats.vonmises_line`.

    Examples
    --------
    >>> vs.vonmises_line.rvs(3.99, size=3, random_state=1)
    array([ 0.40843116, -0.35371773, -1.3936836 ])
    """

    _domain = within("kappa", kappa=NOT_NEGATIVE)
    _regimes = [3.99, 0, 0.05, 30]
    _methods = {"best-fisher": _BEST_FISHER, **tabled("vonmises_line", _von_mises_quantiles)}


wrapcauchy = wrapcauchy_gen._export("wrapcauchy")
vonmises = vonmises_gen._export("vonmises")
vonmises_line = vonmises_line_gen._export("vonmises_line")
