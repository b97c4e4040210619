import math
import threading
from functools import partial
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import variates as vs
from variates._comparison.fit import Judge
from variates._comparison.generators import Counter

from support.catalogue import MULTIVARIATE
from support.fit import LEVEL

SIZE = 20_000
COV = np.array([[2, 0.6, 0.1], [0.6, 1, -0.3], [0.1, -0.3, 3]])
#: On a slow or emulated machine, the usual limit of time would cut samples short.
unhurried = partial(vs.compare, time_limit=600)


class Lehmer(vs.PyBitGenerator):
    """It tallies its own outputs."""

    def __init__(self):
        super().__init__(modulus=2**31 - 1)
        self.x, self.calls = 1, 0

    def next_raw(self):
        self.x, self.calls = 48271 * self.x % self.modulus, self.calls + 1
        return self.x


def repeatable(table):
    return [(row.method, row.size, row.uniforms, row.pvalue) for row in table]


def test_the_counts_are_those_of_theory():
    normal, trials = unhurried(vs.norm, random_state=1), math.sqrt(2 * math.e / math.pi)
    assert [row.method for row in normal] == [*vs.norm.methods, "scipy"]
    assert [normal[name].uniforms for name in ("box-muller", "inversion", "clt")] == [1, 1, 12]
    assert normal["polar"].uniforms == pytest.approx(4 / math.pi, rel=0.01)
    assert normal["scipy"].uniforms == normal["polar"].uniforms  # RandomState's is the same method
    assert [row.method for row in normal if not row.exact] == ["clt"]
    assert all(row.time > 0 and row.setup > 0 and row.size == 100_000 for row in normal)
    half = unhurried(vs.halfnorm, random_state=np.random.default_rng(1))
    assert half["rejection"].uniforms == pytest.approx(2 * trials, rel=0.01)
    assert 1 < half["scipy"].uniforms < 1.05  # a ziggurat seldom rejects


@pytest.mark.parametrize("dist", [vs.gamma(3), vs.poisson(20), vs.categorical([1, 2, 3])], ids=repr)
def test_a_row_is_what_a_call_of_rvs_takes_and_gives(dist):
    table = unhurried(dist, 500, Lehmer())
    for row in table.rows[:-1]:
        generator = Lehmer()
        sample = dist.rvs(500, generator, method=row.method)
        assert row.uniforms == generator.calls / 500
        assert row.pvalue == vs.quality.goodness_of_fit(sample, dist).pvalue


@pytest.mark.parametrize(
    "family", [np.random.MT19937, np.random.PCG64, vs.RANDU, vs.MRG32k3a, vs.VectorXoshiro, vs.Ran2]
)
@pytest.mark.parametrize("dist", [vs.norm(), vs.randint(0, 10**12), vs.randint(0, 6)], ids=repr)
def test_counting_changes_no_value(dist, family):
    np.testing.assert_allclose(dist.rvs(999, Counter(family(1))), dist.rvs(999, family(1)), 1e-9)


@pytest.mark.parametrize(
    "source",
    [int, np.random.default_rng, np.random.RandomState, np.random.SeedSequence, vs.RANDU],
)
def test_a_seed_repeats(source):
    first, again, other = (unhurried(vs.expon, 2000, source(seed)) for seed in (1, 1, 3))
    assert repeatable(first) == repeatable(again) != repeatable(other)


def test_the_generator_moves_on_by_one_sample():
    dist, twin = vs.expon(seed=vs.MinStd(1)), vs.MinStd(1)
    assert vs.compare(dist, 1000).generator == "MinStd"
    dist.rvs(1000, twin)
    assert dist.rvs() == dist.rvs(random_state=twin)


def test_a_generator_that_cannot_be_copied():
    class Reader(vs.PyBitGenerator):
        def __init__(self):
            super().__init__(modulus=2**64)
            source = np.random.PCG64(1)
            self.words = (source.random_raw() for _ in iter(int, 1))

        def next_raw(self):
            return next(self.words)

    assert vs.compare(vs.expon, 200, Reader())["inversion"].uniforms == 1


