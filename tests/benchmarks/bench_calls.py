"""The cost of a call: one draw, freezing, every size, and importing."""

import itertools
import subprocess
import sys
from functools import partial

import numpy as np
from bench_headline import ROWS
from harness import extra_megabytes, label, medians, table
from scipy import stats

import variates as vs


def with_new_shapes(dist, shapes, rng):
    """Our check is skipped for shapes that have just passed it, so these alternate."""
    turns = itertools.cycle([shapes, (*shapes[:-1], *(1.01 * last for last in shapes[-1:]))])
    return lambda: dist.rvs(*next(turns), random_state=rng)


def single_rows(rng):
    for name, shapes, _ in ROWS:
        dists = getattr(vs, name), getattr(stats, name)
        calls = [partial(dist.rvs, *shapes, random_state=rng) for dist in dists]
        calls += [partial(dist(*shapes).rvs, random_state=rng) for dist in dists]
        calls += [partial(dist, *shapes) for dist in dists]
        calls += [with_new_shapes(dist, shapes, rng) for dist in dists]
        ours, scipy = medians(*calls).reshape(4, 2).T
        yield label(name, shapes), *ours * 1e6, *scipy * 1e6, *scipy / ours


def size_rows(rng):
    cases = [("norm", ()), ("gamma", (2.5,)), ("poisson", (100,))]
    for power in range(9):
        row = []
        for name, shapes in cases:
            calls = (
                partial(getattr(m, name).rvs, *shapes, size=10**power, random_state=rng)
                for m in (vs, stats)
            )
            ours, scipy = medians(*calls, rounds=9 if power < 7 else 1)
            row += [ours * 1e9 / 10**power, scipy / ours]
        yield f"10^{power}", *row


def run():
    rng = np.random.default_rng(1)
    kinds = ["rvs", "frozen rvs", "freeze", "new shapes"]
    header = [f"{who} {kind}" for who in ("ours", "SciPy", "SciPy/ours") for kind in kinds]
    table("One draw, and freezing, in microseconds", ["", *header], single_rows(rng))
    header = [
        f"{name} {kind}"
        for name in ("norm", "gamma(2.5)", "poisson(100)")
        for kind in ("ns", "SciPy/ours")
    ]
    table("Every size", ["size", *header], size_rows(rng))
    print(
        "\nPeak beyond the output at 10^8: "
        f"{extra_megabytes('vs.gamma.rvs(2.5, size=10**8, random_state=rng)'):.1f} MB"
    )
    imports = (
        partial(subprocess.run, [sys.executable, "-c", f"import {name}"], check=True)
        for name in ("variates", "scipy.stats")
    )
    ours, scipy = medians(*imports, rounds=9)
    print(f"import variates: {ours:.2f} s, which is {ours / scipy:.2f} times import scipy.stats")
