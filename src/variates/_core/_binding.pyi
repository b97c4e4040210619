from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks.arrays import Parameter, Size, Values

_Prepare = TypeVar("_Prepare")

SUPPORTED_ISAS: tuple[str, ...]
ISA: str
BLOCK: int

def check_bit_generator(bit_generator: np.random.BitGenerator) -> None: ...
def elementwise(name: str, x: ArrayLike) -> NDArray[np.float64]: ...

class Engine:
    def __init__(self, name: str) -> None: ...
    @property
    def words(self) -> NDArray[np.uint64]: ...
    def drive(self, bit_generator: np.random.BitGenerator) -> None: ...

class PythonEngine(Engine):
    def __init__(self, generator: np.random.BitGenerator, modulus: int) -> None: ...
    def raw(self, count: int) -> NDArray[np.uint64]: ...

def take_and_refill(slots: NDArray[np.int64], population: int) -> None: ...

class Kernel:
    def __init__(self, name: str) -> None: ...
    def prepare(self, *shapes: Parameter) -> KernelSampler: ...
    def __call__(
        self, bit_generator: np.random.BitGenerator, size: Size, /, *shapes: Parameter
    ) -> Values: ...

class KernelSampler:
    def __call__(self, bit_generator: np.random.BitGenerator, size: Size, /) -> Values: ...
    def placed(
        self, loc: object, scale: object
    ) -> Callable[[np.random.BitGenerator, Size], Values | np.float64 | int] | None: ...

class PlainCheck(Generic[_Prepare]):
    def __init__(
        self,
        split: Callable[..., tuple[tuple[Any, ...], Any, Any]],
        integers: tuple[bool, ...],
        discrete: bool,
        rows: Mapping[str | None, tuple[_Prepare, tuple[Callable[..., object], ...]] | None],
    ) -> None: ...
    def check(
        self, args: tuple[object, ...], kwds: Mapping[str, object], method: object
    ) -> tuple[_Prepare, tuple[Parameter, ...], float, float, Size] | None: ...

def fingerprint(values: tuple[object, ...], longest: int = ...) -> list[object]: ...
