"""`help` shows our methods, and SciPy's description too."""

import inspect
import pydoc

import pytest
from scipy import stats

import variates as vs
from variates._bridge.help import own_part
from variates._bridge.plain_maths import with_plain_maths

DECLARED = [name for name in vs.__all__ if hasattr(getattr(vs, name), "_methods")]
#: The manual reads the very docstring of a function or a class, so that one keeps its LaTeX.
INSTANCES = [name for name in DECLARED if not hasattr(getattr(vs, name), "__name__")]


def words(text):
    return " ".join(text.split())


def shown(item):
    return words(pydoc.render_doc(item, renderer=pydoc.plaintext).replace("\n |", "\n"))


@pytest.mark.parametrize("name", DECLARED)
def test_help_shows_each_declaration_whole(name):
    text = shown(getattr(vs, name))
    for index, (method_name, method) in enumerate(getattr(vs, name)._methods.items()):
        heading = f"``{method_name}``" + " (default)" * (
            not index and len(getattr(vs, name)._methods) > 1
        )
        as_shown = with_plain_maths if name in INSTANCES else str
        description = words(as_shown(method.description + "\n"))
        assert f"{heading} {'**Approximate.** ' * (not method.exact)}{description}" in text
        assert all(rule.text in text for rule in method.needs)
        assert (method.source or "") in text


@pytest.mark.parametrize("name", [name for name in DECLARED if hasattr(stats, name)])
def test_help_shows_scipys_description_and_that_of_every_function(name):
    ours, theirs = getattr(vs, name), getattr(stats, name)
    assert words(theirs.__doc__) in shown(ours)
    univariate = isinstance(ours, stats.rv_continuous | stats.rv_discrete)
    for function in set(dir(theirs)) - ({"rvs", "freeze"} if univariate else set()):
        if function[0] != "_" and inspect.ismethod(expected := getattr(theirs, function)):
            assert words(expected.__doc__ or "") in shown(getattr(ours, function)), function


def test_each_fit_has_its_own_help():
    assert "floc" in vs.gamma.fit.__doc__
    assert vs.uniform.fit.__doc__ == stats.uniform.fit.__doc__ != vs.gamma.fit.__doc__


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"\sqrt{-2 \ln S / S}", "√(-2 ln S / S)"),
        (r"\frac{x^{a - 1} e^{-x}}{\Gamma(a)}", "(x^(a - 1) e^(-x))/Γ(a)"),
        (r"\frac{1}{2\pi}", "1/(2π)"),
        (r"\frac{1}{x(1 - x)}", "1/(x(1 - x))"),
        (r"\frac12 x", "(1/2) x"),
        (r"1 / \frac{a}{b}", "1 / (a/b)"),
        (r"\frac{a}{b}^2", "(a/b)^2"),
        (r"\exp\left(-\frac{x^2}{2}\right)", "exp(-x^2/2)"),
        (r"e^{x^c}", "e^(x^c)"),
        (r"\binom{n}{k - 1}", "(n choose (k - 1))"),
        (r"\unknown{x}", r":math:`\unknown{x}`"),
    ],
)
def test_a_formula_keeps_its_meaning_in_plain_text(latex, plain):
    assert with_plain_maths(f"So :math:`{latex}`.") == f"So {plain}."


def test_help_shows_no_latex():
    docstrings = {name: own_part(getattr(vs, name).__doc__) for name in INSTANCES}
    assert not [name for name, text in docstrings.items() if "math:" in text]
