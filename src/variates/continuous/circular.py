"""Distributions of an angle."""

from collections.abc import Mapping
from math import pi
from typing import ClassVar

import numpy as np
from scipy import stats

from .._bridge.by_table import tabled
from .._bridge.float32 import Ends
from .._bridge.kinds import Continuous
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
    """An angle, which is wrapped round the circle after loc and scale if SciPy wraps it too."""

    #: The middle of the turn on which variates lie.
    _middle: ClassVar[float]

    @property
    def _scipy_wraps(self) -> bool:
        """SciPy wraps a law's variates in an `rvs` of its own, which not every version has."""
        return type(self._original).rvs is not stats.rv_continuous.rvs

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        draw, shape = super()._prepare(args, kwds, method)
        is_standard = len(args) + len(kwds) == self.numargs
        if is_standard or not self._scipy_wraps:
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
        if not self._scipy_wraps:
            return super()._ends(args, kwds)
        return Ends(self._middle - pi, self._middle + pi)


_BEST_FISHER = by_formula(
    _best_fisher,
    "This is rejection under a wrapped Cauchy density. To set up, compute "
    r":math:`s = 1/2 + 1 / (4\kappa + 2\sqrt{4\kappa^2 + 1})`. Draw uniforms :math:`U_1` and "
    r":math:`U_2`. Let :math:`T = \sqrt{s / (s + 2\kappa)} \, \tan(\pi (U_2 - 1/2))` and "
    r":math:`C = s + 2\kappa T^2 / (1 + T^2)`. Accept the angle :math:`X = 2 \arctan(T)` if "
    ":math:`U_1 < C e^{1 - C}`, and otherwise start again. On average a variate takes at most "
    "1.53 trials.",
    source="D. J. Best and N. I. Fisher, Applied Statistics 28 (1979), as summarised in the "
    "manual of NAG's g05srf",
)


def _von_mises_quantiles(kappa: float) -> Quantiles:
    formula = Formula.of_ours("logpdf", lambda x: -2 * kappa * np.sin(x / 2) ** 2, (-pi, pi))
    return DensityTable(formula).quantiles


class wrapcauchy_gen(_Angle):
    r"""The wrapped Cauchy distribution, as `scipy.stats.wrapcauchy`.

    This is the law of a `cauchy` variate taken modulo :math:`2\pi`, and so of an angle in radians.
    The density peaks at 0, which on the circle is the same point as :math:`2\pi`.

    The standard density is

    .. math::

        f(x) = \frac{1 - c^2}{2\pi (1 + c^2 - 2c \cos x)}.

    The support is :math:`0 \le x \le 2\pi`.

    Parameters
    ----------
    c : float or array_like
        The concentration, :math:`0 < c < 1`. It is the mean of the angle's cosine. Near 0 the law
        is almost uniform.

    Examples
    --------
    >>> vs.wrapcauchy.rvs(0.0311, size=3, random_state=1)
    array([2.58839095e+00, 4.58738925e+00, 6.75287099e-04])
    """

    _domain = (Rule("0 < c < 1", lambda c: (c > 0) & (c < 1)),)
    _regimes = [0.0311, 0.5, 0.995]
    _methods = {
        "inversion": by_quantile(
            _wrapped_cauchy,
            r"Let :math:`T = \tan(\pi U) (1 - c) / (1 + c)`. If :math:`U < 1/2`, return "
            r":math:`X = 2 \arctan(T)`. Otherwise return :math:`X = 2\pi + 2 \arctan(T)`.",
        )
    }

    _middle = pi


class vonmises_gen(_Angle):
    r"""The von Mises distribution on the circle, as `scipy.stats.vonmises`.

    This law does for angles, such as wind directions, what the normal does for numbers. ``loc`` is
    the mean direction in radians. As in SciPy, the density repeats with period :math:`2\pi`, and
    variates are wrapped to lie between :math:`-\pi` and :math:`\pi` after ``loc`` and ``scale`` are
    applied. For a density that does not repeat and variates that are not wrapped, use
    `vonmises_line`.

    The standard density is

    .. math::

        f(x) = \frac{e^{\kappa \cos x}}{2\pi I_0(\kappa)}.

    The support is one turn of the circle, :math:`-\pi \le x \le \pi`. Here :math:`I_0` is the
    modified Bessel function of the first kind, of order 0.

    Parameters
    ----------
    kappa : float or array_like
        The concentration, :math:`\kappa \ge 0`. At 0 the law is uniform. For a large value it is
        close to a normal with variance :math:`1/\kappa`.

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
    r"""The von Mises distribution on an interval, as `scipy.stats.vonmises_line`.

    This is one period of the `vonmises` density, treated as an ordinary law on the line. ``loc``
    and ``scale`` move and stretch the interval, and variates are not wrapped round the circle.

    The standard density is

    .. math::

        f(x) = \frac{e^{\kappa \cos x}}{2\pi I_0(\kappa)}.

    The support is :math:`-\pi \le x \le \pi`. Here :math:`I_0` is the modified Bessel function of
    the first kind, of order 0.

    Parameters
    ----------
    kappa : float or array_like
        The concentration, :math:`\kappa \ge 0`. At 0 the law is uniform. For a large value it is
        close to a normal with variance :math:`1/\kappa`.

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
