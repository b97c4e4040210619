"""The text that `help` and the manual give for a table of methods."""

import inspect
import textwrap
from collections.abc import Mapping

from .declaration import Method

_EXAMPLES = "Examples\n--------\n"
_NOTES = "Notes\n-----\n"


def range_of(method: Method[object]) -> str:
    """Return the conditions under which a method applies; '' if it always does."""
    return "; ".join(rule.text for rule in method.needs)


def describe(method: Method[object]) -> str:
    sentences = [
        "" if method.exact else "**Approximate.**",
        method.description,
        f"It needs {range_of(method)}." if method.needs else "",
        f"Source: {method.source}." if method.source else "",
    ]
    return " ".join(filter(None, sentences))


def listing(methods: Mapping[str, Method[object]]) -> str:
    """Return each method's name, with its description indented below it."""
    entries = []
    for index, (name, method) in enumerate(methods.items()):
        heading = f"``{name}``" + (" (default)" if not index and len(methods) > 1 else "")
        paragraphs = "\n\n".join(map(_wrapped, describe(method).split("\n\n")))
        entries.append(f"{heading}\n{textwrap.indent(paragraphs, '    ')}")
    return "\n\n".join(entries)


def _wrapped(paragraph: str) -> str:
    if "\n" in paragraph or paragraph.startswith((".. ", " ")):  # laid out already
        return paragraph
    return textwrap.fill(paragraph, 76, break_long_words=False, break_on_hyphens=False)


def with_methods(docstring: str | None, methods: Mapping[str, Method[object]]) -> str | None:
    """Return a docstring with a list of the methods at the end of its Notes."""
    if docstring is None:  # as under python -OO
        return None
    before, heading, examples = inspect.cleandoc(docstring).partition(_EXAMPLES)
    notes = "" if _NOTES in before else _NOTES
    return f"{before.rstrip()}\n\n{notes}{listing(methods)}\n\n{heading}{examples}".rstrip()
