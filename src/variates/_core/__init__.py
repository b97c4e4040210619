"""The compiled core: block kernels and the steps of the bit generators."""

from ._binding import (
    BLOCK,
    ISA,
    SUPPORTED_ISAS,
    Engine,
    Kernel,
    KernelSampler,
    PlainCheck,
    PythonEngine,
    check_bit_generator,
    elementwise,
    fingerprint,
    take_and_refill,
)

__all__ = [
    "BLOCK",
    "ISA",
    "SUPPORTED_ISAS",
    "Engine",
    "Kernel",
    "KernelSampler",
    "PlainCheck",
    "PythonEngine",
    "check_bit_generator",
    "elementwise",
    "fingerprint",
    "take_and_refill",
]
