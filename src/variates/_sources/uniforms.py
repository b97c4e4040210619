"""A generator's uniforms, for methods that are written in NumPy."""

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Size
from .._core import Kernel

uniforms = Kernel("uniform_inversion")


def positive_uniforms(bit_generator: BitGenerator, size: Size) -> Array:
    """Return uniforms in which 0 stands for 2^-54, as in the kernels, so every ppf is finite."""
    values = uniforms(bit_generator, size)
    return np.maximum(values, 2.0**-54, out=values)
