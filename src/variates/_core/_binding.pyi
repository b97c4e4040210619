from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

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
    def __call__(
        self, bit_generator: np.random.BitGenerator, size: tuple[int, ...], /, *shapes: Any
    ) -> NDArray[Any]: ...
    def draw(
        self,
        bit_generator: np.random.BitGenerator,
        size: tuple[int, ...],
        shapes: tuple[Any, ...],
        loc: Any,
        scale: Any,
    ) -> Any: ...

class PlainCheck:
    def __init__(
        self, split: Any, integers: tuple[bool, ...], discrete: bool, rows: dict[str | None, Any]
    ) -> None: ...
    def request(
        self, args: tuple[Any, ...], kwds: dict[str, Any], size: object, method: object
    ) -> Any: ...
