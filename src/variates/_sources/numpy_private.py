"""Every use of a private name of NumPy, but for ``_bit_generator`` in _core/frozen.pxi."""

import numpy as np

#: The RandomState behind ``np.random.seed`` and ``np.random.rand``.
GLOBAL_STATE: np.random.RandomState = np.random.mtrand._rand


def legacy_bit_generator(random_state: np.random.RandomState) -> np.random.BitGenerator:
    return random_state._bit_generator
