"""Evaluates the LaTeX that our docstrings use, so that a printed formula can be tested.

The arithmetic is mpmath's, in which a formula can be taken as it is written, with no overflow.
Anything outside the subset is a SyntaxError, and so is a form that readers take in two ways.
"""

import operator
import re
from functools import cache
from itertools import count, pairwise

import mpmath

mp = mpmath.mp.clone()
mp.dps = 70  # for sums that cancel, and for 1 - u at a tiny u


def _normal_cdf(x):
    """Keeps the digits of a far right tail, so that two values there can be subtracted."""
    return mp.fsub(1, mp.ncdf(-x), exact=True) if 0 < x < 100 else mp.ncdf(x)


_TOKEN = re.compile(
    r"\\(?:begin|end|operatorname|text)\{[^}]*\}|\\,d(?=[a-z])|\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|\S"
)
_LAYOUT = {
    r"\left",
    r"\right",
    r"\,",
    r"\quad",
    r"\begin{aligned}",
    r"\end{aligned}",
    r"\text{if }",
}
_GREEK = "alpha beta gamma delta theta kappa lambda mu nu rho sigma chi omega Psi"
_LETTERS = {rf"\{name}" for name in _GREEK.split()}
_CONSTANTS = {"e": mp.e, "i": mp.j, r"\pi": mp.pi, r"\infty": mp.inf}
_ELEMENTARY = "ln exp sin cos tan cot sinh cosh tanh"
_FUNCTIONS = {rf"\{name}": getattr(mp, name) for name in _ELEMENTARY.split()} | {
    r"\arcsin": mp.asin,
    r"\arctan": mp.atan,
    r"\operatorname{sgn}": mp.sign,
    r"\min": min,
    r"\max": max,
    r"\Gamma": mp.gamma,
    r"\zeta": mp.zeta,
    r"\phi": mp.npdf,
    r"\Phi": _normal_cdf,
    "B": mp.beta,
}
_BESSEL = {"I": mp.workdps(15)(mp.besseli), "K": mp.workdps(15)(mp.besselk)}
_RELATIONS = {
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
    r"\le": operator.le,
    r"\ge": operator.ge,
    r"\ne": operator.ne,
}
_BRACKETS = {
    "(": (")", operator.pos),
    "[": ("]", operator.pos),
    "{": ("}", operator.pos),
    "|": ("|", abs),
    r"\lfloor": (r"\rfloor", mp.floor),
    r"\lceil": (r"\rceil", mp.ceil),
}
_ENDS_A_TERM = {*"+-)]},&", r"\rfloor", r"\rceil", r"\\", r"\end{cases}", r"\,d", "", *_RELATIONS}


def _normal_quantile(p):
    return mp.sqrt(2) * mp.erfinv(2 * p - 1)


@cache
def _binomial(n, k):
    return mp.gamma(n + 1) * mp.rgamma(k + 1) * mp.rgamma(n - k + 1)


def _sum(term, low, high):
    total = 0
    for j in count(int(low)):
        if j > high:
            return total
        total += (last := term(mp.mpf(j)))
        if high == mp.inf and abs(last) < 1e-20 * abs(total):
            return total


def _integral(integrand, low, high):
    ends = [low, *(cut for cut in (-4, 0, 0.25, 1, 4, 10, 24) if low < cut < high), high]
    with mp.workdps(15):
        # The quadrature's tolerance is absolute, so a rough value sets the scale.
        size = 1e4 * abs(mp.quad(integrand, ends, maxdegree=2))
        return size * mp.quad(lambda t: integrand(t) / size, ends)


def _applied(function, *operands):
    return lambda names: function(*(operand(names) for operand in operands))


def _named(name):
    return lambda names: names[name](names)


def constant(value):
    """Return the expression that has this value."""
    value = mp.mpf(value)
    return lambda names: value


