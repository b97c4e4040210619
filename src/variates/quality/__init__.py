"""Statistical and spectral tests of generators and samples."""

from .cells import ChiSquareResult, equidistribution, goodness_of_fit, serial
from .lattice import SpectralResult, spectral
from .monotone import RunsResult, runs
from .suite import BatteryResult, battery

__all__ = [
    "BatteryResult",
    "ChiSquareResult",
    "RunsResult",
    "SpectralResult",
    "battery",
    "equidistribution",
    "goodness_of_fit",
    "runs",
    "serial",
    "spectral",
]
