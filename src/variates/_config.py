"""What this installation runs on, and whether it gives the release's seeded values."""

import platform
import zlib
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.metadata import version

import numpy as np

from ._core import ISA, SUPPORTED_ISAS
from .bitgen.lcg import LCG, MinStd
from .bitgen.mersenne import RMersenneTwister
from .bitgen.mrg import MRG32k3a
from .bitgen.ran2 import Ran2
from .bitgen.xoshiro import VectorXoshiro

#: Long enough for a vector loop, its remainder and a second block.
SIZE = 1001
SEED = 2026

#: A distribution, its shapes, a generator, and the CRC-32 of the sample's bytes. These samples pass
#: through neither the system's maths library nor BLAS, so every right build gives the same bits.
PINNED: tuple[tuple[str, tuple[float, ...], Callable[[int], np.random.BitGenerator], int], ...] = (
    ("norm", (), np.random.PCG64, 0xD69D23FE),
    ("halfnorm", (), MinStd, 0x2BD1568F),
    ("expon", (), np.random.MT19937, 0x3F467BD6),
    ("gamma", (0.5,), VectorXoshiro, 0xC6798625),
    ("beta", (2, 3), MRG32k3a, 0xDE628E33),
    ("truncnorm", (1, 3), Ran2, 0x5CAF3F5A),
    ("invgauss", (2,), np.random.SFC64, 0x43BB17AB),
    ("uniform_direction", (3,), np.random.PCG64DXSM, 0x273212ED),
    ("poisson", (4,), RMersenneTwister, 0xA846DA3E),
    ("binom", (10**6, 0.3), np.random.Philox, 0x34E3ED10),
    ("randint", (0, 10**15), partial(LCG, a=3**39, c=1, m=2**63 - 25), 0xF1EDDDC1),
)


def checksum(name: str, shapes: tuple[float, ...], generator: np.random.BitGenerator) -> int:
    sample = getattr(import_module("variates"), name)(*shapes).rvs(SIZE, generator)
    return zlib.crc32(sample.astype(sample.dtype.newbyteorder("<")).tobytes())


def verdict() -> str:
    wrong = [
        name
        for name, shapes, family, expected in PINNED
        if checksum(name, shapes, family(SEED)) != expected
    ]
    if not wrong:
        return f"passed, {len(PINNED)} seeded samples match the release bit for bit"
    return (
        f"FAILED for {', '.join(wrong)}. This build does not give the release's seeded values, and "
        "its samples may be wrong. Install it again without compiler flags of your own, such as "
        "-ffast-math, or with another compiler."
    )


def show_config() -> None:
    """Print the versions in use, the processor instructions in use, and the result of a self-check.

    The samplers are compiled for several instruction sets, such as AVX2. The fastest set that the
    processor has is chosen at import, unless the environment variable ``VARIATES_ISA`` names one.
    Every set gives the same samples.

    The self-check draws a few seeded samples, and says whether they have exactly the values that
    the release promises. Run it after installing on a new kind of computer.

    Examples
    --------
    >>> vs.show_config()
    variates ...
    instruction set: ...
    self-check: passed, ...
    """
    packages = ", ".join(f"{name} {version(name)}" for name in ("variates", "numpy", "scipy"))
    system = f"{platform.system()} {platform.machine()}"
    print(f"{packages}, Python {platform.python_version()}, {system}")
    print(f"instruction set: {ISA} (available: {', '.join(SUPPORTED_ISAS)})")
    print(f"self-check: {verdict()}")
