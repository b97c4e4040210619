"""What the methods for counts share: how far a table reaches, and the hat of rejection."""

from collections.abc import Callable

import numpy as np

from .._bridge.by_ppf import by_ppf
from .._bridge.calls import Prepare
from .._checks.arrays import Mask

#: A table spans 20 deviations, so these keep it near a million entries.
MOST_VARIANCE = 2e9
LEAST_DECAY = 1e-4

#: The least mean of any count for which the transformed rejection's hat covers the pmf.
LEAST_MEAN_FOR_HAT = 16
HORMANN = (
    'W. Hörmann, "The generation of binomial random variates" (1993), '
    "doi:10.1080/00949659308811496, as quoted in TensorFlow's ``random_binomial_op.cc``"
)


def table_or_ppf(by_table: Prepare, name: str, fits: Callable[..., bool | Mask]) -> Prepare:
    """Return inversion by a table if that fits for all the shapes, else by SciPy's ppf."""
    otherwise = by_ppf(name)
    return lambda *shapes: (by_table if np.all(fits(*shapes)) else otherwise)(*shapes)
