"""Writing a sample as CSV or as a NumPy file."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import BinaryIO

import numpy as np
from numpy.lib import format as npy

from .._checks.arrays import Values
from .._numerics.blocks import row_blocks
from .stretches import Sample

# A label that starts with a letter is text to a spreadsheet, unless it is a truth value or a date.
_TRUTH_OR_DATE = re.compile(
    r"(true|false)\s*$"
    r"|(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?"
    r"|oct(ober)?|(nov|dec)(ember)?|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)"
    r"(?![a-z]).*\d",
    re.IGNORECASE | re.DOTALL,
)
# Spreadsheets may part fields at a semicolon or a tab too, and may trim spaces.
_NEEDS_QUOTES = re.compile(r'[,;"\t\r\n]|^\s|\s$|^$')


@lru_cache(1 << 16)
def _text_field(text: str, plain: bool) -> str:
    if not plain and (not text[:1].isalpha() or _TRUTH_OR_DATE.match(text)):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _field(value: object, plain: bool) -> str:
    return (
        repr(value) if isinstance(value, int | float | complex) else _text_field(str(value), plain)
    )


def write_csv(sample: Sample, write: Callable[[str], object], plain_labels: bool) -> None:
    """Write a line for each variate. A number has as many digits as it needs to be read back."""
    width = sample.width
    field = repr if sample.dtype.kind in "biufc" else partial(_field, plain=plain_labels)

    def write_rows(values: Values) -> None:
        for block in row_blocks(len(values) // width, width):
            fields = map(field, values[block.start * width : block.stop * width].tolist())
            lines = fields if width == 1 else map(",".join, zip(*[fields] * width, strict=True))
            write("\n".join(lines) + "\n")

    if width:
        sample.pour(write_rows)
    else:  # matrices of no rows
        for block in row_blocks(sample.size):
            write("\n" * (block.stop - block.start))


def write_npy(sample: Sample, file: BinaryIO) -> None:
    if sample.dtype.hasobject:  # it is stored as one pickle
        np.save(file, sample.whole())
        return

    def write_header(shape: tuple[int, ...]) -> None:
        header = {"descr": npy.dtype_to_descr(sample.dtype), "fortran_order": False, "shape": shape}
        npy.write_array_header_1_0(file, header)

    def write(values: Values) -> None:
        file.write(np.ascontiguousarray(values, sample.dtype).reshape(-1).view(np.uint8).data)

    if sample.size < 2:  # each distribution has its own way to shape these
        write_header((values := sample.whole()).shape)
        write(values)
    else:
        write_header(sample.shape)
        sample.pour(write)


def least_bytes(sample: Sample, suffix: str) -> int:
    is_raw = suffix == ".npy" and not sample.dtype.hasobject
    return sample.size * sample.width * (sample.dtype.itemsize if is_raw else 2)
