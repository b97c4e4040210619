"""The compiled core: block kernels and the steps of the bit generators."""

from ._binding import (
    BLOCK,
    ISA,
    SUPPORTED_ISAS,
    Engine,
    Kernel,
    check_bit_generator,
    elementwise,
)

__all__ = [
    "BLOCK",
    "ISA",
    "SUPPORTED_ISAS",
    "Engine",
    "Kernel",
    "check_bit_generator",
    "elementwise",
]
