"""What each command does with its options."""

import argparse
import sys
from contextlib import nullcontext
from typing import Any, NamedTuple

import numpy as np

from .. import _comparison, quality
from . import console, formats, tour as _tour
from .files import replacing, require_room
from .freezing import frozen_of
from .generators import generator_of
from .stretches import Sample

DRAW_SIZE = 10
_BYTES_A_WORD = 4
_BYTES_A_WRITE = 1 << 18


class Outcome(NamedTuple):
    status: int = 0
    #: What is still to be printed.
    report: str = ""


def _those_given(options: argparse.Namespace, *names: str) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(options, name)) is not None}


def tour(options: argparse.Namespace) -> Outcome:
    _tour.run()
    return Outcome()


def draw(options: argparse.Namespace) -> Outcome:
    path = options.output
    suffix = path.suffix.lower() if path else ".csv"
    if suffix not in (".csv", ".npy"):
        raise ValueError(f"the output must be a .csv or .npy file, got {path}")
    frozen = frozen_of(options)
    if options.plain_labels and (suffix == ".npy" or options.distribution != "categorical"):
        raise ValueError("--plain-labels applies only to the labels of categorical, written as CSV")
    sample = Sample(
        frozen, DRAW_SIZE if options.size is None else options.size, generator_of(options)
    )
    if not path:
        formats.write_csv(sample, console.exact_writer(), options.plain_labels)
        return Outcome()
    with replacing(path, options.force) as file:
        require_room(file, path, formats.least_bytes(sample, suffix))
        if suffix == ".npy":
            formats.write_npy(sample, file)
        else:
            formats.write_csv(sample, lambda text: file.write(text.encode()), options.plain_labels)
    return Outcome()


def compare(options: argparse.Namespace) -> Outcome:
    frozen = frozen_of(options)
    keywords = _those_given(options, "size", "time_limit")
    return Outcome(
        0, str(_comparison.compare(frozen, random_state=generator_of(options), **keywords))
    )


def battery(options: argparse.Namespace) -> Outcome:
    keywords = _those_given(options, "size", "thorough")
    result = quality.battery(generator_of(options), **keywords)
    return Outcome(0 if result.passed else 1, str(result))


def bits(options: argparse.Namespace) -> Outcome:
    if options.size is not None and options.bytes is not None:
        raise ValueError("give either --size or --bytes, and not both")
    left = options.bytes if options.size is None else _BYTES_A_WORD * options.size
    if options.output and left is None:
        raise ValueError("--output needs --size or --bytes, or the file would fill the disk")
    generator, path = np.random.Generator(generator_of(options)), options.output
    with replacing(path, options.force) if path else nullcontext(sys.stdout.buffer) as file:
        if console.is_terminal(file):
            raise ValueError(
                "the output is binary, and would garble the terminal; pipe it into a program, "
                "or name a file with --output"
            )
        if path:
            require_room(file, path, left)
        while left is None or left > 0:
            chunk = generator.bytes(_BYTES_A_WRITE)[:left]
            file.write(chunk)
            left = left and left - len(chunk)
    return Outcome()
