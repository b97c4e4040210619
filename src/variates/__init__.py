"""Classic random variate generation for scipy.stats, on any bit generator."""

from . import parallel, plot, quality
from ._checks.errors import EnvelopeError, SamplingError
from ._core.config import show_config
from .bitgen.lcg import LCG, RANDU, MinStd, Ran0
from .bitgen.mersenne import RMersenneTwister
from .bitgen.mrg import MRG, MRG32k3a
from .bitgen.python import PyBitGenerator
from .bitgen.ran2 import Ran2
from .bitgen.xoshiro import VectorXoshiro
from .builders.accept_reject import accept_reject
from .builders.compound import compound
from .builders.convolution import convolution
from .builders.extremes import maximum, minimum
from .builders.inversion import inversion
from .builders.mixture import mixture
from .builders.truncate import truncate
from .continuous.exponential import expon, rayleigh, truncexpon, weibull_min
from .continuous.gamma import chi2, erlang, gamma
from .continuous.normal import halfnorm, lognorm, norm, truncnorm
from .continuous.pareto import lomax, pareto
from .continuous.ratios import beta, f, t
from .continuous.symmetric import cauchy, laplace, logistic
from .continuous.uniform import irwinhall, powerlaw, triang, uniform
from .discrete.binomial import bernoulli, binom
from .discrete.categorical import categorical
from .discrete.hypergeometric import hypergeom
from .discrete.integers import randint
from .discrete.poisson import poisson
from .discrete.sample import sample
from .discrete.waiting import geom, logser, nbinom
from .montecarlo import expectation
from .multivariate.dirichlet import dirichlet
from .multivariate.hypergeometric import multivariate_hypergeom
from .multivariate.multinomial import multinomial
from .multivariate.normal import multivariate_normal
from .multivariate.normal_mixture import normal_mixture
from .multivariate.sphere import uniform_direction
from .multivariate.student import multivariate_t
from .multivariate.wishart import wishart

__version__ = "0.1.0"

__all__ = [
    "LCG",
    "MRG",
    "RANDU",
    "EnvelopeError",
    "MRG32k3a",
    "MinStd",
    "PyBitGenerator",
    "RMersenneTwister",
    "Ran0",
    "Ran2",
    "SamplingError",
    "VectorXoshiro",
    "accept_reject",
    "bernoulli",
    "beta",
    "binom",
    "categorical",
    "cauchy",
    "chi2",
    "compound",
    "convolution",
    "dirichlet",
    "erlang",
    "expectation",
    "expon",
    "f",
    "gamma",
    "geom",
    "halfnorm",
    "hypergeom",
    "inversion",
    "irwinhall",
    "laplace",
    "logistic",
    "lognorm",
    "logser",
    "lomax",
    "maximum",
    "minimum",
    "mixture",
    "multinomial",
    "multivariate_hypergeom",
    "multivariate_normal",
    "multivariate_t",
    "nbinom",
    "norm",
    "normal_mixture",
    "parallel",
    "pareto",
    "plot",
    "poisson",
    "powerlaw",
    "quality",
    "randint",
    "rayleigh",
    "sample",
    "show_config",
    "t",
    "triang",
    "truncate",
    "truncexpon",
    "truncnorm",
    "uniform",
    "uniform_direction",
    "weibull_min",
    "wishart",
]
