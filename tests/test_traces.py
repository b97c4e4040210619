"""A trace shows the trials that a named rejection method really makes."""

import math
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, stats

import variates as vs
from variates.builders.accept_reject import Trace

from support.catalogue import CASES, seed_for
from support.fit import LEVEL, assert_fits
from support.generators import PythonLCG
from support.loops import uniforms_of

TRACED = [case for case in CASES if case.dist._methods[case.method].region]
UNDER_A_CURVE = [case for case in TRACED if case.method != "polar"]


def frozen(case):
    placement = {"loc": 3} if hasattr(case.dist, "pmf") else {"loc": 3, "scale": 0.5}
    return case.dist(*case.shapes, method=case.method, **placement)


def test_the_methods_that_can_be_watched():
    assert {(case.dist.name, case.method) for case in TRACED} == {
        ("norm", "polar"),
        *((name, "rejection") for name in ("norm", "halfnorm", "gamma", "erlang", "beta")),
        *((name, "cauchy-rejection") for name in ("poisson", "binom")),
    }


@pytest.mark.parametrize("case", TRACED, ids=str)
@pytest.mark.parametrize("make", [np.random.PCG64, vs.MinStd, PythonLCG])
@pytest.mark.parametrize("size", [0, 1, 601])
def test_the_sample_and_the_generator_are_those_of_rvs(case, make, size):
    watched, plain = make(5), make(5)
    trace = frozen(case).trace(size, watched)
    assert_array_equal(trace.sample, frozen(case).rvs(size, plain), strict=True)
    assert watched.random_raw() == plain.random_raw()
    assert trace.accepted[-1:].all() and trace.trials == len(trace.heights)
    if case.dist is not vs.norm:
        assert_array_equal(trace.candidates[trace.accepted], trace.sample)


@pytest.mark.parametrize("case", UNDER_A_CURVE, ids=str)
def test_a_trial_is_accepted_if_it_is_under_scipys_density(case):
    law = frozen(case)
    trace = law.trace(2000, seed_for(case))
    judge = getattr(stats, case.dist.name)(*law.args, **law.kwds)
    density = (judge.pmf if hasattr(case.dist, "pmf") else judge.pdf)(trace.candidates)
    assert_array_equal(trace.accepted, trace.heights < density)


@pytest.mark.parametrize("case", TRACED, ids=str)
def test_the_share_accepted_is_the_acceptance_rate(case):
    law = frozen(case)
    trace = law.trace(case.affordable(40_000), seed_for(case))

    def pvalue(rate):
        return stats.binomtest(int(trace.accepted.sum()), trace.trials, rate).pvalue

    assert pvalue(min(law.acceptance_rate, 1)) > LEVEL > pvalue(0.9 * law.acceptance_rate)


def test_rates_from_the_literature():
    assert vs.norm().acceptance_rate == math.pi / 4
    for law, bound in [
        (vs.halfnorm(), 1.3155),
        (vs.gamma(1.5, method="rejection"), 1.2573),
        (vs.beta(2.7, 6.3, method="rejection"), 2.669744),
        (vs.beta(2, 4, method="rejection"), 135 / 64),
    ]:
        assert 1 / law.acceptance_rate == pytest.approx(bound, 5e-5)


@pytest.mark.parametrize(
    ("make", "switch"),
    [
        (lambda a: vs.gamma(a, method="rejection"), 1e3),
        (lambda mu: vs.poisson(mu, method="cauchy-rejection"), 1e7),
    ],
)
def test_the_rate_is_continuous_where_its_formula_changes(make, switch):
    below, above = (make(shape).acceptance_rate for shape in (switch - 1e-6, switch))
    assert below == pytest.approx(above, 1e-7)


def test_the_polar_trials_can_be_followed_by_hand():
    trace = vs.norm(2, 3).trace(101, vs.MinStd(1))
    points = 2 * uniforms_of(vs.MinStd(1))((trace.trials, 2)) - 1
    s = (points**2).sum(axis=1)
    assert_array_equal(trace.candidates, points)
    assert_allclose(trace.heights, s)
    assert_array_equal(trace.accepted, s < 1)
    normals = points[s < 1] * np.sqrt(-2 * np.log(s[s < 1]) / s[s < 1])[:, None]
    assert_allclose(trace.sample, 2 + 3 * normals.ravel()[:101])


def test_the_half_normal_trials_can_be_followed_by_hand():
    trace = vs.halfnorm().trace(100, vs.MinStd(1))
    first, second = uniforms_of(vs.MinStd(1))((trace.trials, 2)).T
    assert_allclose(trace.candidates, -np.log(first))
    assert_allclose(trace.heights, second * math.sqrt(2 * math.e / math.pi) * first)


