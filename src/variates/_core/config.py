"""What this installation runs on."""

import platform
from importlib.metadata import version

from . import ISA, SUPPORTED_ISAS


def show_config() -> None:
    """Print the versions in use and the instruction set that the kernels run on.

    The fastest set that the CPU has is chosen at import, unless the environment variable
    ``VARIATES_ISA`` names one. Samples are the same on all of them.

    Examples
    --------
    >>> vs.show_config()
    variates ...
    instruction set: ...
    """
    packages = (f"{name} {version(name)}" for name in ("variates", "numpy", "scipy"))
    print(", ".join(packages) + f", Python {platform.python_version()}")
    print(f"instruction set: {ISA} (available: {', '.join(SUPPORTED_ISAS)})")