def test_a_constant_generator_hangs_nothing():
    table = vs.compare(vs.norm, 1000, vs.LCG(1, a=1, c=0, m=1000))
    assert "short cycle" in table.skipped["polar"]
    assert "repeats" in table.skipped["scipy"]
    assert table["inversion"].pvalue == 0


class semicircle(stats.rv_continuous):
    def _cdf(self, x):
        return 0.5 + (x * np.sqrt(1 - x * x) + np.arcsin(x)) / np.pi

    def _rvs(self, size=None, random_state=None):
        return 2 * random_state.beta(1.5, 1.5, size) - 1


KINDS = {
    "scipy's": (lambda: stats.burr(2, 3, scale=2), True),
    "variable": (lambda: stats.Uniform(a=1, b=3), True),
    "own class": (lambda: semicircle(a=-1, b=1), True),
    "labels": (lambda: vs.categorical([1, 3, 2], ["a", "b", "a"]), True),
    "rows": (lambda: vs.categorical([[1, 2], [3, 1]], ["x", "y"]), False),
    "arrays": (lambda: vs.expon([0, 1, 2], [[1], [5]]), True),
    "arrays of counts": (lambda: vs.geom([0.1, 0.5]), True),
    "atom": (lambda: vs.mixture([vs.norm(), 0], [1, 1]), False),
    "rejection": (lambda: vs.accept_reject(pdf=lambda x: x * (1 - x), support=(0, 1)), False),
    "histogram": (lambda: vs.rv_histogram(([1, 2], [0, 1, 2])), True),
    "listed": (lambda: vs.rv_discrete(values=([1, 5], [0.3, 0.7])), True),
    "heavy tail": (lambda: vs.zipf(1.3), True),
    "rounded to 1": (lambda: vs.powerlaw(1e13), True),
    "vector shape": (lambda: vs.poisson_binom([0.2, 0.5, 0.9]), True),
    "long list": (lambda: vs.categorical(np.arange(5000)), True),
    "angles": (lambda: vs.vonmises(2, loc=3), True),
    "scipy's vectors": (lambda: stats.multivariate_normal([0, 1, 2], COV), True),
    "singular": (lambda: vs.multivariate_normal([0, 0], [[1, 1], [1, 1]], True), True),
}


@pytest.mark.parametrize(("make", "in_scipy"), KINDS.values(), ids=KINDS)
def test_right_samplers_of_every_kind_fit(make, in_scipy):
    table = unhurried(make(), SIZE, 1)
    assert ("scipy" in table) == in_scipy == ("scipy" not in table.skipped)
    assert len(table) > in_scipy
    assert all(row.pvalue > LEVEL and row.size >= SIZE for row in table)


@pytest.mark.parametrize("name", MULTIVARIATE)
def test_every_multivariate_family_is_judged_or_says_that_it_is_not(name):
    family = getattr(vs, name)
    table = unhurried(family(*family._example), 2000, 1)
    assert [row.method for row in table][: len(family.methods)] == list(family.methods)
    for row in table:
        assert "none is known" in row.note if name == "random_correlation" else row.pvalue > LEVEL


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (vs.skewnorm(2), vs.skewnorm(2.4)),
        (vs.semicircular(), vs.semicircular(scale=0.95)),
        (vs.poisson([1, 9]), vs.poisson([1.1, 9])),
        (vs.norm([0, 5]), vs.norm([5, 0])),
        (vs.categorical({"a": 1, "b": 1}), vs.categorical({"a": 1, "b": 1.2})),
        (vs.multivariate_normal(cov=COV), vs.multivariate_normal(cov=np.diag(np.diag(COV)))),
        (vs.multivariate_t(shape=COV, df=9), vs.multivariate_normal(cov=COV)),
        (vs.normal_mixture([[0, 0], [3, 3]]), vs.normal_mixture([[0, 3], [3, 0]])),
        (vs.wishart(5, COV), vs.wishart(5.3, COV)),
        (vs.dirichlet([2, 3, 4]), vs.dirichlet([2.4, 3.6, 4.8])),
        (vs.multinomial(9, [0.5, 0.3, 0.2]), vs.multivariate_hypergeom([25, 15, 10], 9)),
        (vs.uniform_direction(3), vs.vonmises_fisher([0, 1, 0], 0.3)),
        (vs.vonmises_fisher([0, 1, 0], 2), vs.vonmises_fisher([0, 1, 0], 2.3)),
    ],
    ids=lambda dist: repr(dist).partition("(")[0],
)
def test_the_fit_rejects_a_wrong_sampler(right, wrong):
    size = (SIZE, 2) if np.ndim(getattr(right, "args", [0]) or [0]) == 2 else SIZE
    judge = Judge(right, math.inf)
    assert judge(wrong.rvs(size, 1), SIZE)[0] < 1e-6
    assert judge(right.rvs(size, 1), SIZE)[0] > LEVEL


