import math

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import special, stats

import variates as vs

from support.built import assert_is
from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, counts_pvalue
from support.generators import lock_is_free

BETA = stats.beta(2.7, 6.3)
LEAST_BOUNDS = [
    (stats.beta(4, 3), vs.uniform(), 2.0736, 0.6),
    (stats.beta(2, 4), vs.uniform(), 135 / 64, 0.25),
    (BETA, stats.uniform(), 2.669744, 1.7 / 7),
    (BETA, vs.beta(2, 6), 1.671808, 0.7),
    (stats.gamma(1.5), vs.expon(0, 1.5), 1.2573, 1.5),
    (stats.halfnorm(), vs.expon(), 1.3155, 1),
    (stats.norm(), vs.cauchy(), 1.5203, 1),
    (stats.arcsine(), vs.beta(0.4, 0.4), 1.1709, 0.5),
]


@pytest.mark.parametrize(("target", "proposal", "least", "place"), LEAST_BOUNDS)
def test_the_least_bound_is_found_and_trials_average_it(target, proposal, least, place):
    built = vs.accept_reject(target.pdf, proposal=proposal)
    assert built.bound_is_numerical
    assert target.pdf(place) / proposal.pdf(place) <= built.bound == pytest.approx(least, rel=1e-3)
    assert built.acceptance_rate == pytest.approx(1 / built.bound)
    trace = built.trace(50_000, seed_for(least))
    assert trace.trials / 50_000 == pytest.approx(
        least, abs=5 * np.sqrt(least * (least - 1) / 50_000)
    )
    assert_fits(trace.sample, target)


def test_a_bound_that_was_rounded_in_its_last_digits_is_taken():
    built = vs.accept_reject(BETA.pdf, bound=2.669744, support=(0, 1))
    assert (built.bound, built.bound_is_numerical) == (2.669744, False)


def test_the_trace_shows_the_trials_behind_rvs():
    built = vs.accept_reject(lambda x: 7 * stats.norm.pdf(x), proposal=vs.laplace(), bound=10)
    trace = built.trace(20_000, vs.MinStd(1))
    assert_array_equal(trace.sample, built.rvs(20_000, vs.MinStd(1)))
    assert_array_equal(trace.accepted, trace.heights <= 7 * stats.norm.pdf(trace.candidates))
    assert trace.accepted[-1]
    assert_fits(trace.heights / (10 * stats.laplace.pdf(trace.candidates)), stats.uniform())
    assert built.trace(0).trials == 0


@pytest.mark.parametrize(
    ("kwds", "law"),
    [
        ({"logpdf": lambda x: -((x - 1e6) ** 2) / 2e-6 - 5000}, stats.norm(1e6, 1e-3)),
        ({"pdf": lambda x: x**49 * np.exp(-x), "support": (0, np.inf)}, stats.gamma(50)),
        ({"pdf": lambda x: 3 / (1 + x * x)}, stats.cauchy()),
        ({"pdf": stats.norm.pdf, "proposal": vs.norm(0.5, 1.5)}, stats.norm()),
        ({"logpdf": stats.norm.logpdf, "proposal": vs.norm()}, stats.norm()),
        ({"pdf": stats.norm.pdf, "proposal": vs.mixture([vs.norm(-1), vs.norm(1)])}, stats.norm()),
        ({"pdf": stats.norm.pdf, "proposal": stats.hypsecant}, stats.norm()),
        ({"pmf": lambda k: np.exp(-0.8 * abs(k))}, stats.dlaplace(0.8)),
        ({"pmf": lambda k: k**-7.0, "support": (1, np.inf)}, stats.zipf(7)),
        ({"pmf": stats.binom(20, 0.3).pmf, "proposal": vs.poisson(6)}, stats.binom(20, 0.3)),
    ],
)
def test_awkward_targets(kwds, law):
    assert_is(vs.accept_reject(**kwds), law, (law.dist.name, *kwds), atol=2e-7)


def test_a_pmf_with_a_heavy_tail():
    built = vs.accept_reject(pmf=lambda k: 1 / k**2, support=(1, np.inf))
    assert built.pmf(1) == pytest.approx(6 / np.pi**2, rel=1e-9)
    assert built.rvs(100_000, 1).max() > 5000


