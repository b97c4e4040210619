"""SciPy's own distributions, any of which a version of SciPy may lack."""

from typing import Any, NoReturn

import scipy
from scipy import stats


class Missing:
    """Takes the place of a distribution that this SciPy lacks, and says so when it is used."""

    def __init__(self, name: str) -> None:
        self.reason = (
            f"variates.{name} is not available: it extends scipy.stats.{name}, "
            f"which was not found in SciPy {scipy.__version__}"
        )

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(self.reason)

    def __call__(self, *args: object, **kwargs: object) -> NoReturn:
        raise ImportError(self.reason)


def original(name: str) -> Any:
    """Return ``scipy.stats.<name>``, or a `Missing`."""
    return getattr(stats, name, None) or Missing(name)
