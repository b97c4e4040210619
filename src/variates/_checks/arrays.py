"""Names for the types that arrays and arguments have throughout."""

from collections.abc import Sequence
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Counts: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
#: An array whose dtype is that of the user's own items, or depends on the distribution.
Values: TypeAlias = NDArray[Any]

#: A checked parameter. One with a single element is a Python number, on which checks are cheap.
Real: TypeAlias = float | Array
Integer: TypeAlias = int | Counts
Parameter: TypeAlias = Real | Integer

Size: TypeAlias = tuple[int, ...]
SizeLike: TypeAlias = SupportsIndex | Sequence[SupportsIndex] | NDArray[np.integer[Any]] | None

INT64_MAX = 2**63 - 1
#: A single variate: a count or a real number.
Scalar: TypeAlias = int | np.float64
