"""Every kernel runs in a thread with a stack of 64 KiB, as SciPy's samplers do."""

import os

import pytest

from variates._core import SUPPORTED_ISAS

from support.process import python

IN_A_SMALL_THREAD = """
import threading
from support.deep_calls import checksums
expected = checksums()  # this also makes the tables, for which SciPy may need more stack
try:
    threading.stack_size(64 * 1024)
except ValueError:
    print("too small")
else:
    thread = threading.Thread(target=lambda: print(checksums() == expected))
    thread.start()
    thread.join()
"""


@pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="ASan enlarges every frame")
@pytest.mark.parametrize("isa", SUPPORTED_ISAS)
def test_a_small_thread_draws_the_same_values(isa):
    result = python("-c", IN_A_SMALL_THREAD, VARIATES_ISA=isa)
    if result.stdout == "too small\n":
        pytest.skip("this system has no threads so small")
    # An overflow need not crash, as a large frame can step over the guard page.
    assert (result.stderr, result.stdout) == ("", "True\n")
