import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

import variates as vs

from support.built import assert_has_cdf, assert_is
from support.generators import Scripted

HARD = {
    "poles at both ends": (lambda x: (x * (1 - x)) ** -0.5, (0, 1), stats.arcsine()),
    "a strong pole": (lambda x: x**-0.8 * np.exp(-x), (0, np.inf), stats.gamma(0.2)),
    "overflows to NaN": (lambda x: x**99 * np.exp(-x), (0, np.inf), stats.gamma(100)),
    "a pole inside": (lambda x: abs(x) ** -0.5 * np.exp(-abs(x)), None, stats.dgamma(0.5)),
    "a kink": (lambda x: np.exp(-abs(x - 0.3)), None, stats.laplace(0.3)),
    "heavy tails": (lambda x: 1 / (1 + x * x), None, stats.cauchy()),
    "far and narrow": (lambda x: np.exp(-((x - 5000) ** 2) / 2), None, stats.norm(5000)),
    "tiny scale": (lambda x: 1e-200 * np.exp(-1e9 * x), (0, None), stats.expon(0, 1e-9)),
    "a jump inside": (lambda x: np.where(x > 2, np.exp(-x), 0), None, stats.expon(2)),
}


@pytest.mark.parametrize("name", HARD)
def test_hard_densities(name):
    pdf, support, law = HARD[name]
    built = vs.inversion(pdf=pdf, support=support)
    assert_is(built, law, name)
    levels = np.random.default_rng(0).uniform(0, 0.999, 20_000)
    # The mass between a pole at 1 and the next double.
    unreachable = law.sf(1 - 2**-53) if support == (0, 1) else 0
    assert np.abs(law.cdf(built.ppf(levels)) - levels).max() <= built.u_error + unreachable


def test_distant_modes_and_gaps():
    modes = vs.inversion(pdf=lambda x: np.exp(-(x**2) / 2) + 30 * np.exp(-50 * (x - 60) ** 2))
    edges = np.concatenate([np.linspace(-3, 3, 15), np.linspace(59.7, 60.3, 15)])
    assert_has_cdf(
        modes, lambda x: (special.ndtr(x) + 3 * special.ndtr(10 * (x - 60))) / 4, edges, "modes"
    )
    gapped = vs.inversion(pdf=lambda x: 1.0 if x < 1 or x > 2 else 0.0, support=(0, 4))
    assert_has_cdf(
        gapped,
        lambda x: np.interp(x, [0, 1, 2, 4], [0, 1, 1, 3]) / 3,
        np.linspace(0.1, 3.9, 39),
        "gaps",
    )


def test_a_cdf_with_atoms_and_a_flat_part():
    def cdf(x):
        return 0.1 + 0.3 * np.minimum(x, 1) + 0.4 * (x >= 2.5) + 0.2 * np.clip(x - 3, 0, 1)

    built = vs.inversion(cdf=cdf, support=(0, 4))
    assert_has_cdf(built, cdf, np.array([0, 0.5, 1, np.nextafter(2.5, 0), 2.5, 3, 3.5]), "atoms")
    assert built.rvs(4, Scripted(0, 0.09, 0.41, 0.79)).tolist() == [0, 0, 2.5, 2.5]
    assert built.mean() == pytest.approx(0.15 + 1 + 0.7)


def test_a_staircase_gives_exactly_its_steps():
    sample = vs.inversion(cdf=stats.poisson(3).cdf).rvs(5000, vs.MinStd(1))
    assert_array_equal(sample, vs.poisson.rvs(3, size=5000, random_state=vs.MinStd(1)))


@pytest.mark.parametrize(
    "given", [["ppf"], ["cdf"], ["pdf"], ["cdf", "pdf"], ["ppf", "cdf", "pdf"]], ids="+".join
)
def test_each_variate_is_the_ppf_of_one_uniform(given):
    built = vs.inversion(**{name: getattr(stats.gumbel_r, name) for name in given})
    assert_is(built, stats.gumbel_r(), given)
    ours, theirs = vs.MinStd(1), vs.MinStd(1)
    assert_array_equal(
        built.rvs(40_000, ours), built.ppf(vs.uniform.rvs(size=40_000, random_state=theirs))
    )
    assert ours.state == theirs.state
    assert np.isfinite(built.rvs(2, Scripted(0, 1 - 2**-53))).all()


