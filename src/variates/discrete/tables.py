"""What the methods for counts share: how far a table reaches, and the hats of rejection."""

import math
from collections.abc import Callable

import numpy as np
from numpy.random import BitGenerator

from .._bridge.by_ppf import by_ppf
from .._checks.arrays import Mask, Parameter, Real, Size, Values
from .._core import Kernel
from .._methods.declaration import Sampler
from .._methods.trials import Envelope

#: A table spans 20 deviations, so these keep it near a million entries.
MOST_VARIANCE = 2e9
LEAST_DECAY = 1e-4

#: The least mean of any count for which the transformed rejection's hat covers the pmf.
LEAST_MEAN_FOR_HAT = 16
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


class table_or_ppf:
    """A stand-in for `kernel`, which turns to the ppf of `law` if a table does not fit."""

    def __init__(self, kernel: Kernel, law: object, fits: Callable[..., bool | Mask]) -> None:
        self._by_table, self._by_ppf, self._fits = kernel.prepare, by_ppf(law), fits

    def prepare(self, *shapes: Parameter) -> Sampler[Values]:
        return (self._by_table if np.all(self._fits(*shapes)) else self._by_ppf)(*shapes)

    def __call__(self, bit_generator: BitGenerator, size: Size, *shapes: Parameter) -> Values:
        return self.prepare(*shapes)(bit_generator, size)
