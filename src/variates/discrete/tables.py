"""How far inversion by a table of the cdf reaches."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Size
from .._methods.by_ppf import inherited_inversion
from .._methods.declaration import Sampler

#: A table spans 20 deviations, so these keep it near a million entries.
MOST_VARIANCE = 2e9
LEAST_DECAY = 1e-4

#: The least mean of any count for which the transformed rejection's hat covers the pmf.
LEAST_MEAN_FOR_HAT = 16


def table_or_ppf(kernel: Sampler, law: Any, fits: Callable[..., Any]) -> Sampler:
    """Return inversion by `kernel` if all the shapes' tables fit, else by SciPy's ppf."""
    by_ppf = inherited_inversion(law)

    def sample(bit_generator: BitGenerator, size: Size, *shapes: Any) -> Any:
        return (kernel if np.all(fits(*shapes)) else by_ppf)(bit_generator, size, *shapes)

    return sample