class _Parser:
    """Each rule returns an expression: a function of a dict from names to other expressions."""

    def __init__(self, text, functions):
        if r"\begin{aligned}" in text:
            text = re.sub(r"&|\\\\", " ", text)
        tokens = [token for token in _TOKEN.findall(text) if token not in _LAYOUT]
        self.text, self.tokens, self.functions = text, ["", *reversed(tokens)], functions
        self.closer = None

    @property
    def next(self):
        return self.tokens[-1]

    def took(self, *tokens):
        return self.next in tokens and self.tokens.pop()

    def expect(self, token):
        if self.tokens.pop() != token:
            raise SyntaxError(f"expected {token or 'the end'} in {self.text}")

    def relation(self):
        sides, tests = [self.expression()], []
        while sign := self.took(*_RELATIONS):
            tests.append(_RELATIONS[sign])
            sides.append(self.expression())

        def holds(*values):
            return all(test(*pair) for test, pair in zip(tests, pairwise(values), strict=True))

        return _applied(holds, *sides) if tests else sides[0]

    def expression(self):
        value = _applied(operator.neg, self.term()) if self.took("-") else self.term()
        while sign := self.took("+", "-"):
            value = _applied(operator.add if sign == "+" else operator.sub, value, self.term())
        return value

    def term(self):
        value, divided = self.factor(), False
        while self.next not in _ENDS_A_TERM and self.next != self.closer:
            if divided:
                raise SyntaxError(f"a/bc can be read in two ways, in {self.text}")
            self.took(r"\times", r"\cdot")
            divided = self.took("/")
            value = _applied(operator.truediv if divided else operator.mul, value, self.factor())
        return value

    def factor(self):
        value = self.atom()
        if self.took("!"):
            return _applied(mp.factorial, value)
        return _applied(operator.pow, value, self.argument()) if self.took("^") else value

    def argument(self):
        """What TeX takes as one: a group in braces, or a single character or command."""
        if self.next == "{":
            return self.atom()
        if self.next[0].isdigit() and len(self.next) > 1:
            raise SyntaxError(f"{self.next} needs braces in {self.text}")
        return self.symbol(self.tokens.pop())

    def symbol(self, token):
        if token[:1].isdigit() or token in _CONSTANTS:
            value = _CONSTANTS.get(token) or mp.mpf(token)
            return lambda names: value
        if token[:1].isalpha() or token in _LETTERS:
            return _named(token)
        raise SyntaxError(f"unexpected {token or 'end'} in {self.text}")

    def atom(self):
        if not (token := self.tokens.pop()):
            raise SyntaxError(f"unexpected end of {self.text}")
        if token in _BRACKETS:
            outer, (self.closer, function) = self.closer, _BRACKETS[token]
            value = _applied(function, self.expression())
            self.expect(self.closer)
            self.closer = outer
            return value
        if token in (r"\frac", r"\binom"):
            function = operator.truediv if token == r"\frac" else _binomial
            return _applied(function, self.argument(), self.argument())
        if token == r"\sqrt":
            return _applied(mp.sqrt, self.argument())
        if token in (r"\sum", r"\int"):
            return self.sum_or_integral(token == r"\sum")
        if token == r"\begin{cases}":
            return self.cases()
        if token in _BESSEL and self.took("_"):
            return _applied(_BESSEL[token], self.argument(), *self.operands())
        if token in self.functions and self.next == "(":
            (operand,) = self.operands()
            return lambda names: names[token](names, operand(names))
        if token in _FUNCTIONS:
            return self.call(token)
        return _named(f"{token}_{self.tokens.pop()}") if self.took("_") else self.symbol(token)

    def call(self, name):
        if not self.took("^"):
            return _applied(_FUNCTIONS[name], *self.operands())
        power = self.argument()
        if name == r"\Phi" and power({}) == -1:
            return _applied(_normal_quantile, *self.operands())
        return _applied(operator.pow, _applied(_FUNCTIONS[name], *self.operands()), power)

    def operands(self):
        if not self.took("("):
            operand = self.atom()
            if self.next not in _ENDS_A_TERM:
                raise SyntaxError(f"a function needs brackets in {self.text}")
            return [operand]
        operands = [self.expression()]
        while self.took(","):
            operands.append(self.expression())
        self.expect(")")
        return operands

    def sum_or_integral(self, is_sum):
        self.expect("_")
        if is_sum:
            self.expect("{")
            variable = self.tokens.pop()
            self.expect("=")
            self.tokens.append("{")
        low = self.argument()
        self.expect("^")
        high, body = self.argument(), self.term()
        if not is_sum:
            self.expect(r"\,d")
            variable = self.tokens.pop()
        return lambda names: (_sum if is_sum else _integral)(
            lambda t: body(names | {variable: constant(t)}), low(names), high(names)
        )

    def cases(self):
        rows = []
        while not self.took(r"\end{cases}"):
            value = self.expression()
            self.expect("&")
            rows.append((value, self.relation()))
            self.took(r"\\")
        return lambda names: next(value for value, holds in rows if holds(names))(names)


@cache
def parsed(text, functions=frozenset()):
    """Return an expression or a relation. `functions` are the letters that name a function."""
    parser = _Parser(text, functions)
    expression = parser.relation()
    parser.expect("")
    return expression
