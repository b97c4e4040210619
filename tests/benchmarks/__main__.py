"""Time the public rvs beside its peers: python tests/benchmarks [suite ...]"""

import argparse
import importlib
import os
from pathlib import Path

# One thread for everybody. This must come before NumPy is imported.
for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"):
    os.environ[variable] = "1"

SUITES = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*"))

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="suite", help=f"of {', '.join(SUITES)}")
    chosen = parser.parse_args().suites or SUITES
    if unknown := set(chosen) - set(SUITES):
        parser.error(f"no suite named {', '.join(unknown)}")
    importlib.import_module("harness").describe_machine()
    for suite in chosen:
        importlib.import_module(f"bench_{suite}").run()
