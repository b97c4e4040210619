"""What --help says about distributions."""

import argparse
import textwrap
from collections.abc import Sequence
from inspect import Parameter

from .distributions import DISTRIBUTIONS, PACKAGE, names_before_seed, shown_parameters

_ABOUT_PARAMETERS = """\
Parameters follow the name, as in Python: gamma 2.5 scale=3, or "mean=[0,1]".
Give a name with --help to see that distribution's parameters and methods."""


def help_for(parser: argparse.ArgumentParser, name: str | None) -> str:
    """Return the help of a command that takes a distribution, which may have been named."""
    if name:
        return f"{parser.format_help()}\n{described(name)}"
    names = textwrap.fill(", ".join(DISTRIBUTIONS), 79, initial_indent="  ", subsequent_indent="  ")
    return f"{parser.format_help()}\nNAME is one of:\n{names}\n\n{_ABOUT_PARAMETERS}"


def _table(rows: Sequence[tuple[str, str]]) -> list[str]:
    width = max(len(name) for name, _ in rows) + 4
    return [
        textwrap.fill(f"  {name}".ljust(width) + text, 79, subsequent_indent=" " * width).rstrip()
        for name, text in rows
    ]


def described(name: str) -> str:
    """Return the parameters and methods of a distribution, as text for a terminal."""
    dist = getattr(PACKAGE, name)

    def default(each: Parameter) -> str:
        if each.default is each.empty:
            return "required"
        text = "optional" if each.default is None else f"default: {each.default}"
        return text if each.name in names_before_seed(name) else f"{text}; give it by name"

    lines = [f"parameters of {name}, in order:"]
    lines += _table([(each.name, default(each)) for each in shown_parameters(name)])
    if domain := "; ".join(rule.text for rule in getattr(dist, "_domain", ())):
        lines.append(textwrap.fill(f"  range: {domain}", 79, subsequent_indent=" " * 9))
    methods = []
    for index, (key, method) in enumerate(dist._methods.items()):
        facts = [
            "" if index else "the default",
            "exact" if method.exact else "approximate",
            *(f"needs {rule.text}" for rule in method.needs),
            "slow for large parameters" if method.steps else "",
        ]
        methods.append((key, "; ".join(filter(None, facts))))
    lines += ["", f"methods of {name}:", *_table(methods), ""]
    return "\n".join([*lines, f"In Python, help(variates.{name}) describes each of them."])
