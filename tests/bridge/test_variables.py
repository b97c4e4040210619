"""SciPy's new random variables, wherever a distribution is taken."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs

from support.built import assert_is
from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits

Gamma = stats.make_distribution(stats.gamma)
VARIABLES = {
    "normal": (stats.Normal(mu=1, sigma=2), stats.norm(1, 2)),
    "uniform": (stats.Uniform(a=1, b=3), stats.uniform(1, 2)),
    "made": (Gamma(a=2), stats.gamma(2)),
    "transformed": (stats.exp(0.5 * stats.Normal()), stats.lognorm(0.5)),
    "folded": (abs(stats.Normal()), stats.halfnorm()),
    "mixture": (
        stats.Mixture([stats.Uniform(a=0, b=1), stats.Uniform(a=1, b=2)]),
        stats.uniform(0, 2),
    ),
}
if hasattr(stats, "Binomial"):
    VARIABLES["binomial"] = stats.Binomial(n=9, p=0.3), stats.binom(9, 0.3)
    VARIABLES["made counts"] = stats.make_distribution(stats.poisson)(mu=3), stats.poisson(3)
each_variable = pytest.mark.parametrize("name", VARIABLES)


@each_variable
@pytest.mark.parametrize(
    "build",
    [
        lambda X: vs.mixture([X, X]),
        lambda X: vs.truncate(X, -100),
        lambda X: vs.convolution(X, 0),
        lambda X: vs.maximum(X),
        vs.tabulate,
    ],
    ids=["mixture", "truncate", "convolution", "maximum", "tabulate"],
)
def test_builders(build, name):
    variable, law = VARIABLES[name]
    assert_is(build(variable), law, name, size=20_000)


@each_variable
def test_parallel_expectation_and_quality(name):
    variable, law = VARIABLES[name]
    sample = vs.parallel.rvs(variable, 20_000, seed_for(name), workers=2)
    assert_fits(sample, law)
    ours, classic = (vs.quality.goodness_of_fit(sample, dist) for dist in (variable, law))
    assert LEVEL < ours.pvalue == pytest.approx(classic.pvalue)
    assert vs.quality.goodness_of_fit(sample * 1.1, variable).pvalue < LEVEL
    result = vs.expectation(np.positive, variable, size=20_000, random_state=seed_for(name))
    assert abs(result.estimate - law.mean()) < 5 * result.standard_error


@each_variable
@pytest.mark.parametrize("kind", ["histogram", "qq", "ecdf"])
def test_plots(name, kind):
    figure = pytest.importorskip("matplotlib.figure")
    variable, law = VARIABLES[name]
    sample = law.rvs(500, random_state=1)
    ours, classic = (
        getattr(vs.plot, kind)(sample, dist, ax=figure.Figure().add_subplot()).lines
        for dist in (variable, law)
    )
    for one, other in zip(ours, classic, strict=True):
        assert one.get_label() == other.get_label()
        assert_allclose(one.get_xydata(), other.get_xydata(), atol=1e-9)


def test_as_conditional_mixing_and_proposal():
    built = vs.compound(lambda mean: stats.Normal(mu=mean), stats.Normal(sigma=2))
    assert_is(built, stats.norm(0, 5**0.5), "conditional")
    made = vs.compound(lambda n: Gamma(a=n), vs.geom(0.5))
    assert_is(made, stats.expon(0, 2), "made", size=20_000)
    assert_fits(
        vs.accept_reject(stats.gamma(2).pdf, proposal=2 * Gamma(a=1)).rvs(5000, 1), stats.gamma(2)
    )


def test_array_parameters():
    shapes = np.array([[1, 2, 3], [4, 5, 6]])
    ours, classic = (vs.truncate(dist, 2) for dist in (Gamma(a=shapes), stats.gamma(shapes)))
    assert_allclose(ours.rvs((4, 2, 3), 1), classic.rvs((4, 2, 3), 1))
    assert_allclose(
        vs.parallel.rvs(Gamma(a=shapes), (2000, 2, 3), 1).mean(axis=0), shapes, rtol=0.1
    )
    with pytest.raises(ValueError, match="scalar parameters"):
        vs.mixture([Gamma(a=shapes)])


def test_a_builder_of_variables_pickles():
    built = vs.mixture([stats.Normal(mu=1), vs.expon()])
    assert_array_equal(pickle.loads(pickle.dumps(built)).rvs(5, 1), built.rvs(5, 1))
