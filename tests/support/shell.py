"""Running the command line, in this process or in its own."""

import shlex
import subprocess
import sys

from variates.__main__ import main


def run(capsys, line):
    """Return the exit status, the output and the errors."""
    try:
        status = main(shlex.split(line) if isinstance(line, str) else line)
    except SystemExit as stop:
        status = stop.code
    return status, *capsys.readouterr()


def started(line, **options):
    command = [sys.executable, "-m", "variates", *shlex.split(line)]
    return subprocess.Popen(command, stderr=subprocess.PIPE, **options)
