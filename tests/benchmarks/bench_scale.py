"""The memory of `sample`, threads, and a reduction over 10^10 draws on a local Dask cluster."""

import importlib.util
import subprocess
import sys
import time
import tracemalloc
from functools import partial

import numpy as np
from harness import medians, table

import variates as vs

SIZE = 3 * 10**7


def thread_rows():
    rng = np.random.default_rng(1)
    laws = {
        "norm": vs.norm(),
        "gamma(2.5)": vs.gamma(2.5),
        "poisson(100)": vs.poisson(100),
        "mixture of 2 normals": vs.mixture([vs.norm(), vs.norm(5)]),
        "accept_reject": vs.accept_reject(lambda x: x * (1 - x), support=(0, 1)),
    }
    jobs = {
        f"parallel.rvs, {name}": partial(vs.parallel.rvs, law, SIZE, rng)
        for name, law in laws.items()
    }
    jobs["expectation of cos, norm"] = partial(
        vs.expectation, np.cos, vs.norm(), SIZE, random_state=rng
    )
    jobs["expectation of square, norm"] = partial(
        vs.expectation, np.square, vs.norm(), SIZE, random_state=rng
    )
    for name, job in jobs.items():
        one, two = medians(partial(job, workers=1), partial(job, workers=2), rounds=7)
        yield name, one * 1e9 / SIZE, two * 1e9 / SIZE, one / two


_FRESH = """
import time, numpy as np, variates as vs
rng, size, block = np.random.default_rng(1), 1 << 25, 1 << 16
def loop():
    total = squares = 0
    for _ in range(size // block):
        values = np.square(rng.standard_normal(block))
        total, squares = total + values.sum(), squares + values @ values
dist, start = vs.norm(), time.perf_counter()
{}
print((time.perf_counter() - start) * 1e9 / size)
"""


def in_fresh_processes(*statements, rounds=7):
    """Return the median ns a draw. What malloc has seen before can double these times."""
    commands = [[sys.executable, "-c", _FRESH.format(statement)] for statement in statements]
    times = [[float(subprocess.check_output(each)) for each in commands] for _ in range(rounds)]
    return np.median(times, axis=0)


def reduction_rows():
    ours, loop = in_fresh_processes("vs.expectation(np.square, dist, size, None, rng)", "loop()")
    yield "expectation of square, norm", "NumPy loop", ours, loop / ours
    if importlib.util.find_spec("dask"):
        import dask.array

        size, rng = 2**28, np.random.default_rng(1)
        theirs = dask.array.random.default_rng(1).standard_normal(size)
        for source in (rng, vs.VectorXoshiro(1)):
            arrays = vs.parallel.dask_array(vs.norm(), size, source), theirs
            means = (partial(array.mean().compute, num_workers=2) for array in arrays)
            ours, peer = medians(*means, rounds=5) * 1e9 / size
            yield f"mean of normals, {type(source).__name__}", "Dask's own", ours, peer / ours


def peak_megabytes():
    # Not getrusage, whose peak a worker inherits from the process that started it.
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1000


def memory_rows():
    rng = np.random.default_rng(1)
    for n in (4 * 10**6, 10**8, 10**12):
        calls = [partial(vs.sample, n, 10**6, method=m, random_state=rng) for m in ("auto", "r")]
        peaks = []
        for call in (*calls, partial(rng.choice, n, 10**6, replace=False)):
            tracemalloc.start()
            output = call().nbytes
            peaks.append(tracemalloc.get_traced_memory()[1] / output)
            tracemalloc.stop()
        yield f"{n:.0e}", *peaks


def run():
    header = ["population", "sample", 'sample, "r"', "NumPy's choice"]
    table("10^6 items without replacement, peak memory over output", header, memory_rows())
    table("Threads, ns a draw", ["", "1 worker", "2 workers", "speed-up"], thread_rows())
    table("Means", ["", "peer", "our ns", "peer / ours"], reduction_rows())
    if sys.platform != "linux" or not importlib.util.find_spec("distributed"):
        return
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        2, threads_per_worker=1, memory_limit="1GB", host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        start = time.perf_counter()
        mean = vs.parallel.dask_array(vs.norm(), 10**10, vs.VectorXoshiro(1)).mean().compute()
        seconds, peak = time.perf_counter() - start, max(client.run(peak_megabytes).values())
    print(
        f"\nMean of 10^10 normals on 2 Dask workers: {mean:.1e} in {seconds:.0f} s, peak "
        f"{peak:.0f} MB a worker"
    )
