"""The Poisson distribution."""

from math import inf

from .._bridge.kinds import Discrete
from .._bridge.originals import original
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule
from ._descriptions import HORMANN, cauchy_envelope, search_description, search_steps
from .tables import LEAST_MEAN_FOR_HAT


class poisson_gen(Discrete):
    r"""The Poisson distribution, as `scipy.stats.poisson`.

    This is the law of the number of events in a fixed time, when they happen independently at a
    constant rate. It is the limit of `binom` for many trials that each rarely succeed. Most
    textbooks, and R, call the mean lambda.

    The probability mass function is

    .. math::

        P(X = k) = \frac{e^{-\mu} \mu^k}{k!}.

    The support is the integers :math:`k \ge 0`. The variates are exact for every mean up to
    :math:`9.2 \times 10^{18}`.

    Parameters
    ----------
    mu : float or array_like
        The mean, :math:`\mu \ge 0`. It is also the variance.

    Examples
    --------
    >>> vs.poisson.rvs(4, size=3, random_state=1)
    array([3, 5, 0])
    """

    _domain = (
        Rule("0 <= mu < inf", lambda mu: (mu >= 0) & (mu < inf)),
        Rule("mu <= 9.2e18, so that counts fit in int64", lambda mu: mu <= 9.2e18, OverflowError),
    )
    _regimes = [20, 0.01, 4, 15.9, 16, 100, 1024, 1024.5, 1e5]
    _methods = {
        "auto": Method(
            Kernel("poisson_auto").prepare,
            r"This uses ``inversion`` if :math:`\mu` is a scalar and at most 1024. Otherwise it "
            "uses ``transformed-rejection`` for a mean of 16 or more. For a smaller mean, it adds "
            "up the probabilities from 0 until they reach a uniform. The time for each variate is "
            "bounded, whatever the mean.",
        ),
        "inversion": Method(
            Kernel("poisson_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return the least integer at which the cdf "
            "reaches :math:`U`. To set up, the probabilities are tabulated outwards from the mean "
            r"until they are negligible, which takes time in proportion to :math:`\sqrt{\mu}`.",
            Rule("mu <= 1e10", lambda mu: mu <= 1e10),
        ),
        "transformed-rejection": Method(
            Kernel("poisson_transformed_rejection").prepare,
            "This is Hörmann's algorithm BTRS for `binom`, in the limit where the binomial "
            "becomes a Poisson. Let :math:`f` be the probability mass function, and "
            r":math:`m = \lfloor \mu \rfloor` the mode. To set up, compute "
            r":math:`b = 1.15 + 2.53 \sqrt{\mu}`, :math:`a = 0.0248 b - 0.0873` and "
            r":math:`h = (2.83 + 5.1 / b) \sqrt{\mu} f(m)`."
            "\n\n"
            "Draw uniforms :math:`U_1` and :math:`U_2`. Let :math:`V = U_2 - 1/2` and "
            r":math:`W = 1/2 - |V|`. Accept :math:`X = \lfloor (2a/W + b) V + \mu + 1/2 \rfloor` "
            "if :math:`h U_1 < (a / W^2 + b) f(X)`, and otherwise start again. On average a "
            "variate takes at most 1.4 trials.",
            Rule(f"mu >= {LEAST_MEAN_FOR_HAT}", lambda mu: mu >= LEAST_MEAN_FOR_HAT),
            source=HORMANN,
        ),
        "cauchy-rejection": Method(
            Kernel("poisson_cauchy_rejection").prepare,
            "Picture the probabilities as bars of width 1, and cover them with a Cauchy curve. "
            r"Let :math:`f` be the probability mass function, :math:`m = \lfloor \mu \rfloor` the "
            r"mode, and :math:`w = 1 + \sqrt{2\mu}` the width of the curve."
            "\n\n"
            "Draw uniforms :math:`U_1` and :math:`U_2`. Take the Cauchy variate "
            r":math:`Y = \tan(\pi (U_2 - 1/2))`. Accept :math:`X = \lfloor wY + \mu + 1/2 \rfloor` "
            "if :math:`1.5 U_1 < (1 + Y^2) f(X) / f(m)`, and otherwise start again. On average a "
            "variate takes from 2.7 to 5 trials.",
            region=lambda mu: cauchy_envelope(
                mu, mu, lambda: float(original("poisson").pmf(mu // 1, mu))
            ),
        ),
        "process": Method(
            Kernel("poisson_process").prepare,
            "Simulate a Poisson process of rate 1, whose gaps between arrivals are the "
            r"exponential variates :math:`-\ln U_j` for uniforms :math:`U_j`. Add up gaps until "
            r"the total exceeds :math:`\mu`, and return the number of gaps before the last one. On "
            r"average it takes :math:`\mu + 1` uniforms for each variate.",
            steps=lambda mu: mu + 1,
        ),
        "search": Method(
            Kernel("poisson_search").prepare,
            search_description(r"P(k + 1) = P(k) \, \mu / (k + 1)"),
            Rule("mu <= 1e10", lambda mu: mu <= 1e10),
            steps=lambda mu: search_steps(mu, mu),
        ),
    }


poisson = poisson_gen._export("poisson")