@pytest.mark.parametrize(
    "law",
    [
        vs.poisson(9e18, method="cauchy-rejection"),
        vs.poisson(0, method="cauchy-rejection"),
        vs.binom(2**63 - 1, 1 - 1e-16, method="cauchy-rejection"),
        vs.binom(5, 1, loc=-2, method="cauchy-rejection"),
    ],
    ids=repr,
)
def test_extreme_counts_keep_their_digits_on_a_generator_with_zeros(law):
    trace = law.trace(500, vs.LCG(1, a=21, c=1, m=1000))
    assert_array_equal(trace.sample, law.rvs(500, vs.LCG(1, a=21, c=1, m=1000)), strict=True)


def test_a_trace_takes_a_method_and_the_distributions_own_generator():
    trace = vs.gamma(3, seed=1).trace(5, method="rejection")
    assert_array_equal(trace.sample, vs.gamma.rvs(3, size=5, random_state=1, method="rejection"))
    stored = pickle.dumps(trace)
    assert b"variates._" not in stored and type(pickle.loads(stored)) is Trace


class Doubled(type(vs.halfnorm)):
    def _rvs(self, size=None, random_state=None):
        return 2 * super()._rvs(size=size, random_state=random_state)


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (vs.gamma(3), "'marsaglia-tsang' of gamma has no trials to show; use method='rejection'"),
        (vs.expon(), "accept_reject"),
        (vs.mixture([vs.norm(), vs.expon()]), "accept_reject"),
        (vs.norm([0, 1]), "single numbers"),
        (vs.norm(0, 0), "scale=0"),
        (Doubled(a=0, name="doubled")(), "_rvs"),
    ],
)
def test_what_has_no_trials_says_so(law, message):
    assert not hasattr(law, "acceptance_rate")
    with pytest.raises(ValueError, match=message):
        law.trace(10)


def test_a_trace_that_would_fill_the_memory_is_refused():
    with pytest.raises(ValueError, match="smaller size"):
        vs.gamma(1e10, method="rejection").trace(10_000)


def test_a_stuck_generator_is_reported():
    with pytest.raises(vs.SamplingError):
        vs.halfnorm().trace(1, vs.LCG(1, a=1, c=0, m=1000))


STEPS = [
    (stats.poisson(20), vs.cauchy(20.5, 6.5), (0, None)),
    (stats.geom(0.5, loc=-1), stats.expon(scale=2), None),
    (stats.binom(6, 0.3), vs.uniform(0, 7), None),
    (stats.dlaplace(0.7), vs.t(3, scale=2), None),
    # The proposal's density dips in the middle of a step, off the first points that are tried.
    (stats.randint(0, 3), vs.mixture([vs.norm(0.2, 0.4), vs.norm(2.3, 0.4)]), (0, 2)),
]


@pytest.mark.parametrize(("law", "proposal", "support"), STEPS)
def test_a_pmf_is_a_step_density_under_a_continuous_proposal(law, proposal, support):
    X = vs.accept_reject(pmf=lambda k: 3 * law.pmf(k), proposal=proposal, support=support)
    y = np.arange(-40, 80, 1e-3) + 1e-6
    with np.errstate(invalid="ignore"):
        least = np.nanmax(3 * law.pmf(np.floor(y)) / proposal.pdf(y))
    assert least <= X.bound < 1.005 * least
    assert X.acceptance_rate == pytest.approx(3 / X.bound)

    trace = X.trace(100_000, seed_for(law.dist.name))
    assert_array_equal(trace.sample, X.rvs(100_000, seed_for(law.dist.name)), strict=True)
    assert_array_equal(trace.candidates, np.floor(trace.positions))
    assert_array_equal(trace.accepted, trace.heights < 3 * law.pmf(trace.candidates))
    assert_fits(trace.sample, law)
    assert_allclose(X.mean(), law.mean(), atol=1e-9)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"proposal": vs.uniform(0, 6), "support": (0, 6)}, "from k to k \\+ 1"),
        ({"proposal": vs.uniform(0, 6.5)}, "from k to k \\+ 1"),
        ({"proposal": vs.uniform(0, 6)}, "too small"),
        ({"proposal": vs.gamma(2), "support": (0, 6)}, "from k to k \\+ 1"),
        # This bound covers the pmf at each whole number, but not to the end of its step.
        ({"proposal": vs.expon(scale=3), "bound": 2.0, "support": (0, 6)}, "bound"),
    ],
)
def test_an_envelope_must_cover_each_whole_step(options, message):
    with pytest.raises(vs.EnvelopeError, match=message):
        vs.accept_reject(pmf=stats.binom(6, 0.3).pmf, **options)


def test_the_area_under_a_cauchy_envelope_is_the_number_of_trials():
    law = vs.binom(20, 0.9, method="cauchy-rejection")
    log_envelope = law._traceable(None).curves().log_envelope
    area = integrate.quad(lambda x: np.exp(log_envelope(x + 18)), -np.inf, np.inf)[0]
    assert area == pytest.approx(1 / law.acceptance_rate)
