"""Every import of a private name of SciPy.

Besides these classes we rely on the hooks that SciPy documents for subclasses (`_rvs`,
`_argcheck`, `_get_support`), on the attribute `_random_state`, and on what the functions here wrap.
"""

# ruff: noqa: F401

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from scipy import stats
from scipy.stats._continuous_distns import (
    beta_gen,
    cauchy_gen,
    chi2_gen,
    erlang_gen,
    expon_gen,
    f_gen,
    gamma_gen,
    halfnorm_gen,
    irwinhall_gen,
    laplace_gen,
    logistic_gen,
    lognorm_gen,
    lomax_gen,
    norm_gen,
    pareto_gen,
    powerlaw_gen,
    rayleigh_gen,
    t_gen,
    triang_gen,
    truncexpon_gen,
    truncnorm_gen,
    uniform_gen,
    weibull_min_gen,
)
from scipy.stats._covariance import CovViaPSD
from scipy.stats._discrete_distns import (
    bernoulli_gen,
    binom_gen,
    geom_gen,
    hypergeom_gen,
    logser_gen,
    nbinom_gen,
    poisson_gen,
    randint_gen,
)
from scipy.stats._distn_infrastructure import (
    rv_continuous_frozen,
    rv_discrete_frozen,
    rv_sample,
)
from scipy.stats._multivariate import (
    dirichlet_frozen,
    dirichlet_gen,
    multi_rv_frozen,
    multi_rv_generic,
    multinomial_frozen,
    multinomial_gen,
    multivariate_hypergeom_frozen,
    multivariate_hypergeom_gen,
    multivariate_normal_frozen,
    multivariate_normal_gen,
    multivariate_t_frozen,
    multivariate_t_gen,
    uniform_direction_frozen,
    uniform_direction_gen,
    wishart_frozen,
    wishart_gen,
)

T = TypeVar("T")


def constructed_like(model: Any, cls: Callable[..., T]) -> T:
    """Return an instance of `cls` with the name, support and shapes of another distribution."""
    return cls(**model._updated_ctor_param())


def parameter_splitter(distribution: Any) -> Callable[..., tuple[tuple[Any, ...], Any, Any]]:
    """Return the function with which SciPy reads (shapes, loc, scale) from a call's arguments."""
    return distribution._parse_args


def singular_covariance(matrix: Any) -> Any:
    """Return the `Covariance` that SciPy makes of a matrix that may be singular."""
    return multivariate_normal_frozen(cov=matrix, allow_singular=True).cov_object


def unchecked_density(
    dist: Any, x: Any, shapes: tuple[Any, ...], loc: float, scale: float, log: bool
) -> Any:
    """Return the density of a continuous distribution at points that are known to be valid."""
    standard = x if (loc, scale) == (0, 1) else (x - loc) / scale
    arrays = [np.atleast_1d(shape) for shape in shapes]
    return (
        dist._logpdf(standard, *arrays) - np.log(scale)
        if log
        else dist._pdf(standard, *arrays) / scale
    )


def has_own_ppf(dist: Any) -> bool:
    """Whether a distribution has a better ppf than SciPy's search, one value at a time."""
    return (
        type(dist)._ppf is not stats.rv_continuous._ppf
        and type(dist)._ppf is not stats.rv_discrete._ppf
    )
