"""Uniform integers."""

from typing import Any

from .._bridge import scipy_private
from .._bridge.univariate import Discrete
from .._core import Kernel
from .._methods.declaration import Method, Rule

unbiased_integers = Kernel("randint_lemire")


class randint_gen(Discrete, scipy_private.randint_gen):
    """A uniform integer from ``low`` to ``high - 1``, as `scipy.stats.randint`.

    Notes
    -----
    ``lemire`` (default)
        Multiply-and-shift with rejection, unbiased for every int64 range. It takes one uniform
        for up to 2³⁰ integers, and at most three, so a 31-bit generator will do.
    ``inversion``
        low + ⌊nU⌋, for n ≤ 2⁵³ integers. One uniform each. Their probabilities are uneven by n
        over the generator's modulus.

    Examples
    --------
    >>> vs.randint.rvs(1, 7, size=3, random_state=1)
    array([3, 5, 1])
    """

    _integer_shapes = ("low", "high")
    _domain = (Rule("low < high", lambda low, high: low < high),)
    _methods = {
        "lemire": Method(unbiased_integers),
        "inversion": Method(
            Kernel("randint_inversion"),
            Rule("high - low <= 2**53", lambda low, high: (high >> 1) - (low >> 1) <= 2**52),
        ),
    }

    def _converted_shapes(self, shapes: tuple[Any, ...]) -> tuple[Any, ...]:
        low, high = shapes
        # This `high` is not an int64, but all the values below it are.
        if type(low) is type(high) is int and high == 2**63 and abs(low) < 2**63:
            return shapes
        return super()._converted_shapes(shapes)


randint = randint_gen._export("randint")
