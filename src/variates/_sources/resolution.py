"""How fine a generator's uniforms are, and so what a uniform of 0 stands for."""

from numpy.random import BitGenerator

#: The modulus of uniforms with all 53 bits, which another library's generator is taken to give.
FINEST = 2**53


def modulus_of(bit_generator: BitGenerator) -> int:
    """Return m, where the generator's uniforms are multiples of 1/m."""
    engine = getattr(bit_generator, "_variates_engine", None)
    return FINEST if engine is None else engine.modulus


def is_coarse(bit_generator: BitGenerator) -> bool:
    """Whether its uniforms have fewer than 53 bits."""
    return modulus_of(bit_generator) < FINEST


def stand_in_for_zero(bit_generator: BitGenerator) -> float:
    """Return what replaces a uniform of 0 that would give an outlier: half the least positive one.

    The kernels follow the same rule, in vs_lifted and vs_positive.
    """
    return 0.5 / modulus_of(bit_generator)
