"""Classic random variate generation for scipy.stats, on any bit generator."""

from typing import TYPE_CHECKING

from . import _catalogue, _stored, parallel as parallel, plot as plot, quality as quality
from ._bridge import originals as _originals, univariate as _univariate
from ._checks.errors import EnvelopeError as EnvelopeError, SamplingError as SamplingError
from ._comparison import compare as compare
from ._comparison.result import Comparison as Comparison
from ._config import show_config as show_config
from ._stream import stream as stream
from .bitgen.lcg import LCG as LCG, RANDU as RANDU, MinStd as MinStd, Ran0 as Ran0
from .bitgen.mersenne import RMersenneTwister as RMersenneTwister
from .bitgen.mrg import MRG as MRG, MRG32k3a as MRG32k3a
from .bitgen.python import PyBitGenerator as PyBitGenerator
from .bitgen.ran2 import Ran2 as Ran2
from .bitgen.xoshiro import VectorXoshiro as VectorXoshiro
from .builders.accept_reject import accept_reject as accept_reject
from .builders.compound import compound as compound
from .builders.convolution import convolution as convolution
from .builders.extremes import maximum as maximum, minimum as minimum
from .builders.inversion import inversion as inversion
from .builders.mixture import mixture as mixture
from .builders.tabulate import tabulate as tabulate
from .builders.truncate import truncate as truncate
from .discrete.categorical import categorical as categorical
from .discrete.sample import sample as sample
from .montecarlo import expectation as expectation
from .multivariate.normal_mixture import normal_mixture as normal_mixture

__version__ = "0.2.0"

_stored.open_moved_modules()

# Type checkers take the public names from imports, and must see no __getattr__.
if TYPE_CHECKING:
    from . import stats as stats
    from ._catalogue import *  # noqa: F403
else:
    _UNLISTED = (
        "TYPE_CHECKING",
        "bitgen",
        "builders",
        "continuous",
        "discrete",
        "montecarlo",
        "multivariate",
    )
    _available = [name for name in _catalogue.HOMES if _originals.exists(name)]
    __all__ = sorted(
        [name for name in globals() if name[0] != "_" and name not in _UNLISTED] + _available
    )

    def __getattr__(name):
        if name in _catalogue.HOMES:
            if isinstance(item := _catalogue.load(name), _originals.Missing):
                raise AttributeError(item.reason)
            globals()[name] = item
            return item
        if name == "stats":
            return __import__("variates.stats").stats
        hint = f"; SciPy's {name} is in variates.stats: write `from variates import stats`"
        is_scipys = not name.startswith("_") and _originals.exists(name)
        raise AttributeError(f"module 'variates' has no attribute {name!r}{hint * is_scipys}")

    def __dir__():
        return sorted({*globals(), *__all__, "stats"})

    # Builders look for these, and programs may reach their modules as attributes of the package.
    for _name in (*_univariate.SWAPPED, *_catalogue.ALSO_AT_IMPORT):
        if _name in _available:
            __getattr__(_name)
    for _name in _catalogue.FORWARDERS:
        __import__(f"variates.{_name}")
