"""Running a command, and turning whatever ends it into a message and an exit status."""

import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from types import FrameType

from . import console
from .parser import parsed

_ERROR, _BY_SIGNAL = 2, 128


def main(arguments: Sequence[str] | None = None) -> int:
    """Run ``python -m variates`` with these arguments, and return its exit status."""
    name, status = "python -m variates", 0
    is_piped = console.is_pipe(sys.stdout)
    try:
        with _unwinding_on_signals(), _plain_warnings(name):
            try:
                options = parsed(arguments)
                name = options.parser.prog
                if sys.stdout is None and not getattr(options, "output", None):
                    raise ValueError("standard output is closed")
                # A report is printed only once the status is known, as the reader may have gone.
                status, report = options.run(options)
                if report:
                    print(console.printable(report))
            finally:
                console.flush(sys.stdout)
    except KeyboardInterrupt:
        return _BY_SIGNAL + signal.SIGINT
    except Exception as error:
        if not console.reader_has_gone(error, is_piped):
            console.tell(f"{name}: error: {_message(error)}")
            raise SystemExit(_ERROR) from None
    finally:
        with suppress(OSError):
            console.flush(sys.stderr)
    return status


def _message(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"cannot write to {error.filename or 'standard output'}: {error.strerror}"
    if isinstance(error, MemoryError):
        return "there is not enough memory for this size and these parameters"
    if isinstance(error, OverflowError) and "too large to convert" in str(error):
        return "a parameter is too large"
    if isinstance(error, UnicodeEncodeError):
        text = error.object[error.start : error.end]
        if error.encoding == "utf-8":
            return f"{text!a} is not a character"
        return (
            f"{text!a} cannot be written in {sys.stdout.encoding}, the encoding of standard "
            "output; use --output, which writes UTF-8"
        )
    return str(error).removeprefix("Domain error in arguments: ").replace("`", "")


@contextmanager
def _plain_warnings(name: str) -> Iterator[None]:
    """Show a warning without the file and line that gave it."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: console.tell(f"{name}: warning: {message}")
        yield


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """Make a request to terminate raise, as Ctrl-C does, so that a partial file is removed."""

    def unwind(number: int, frame: FrameType | None) -> None:
        raise SystemExit(_BY_SIGNAL + number)

    in_main_thread = threading.current_thread() is threading.main_thread()
    numbers = [
        number
        for number in signal.Signals
        if in_main_thread
        and number.name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGXCPU", "SIGBREAK")
        and signal.getsignal(number) is signal.SIG_DFL  # nohup's choice stands
    ]
    for number in numbers:
        signal.signal(number, unwind)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
