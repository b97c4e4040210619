"""Uniform integers."""

from .._bridge.kinds import Discrete
from .._checks.arrays import Parameter
from .._core import Kernel
from .._methods.declaration import Method
from .._methods.rules import Rule

unbiased_integers = Kernel("randint_lemire")


class randint_gen(Discrete):
    r"""The discrete uniform distribution, as `scipy.stats.randint`.

    Every integer from ``low`` to ``high - 1`` is equally likely. As with Python's ``range``,
    ``high`` itself is left out, so a die is ``randint(1, 7)``.

    The probability mass function is

    .. math::

        P(X = k) = \frac{1}{b - a}.

    The support is the integers with :math:`a \le k < b`, where :math:`a` is ``low`` and :math:`b`
    is ``high``.

    Parameters
    ----------
    low : int or array_like
        The least value, written :math:`a`.
    high : int or array_like
        One more than the greatest value, written :math:`b`, with :math:`b > a`.

    Examples
    --------
    >>> vs.randint.rvs(1, 7, size=3, random_state=1)
    array([3, 5, 1])
    """

    _integer_shapes = ("low", "high")
    _domain = (Rule("low < high", lambda low, high: low < high),)
    _regimes = [
        (1, 7),
        (-5, 3 * 2**26),
        (0, 2**29 + 1),
        (0, 2**30),
        (0, 2**30 + 1),
        (0, 2**44),
        (0, 2**44 + 1),
    ]
    _methods = {
        "lemire": Method(
            unbiased_integers.prepare,
            "Let :math:`n = b - a` be the number of possible values, and let :math:`m = 2^{30}`. "
            "Draw a uniform :math:`U`, and take its first 30 bits as the integer "
            r":math:`W = \lfloor mU \rfloor`. Divide :math:`Wn` by :math:`m`, to get the quotient "
            ":math:`J` and the remainder :math:`R`. Accept :math:`X = a + J` unless :math:`R` is "
            r"less than :math:`m \bmod n`, in which case start again."
            "\n\n"
            "This rejection makes all the values exactly equally likely, for any bounds that fit "
            "in int64. For more than :math:`2^{30}` values, :math:`W` has 47 or 64 bits, and a "
            "trial takes two or three uniforms. If the generator's outputs have fewer than 31 "
            "bits, a trial joins as many of them as it needs to cover the :math:`n` values.",
            source="D. Lemire (2019), as described in NumPy's manual",
        ),
        "inversion": Method(
            Kernel("randint_inversion").prepare,
            "Each variate takes one uniform, :math:`U`. Return "
            r":math:`X = a + \lfloor (b - a) U \rfloor`. A generator has only finitely many "
            "outputs, so the values are not quite equally likely. Their probabilities differ by a "
            "fraction of about :math:`(b - a) / m`, where :math:`m` is the generator's modulus.",
            Rule("high - low <= 2**53", lambda low, high: (high >> 1) - (low >> 1) <= 2**52),
        ),
    }

    def _converted_shapes(self, shapes: tuple[object, ...]) -> tuple[Parameter, ...]:
        low, high = shapes
        # This `high` is not an int64, but all the values below it are.
        if type(low) is int and type(high) is int and high == 2**63 and abs(low) < 2**63:
            return low, high
        return super()._converted_shapes(shapes)


randint = randint_gen._export("randint")
