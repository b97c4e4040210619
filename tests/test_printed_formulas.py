"""The formulas that help() and the manual print are read from the docstrings, and evaluated."""

import inspect
import re

import numpy as np
import pytest
from scipy import stats

import variates as vs

from support.catalogue import METHOD_CASES, UNIVARIATE, applies, regimes, seed_for
from support.latex import mp, parsed
from support.prose import Reading, maths_in

pytestmark = pytest.mark.skipif(vs.norm.__doc__ is None, reason="python -OO drops docstrings")

#: These print a definition, a transform or a double integral, and no formula to evaluate here.
NOT_EVALUATED = {"kstwo", "levy_stable", "poisson_binom", "studentized_range"}
#: These name their uniforms, but leave a step to words or take more after a trial.
NOT_FOLLOWED = {("norm", "rejection"), ("randint", "lemire"), ("studentized_range", "extremes")}
#: These say in words what changes at other shapes, and are followed in their first regime.
FOLLOWED_ONCE = {("binom", "transformed-rejection")}

each_law = pytest.mark.parametrize("dist", UNIVARIATE, ids=lambda dist: dist.name)


def section(dist, pattern):
    found = re.search(pattern, inspect.cleandoc(type(dist).__doc__), re.DOTALL)
    return found[1] if found else ""


def formula_of(dist):
    return section(dist, r"(\.\. math::.*?)\n\w+\n---")


def parameters_of(dist):
    entries = re.findall(
        r"^(\w+) : .*\n((?: .*\n)+)", section(dist, r"Parameters\n-+\n(.*?\n)\n"), re.MULTILINE
    )
    return {name: " ".join(text.split()) for name, text in entries}


def symbols_of(dist, shapes):
    """A shape's symbol is its letter, Latin or Greek, unless its entry says how it is written."""

    def symbol(name, text):
        written = re.search(r"written :math:`([^`]*)`", text)
        return written[1] if written else name if len(name) == 1 else "\\" + name

    symbols = [symbol(*entry) for entry in parameters_of(dist).items()]
    return dict(zip(symbols, shapes, strict=True))


def check_formula(dist, shapes, text):
    reading = Reading(text, symbols_of(dist, shapes))
    # With integer shapes, SciPy's density of jf_skew_t overflows.
    law = getattr(stats, dist.name)(*map(float, shapes))
    sample = np.sort(dist.rvs(*shapes, size=40, random_state=seed_for(dist.name)))
    points = np.unique(sample[[1, 10, 20, 30, 37]])
    if dist.name == "lomax":  # SciPy's pdf loses digits at a large shape
        formula, judge = r"\ln(f(x))", law.logpdf
    elif reading.defines("f"):
        formula, judge = "f(x)", law.pmf if isinstance(dist, stats.rv_discrete) else law.pdf
    elif reading.defines("F"):
        formula, judge = "F(x)", law.cdf
    else:
        formula, judge, points = "Q(x)", law.ppf, np.array([0.03, 0.3, 0.6, 0.9])
    printed = [float(reading.value(formula, x=x)) for x in points.tolist()]
    np.testing.assert_allclose(printed, judge(points), rtol=1e-7, err_msg=f"at {shapes}")


@each_law
def test_the_summary_and_the_parameters_are_scipys(dist):
    assert section(dist, r"(.*?)\n").endswith(f", as `scipy.stats.{dist.name}`.")
    assert ", ".join(parameters_of(dist)) == (getattr(stats, dist.name).shapes or "")


@pytest.mark.parametrize(
    "dist", [dist for dist in UNIVARIATE if dist.name not in NOT_EVALUATED], ids=lambda d: d.name
)
def test_the_printed_formula_is_scipys(dist):
    for shapes in regimes(dist):
        check_formula(dist, shapes, formula_of(dist))


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("argus", r"\chi^3", r"\chi^2"),  # which is the same in the first regime
        ("argus", r"2\pi", "6.2832"),
        ("trapezoid", "1 - d", "1 - c"),
        ("t", r"\nu + 1", r"\nu + 1.0001"),
        ("geom", "k - 1", "k"),
        ("kstwobign", r"\infty", "2"),
    ],
)
def test_a_slightly_wrong_formula_is_caught(name, right, wrong):
    dist = getattr(vs, name)
    with pytest.raises(AssertionError, match="Not equal to tolerance"):
        for shapes in regimes(dist):
            check_formula(dist, shapes, formula_of(dist).replace(right, wrong))


