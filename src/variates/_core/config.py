"""What this installation runs on."""

import platform
from importlib.metadata import version

from . import ISA, SUPPORTED_ISAS


def show_config() -> None:
    """Print the versions in use, and the processor instructions that the samplers run on.

    The samplers are compiled for several instruction sets, such as AVX2. The fastest set that the
    processor has is chosen at import, unless the environment variable ``VARIATES_ISA`` names one.
    Every set gives the same samples.

    Examples
    --------
    >>> vs.show_config()
    variates ...
    instruction set: ...
    """
    packages = (f"{name} {version(name)}" for name in ("variates", "numpy", "scipy"))
    print(", ".join(packages) + f", Python {platform.python_version()}")
    print(f"instruction set: {ISA} (available: {', '.join(SUPPORTED_ISAS)})")
