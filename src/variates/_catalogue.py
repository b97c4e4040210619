"""Where each of our namesakes of SciPy's distributions is declared. Its stub lists them too.

To declare one takes about a millisecond, so a family is imported when it is first wanted.
"""

from importlib import import_module

_FAMILIES = {
    "continuous.bounded": "anglit arcsine argus cosine semicircular trapezoid",
    "continuous.cauchy": "foldcauchy halfcauchy rel_breitwigner skewcauchy",
    "continuous.circular": "vonmises vonmises_line wrapcauchy",
    "continuous.exponential": "expon rayleigh truncexpon weibull_min",
    "continuous.extreme_value": (
        "dweibull exponweib genextreme gumbel_l gumbel_r invweibull kappa3 kappa4 "
        "truncweibull_min weibull_max"
    ),
    "continuous.gamma": "chi2 erlang gamma",
    "continuous.gamma_ratios": "betaprime jf_skew_t rdist",
    "continuous.gamma_transforms": (
        "chi dgamma gengamma gennorm halfgennorm invgamma loggamma nakagami pearson3"
    ),
    "continuous.gauss_hypergeometric": "gausshyper",
    "continuous.hazards": "exponpow genexpon gompertz",
    "continuous.histogram": "rv_histogram",
    "continuous.inverse_gaussian": (
        "genhyperbolic geninvgauss invgauss norminvgauss recipinvgauss wald"
    ),
    "continuous.logistic": (
        "burr burr12 fisk genhalflogistic genlogistic halflogistic hypsecant "
        "laplace_asymmetric loglaplace mielke tukeylambda"
    ),
    "continuous.noncentral": "ncf nct ncx2 rice",
    "continuous.normal": "halfnorm lognorm norm truncnorm",
    "continuous.normal_sums": "dpareto_lognorm exponnorm foldnorm maxwell skewnorm",
    "continuous.normal_transforms": (
        "alpha crystalball fatiguelife gibrat johnsonsb johnsonsu levy levy_l moyal "
        "powerlognorm powernorm"
    ),
    "continuous.pareto": "lomax pareto",
    "continuous.power_laws": "bradford genpareto loguniform reciprocal truncpareto",
    "continuous.ratios": "beta f t",
    "continuous.stable": "landau levy_stable",
    "continuous.statistics": "ksone kstwo kstwobign studentized_range",
    "continuous.symmetric": "cauchy laplace logistic",
    "continuous.uniform": "irwinhall powerlaw triang uniform",
    "discrete.beta_mixtures": "betabinom betanbinom nhypergeom",
    "discrete.biased_urns": "nchypergeom_fisher nchypergeom_wallenius",
    "discrete.binomial": "bernoulli binom",
    "discrete.geometric": "boltzmann dlaplace planck",
    "discrete.hypergeometric": "hypergeom",
    "discrete.integers": "randint",
    "discrete.listed": "rv_discrete",
    "discrete.poisson": "poisson",
    "discrete.poisson_binomial": "poisson_binom",
    "discrete.ranks": "yulesimon zipf zipfian",
    "discrete.skellam": "skellam",
    "discrete.waiting": "geom logser nbinom",
    "multivariate.contingency": "random_table",
    "multivariate.correlation": "random_correlation",
    "multivariate.dirichlet": "dirichlet",
    "multivariate.dirichlet_multinomial": "dirichlet_multinomial",
    "multivariate.groups": "ortho_group special_ortho_group unitary_group",
    "multivariate.hypergeometric": "multivariate_hypergeom",
    "multivariate.inverse_wishart": "invwishart",
    "multivariate.matrix_normal": "matrix_normal",
    "multivariate.matrix_t": "matrix_t",
    "multivariate.multinomial": "multinomial",
    "multivariate.normal": "multivariate_normal",
    "multivariate.normal_inverse_gamma": "normal_inverse_gamma",
    "multivariate.sphere": "uniform_direction",
    "multivariate.student": "multivariate_t",
    "multivariate.vonmises_fisher": "vonmises_fisher",
    "multivariate.wishart": "wishart",
}
HOMES = {name: module for module, names in _FAMILIES.items() for name in names.split()}
#: Declared on import, since programs may reach their modules as attributes of the package.
ALSO_AT_IMPORT = (
    *("dirichlet", "multinomial", "multivariate_hypergeom", "multivariate_normal"),
    *("multivariate_t", "uniform_direction", "wishart"),
)


#: Released modules that the library itself no longer needs. They are imported for the same reason.
FORWARDERS = ("builders.numerics", "multivariate.covariance")


def load(name: str) -> object:
    """Return our distribution of this name, or a `Missing`."""
    return getattr(import_module(f"variates.{HOMES[name]}"), name)
