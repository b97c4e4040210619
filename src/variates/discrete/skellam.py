"""The difference of two Poisson counts."""

import numpy as np
from numpy.random import BitGenerator
from scipy import stats

from .._bridge.by_table import tabled_counts
from .._bridge.kinds import Discrete
from .._checks.arrays import Array, Real, Values
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._methods.rules import MOST_COUNT, within
from .._numerics.formula import Function
from .._numerics.samplers import Blockwise
from .._programs.methods import program
from .._sources.uniforms import positive_uniforms

_poissons, _by_table = Kernel("poisson_auto"), Kernel("poisson_inversion")
_MOST_TABULATED = 30_000
_by_rejection = program(
    lambda trial, mu1, mu2: trial.poisson(mu1) - trial.poisson(mu2), counts=True
)


def _from_pairs(bit_generator: BitGenerator, count: int, mu1: Real, mu2: Real) -> Values:
    u = positive_uniforms(bit_generator, (count, 2))
    return _by_table.at(u[:, 0], mu1) - _by_table.at(u[:, 1], mu2)


def _from_runs(bit_generator: BitGenerator, count: int, mu1: Real, mu2: Real) -> Values:
    return _poissons(bit_generator, (count,), mu1) - _poissons(bit_generator, (count,), mu2)


def _difference(mu1: Real, mu2: Real) -> Sampler[Values]:
    """With scalar means the two counts take turns, so that a short sample starts a longer one."""
    if type(mu1) is not float or type(mu2) is not float:
        block = _from_runs
    elif max(mu1, mu2) <= _MOST_TABULATED:
        block = _from_pairs
    else:
        return _by_rejection.prepare(mu1, mu2)
    return Blockwise(block, mu1, mu2, dtype=np.int64)


def _poisson_window(mu: float) -> tuple[int, Array]:
    """Return the first of the counts that hold all but 1e-20 of the mass, and their pmf."""
    reach = 10 * mu**0.5 + 30
    first = max(0, int(mu - reach))
    return first, stats.poisson.pmf(np.arange(first, mu + reach), mu)


def _ppf(mu1: float, mu2: float) -> Function:
    (first, plus), (second, minus) = _poisson_window(mu1), _poisson_window(mu2)
    cdf = np.cumsum(np.convolve(plus, minus[::-1]))
    least = first - (second + len(minus) - 1)
    return lambda u: (least + np.searchsorted(cdf, u * cdf[-1])).astype(float)


_MEAN = (0, MOST_COUNT)


class skellam_gen(Discrete):
    r"""The Skellam distribution, as `scipy.stats.skellam`.

    This is the law of the difference of two independent `poisson` counts, such as the goal
    difference in a football match.

    The probability mass function is

    .. math::

        \begin{aligned}
            P(X = k) = {} & e^{-\mu_1 - \mu_2} (\mu_1 / \mu_2)^{k/2} \\
            & \times I_{|k|}(2 \sqrt{\mu_1 \mu_2}).
        \end{aligned}

    The support is all the integers. Here :math:`I_k` is the modified Bessel function of the first
    kind, of order :math:`k`. When a mean is 0, the probability is the limit of this formula.

    Parameters
    ----------
    mu1 : float or array_like
        The mean of the first count, written :math:`\mu_1`, with :math:`\mu_1 \ge 0`.
    mu2 : float or array_like
        The mean of the count that is subtracted, written :math:`\mu_2`, with :math:`\mu_2 \ge 0`.

    Examples
    --------
    >>> vs.skellam.rvs(15, 8, size=3, random_state=1)
    array([ 4, -3,  7])
    """

    _domain = within("mu1 mu2", mu1=_MEAN, mu2=_MEAN)
    _regimes = [(15, 8), (0.2, 0.05), (30_001, 29_000)]
    _methods = {
        "difference": Method(
            _difference,
            r"Draw `poisson` counts with the means :math:`\mu_1` and :math:`\mu_2`, and return the "
            "first minus the second. The counts are drawn by inversion, with one uniform each, or "
            "by transformed rejection if a mean is large.",
        ),
        "inversion": tabled_counts("skellam", _ppf, *within("mu1 mu2", mu1=(0, 1e6), mu2=(0, 1e6))),
    }


skellam = skellam_gen._export("skellam")
