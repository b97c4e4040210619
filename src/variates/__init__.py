"""Classic random variate generation for scipy.stats, on any bit generator."""

from ._config import show_config
from ._errors import SamplingError
from .bitgen.lcg import LCG, MinStd
from .bitgen.xoshiro import VectorXoshiro
from .continuous.exponential import expon
from .continuous.normal import halfnorm, norm
from .continuous.uniform import uniform
from .multivariate.normal import multivariate_normal
from .multivariate.normal_mixture import normal_mixture
from .multivariate.sphere import uniform_direction

__version__ = "0.1.0"

__all__ = [
    "LCG",
    "MinStd",
    "SamplingError",
    "VectorXoshiro",
    "expon",
    "halfnorm",
    "multivariate_normal",
    "norm",
    "normal_mixture",
    "show_config",
    "uniform",
    "uniform_direction",
]
