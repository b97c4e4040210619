"""Standard output and standard error, which may be terminals, files or pipes."""

import codecs
import errno
import os
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, TextIO

_ON_WINDOWS = os.name == "nt"


def printable(report: str) -> str:
    """Return a report in characters that standard output has, so that one cannot lose it all."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if not "µ".encode(encoding, "ignore"):
        report = report.replace("µs", "us")
    return report.encode(encoding, "backslashreplace").decode(encoding)


def exact_writer() -> Callable[[str], object]:
    """Return a function that writes text to standard output and leaves its line ends alone.

    On Windows, Python would add a carriage return to each one, even inside a quoted label.
    """
    out = sys.stdout
    if not hasattr(out, "buffer"):  # the caller of `main` has redirected it
        return out.write
    out.flush()
    return codecs.getwriter(out.encoding)(out.buffer, out.errors or "strict").write


def tell(line: str) -> None:
    """Print a line to standard error, if that is possible."""
    if sys.stderr is not None:  # print would take None for standard output
        with suppress(OSError):
            print(line, file=sys.stderr)


def flush(stream: TextIO | None) -> None:
    if stream is None:
        return
    try:
        stream.flush()
    except OSError:
        # Python would try again at exit, complain, and change the status.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def is_terminal(file: BinaryIO) -> bool:
    try:  # isatty() is true of Windows' NUL as well, but only a terminal has a size
        os.get_terminal_size(file.fileno())
    except (OSError, ValueError):
        return False
    return True


def is_pipe(stream: TextIO) -> bool:
    try:
        return stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    except (AttributeError, OSError, ValueError):  # it is closed, or is no real file
        return False


def reader_has_gone(error: Exception, is_piped: bool) -> bool:
    """Whether an error says only that the program at the other end of a pipe stopped reading."""
    # Windows calls that an invalid argument, as it does many faults of a disk or a network.
    if _ON_WINDOWS and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return is_piped and error.filename is None
    return isinstance(error, BrokenPipeError)