@pytest.mark.parametrize(
    ("kwds", "message"),
    [
        ({"pdf": BETA.pdf, "support": (0, 1), "bound": 2.66}, r"x=0\.242857.* at least 2\.669744"),
        ({"pmf": stats.binom(4, 0.5).pmf, "support": (0, 4), "bound": 1.8}, r"x=2: .* 1\.875"),
        ({"pdf": stats.norm.pdf, "proposal": vs.expon()}, "support .* too small"),
        ({"pdf": stats.norm.pdf, "proposal": vs.uniform(-3, 6), "support": (-4, 4)}, "too small"),
        (
            {
                "pdf": stats.norm.pdf,
                "proposal": vs.mixture(
                    [vs.truncate(vs.cauchy(), 1), vs.truncate(vs.cauchy(), None, -1)]
                ),
            },
            "too small",
        ),
        ({"pmf": stats.poisson(3).pmf, "proposal": vs.geom(0.2)}, "too small"),
        ({"pdf": stats.cauchy.pdf, "proposal": vs.norm()}, "too light"),
        ({"pdf": stats.cauchy.pdf, "proposal": vs.norm(), "bound": 1e6}, "too light"),
        ({"pdf": stats.norm.pdf, "proposal": vs.norm(0, 0.99)}, "too light"),
        ({"logpdf": stats.norm.logpdf, "proposal": vs.norm(0.1)}, "too light"),
        ({"pdf": stats.t(0.5).pdf, "proposal": vs.cauchy()}, "too light"),
        ({"pdf": stats.arcsine.pdf, "proposal": vs.uniform()}, "a pole.* keeps growing"),
        ({"pdf": stats.arcsine.pdf, "support": (0, 1), "bound": 9}, "a pole"),
        ({"pdf": stats.uniform.pdf, "proposal": vs.beta(2, 1)}, "falls to 0 faster"),
        ({"pmf": stats.geom(0.1).pmf, "proposal": vs.poisson(9)}, "too light"),
    ],
)
def test_an_envelope_that_does_not_cover_is_refused(kwds, message):
    with pytest.raises(vs.EnvelopeError, match=message):
        vs.accept_reject(**kwds)


@pytest.mark.parametrize(
    ("value", "error", "message"),
    [
        (3, vs.EnvelopeError, "at least 3"),
        (-1, ValueError, "negative"),
        (np.nan, ValueError, "NaN"),
    ],
)
def test_a_fault_that_set_up_missed_is_caught_at_a_candidate(value, error, message):
    centre = vs.uniform.rvs(random_state=vs.MinStd(777))
    built = vs.accept_reject(lambda x: np.where(abs(x - centre) < 1e-9, value, 1), support=(0, 1))
    with pytest.raises(error, match=message):
        built.rvs(100, vs.MinStd(777))


def test_no_progress_is_an_error():
    with pytest.raises(vs.SamplingError, match="hopeless"):
        vs.accept_reject(BETA.pdf, bound=1e12, support=(0, 1)).rvs()
    with pytest.raises(vs.SamplingError, match="short cycle"):
        vs.accept_reject(BETA.pdf, support=(0, 1)).rvs(1, vs.LCG(99, a=1, m=100))


def test_an_exception_in_the_callback_propagates():
    def pdf(x):
        if armed:
            raise KeyError("mine")
        return np.ones_like(x)

    armed, generator = False, vs.MinStd(1)
    built = vs.accept_reject(pdf, support=(0, 1))
    armed = True
    with pytest.raises(KeyError, match="mine"):
        built.rvs(5, generator)
    assert lock_is_free(generator)


