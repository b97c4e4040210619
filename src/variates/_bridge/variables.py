"""SciPy's new random variables, such as ``stats.Normal()``, as classic frozen distributions."""

# The stubs give SciPy's hooks any number of shapes, and ours have a fixed number.
# mypy: disable-error-code="override"

import copyreg
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats

from .._numerics.roots import least_reaching
from .._sources.random_state import as_bit_generator
from .._sources.uniforms import positive_uniforms
from . import scipy_classes
from .originals import original
from .scipy_private import is_discrete_variable


def _reduced_normal(variable: Any) -> tuple[Any, ...]:
    return object.__new__, (stats.Normal,), vars(variable)


# SciPy unpickles any Normal as the standard one, which would change a stored builder or a worker.
copyreg.pickle(stats.Normal, _reduced_normal)


def is_variable(dist: object) -> bool:
    names = ("icdf", "ccdf", "sample", "support")
    return not isinstance(dist, type) and all(hasattr(dist, name) for name in names)


def as_classic(dist: Any) -> Any:
    """Return a random variable as a frozen distribution, and anything else as it is."""
    if not is_variable(dist):
        return dist
    if isinstance(dist, stats.Normal):
        return original("norm")(dist.mu, dist.sigma)
    if isinstance(dist, stats.Uniform):
        return original("uniform")(dist.a, dist.b - dist.a)
    if type(dist) is getattr(stats, "Binomial", None):
        return original("binom")(dist.n, dist.p)
    classic = (_DiscreteVariable if is_discrete_variable(dist) else _ContinuousVariable)(dist)
    return classic(np.arange(classic.low.size).reshape(classic.low.shape)[()])


class _Variable:
    """SciPy's hooks, answered by a variable. With array parameters, `row` picks one of its laws."""

    def __new__(cls, *args: object, **kwargs: object) -> Any:
        return object.__new__(cls)  # rv_discrete's would choose a class by the arguments

    def __init__(self, variable: Any, seed: Any = None) -> None:
        self.variable = variable
        self.low, self.high = np.broadcast_arrays(*variable.support())
        super().__init__(name=str(variable), shapes="row", seed=seed)  # type: ignore[call-arg]

    def _updated_ctor_param(self) -> dict[str, Any]:
        return {"variable": self.variable}

    def _picked(self, values: Any, row: Any) -> Any:
        return np.broadcast_to(values, self.low.shape).ravel()[np.asarray(row, np.intp)]

    def _at(self, name: str, x: Any, row: Any) -> Any:
        function = getattr(self.variable, name)
        if not self.low.ndim:
            return function(x)
        # A variable answers for all its laws at once, so each point is put in its law's column.
        x, row = np.broadcast_arrays(x, np.asarray(row, np.intp))
        order = np.argsort(row, axis=None, kind="stable")
        columns = row.ravel()[order]
        lines = np.arange(len(order)) - np.searchsorted(columns, columns)
        grid = np.full((lines.max(initial=0) + 1, self.low.size), np.nan)
        grid[lines, columns] = x.ravel()[order]
        values = np.empty(len(order))
        values[order] = function(grid.reshape(-1, *self.low.shape)).reshape(grid.shape)[
            lines, columns
        ]
        return values.reshape(x.shape)

    def _argcheck(self, row: Any) -> Any:
        return ~np.isnan(self._picked(self.low, row))

    def _get_support(self, row: Any) -> tuple[Any, Any]:
        return self._picked(self.low, row), self._picked(self.high, row)

    def _rvs(self, row: Any, size: Any = None, random_state: Any = None) -> Any:
        bit_generator = as_bit_generator(random_state)
        if self.low.ndim:
            return self._ppf(positive_uniforms(bit_generator, size), row)
        return self.variable.sample(size, rng=Generator(bit_generator))

    def _cdf(self, x: Any, row: Any) -> Any:
        return self._at("cdf", x, row)

    def _sf(self, x: Any, row: Any) -> Any:
        return self._at("ccdf", x, row)

    def _ppf(self, q: Any, row: Any) -> Any:
        return self._at("icdf", q, row)

    def _isf(self, q: Any, row: Any) -> Any:
        return self._at("iccdf", q, row)

    def _munp(self, order: Any, row: Any) -> Any:
        return self._picked(self.variable.moment(int(order)), row)

    def _stats(self, row: Any, moments: str = "mv") -> tuple[Any, ...]:
        law = self.variable
        answers = {
            "m": law.mean,
            "v": law.variance,
            "s": law.skewness,
            "k": lambda: law.kurtosis() - 3,
        }
        wanted = moments + "mv" * (moments != "m")
        return tuple(self._picked(answers[k](), row) if k in wanted else None for k in "mvsk")


class _ContinuousVariable(_Variable, scipy_classes.rv_continuous):  # type: ignore[misc]
    @cached_property
    def ppf_is_a_search(self) -> bool:
        try:
            self.variable.icdf(0.5, method="formula")
        except NotImplementedError:
            return True
        return False

    def _at(self, name: str, x: Any, row: Any) -> Any:
        if name not in ("icdf", "iccdf") or self.low.ndim or not self.ppf_is_a_search:
            return super()._at(name, x, row)
        # SciPy's own search is slower, and in 1.15 fails for a bounded mixture.
        sign, tail = (1, self.variable.cdf) if name == "icdf" else (-1, self.variable.ccdf)
        support = float(self.low), float(self.high)
        with np.errstate(all="ignore"):
            return least_reaching(lambda points: sign * tail(points), sign * x, support, 0)

    def _pdf(self, x: Any, row: Any) -> Any:
        return self._at("pdf", x, row)

    def _logpdf(self, x: Any, row: Any) -> Any:
        return self._at("logpdf", x, row)


class _DiscreteVariable(_Variable, scipy_classes.rv_discrete):  # type: ignore[misc]
    def _pmf(self, x: Any, row: Any) -> Any:
        return self._at("pmf", x, row)

    def _logpmf(self, x: Any, row: Any) -> Any:
        return self._at("logpmf", x, row)
