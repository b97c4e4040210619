"""The types in the signatures of public calls."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.arrays import Array, Values

Number: TypeAlias = float | np.floating[Any] | np.integer[Any] | np.bool_ | Fraction | Decimal
Durations: TypeAlias = timedelta | np.timedelta64 | Sequence[timedelta | np.timedelta64]
ParameterLike: TypeAlias = Number | ArrayLike | Durations | date
#: A size that gives an array, however short.
ArraySize: TypeAlias = (
    int | np.integer[Any] | tuple[int, *tuple[int, ...]] | list[int] | NDArray[np.integer[Any]]
)
#: The array that ``out=`` names.
Filled = TypeVar("Filled", bound=np.ndarray[Any, Any])
#: A result that is one number if the arguments are.
Reals: TypeAlias = np.float64 | Array


class CovarianceObject(Protocol):
    """A `scipy.stats.Covariance`."""

    @property
    def covariance(self) -> Values: ...
    @property
    def shape(self) -> tuple[int, ...]: ...
    @property
    def rank(self) -> int | np.integer[Any]: ...
    @property
    def log_pdet(self) -> float | np.floating[Any]: ...
    def whiten(self, x: Any, /) -> Values: ...
    def colorize(self, x: Any, /) -> Values: ...


CovarianceLike: TypeAlias = ArrayLike | CovarianceObject | None


class Sampled(Protocol):
    """Any frozen distribution, ours or SciPy's."""

    def rvs(self, *args: Any, **kwargs: Any) -> object: ...


class MultivariateLike(Sampled, Protocol):
    """A frozen multivariate distribution."""

    @property
    def _dist(self) -> object: ...


class UnivariateLike(Sampled, Protocol):
    """A frozen univariate distribution, or an unfrozen one that has no shapes."""

    def cdf(self, *args: Any, **kwargs: Any) -> Any: ...
    def ppf(self, *args: Any, **kwargs: Any) -> Any: ...
    def support(self, *args: Any, **kwargs: Any) -> Any: ...


class ContinuousLike(UnivariateLike, Protocol):
    def pdf(self, *args: Any, **kwargs: Any) -> Any: ...


class DiscreteLike(UnivariateLike, Protocol):
    def pmf(self, *args: Any, **kwargs: Any) -> Any: ...
    def logpmf(self, *args: Any, **kwargs: Any) -> Any: ...


class Variable(Protocol):
    """One of SciPy's new random variables, such as ``stats.Normal()``."""

    def icdf(self, *args: Any, **kwargs: Any) -> Any: ...
    def sample(self, *args: Any, **kwargs: Any) -> Any: ...


#: What a builder takes as a part. A number is a point mass.
PartLike: TypeAlias = UnivariateLike | Variable | float
