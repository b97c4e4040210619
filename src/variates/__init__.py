"""Classic random variate generation for scipy.stats, on any bit generator."""

from . import quality
from ._config import show_config
from ._errors import SamplingError
from .bitgen.lcg import LCG, RANDU, MinStd, Ran0
from .bitgen.mersenne import RMersenneTwister
from .bitgen.mrg import MRG, MRG32k3a
from .bitgen.python import PyBitGenerator
from .bitgen.ran2 import Ran2
from .bitgen.xoshiro import VectorXoshiro
from .continuous.exponential import expon
from .continuous.normal import halfnorm, norm
from .continuous.uniform import uniform
from .discrete.sample import sample
from .multivariate.normal import multivariate_normal
from .multivariate.normal_mixture import normal_mixture
from .multivariate.sphere import uniform_direction

__version__ = "0.1.0"

__all__ = [
    "LCG",
    "MRG",
    "RANDU",
    "MRG32k3a",
    "MinStd",
    "PyBitGenerator",
    "RMersenneTwister",
    "Ran0",
    "Ran2",
    "SamplingError",
    "VectorXoshiro",
    "expon",
    "halfnorm",
    "multivariate_normal",
    "norm",
    "normal_mixture",
    "quality",
    "sample",
    "show_config",
    "uniform",
    "uniform_direction",
]
