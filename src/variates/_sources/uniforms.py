"""A generator's uniforms, for methods that are written in NumPy."""

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Size
from .._core import Kernel
from .resolution import stand_in_for_zero

uniforms = Kernel("uniform_inversion")
_one_uniform = uniforms.prepare().one


def positive_uniforms(bit_generator: BitGenerator, size: Size) -> Array:
    """Return uniforms with any 0 replaced by `stand_in_for_zero`."""
    values = uniforms(bit_generator, size)
    return np.maximum(values, stand_in_for_zero(bit_generator), out=values)


def one_positive_uniform(bit_generator: BitGenerator) -> float:
    return _one_uniform(bit_generator) or stand_in_for_zero(bit_generator)
