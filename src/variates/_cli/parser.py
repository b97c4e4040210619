"""The commands and their options. An option has one spelling, in whichever command takes it."""

import argparse
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, NoReturn

from .._checks.errors import warn
from . import commands, words
from .distributions import known_name
from .generators import DEFAULT, GENERATORS
from .help import help_for


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message}\n")


class _Last(argparse.Action):
    """Stores a value, and says so if it replaces another."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        if (earlier := getattr(namespace, self.dest, None)) not in (None, values):
            name = self.dest.replace("_", "-")
            warn(f"--{name} is given twice, as {earlier} and {values}; the last one is used")
        setattr(namespace, self.dest, values)


def _generator_name(text: str) -> str:
    if text.lower() not in GENERATORS:
        raise argparse.ArgumentTypeError(
            f"there is no generator named {text!r}; choose from {', '.join(GENERATORS)}"
        )
    return text.lower()


def _add_generator(command: argparse.ArgumentParser, positional: bool) -> None:
    group = command.add_argument_group("the generator")
    how: dict[str, Any] = {"type": _generator_name, "metavar": "GENERATOR"}
    if positional:
        group.add_argument("operand", nargs="?", help="the same as --generator", **how)
    listed = f"one of {', '.join(GENERATORS)} (default: {DEFAULT})"
    group.add_argument("-g", "--generator", help=listed, **how)
    group.add_argument("-s", "--seed", type=words.integer, help="default: fresh entropy")
    for letter, role in (("a", "multiplier"), ("c", "increment"), ("m", "modulus, as 2**31-1")):
        group.add_argument(f"--{letter}", type=words.integer, help=f"use an LCG with this {role}")


def _add_output(command: argparse.ArgumentParser, kind: str) -> None:
    command.add_argument(
        "-o",
        "--output",
        type=words.output,
        metavar="FILE",
        help=f"{kind} (default: - for standard output)",
    )
    command.add_argument("--force", action="store_true", help="replace an existing output file")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="python -m variates", description="With no command, a tour of the headline samplers."
    )
    parser.add_argument(
        "--version", action="version", version=import_module("variates").__version__
    )
    parser.set_defaults(run=commands.tour, parser=parser)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")

    def command(
        run: Callable[[argparse.Namespace], commands.Outcome], summary: str, size: str, named: bool
    ) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(
            run.__name__,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            usage=f"%(prog)s {'NAME [PARAMETER ...]' if named else '[GENERATOR]'} [options]",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            add_help=not named,
        )
        sub.register("action", None, _Last)
        sub.set_defaults(run=run, parser=sub)
        if named:
            sub.add_argument(
                "distribution", nargs="?", type=known_name, metavar="NAME", help=argparse.SUPPRESS
            )
            # It waits for the rest of the line, which may name a distribution.
            sub.add_argument("-h", "--help", action="store_true", help="show this help and exit")
        sub.add_argument("-n", "--size", type=words.count, help=size)
        _add_generator(sub, positional=not named)
        return sub

    draw = command(
        commands.draw,
        "draw from a distribution, one variate a line",
        f"the number of variates (default: {commands.DRAW_SIZE})",
        named=True,
    )
    draw.add_argument("--method", help="default: the distribution's own")
    _add_output(draw, "a .csv or .npy file")
    draw.add_argument(
        "--plain-labels",
        action="store_true",
        help="write labels as they are. By default an apostrophe goes before any label that a "
        "spreadsheet might take for a number, a date or a formula",
    )

    compare = command(
        commands.compare,
        "time, count and test each method of a distribution, beside SciPy",
        "the number of draws for each method (default: 100000)",
        named=True,
    )
    compare.add_argument(
        "--time-limit",
        type=words.seconds,
        metavar="SECONDS",
        help="a method that would take longer is given fewer draws (default: 2)",
    )

    battery = command(
        commands.battery,
        "test a generator; the exit status is 1 if it fails",
        "the number of uniforms for the quick tests (default: 10**6)",
        named=False,
    )
    battery.add_argument(
        "--thorough",
        action="store_true",
        help="go on to harder tests, of the low bits too, on about 74 million more outputs",
    )

    bits = command(
        commands.bits,
        "write raw 32-bit words, for dieharder or PractRand",
        "stop after so many words (default: never)",
        named=False,
    )
    bits.add_argument("--bytes", type=words.count, help="stop after so many bytes instead")
    _add_output(bits, "a file of any name")
    # Released as short for --seed, before --size made it ambiguous.
    bits.add_argument("--s", dest="seed", type=words.integer, help=argparse.SUPPRESS)
    return parser


def parsed(arguments: Sequence[str] | None) -> argparse.Namespace:
    """Return the options. `run` is the command's function, and `parser` its parser."""
    # Parameters are what is left over, as argparse would take -inf or -1e3 for an option.
    options, left = _parser().parse_known_args(arguments)
    parser, is_named = options.parser, "distribution" in options
    if is_named and options.help:
        print(help_for(parser, options.distribution))
        parser.exit()
    left = [word for word in left if word != "--"]
    if unknown := [word for word in left if not is_named or _is_option(word)]:
        parser.error(f"unrecognised arguments: {' '.join(unknown)}; see --help")
    if is_named and not options.distribution:
        parser.error("name a distribution; --help lists them")
    if getattr(options, "force", False) and not options.output:
        warn("--force has no effect, as no file is named with --output")
    if operand := getattr(options, "operand", None):
        if options.generator not in (None, operand):
            parser.error(f"the generator is given twice, as {operand} and {options.generator}")
        options.generator = operand
    options.parameters = left
    return options


def _is_option(word: str) -> bool:
    is_lettered = word[:1] == "-" and word[1:2].isalpha()
    return word.startswith("--") or (is_lettered and not word.lower().startswith("-inf"))