@pytest.mark.parametrize("text", ["1/2x", r"\ln 2x", "x^10", r"\erf(x)", "(x", "x)", "x +"])
def test_unclear_or_unknown_latex_is_refused(text):
    with pytest.raises(SyntaxError):
        parsed(text)


def support_of(dist, shapes):
    """SciPy gives these two the whole line, though one is periodic and the other has an end."""
    if dist.name == "vonmises":
        return -np.pi, np.pi
    if dist.name == "pearson3" and (skew := shapes[0]):
        return (-2 / skew, np.inf) if skew > 0 else (-np.inf, -2 / skew)
    return getattr(stats, dist.name).support(*shapes)


@each_law
def test_the_printed_support_and_ranges_hold(dist):
    discrete = isinstance(dist, stats.rv_discrete)
    for shapes in regimes(dist):
        is_vector = dist.name == "poisson_binom"
        given = {"n": len(shapes[0])} if is_vector else symbols_of(dist, shapes)
        reading = Reading(formula_of(dist), given)

        def holds(x, reading=reading):
            point = {"k" if discrete else "x": x}
            return all(reading.value(each, **point) is not False for each in reading.support)

        for end, outwards in zip(map(float, support_of(dist, shapes)), (-1, 1), strict=True):
            if np.isinf(end):
                assert holds(outwards * 1e4), shapes
            else:
                step = outwards * (1 if discrete else 1e-12 * max(1, abs(end)))
                assert holds(end if discrete else end - step), shapes
                assert not holds(end + step), shapes
        for text in () if is_vector else parameters_of(dist).values():
            for condition in maths_in(text.partition(". ")[0]):
                assert reading.value(condition) is not False, (condition, shapes)


def is_followable(case):
    description = case.dist._methods[case.method].description
    is_spelt_out = ":math:`X = " in description and re.search(r":math:`U(_1)?`", description)
    return is_spelt_out and (case.dist.name, case.method) not in NOT_FOLLOWED


def followed(text, given, generator):
    """Return the first variate that the description makes of the generator's uniforms."""
    count = int(max(re.findall(r"U_(\d)", text), default=1))
    for _ in range(1000):
        uniforms = {f"U_{j + 1}": u for j, u in enumerate(generator.random(count).tolist())}
        reading = Reading(text, given | uniforms | {"U": uniforms["U_1"]})
        if all(map(reading.value, reading.tests)):
            return float(reading.value("X"))
    raise AssertionError("no trial is accepted")


@pytest.mark.parametrize("case", [c for c in METHOD_CASES if is_followable(c)], ids=str)
def test_following_a_description_gives_the_methods_variates(case):
    dist, method = case.dist, case.method
    text = f"{formula_of(dist)} {dist._methods[method].description}"
    taken = [shapes for shapes in regimes(dist) if applies(dist, method, shapes)]
    for shapes in taken[:1] if (dist.name, method) in FOLLOWED_ONCE else taken:
        given = symbols_of(dist, shapes)
        if isinstance(dist, stats.rv_discrete):  # whose formula does not hold off the support
            law = getattr(stats, dist.name)(*shapes)
            given["f"] = lambda k, law=law: mp.mpf(float(law.pmf(float(k))))
        for seed in seed_for(dist.name, method).spawn(12):
            drawn = dist.rvs(*shapes, method=method, random_state=np.random.default_rng(seed))
            by_hand = followed(text, given, np.random.default_rng(seed))
            assert by_hand == pytest.approx(drawn, rel=1e-10, abs=1e-300), shapes
