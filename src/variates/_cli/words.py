"""Reading the words of a command line as numbers, file names and parameters."""

import argparse
import ast
import math
import os
import sys
from contextlib import suppress
from pathlib import Path

_UNREADABLE = (SyntaxError, ValueError, TypeError, RecursionError, MemoryError)
_MOST_BITS = 2**14


def integer(text: str) -> int:
    """Read an int, which may be written like 2**31-1, 2^32 or 1e6."""

    def value(node: ast.expr) -> int:
        match node:
            case ast.Constant(value=int() | float() as number) if number % 1 == 0:
                return int(number)
            case ast.UnaryOp(op=ast.USub()):
                return -value(node.operand)
            case ast.BinOp(op=ast.Add()):
                return value(node.left) + value(node.right)
            case ast.BinOp(op=ast.Sub()):
                return value(node.left) - value(node.right)
            case ast.BinOp(op=ast.Pow()):
                base, power = value(node.left), value(node.right)
                if power >= 0 and power * base.bit_length() <= _MOST_BITS:
                    return base**power
        raise SyntaxError

    with suppress(ValueError):
        return int(text)
    try:
        return value(ast.parse(text.replace("^", "**"), mode="eval").body)
    except _UNREADABLE:
        raise argparse.ArgumentTypeError(f"{text!r} is not an integer") from None


def count(text: str) -> int:
    if (number := integer(text)) < 0:
        raise argparse.ArgumentTypeError(f"must not be negative, got {text}")
    return number


def seconds(text: str) -> float:
    with suppress(ValueError):
        if (number := float(text)) > 0:
            return number
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number of seconds")


def output(text: str) -> Path | None:
    """Read the name of a file, or "-" for standard output."""
    if not (name := os.path.basename(text)):  # Path would drop a final slash
        raise argparse.ArgumentTypeError(f"{text!r} is not the name of a file")
    if os.name == "nt" and ":" in name:  # it would name a hidden part of another file
        raise argparse.ArgumentTypeError(f"on Windows, the name {name!r} cannot hold a colon")
    return None if text == "-" else Path(text)


class _Infinities(ast.NodeTransformer):
    def visit_Name(self, node: ast.Name) -> ast.expr:
        return ast.Constant(math.inf) if node.id == "inf" else node


def parameter(text: str) -> object:
    """Read a number, or a list or dict as Python writes it."""
    try:
        tree = _Infinities().visit(ast.parse(text.strip(), mode="eval"))
        value = ast.literal_eval(tree)
    except _UNREADABLE:
        with suppress(ValueError):
            return float(text)
        if "**" in text or "^" in text:  # without a power, 0-1 may be meant as a range
            with suppress(argparse.ArgumentTypeError):
                return integer(text)
        raise ValueError(f"the parameter {text!r} {_fault(text)}") from None
    if isinstance(tree.body, ast.Dict) and len(tree.body.keys) > len(value):
        raise ValueError(f"the parameter {text!r} has the same key twice")
    return value


def _fault(text: str) -> str:
    """Say why a parameter cannot be read."""
    if any("\ud800" <= character <= "\udfff" for character in text):  # bytes that did not decode
        return f"is not text in the locale's encoding, which is {sys.getfilesystemencoding()}"
    if text.count("[") + text.count("{") > text.count("]") + text.count("}"):
        return "has no closing bracket; if it contains spaces, put all of it in double quotes"
    if text.lower() in ("true", "false"):
        return f"must be written as {text.capitalize()}"
    has_labels = text.startswith(("[", "{")) and any(map(str.isalpha, text))
    hint = """; labels need quotes, as in "values=['a','b']\"""" if has_labels else ""
    return f"is not a number or a list of numbers{hint}"
