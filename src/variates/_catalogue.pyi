from .continuous.bounded import (
    anglit as anglit,
    arcsine as arcsine,
    argus as argus,
    cosine as cosine,
    semicircular as semicircular,
    trapezoid as trapezoid,
)
from .continuous.cauchy import (
    foldcauchy as foldcauchy,
    halfcauchy as halfcauchy,
    rel_breitwigner as rel_breitwigner,
    skewcauchy as skewcauchy,
)
from .continuous.circular import (
    vonmises as vonmises,
    vonmises_line as vonmises_line,
    wrapcauchy as wrapcauchy,
)
from .continuous.exponential import (
    expon as expon,
    rayleigh as rayleigh,
    truncexpon as truncexpon,
    weibull_min as weibull_min,
)
from .continuous.extreme_value import (
    dweibull as dweibull,
    exponweib as exponweib,
    genextreme as genextreme,
    gumbel_l as gumbel_l,
    gumbel_r as gumbel_r,
    invweibull as invweibull,
    kappa3 as kappa3,
    kappa4 as kappa4,
    truncweibull_min as truncweibull_min,
    weibull_max as weibull_max,
)
from .continuous.gamma import chi2 as chi2, erlang as erlang, gamma as gamma
from .continuous.gamma_ratios import betaprime as betaprime, jf_skew_t as jf_skew_t, rdist as rdist
from .continuous.gamma_transforms import (
    chi as chi,
    dgamma as dgamma,
    gengamma as gengamma,
    gennorm as gennorm,
    halfgennorm as halfgennorm,
    invgamma as invgamma,
    loggamma as loggamma,
    nakagami as nakagami,
    pearson3 as pearson3,
)
from .continuous.gauss_hypergeometric import gausshyper as gausshyper
from .continuous.hazards import exponpow as exponpow, genexpon as genexpon, gompertz as gompertz
from .continuous.histogram import rv_histogram as rv_histogram
from .continuous.inverse_gaussian import (
    genhyperbolic as genhyperbolic,
    geninvgauss as geninvgauss,
    invgauss as invgauss,
    norminvgauss as norminvgauss,
    recipinvgauss as recipinvgauss,
    wald as wald,
)
from .continuous.logistic import (
    burr as burr,
    burr12 as burr12,
    fisk as fisk,
    genhalflogistic as genhalflogistic,
    genlogistic as genlogistic,
    halflogistic as halflogistic,
    hypsecant as hypsecant,
    laplace_asymmetric as laplace_asymmetric,
    loglaplace as loglaplace,
    mielke as mielke,
    tukeylambda as tukeylambda,
)
from .continuous.noncentral import ncf as ncf, nct as nct, ncx2 as ncx2, rice as rice
from .continuous.normal import (
    halfnorm as halfnorm,
    lognorm as lognorm,
    norm as norm,
    truncnorm as truncnorm,
)
from .continuous.normal_sums import (
    dpareto_lognorm as dpareto_lognorm,
    exponnorm as exponnorm,
    foldnorm as foldnorm,
    maxwell as maxwell,
    skewnorm as skewnorm,
)
from .continuous.normal_transforms import (
    alpha as alpha,
    crystalball as crystalball,
    fatiguelife as fatiguelife,
    gibrat as gibrat,
    johnsonsb as johnsonsb,
    johnsonsu as johnsonsu,
    levy as levy,
    levy_l as levy_l,
    moyal as moyal,
    powerlognorm as powerlognorm,
    powernorm as powernorm,
)
from .continuous.pareto import lomax as lomax, pareto as pareto
from .continuous.power_laws import (
    bradford as bradford,
    genpareto as genpareto,
    loguniform as loguniform,
    reciprocal as reciprocal,
    truncpareto as truncpareto,
)
from .continuous.ratios import beta as beta, f as f, t as t
from .continuous.stable import landau as landau, levy_stable as levy_stable
from .continuous.statistics import (
    ksone as ksone,
    kstwo as kstwo,
    kstwobign as kstwobign,
    studentized_range as studentized_range,
)
from .continuous.symmetric import cauchy as cauchy, laplace as laplace, logistic as logistic
from .continuous.uniform import (
    irwinhall as irwinhall,
    powerlaw as powerlaw,
    triang as triang,
    uniform as uniform,
)
from .discrete.beta_mixtures import (
    betabinom as betabinom,
    betanbinom as betanbinom,
    nhypergeom as nhypergeom,
)
from .discrete.biased_urns import (
    nchypergeom_fisher as nchypergeom_fisher,
    nchypergeom_wallenius as nchypergeom_wallenius,
)
from .discrete.binomial import bernoulli as bernoulli, binom as binom
from .discrete.geometric import boltzmann as boltzmann, dlaplace as dlaplace, planck as planck
from .discrete.hypergeometric import hypergeom as hypergeom
from .discrete.integers import randint as randint
from .discrete.listed import rv_discrete as rv_discrete
from .discrete.poisson import poisson as poisson
from .discrete.poisson_binomial import poisson_binom as poisson_binom
from .discrete.ranks import yulesimon as yulesimon, zipf as zipf, zipfian as zipfian
from .discrete.skellam import skellam as skellam
from .discrete.waiting import geom as geom, logser as logser, nbinom as nbinom
from .multivariate.contingency import random_table as random_table
from .multivariate.correlation import random_correlation as random_correlation
from .multivariate.dirichlet import dirichlet as dirichlet
from .multivariate.dirichlet_multinomial import dirichlet_multinomial as dirichlet_multinomial
from .multivariate.groups import (
    ortho_group as ortho_group,
    special_ortho_group as special_ortho_group,
    unitary_group as unitary_group,
)
from .multivariate.hypergeometric import multivariate_hypergeom as multivariate_hypergeom
from .multivariate.inverse_wishart import invwishart as invwishart
from .multivariate.matrix_normal import matrix_normal as matrix_normal
from .multivariate.matrix_t import matrix_t as matrix_t
from .multivariate.multinomial import multinomial as multinomial
from .multivariate.normal import multivariate_normal as multivariate_normal
from .multivariate.normal_inverse_gamma import normal_inverse_gamma as normal_inverse_gamma
from .multivariate.sphere import uniform_direction as uniform_direction
from .multivariate.student import multivariate_t as multivariate_t
from .multivariate.vonmises_fisher import vonmises_fisher as vonmises_fisher
from .multivariate.wishart import wishart as wishart
