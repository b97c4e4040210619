"""Follows the maths of a docstring or of a method's description, as a reader would.

- ``y = ...`` and ``g(t) = ...`` are definitions, in any order. A later one replaces an earlier.
- A sentence that begins "If C" counts only where C holds. One that begins "Otherwise" counts only
  where none of the "If" sentences just before it did.
- "Accept ... if C" is the test of a rejection method.
- "The support is ..." lists conditions that all hold on the support.
"""

import re

from support.latex import constant, parsed

_MATHS = re.compile(r":math:`([^`]*)`")
_BLOCK = re.compile(r"\.\. math::\n\n((?: +.*\n)+)")
_DEFINITION = re.compile(r"(\\?[a-zA-Z]+(?:_\w)?)(?:\((\w)\))? = (.*)")


def maths_in(text):
    return _MATHS.findall(" ".join(text.split()))


def _inline(block):
    formula = " ".join(block[1].split()).replace("P(X = k)", "f(k)")
    if aligned := re.fullmatch(r"(\\begin\{aligned\}) (.*?) = \{\} (.*?)[.,]? (\\end.*)", formula):
        formula = "{1} = {0} {2} {3}".format(*aligned.groups())
    return f":math:`{formula.rstrip('.,')}`. "


class Reading:
    """What a text says, given the values of some symbols, which may be functions."""

    def __init__(self, text, given):
        self._names, self._functions, self._given = {}, set(), given
        self.tests, self.support = [], None
        for name, value in given.items():
            if callable(value):
                self._functions.add(name)
                self._names[name] = lambda names, x, value=value: value(x)
            else:
                self._names[name] = constant(value)

        settled = False
        for sentence in re.split(r"(?<=\.) ", " ".join(_BLOCK.sub(_inline, text).split())):
            formulas = maths_in(sentence)
            if sentence.startswith("If :math:"):
                counts = self.value(formulas.pop(0))
                settled |= counts
            else:
                counts, settled = not (sentence.startswith("Otherwise") and settled), False
            if sentence.startswith("The support is"):
                self.support = formulas
            elif counts:
                self.tests += re.findall(r"[Aa]ccept .*?if :math:`([^`]*)`", sentence)
                for definition in filter(None, map(_DEFINITION.fullmatch, formulas)):
                    self._define(*definition.groups())

    def _define(self, name, variable, formula):
        if name in self._given:
            return
        if variable:
            self._functions.add(name)
            self._names[name] = lambda names, x: self._parsed(formula)(
                names | {variable: constant(x)}
            )
        else:
            self._names[name] = lambda names: self._parsed(formula)(names)

    def _parsed(self, formula):
        return parsed(formula, frozenset(self._functions))

    def defines(self, name):
        return name in self._names

    def value(self, formula, **values):
        return self._parsed(formula)(self._names | {k: constant(v) for k, v in values.items()})