@pytest.mark.parametrize(
    ("kwds", "error", "message"),
    [
        ({}, TypeError, "exactly one"),
        ({"pdf": np.exp, "logpdf": np.exp}, TypeError, "exactly one"),
        ({"pdf": np.exp, "proposal": vs.poisson(3)}, TypeError, "continuous"),
        ({"pmf": np.exp, "proposal": vs.mixture([0, vs.norm()])}, TypeError, "integers"),
        ({"pdf": np.exp, "proposal": vs.gamma}, TypeError, r"gamma\(a\)"),
        ({"pdf": np.exp, "bound": 0}, ValueError, "bound"),
        ({"pmf": lambda k: k - 3, "support": (0, 9)}, ValueError, "pmf is negative"),
        ({"pmf": lambda k: np.sqrt(k - 3), "support": (0, 9)}, ValueError, "pmf is NaN"),
        ({"pmf": lambda k: 0 * k, "support": (0, 9)}, ValueError, "zero total mass"),
        ({"pmf": lambda k: 1 / k, "support": (1, np.inf)}, ValueError, "infinite"),
        ({"pmf": np.exp, "support": (0.2, 0.8)}, ValueError, "no integer"),
    ],
)
def test_refusals(kwds, error, message):
    with pytest.raises(error, match=message):
        vs.accept_reject(**kwds)


@pytest.mark.parametrize("how", ["proposal", "support", "neither"])
def test_a_distant_mode_of_a_pmf_is_found(how):
    modes = vs.mixture([vs.poisson(3), vs.poisson(5000)])
    kwds = {"proposal": {"proposal": modes, "bound": 1}, "support": {"support": (0, 10**6)}}
    assert vs.accept_reject(pmf=modes.pmf, **kwds.get(how, {})).mean() == pytest.approx(2501.5)


def test_scalar_formulas_that_fail_outside_the_support_or_at_its_ends():
    gamma = vs.accept_reject(lambda x: x**0.5 * math.exp(-x), proposal=vs.expon(0, 1.5))
    assert gamma.mean() == pytest.approx(1.5)
    beta = vs.accept_reject(logpdf=lambda x: 3 * math.log(x) + 2 * math.log(1 - x), support=(0, 1))
    assert beta.pdf([0, 0.5, 1]) == pytest.approx([0, 1.875, 0])


@pytest.mark.parametrize(
    ("kwds", "law"),
    [
        ({"pdf": lambda e: e**-2.7, "support": (1e9, 1e20)}, stats.truncpareto(1.7, 1e11, 0, 1e9)),
        ({"pdf": lambda x: 1 / x, "support": (1e-10, 1e10)}, stats.loguniform(1e-10, 1e10)),
        ({"pdf": lambda x: x**-1.3, "support": (1, None)}, stats.pareto(0.3)),
        ({"logpdf": lambda x: -((x - 3) ** 2) / 2e-14, "support": (0, 100)}, stats.norm(3, 1e-7)),
        ({"pdf": lambda x: 1 / np.sqrt(1 - x**2), "support": (-1, 1)}, stats.arcsine(-1, 2)),
        ({"pdf": lambda x: abs(x) ** -0.5 * np.exp(-abs(x))}, stats.dgamma(0.5)),
        ({"pdf": stats.t(0.5).pdf}, stats.t(0.5)),
    ],
)
def test_with_no_proposal_a_staircase_serves_where_a_box_or_a_cauchy_cannot(kwds, law):
    built = vs.accept_reject(**kwds)
    trace = built.trace(50_000, seed_for(law.dist.name))
    assert_fits(trace.sample, law)
    assert 0.1 < built.acceptance_rate == pytest.approx(trace.accepted.mean(), abs=0.01)


def test_with_no_proposal_a_pmf_may_fall_as_a_power():
    sample = vs.accept_reject(pmf=lambda k: k**-1.6, support=(1, None)).rvs(50_000, seed_for("k"))
    edges = np.array([1, 2, 10, 1000, 10**6])
    cells = -np.diff(special.zeta(1.6, edges + 1) / special.zeta(1.6), prepend=1, append=0)
    assert counts_pvalue(np.bincount(np.searchsorted(edges, sample)), cells) > LEVEL


def test_a_default_proposal_that_will_take_long_says_so():
    built = vs.accept_reject(lambda x: x**-2.0, support=(1, 1e6))
    with pytest.raises(RuntimeWarning, match=r"1e\+09 candidates"):
        built.rvs(1000)
