"""What the declarations of several counts say alike: a source, a text, a cost and an envelope."""

import math
from collections.abc import Callable

import numpy as np

from .._checks.arrays import Real
from .._methods.trials import Envelope

HORMANN = (
    'W. Hörmann, "The generation of binomial random variates" (1993), '
    "doi:10.1080/00949659308811496, as quoted in TensorFlow's ``random_binomial_op.cc``"
)


def search_description(recursion: str, least: int = 0) -> str:
    """Describe count_search.c, for a pmf with this recursion."""
    return (
        "This is inversion without a table. "
        "Draw a uniform :math:`U`, and add up the probabilities "
        f":math:`P({least}), P({least + 1}), \\ldots` until their sum reaches :math:`U`. Return "
        f"the last count whose probability was added. Each probability comes from the one before "
        f"it: :math:`{recursion}`. A variate takes one uniform, and on average about as many "
        f"steps as the mean. Counts so rare that their probabilities would underflow are skipped."
    )


def search_steps(mean: Real, variance: Real) -> Real:
    """Return about how many masses a search adds. They underflow some 37 deviations out."""
    return 1 + np.minimum(mean, 250 + 37 * np.sqrt(variance))


def cauchy_envelope(mean: float, variance: float, peak: Callable[[], float]) -> Envelope:
    """Return the curve of count_cauchy.c. `peak` gives the greatest value of the pmf."""
    if not variance:
        return Envelope(lambda x: np.where((x >= mean) & (x <= mean + 1), 0.0, -np.inf), 1.0)
    # From here on the normal's peak has more right digits than SciPy's pmf.
    top = 1.5 * (peak() if variance < 1e7 else (2 * math.pi * variance) ** -0.5)
    width = math.sqrt(2 * variance) + 1
    return Envelope(
        lambda x: math.log(top) - np.log1p(((x - mean - 0.5) / width) ** 2),
        1 / (math.pi * width * top),
    )
