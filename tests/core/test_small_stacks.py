"""Every kernel runs in a thread with a stack of 64 KiB, as SciPy's samplers do."""

import os

import pytest

from support import deep_calls, digest
from support.process import python

IN_A_SMALL_THREAD = """
import threading
from support.{} import report
try:
    threading.stack_size(64 * 1024)
except ValueError:
    raise SystemExit(print("too small"))
thread = threading.Thread(target=lambda: print(report(), end=""))
thread.start()
thread.join()
"""


@pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="ASan enlarges every frame")
@pytest.mark.parametrize("module", [digest, deep_calls], ids=["every kernel", "callbacks"])
def test_a_small_thread_draws_the_same_values(module):
    # An overflow need not crash, as a large frame can step over the guard page.
    result = python("-c", IN_A_SMALL_THREAD.format(module.__name__.split(".")[1]))
    if result.stdout == "too small\n":
        pytest.skip("this system has no threads so small")
    assert (result.stderr, result.stdout.splitlines()) == ("", module.report().splitlines())