def test_moments_that_do_not_exist_are_not_numbers():
    assert not np.isfinite(vs.inversion(pdf=lambda x: 1 / (1 + x * x)).mean())
    pareto = vs.inversion(ppf=lambda u: (1 - u) ** (-1 / 1.5))
    assert_allclose([pareto.mean(), pareto.var()], [3, np.inf], rtol=1e-4)


@pytest.mark.parametrize(
    ("kwds", "message"),
    [
        ({"pdf": lambda x: x, "support": (-1, 2)}, "pdf is negative at x=-"),
        ({"pdf": lambda x: np.sqrt(x) * np.exp(-x)}, "pdf is NaN at x=-"),
        ({"pdf": lambda x: np.where(abs(x - 0.5) < 0.01, np.nan, 1), "support": (0, 1)}, "NaN"),
        ({"pdf": lambda x: np.nan}, "NaN"),
        ({"pdf": lambda x: 0 * x}, "zero total mass"),
        ({"pdf": lambda x: 1.0}, "infinite total mass"),
        ({"pdf": lambda x: 1 / x, "support": (0, 1)}, "infinite total mass"),
        ({"pdf": lambda x: 1 / (1 - x), "support": (0, 1)}, "infinite total mass"),
        ({"pdf": lambda x: 1 / x, "support": (1, np.inf)}, "infinite total mass"),
        ({"pdf": lambda x: 1 / x**2, "support": (-1, 1)}, "infinite total mass"),
        ({"pdf": lambda x: 1 / abs(x - 0.3), "support": (0, 1)}, r"infinite .* x=0\.3"),
        ({"pdf": np.exp}, "infinite"),
        ({"pdf": np.exp, "support": (1, 0)}, "low <= high"),
        ({"pdf": np.exp, "support": (1, 1)}, "too narrow"),
        ({"cdf": lambda x: x + 0.2 * np.sin(4 * np.pi * x), "support": (0, 1)}, "cdf decreases"),
        ({"cdf": lambda x: (x**2 + x) / 2}, "cdf decreases"),
        ({"cdf": lambda x: x / 2, "support": (0, 1)}, "from 0 to 1"),
        ({"cdf": lambda x: np.where(abs(x - 0.5) < 0.01, np.nan, x), "support": (0, 1)}, "NaN"),
        ({"ppf": lambda u: -np.log(u)}, "ppf decreases"),
        ({"ppf": lambda u: np.sqrt(u - 0.5)}, "ppf is nan"),
        ({"ppf": lambda u: 2 * u, "support": (0, 1)}, "outside support"),
        ({"ppf": stats.norm.ppf, "pdf": stats.logistic.pdf}, "different distributions"),
    ],
)
def test_refusals(kwds, message):
    with pytest.raises(ValueError, match=message):
        vs.inversion(**kwds)


@pytest.mark.parametrize(
    "kwds", [{}, {"pdf": 3}, {"pdf": lambda x: None}, {"pdf": np.exp, "support": 1}]
)
def test_arguments_of_the_wrong_kind(kwds):
    with pytest.raises(TypeError, match=r"pdf|support"):
        vs.inversion(**kwds)


@pytest.mark.parametrize("law", [stats.norm(), stats.cauchy(), stats.laplace(), stats.beta(4, 3)])
def test_the_quick_ppf_keeps_the_u_error_in_every_cell(law):
    built = vs.inversion(pdf=law.pdf, support=law.support())
    levels = np.linspace(0, 1, 100_003)
    assert_allclose(law.cdf(built.ppf(levels)), levels, rtol=0, atol=built.u_error)
