"""The limits of the methods for counts, and what to use where a table would be too long."""

from collections.abc import Callable

import numpy as np
from numpy.random import BitGenerator

from .._bridge.by_ppf import by_ppf
from .._checks.arrays import Mask, Parameter, Size, Values
from .._core import Kernel
from .._methods.declaration import Sampler

#: A table spans 20 standard deviations, or more if its tail falls slowly. These two limits keep it
#: near a million entries.
MOST_VARIANCE = 2e9
LEAST_DECAY = 1e-4

#: The least mean of any count for which the transformed rejection's hat covers the pmf.
LEAST_MEAN_FOR_HAT = 16


class table_or_ppf:
    """A stand-in for `kernel`, which turns to the ppf of `law` if a table does not fit."""

    def __init__(self, kernel: Kernel, law: object, fits: Callable[..., bool | Mask]) -> None:
        self._by_table, self._by_ppf, self._fits = kernel.prepare, by_ppf(law), fits

    def prepare(self, *shapes: Parameter) -> Sampler[Values]:
        return (self._by_table if np.all(self._fits(*shapes)) else self._by_ppf)(*shapes)

    def __call__(self, bit_generator: BitGenerator, size: Size, *shapes: Parameter) -> Values:
        return self.prepare(*shapes)(bit_generator, size)