@pytest.mark.parametrize("dist", [vs.norm(1e15), vs.norm([0, 1e15])], ids=repr)
def test_rounding_is_not_blamed_on_a_sampler(dist):
    for row in vs.compare(dist, 2000, 1):
        assert (row.pvalue, "too few digits" in row.note) == (None, True)


def test_a_subclass_is_judged_by_what_it_draws():
    class stretched(type(vs.expon)):
        def _rvs(self, size=None, random_state=None):
            return 1.1 * random_state.exponential(size=size)

    table = vs.compare(stretched(a=0, name="stretched"), SIZE, 1)
    assert table["inversion"].pvalue < 1e-9 < LEVEL < table["scipy"].pvalue


def test_costly_methods_get_fewer_draws_and_others_their_reason():
    table = vs.compare(vs.gamma(20_000), SIZE, 1)
    assert (table["convolution"].size, table["convolution"].uniforms) == (1000, 20_000)
    assert "only 1,000 draws" in str(table)
    table = vs.compare(vs.gamma(0.5), 100, 1)
    assert table.skipped["convolution"] == "it needs an integer a, got a=0.5"
    with pytest.raises(KeyError, match="needs an integer a"):
        table["convolution"]


@pytest.mark.parametrize("hook", ["_rvs", "_cdf"])
def test_a_function_that_never_returns_is_abandoned(hook):
    def forever(*args, **kwargs):
        while True:
            pass

    threads = threading.active_count()
    dist = type("endless", (semicircle,), {hook: forever})(a=-1, b=1)
    assert "more than 0.25 s" in " ".join(str(vs.compare(dist, 100, 1, time_limit=0.05)).split())
    assert threading.active_count() == threads


def test_ctrl_c_is_not_taken_for_the_limit():
    def interrupted(*args, **kwargs):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        vs.compare(type("stopped", (semicircle,), {"_rvs": interrupted})(a=-1, b=1), 100)


def test_a_remembered_table_is_made_again_for_its_set_up(monkeypatch):
    from variates._bridge.tables import Functions

    made, quantiles = [], Functions.quantiles
    vs.gamma.rvs(2.5, method="table")
    monkeypatch.setattr(Functions, "quantiles", lambda self: made.append(1) or quantiles(self))
    vs.compare(vs.gamma(2.5), 10)
    assert made


def test_the_text_the_html_and_the_data_agree():
    table = vs.compare(vs.categorical({"<b>": 1, "&": 2}), 1000, 1)
    assert str(table) == repr(table)
    page = ElementTree.fromstring(table._repr_html_())
    cells = [[cell.text for cell in line] for line in page.find("table/tbody")]
    assert cells == [line.split() for line in str(table).splitlines()[3:]]
    assert "<b>" in page.find("p").text
    frame = pd.DataFrame(table.rows)
    assert [float(line[3]) for line in cells] == frame["uniforms"].round(3).tolist()


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"dist": vs.gamma}, TypeError, r"gamma\(a\)"),
        ({"dist": vs.dirichlet}, TypeError, "frozen with its parameters"),
        ({"dist": stats.dirichlet}, TypeError, "frozen with its parameters"),
        ({"dist": [1, 2]}, TypeError, "frozen distribution"),
        ({"dist": vs.gamma(-1)}, ValueError, "a=-1"),
        ({"dist": vs.norm([])}, ValueError, "nothing to draw"),
        ({"size": 0}, ValueError, "size"),
        ({"random_state": "1"}, TypeError, "random_state"),
        ({"time_limit": math.nan}, ValueError, "time_limit"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        vs.compare(**{"dist": vs.norm} | arguments)
