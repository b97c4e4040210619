"""The stable distributions, by the method of Chambers, Mallows and Stuck."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from math import inf, pi
from typing import Any, cast

import numpy as np
from numpy.random import BitGenerator
from scipy import special

from .._bridge.by_ppf import inversion_by_ppf
from .._bridge.by_table import tabled
from .._bridge.calls import check_call
from .._bridge.frozen import FrozenContinuous
from .._bridge.kinds import Continuous
from .._bridge.placement import Placed
from .._bridge.signatures import Reals
from .._checks.arrays import Array, Counts, Real, Size
from .._methods.declaration import Method
from .._methods.rules import LEAST_SHAPE, Rule
from .._numerics.cdf import table_of_cdf
from .._numerics.quadrature import over_log_odds
from .._numerics.quantiles import Quantiles
from .._numerics.samplers import Write, pour
from .._programs.functions import nearer_tail
from .._programs.methods import by_formula, function_of_level, program
from .._programs.trial import Trial
from .._programs.values import (
    Value,
    cauchy_quantile,
    copysign,
    cos_pi,
    exp,
    expm1,
    log,
    sin_pi,
    where,
)


class _Angle:
    """With an exponential E, a variate in the form S1 is ``factor * (base / E)**power``.

    The angle is πw from the right end of its range, and the left half is its mirror image. In
    this form nothing cancels at that end, even for a skewness of ±1.
    """

    def __init__(self, w: Value, alpha: Value, beta: Value) -> None:
        # The form S0 is continuous at α = 1, so a point beside it will do.
        gap = where(abs(1 - alpha) > 0, 1 - alpha, 1e-30)
        sin_h, cos_h, sine = sin_pi(alpha / 2), sin_pi(gap / 2), sin_pi(w)
        #: A variate in the form S1, minus the same variate in the form S0.
        self.shift = beta * (sin_h / cos_h)
        even, odd = sin_h * (1 + beta), self.shift * sin_h - cos_h
        sin_gap, cos_gap = sin_pi(gap * w), cos_pi(gap * w)
        self.factor = (even * cos_pi(alpha * w) + odd * sin_pi(alpha * w)) / sine
        self.base, self.power = abs(even * cos_gap - odd * sin_gap) / sine, gap / alpha
        #: The factor less the shift, both of which are huge near α = 1.
        self.rest = (
            (even * cos_pi(alpha * w) - odd * cos_pi(w) * sin_gap) / sine
            - cos_h * cos_gap
            - self.shift * (cos_h * cos_h / (1 + sin_h) + sin_h * sin_gap * sin_gap / (1 + cos_gap))
        )


def _stable(trial: Trial, alpha: Value, beta: Value, centred: Value) -> Value:
    u = trial.uniform()
    side = copysign(1, u - 0.5)
    angle = _Angle(nearer_tail(u), alpha, side * beta)
    growth = angle.power * log(angle.base / trial.exponential())
    s1 = where(abs(angle.factor) > 0, angle.factor * exp(growth), 0)
    s0 = where(abs(1 - alpha) < 0.25, angle.factor * expm1(growth) + angle.rest, s1 - angle.shift)
    return side * where(centred, s0, where(abs(1 - alpha) > 0, s1, s0))


def _landau(trial: Trial) -> Value:
    u = trial.uniform()
    ratio = trial.exponential() * sin_pi(nearer_tail(u)) / (2 * u)
    return 2 * u * cauchy_quantile(u) - log(ratio) * (2 / pi)


_variates = program(_stable)
_PARTS = (
    function_of_level(lambda w, alpha, beta: _Angle(w, alpha, beta).factor),
    function_of_level(lambda w, alpha, beta: _Angle(w, alpha, beta).base),
    function_of_level(lambda w, alpha, beta: _Angle(w, alpha, beta).rest),
)


def _beyond(alpha: float, beta: float, centred: bool, x: Array) -> Array:
    """Return P(X > x), as the mean over the angle of a probability of the exponential."""
    power = (1 - alpha or 1e-30) / alpha

    def given_angle(owner: Counts, t: Array) -> Array:
        w, side = special.expit(-np.abs(t)), np.where(t < 0, -1, 1)
        factor, base, rest = (
            np.where(t < 0, part(w, alpha, -beta), part(w, alpha, beta)) for part in _PARTS
        )
        factor, rest = side * factor, side * rest
        is_s0 = centred or alpha == 1
        growth = np.log1p((x[owner] - rest) / factor) if is_s0 else np.log(x[owner] / factor)
        threshold = base * np.exp(-growth / power)
        chance = np.where(factor * power > 0, -np.expm1(-threshold), np.exp(-threshold))
        return np.where(np.isnan(growth), factor > 0, chance)[None]

    with np.errstate(all="ignore"):
        return over_log_odds(given_angle, len(x), 1e-11)[0]


def _quantiles(alpha: float, beta: float, centred: bool = False) -> Quantiles:
    if centred and abs(1 - alpha) >= 0.25:  # near the peak, only S1 is precise
        s1, shift = _quantiles(alpha, beta), beta * np.tan(pi * alpha / 2)
        return Quantiles(lambda w: s1.ppf(w) - shift, lambda w: s1.isf(w) - shift, (-inf, inf))
    sf, mirrored = partial(_beyond, alpha, beta, centred), partial(_beyond, alpha, -beta, centred)
    return table_of_cdf(lambda x: mirrored(-x), sf, (-inf, inf), 0, 1e-11).quantiles


def _setting(name: str) -> Any:
    return property(
        lambda frozen: getattr(frozen.dist, name),
        lambda frozen, value: setattr(frozen.dist, name, value),
    )


class FrozenStable(FrozenContinuous[Reals]):
    """A frozen `levy_stable`, which has settings of its own."""

    parameterization = _setting("parameterization")
    pdf_default_method = _setting("pdf_default_method")
    cdf_default_method = _setting("cdf_default_method")
    quad_eps = _setting("quad_eps")


class _Chosen:
    """The sampler that `choose` returns at the time of each draw."""

    def __init__(self, choose: Callable[[], Placed]) -> None:
        self._choose = choose

    def __call__(self, bit_generator: BitGenerator, size: Size) -> object:
        return self._choose()(bit_generator, size)

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        pour(self._choose(), bit_generator, size, write)


class levy_stable_gen(Continuous):
    r"""The stable distributions, as `scipy.stats.levy_stable`.

    A sum of independent variates from a stable law has that same law, apart from location and
    scale. These laws are the limits of sums, including sums of variates with infinite variance.
    They include the Cauchy (:math:`\alpha = 1`, :math:`\beta = 0`) and the normal with variance 2
    (:math:`\alpha = 2`).

    In general the density has no closed form. The standard distribution is defined by its
    characteristic function, the mean of :math:`e^{itX}`:

    .. math::

        \psi(t) = \exp(-|t|^\alpha (1 - i \beta w \operatorname{sgn}(t))).

    Here :math:`\operatorname{sgn}(t)` is the sign of :math:`t`, and :math:`w = \tan(\pi\alpha/2)`.
    If :math:`\alpha = 1`, use :math:`w = -(2/\pi) \ln|t|` instead. The support is the whole real
    line. The exception is a law with :math:`\alpha < 1` and :math:`\beta = \pm 1`, whose variates
    all have the sign of :math:`\beta`.

    This is the form called S1, which is the default. The form S0 subtracts
    :math:`\beta \tan(\pi\alpha/2)` from a standard variate, unless :math:`\alpha` is 1, and so
    varies continuously with :math:`\alpha`. As in SciPy, choose the form by setting the attribute
    ``parameterization`` to "S0" or "S1", on this object or on a frozen one. In the form S1 with
    :math:`\alpha` equal to 1, a ``scale`` of :math:`\sigma` also shifts the variates by
    :math:`(2/\pi) \beta \sigma \ln\sigma`.

    Parameters
    ----------
    alpha : float or array_like
        The index of stability, :math:`0 < \alpha \le 2`. A smaller value gives heavier tails.
    beta : float or array_like
        The skewness parameter, :math:`-1 \le \beta \le 1`. At 0 the law is symmetric.

    Examples
    --------
    >>> vs.levy_stable.rvs(1.8, -0.5, size=3, random_state=1)
    array([ -0.18985451, -57.96008536,  -2.55160751])
    """

    _domain = (
        Rule("1e-100 <= alpha <= 2", lambda alpha, beta: (alpha >= LEAST_SHAPE) & (alpha <= 2)),
        Rule("-1 <= beta <= 1", lambda alpha, beta: abs(beta) <= 1),
    )
    _regimes = [(1.8, -0.5), (1, 0.7), (0.6, 1), (2, 0)]
    _methods = {
        "chambers-mallows-stuck": Method(
            lambda alpha, beta, centred=False: _variates.prepare(alpha, beta, float(centred)),
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the angle "
            r":math:`V = \pi (U_1 - 1/2)` and the exponential :math:`E = -\ln U_2`. Let "
            r":math:`\theta = \arctan(\beta \tan(\pi\alpha/2))`, "
            r":math:`A = \sin(\alpha V + \theta) / (\cos(\theta) \cos(V))^{1/\alpha}` and "
            r":math:`C = \cos(V - \alpha V - \theta) / E`. In the form S1, return "
            r":math:`X = A C^{(1 - \alpha)/\alpha}`. If :math:`\alpha = 1`, let "
            r":math:`H = 1 + 2\beta V / \pi` and return "
            r":math:`X = H \tan(V) - (2\beta/\pi) \ln(E \cos(V) / H)` instead. Each variate takes "
            "two uniforms.",
            source="J. M. Chambers, C. L. Mallows and B. W. Stuck, Journal of the American "
            "Statistical Association 71 (1976)",
        ),
        **tabled("levy_stable", _quantiles, Rule("alpha >= 0.1", lambda alpha, beta: alpha >= 0.1)),
    }

    _frozen_class = FrozenStable
    parameterization: str

    def _prepare(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: str | None
    ) -> tuple[Placed, Size]:
        prepare, (alpha, beta), loc, scale, shape = check_call(self, args, kwds, method)

        @cache
        def placed(form: str) -> Placed:
            if form not in ("S0", "S1"):
                raise RuntimeError(f"Parameterization {form!r} is neither 'S0' nor 'S1'")
            centre = loc
            if form == "S1" and np.any(alpha == 1):
                centre = loc + (alpha == 1) * beta * (2 / pi) * cast(
                    Real, special.xlogy(scale, scale)
                )
            return self._place(self.name, prepare(alpha, beta, form == "S0"), centre, scale)

        # A frozen distribution keeps this sampler, and its form may be changed afterwards.
        return _Chosen(lambda: placed(self.parameterization)), shape


class landau_gen(Continuous):
    r"""The Landau distribution, as `scipy.stats.landau`.

    This law describes the energy that a fast charged particle loses in a thin layer of matter. It
    is the stable law, `levy_stable`, with :math:`\alpha = \beta = 1`, and it has no mean. For
    Landau's own form, which physicists use, ``loc`` is :math:`\ln(\pi/2)` and ``scale`` is
    :math:`\pi/2`.

    The standard density is

    .. math::

        f(x) = \frac{1}{\pi} \int_0^\infty e^{-t} \cos\left(xt + \frac{2t}{\pi} \ln t\right) \,dt.

    The support is the whole real line.

    Examples
    --------
    >>> vs.landau.rvs(size=3, random_state=1)
    array([ 0.39343265, -1.03817126, -1.40825681])
    """

    _methods = {
        "chambers-mallows-stuck": by_formula(
            _landau,
            "This is the method of `levy_stable`, with both shapes equal to 1. Draw uniforms "
            r":math:`U_1` and :math:`U_2`. Take the angle :math:`V = \pi (U_1 - 1/2)` and the "
            r"exponential :math:`E = -\ln U_2`. Return "
            r":math:`X = 2 U_1 \tan(V) - (2/\pi) \ln(E \cos(V) / (2 U_1))`.",
        ),
        "inversion": inversion_by_ppf("landau"),
    }


levy_stable = levy_stable_gen._export("levy_stable")
landau = landau_gen._export("landau")
