"""Writes the LaTeX of a docstring as plain text, since `help` cannot typeset it."""

import re

_GREEK = (
    "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν xi ξ "
    "pi π rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω varphi φ "
    "Gamma Γ Lambda Λ Sigma Σ Phi Φ Psi Ψ Omega Ω"
)
_SIGNS = (
    "le ≤ ge ≥ ne ≠ approx ≈ in ∈ notin ∉ to → pm ± times × cdot · infty ∞ sum ∑ prod ∏ int ∫ "
    "lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ dots … ldots … cdots … bmod mod | ‖ { { } }"
)
_FUNCTIONS = "ln log exp sin cos tan cot sinh cosh tanh arcsin arccos arctan min max det"
_WORDS = f"{_GREEK} {_SIGNS}".split()
_SYMBOLS = {
    **dict(zip(_WORDS[::2], _WORDS[1::2], strict=True)),
    **{name: name for name in _FUNCTIONS.split()},
    **dict.fromkeys(("left", "right", "!"), ""),
    **dict.fromkeys((",", ";", " ", "quad", "qquad"), " "),
    "\\": "\n",
}
_FORMULA = re.compile(
    r":math:`([^`]*)`|^( *)\.\. math::(?:\n\n)?( .*\n(?:\2 +.*\n)*)", re.MULTILINE
)
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[^\\{}^_&]+|.", re.DOTALL)
_SIMPLE = re.compile(r"[\d.]+|\w(_\w)?|∞")
_ONE_FACTOR = re.compile(rf"({_SIMPLE.pattern})(!|\^\w|\^\([^()]*\))?|[√ΓΦ]\([^()]*\)")


def _bracketed(text: str, bare: re.Pattern[str] = _SIMPLE) -> str:
    return text if bare.fullmatch(text) else f"({text})"


def _argument(tokens: list[str]) -> str:
    """Take what TeX takes as one: a group in braces, a command, or a single character."""
    token = tokens.pop().lstrip() or tokens.pop()
    if token == "{":
        return _group(tokens).strip()
    if token[0] == "\\":
        return _SYMBOLS[token[1:]]
    if token[1:]:
        tokens.append(token[1:])
    return token[0]


def _fraction(before: str, tokens: list[str]) -> str:
    fraction = "/".join(_bracketed(_argument(tokens), _ONE_FACTOR) for _ in range(2))
    after = "".join(tokens[:-4:-1]).removeprefix(r"\right").lstrip()
    stands_alone = before.rstrip()[-1:] in "=+-(,\n" and after[:1] in "=+-),.&}"
    return fraction if stands_alone else f"({fraction})"


def _group(tokens: list[str]) -> str:
    """Take tokens from the end of the list, up to a closing brace."""
    text = ""
    while tokens and (token := tokens.pop()) != "}":
        match token:
            case "{":
                text += _group(tokens)
            case "&":
                text += " "
            case "^" | "_":
                text += token + _bracketed(_argument(tokens))
            case r"\frac" | r"\tfrac" | r"\dfrac":
                text += _fraction(text, tokens)
            case r"\binom":
                text += f"({_bracketed(_argument(tokens))} choose {_bracketed(_argument(tokens))})"
            case r"\sqrt":
                text += f"√({_argument(tokens)})"
            case r"\text" | r"\mathrm" | r"\mathbb" | r"\operatorname":
                tokens.pop()
                text += _group(tokens)
            case r"\begin" | r"\end":
                text += "\n" * (_argument(tokens) == "cases")
            case _:
                text += _SYMBOLS[token[1:]] if token[0] == "\\" else token
    return text


def _plain(match: re.Match[str]) -> str:
    inline, indent, block = match.groups()
    try:
        text = _group(_TOKEN.findall(" ".join((inline or block).split()))[::-1])
    except (KeyError, IndexError):  # LaTeX that is not known here is better left as it is
        return match[0]
    lines = [" ".join(line.split()) for line in text.replace("\n.", ".").splitlines()]
    if inline in ("a", "A"):  # which would be read as the article
        return f"*{inline}*"
    if inline:
        return " ".join(lines)
    return "".join(f"{indent}    {line}\n" for line in lines if line)


def with_plain_maths(docstring: str | None) -> str | None:
    """Return a docstring with each formula in plain text, such as ``√(2/π) exp(-x^2/2)``."""
    return docstring and _FORMULA.sub(_plain, docstring)
