"""How a law becomes a frozen SciPy distribution."""

# The stubs give SciPy's hooks any number of shapes, and ours have a fixed number.
# mypy: disable-error-code="override"

from collections.abc import Mapping
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike

from .._bridge.built import Built
from .._bridge.frozen import FrozenContinuous, FrozenDiscrete
from .._bridge.kinds import Continuous, Discrete
from .._bridge.output_calls import output_for
from .._checks.arrays import Array, Counts, SizeLike, Values
from .._methods.declaration import Method
from .._numerics.blocks import row_blocks
from .._numerics.quadrature import quantiles_at_log_odds as quantiles_at_log_odds
from .._sources.random_state import RandomStateLike, as_bit_generator
from ._law import Law as Law, OnAtoms as OnAtoms
from ._moments import moment_of_sum as moment_of_sum, scipy_central_moments as scipy_central_moments
from ._summaries import entropy, expectation, standard_moments


class _FromLaw(Built):
    """SciPy's hooks, answered by a `Law`."""

    def __init__(
        self, name: str, arguments: dict[str, Any], law: Law, frozen_class: type | None = None
    ) -> None:
        self.law, self._arguments = law, arguments
        self._methods = {law.method: Method(law.sampler, f"See `{name}`.")}
        if frozen_class:
            self._frozen_class = frozen_class
        self._init_built(name, law.support)  # type: ignore[attr-defined]

    def _usual_dtype(self, args: tuple[object, ...], kwds: Mapping[str, object]) -> np.dtype[Any]:
        usual = super()._usual_dtype(args, kwds)  # type: ignore[misc]
        return np.dtype(self.law.dtype) if usual.kind in "if" else usual

    def _cdf(self, x: Any) -> Any:
        return np.clip(self.law.cdf(np.asarray(x, float)), 0, 1)

    def _sf(self, x: Any) -> Any:
        return np.clip(self.law.sf(np.asarray(x, float)), 0, 1)

    def _logcdf(self, x: Any) -> Any:
        return self.law.logcdf(np.asarray(x, float))

    def _logsf(self, x: Any) -> Any:
        return self.law.logsf(np.asarray(x, float))

    def _ppf(self, q: Any) -> Any:
        # A copy, since SciPy 1.15 passes a view that its own numerical inversion warns about.
        return self.law.ppf(np.array(q, float))

    def _isf(self, q: Any) -> Any:
        return self.law.isf(np.array(q, float))

    def _stats(self, moments: str = "mv") -> tuple[Any, ...]:
        return standard_moments(self.law, moments)

    def _munp(self, order: Any) -> float:
        return self.law.moment(int(order))

    def _entropy(self) -> float:
        return entropy(self.law)


class built_continuous(_FromLaw, Continuous):  # type: ignore[misc]
    """A continuous distribution made by a builder."""

    def _pdf(self, x: Any) -> Any:
        return self.law.pdf(np.asarray(x, float))

    def _logpdf(self, x: Any) -> Any:
        return self.law.logpdf(np.asarray(x, float))

    def _open_support_mask(self, x: Any) -> Any:
        # SciPy takes the cdf to be 0 at the lower end, where there may be an atom.
        low, high = self.law.support
        return (low <= x if self.law.mixed else low < x) & (x < high)

    def ppf(self, q: Any, *args: Any, **kwds: Any) -> Any:
        """Percent point function, the inverse of `cdf`."""
        return self.law.ppf(q) if self._is_plain(q, args, kwds) else super().ppf(q, *args, **kwds)

    def isf(self, q: Any, *args: Any, **kwds: Any) -> Any:
        """Inverse survival function, the inverse of `sf`."""
        return self.law.isf(q) if self._is_plain(q, args, kwds) else super().isf(q, *args, **kwds)

    @staticmethod
    def _is_plain(q: Any, args: tuple[Any, ...], kwds: dict[str, Any]) -> bool:
        """Whether SciPy's checks would change nothing. They cost several times a table's ppf."""
        floats = type(q) is np.ndarray and q.dtype == np.float64 and q.size > 1
        return floats and not (args or kwds) and 0 < q.min() <= q.max() < 1

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        scale: Any = 1,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> float:
        """Integrate over the quantiles. SciPy's own integrates over x, and can miss a mode."""
        return expectation(self.law, func, loc, scale, lb, ub, conditional)


class built_discrete(_FromLaw, Discrete):  # type: ignore[misc]
    """A discrete distribution made by a builder."""

    def _pmf(self, x: Any) -> Any:
        return self.law.pdf(np.asarray(x, float))

    def _logpmf(self, x: Any) -> Any:
        return self.law.logpdf(np.asarray(x, float))

    def _nonzero(self, k: Any) -> Any:
        return np.floor(k) == k if self.law.integer else np.isfinite(k)

    def expect(
        self,
        func: Any = None,
        args: Any = (),
        loc: Any = 0,
        lb: Any = None,
        ub: Any = None,
        conditional: bool = False,
        **kwds: Any,
    ) -> float:
        """Sum over the table of values. SciPy's own stops at the first stretch with no mass."""
        return np.float64(expectation(self.law, func, loc, 1, lb, ub, conditional))


class FrozenLaw:
    """Mixed into the frozen results of builders."""

    dist: Any

    def _labelled(
        self,
        size: SizeLike,
        random_state: RandomStateLike,
        method: str | None,
        out: Values | None,
        dtype: DTypeLike | None,
        label_dtype: DTypeLike,
    ) -> tuple[object, object]:
        """Return what `rvs` would, and the label that the law drew first for each variate."""
        law = self.dist._copy(method).law
        output = output_for(self.dist, (), {}, (), size, out, dtype)
        source = as_bit_generator(self.dist.random_state if random_state is None else random_state)
        labels = np.empty(output.array.size, label_dtype)
        for block in row_blocks(len(labels)):
            values, labels[block] = law.labelled(source, block.stop - block.start)
            output.write(block.start, values)
        return output.result, labels.reshape(output.array.shape)[()]


#: What builders return. Counts are int64, unless a categorical brings in other values.
_OneContinuous: TypeAlias = FrozenContinuous[np.float64]
_OneDiscrete: TypeAlias = FrozenDiscrete[np.float64, int, Counts]


class BuiltContinuous(FrozenLaw, _OneContinuous):  # type: ignore[misc]
    """A frozen continuous distribution made by a builder. It may have atoms too."""

    def atoms(self) -> tuple[Array, Array]:
        """Return the values that have a probability of their own, and those probabilities.

        `pdf` is the density of the rest, and so integrates to 1 less their sum.
        """
        atoms = self.dist.law.point_masses
        return atoms.points.copy(), atoms.masses.copy()


class BuiltDiscrete(FrozenLaw, _OneDiscrete):  # type: ignore[misc]
    """A frozen discrete distribution made by a builder."""


def freeze(
    name: str, arguments: dict[str, Any], law: Law, seed: RandomStateLike, extras: type = FrozenLaw
) -> Any:
    """Return the frozen distribution of a law, with the methods of `extras` besides SciPy's."""
    kind = built_discrete if law.discrete else built_continuous
    return kind(name, arguments, law, _frozen_class(extras, law.discrete))(seed=seed)


@cache
def _frozen_class(extras: type, discrete: bool) -> type:
    """Return the class that joins `extras` to the frozen class of this kind."""
    kind = BuiltDiscrete if discrete else BuiltContinuous
    declared = (cls for cls in (extras, *extras.__subclasses__()) if issubclass(cls, kind))
    return next(declared, None) or type(extras.__name__, (extras, kind), {"__module__": __name__})
