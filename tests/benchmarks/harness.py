"""Interleaved timing, peak memory, and tables in Markdown."""

import importlib.util
import os
import platform
import subprocess
import sys
import time
import timeit
from importlib.metadata import version
from pathlib import Path

import numpy as np

import variates as vs

DRAWS = 10**6


def describe_machine():
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    print(f"{models[0] if models else platform.processor()}, {os.cpu_count()} cores")
    vs.show_config()
    for peer in ("mkl_random", "randompack"):
        print(peer, version(peer) if importlib.util.find_spec(peer) else "is not installed")


def randompack_generator():
    if not importlib.util.find_spec("randompack"):
        return None
    import randompack

    generator = randompack.Rng()
    generator.seed(1)
    return generator


def mkl_generator():
    if not importlib.util.find_spec("mkl_random"):
        return None
    import mkl_random

    return mkl_random.MKLRandomState(1, brng="SFMT19937")


def medians(*calls, rounds=15):
    """Return the median seconds of each call, or NaN for None.

    The calls take turns, so that a change in the machine's speed falls on all of them. Each
    turn starts with an untimed call, so that none pays for the heap that another left behind.
    """

    def seconds(call, repeats):
        start = time.perf_counter()
        for _ in range(repeats):
            call()
        return (time.perf_counter() - start) / repeats

    def turn(call, first):
        if first < 0.2:
            call()
        return seconds(call, max(1, int(0.005 / first)))

    firsts = [call and min(seconds(call, 1), seconds(call, 1)) for call in calls]
    times = [
        [turn(call, first) if call else np.nan for call, first in zip(calls, firsts, strict=True)]
        for _ in range(rounds)
    ]
    return np.median(times, axis=0)


def statement_medians(names, *statements, rounds=31):
    """The same for statements so brief that a call of a function around them would show."""
    timers = [timeit.Timer(statement, globals=names) for statement in statements]
    counts = [max(3, int(0.001 / (min(timer.repeat(3, 5)) / 5))) for timer in timers]
    pairs = list(zip(timers, counts, strict=True))
    return np.median([[t.timeit(n) / n for t, n in pairs] for _ in range(rounds)], axis=0)


def extra_megabytes(statement, setup=""):
    """Return the peak resident memory of an expression beyond its result, in a new process."""
    program = f"""
import numpy as np, variates as vs
from scipy import stats
def resident(field):
    return next(int(l.split()[1]) for l in open("/proc/self/status") if l.startswith(field)) * 1024
rng = np.random.default_rng(1)
{setup}
open("/proc/self/clear_refs", "w").write("5")
before = resident("VmRSS")
result = {statement}
parts = result if isinstance(result, tuple) else [result]
print((resident("VmHWM") - before - sum(getattr(part, "nbytes", 0) for part in parts)) / 1e6)
"""
    if sys.platform != "linux":
        return np.nan
    return float(subprocess.check_output([sys.executable, "-c", program]))


def geometric_mean(values):
    return np.exp(np.mean(np.log(values), axis=0))


def label(name, shapes):
    return f"{name}({', '.join(f'{shape:g}' for shape in shapes)})" if shapes else name


def table(title, header, rows):
    """Print a table whose rows may still be running."""

    def cell(value):
        if isinstance(value, str):
            return value
        if np.isnan(value):
            return "-"
        return f"{value:.0f}" if abs(value) >= 100 else f"{value:.{1 if abs(value) >= 10 else 2}f}"

    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(cell, row))} |", flush=True)
