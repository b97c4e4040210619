"""Exponentials that stay clear of 0, even on a generator with few bits."""

import math

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Size
from .._sources.resolution import is_coarse, stand_in_for_zero
from .exponential import exponentials


def positive_exponentials(bit_generator: BitGenerator, size: Size) -> Array:
    """Return exponentials for a ratio, in which a coarse generator's 0 would be an outlier."""
    values = exponentials(bit_generator, size)
    if is_coarse(bit_generator):
        np.maximum(values, -math.log1p(-stand_in_for_zero(bit_generator)), out=values)
    return values
