"""What the methods for counts share: how far a table reaches, and the hat of rejection."""

from collections.abc import Callable

import numpy as np
from numpy.random import BitGenerator

from .._bridge.by_ppf import by_ppf
from .._checks.arrays import Mask, Parameter, Size, Values
from .._core import Kernel
from .._methods.declaration import Sampler

#: A table spans 20 deviations, so these keep it near a million entries.
MOST_VARIANCE = 2e9
LEAST_DECAY = 1e-4

#: The least mean of any count for which the transformed rejection's hat covers the pmf.
LEAST_MEAN_FOR_HAT = 16
HORMANN = (
    'W. Hörmann, "The generation of binomial random variates" (1993), '
    "doi:10.1080/00949659308811496, as quoted in TensorFlow's ``random_binomial_op.cc``"
)


class table_or_ppf:
    """A stand-in for `kernel`, which turns to the ppf of `law` if a table does not fit."""

    def __init__(self, kernel: Kernel, law: object, fits: Callable[..., bool | Mask]) -> None:
        self._by_table, self._by_ppf, self._fits = kernel.prepare, by_ppf(law), fits

    def prepare(self, *shapes: Parameter) -> Sampler[Values]:
        return (self._by_table if np.all(self._fits(*shapes)) else self._by_ppf)(*shapes)

    def __call__(self, bit_generator: BitGenerator, size: Size, *shapes: Parameter) -> Values:
        return self.prepare(*shapes)(bit_generator, size)
