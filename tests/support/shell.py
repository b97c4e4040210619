"""Running the command line, in this process or in its own.

A line is split at its spaces. Each further argument is one word, whatever it holds: pass paths so.
"""

import subprocess
import sys

from variates.__main__ import main


def run(capsys, line, *words):
    """Return the exit status, the output and the errors."""
    try:
        status = main([*line.split(), *map(str, words)])
    except SystemExit as stop:
        status = stop.code
    return status, *capsys.readouterr()


def started(line, *words, **options):
    command = [sys.executable, "-m", "variates", *line.split(), *words]
    return subprocess.Popen(command, stderr=subprocess.PIPE, **options)
