"""Choosing among more values than one uniform of a coarse generator can tell apart."""

from numpy.random import BitGenerator

from .._checks.arrays import Counts, Size, Values
from .._methods.declaration import Sampler
from .._numerics.samplers import Write, pour, single
from .._sources.resolution import modulus_of
from ..bitgen.python import PyBitGenerator
from .integers import unbiased_integers

# A generator is too coarse if it has fewer outputs than this for each value. With no more than this
# many values, any generator is used as it is, so that a textbook's example can be followed by hand.
_LEAST_SHARE = 256
_MODULUS = 2**44


class _Finer(PyBitGenerator):
    """Makes each output from several of another generator's."""

    def __init__(self, source: BitGenerator) -> None:
        super().__init__(modulus=_MODULUS)
        self.source = source

    def next_raw(self) -> int:
        return int(self.next_raw_array(1)[0])

    def next_raw_array(self, count: int) -> Counts:
        return unbiased_integers(self.source, (count,), 0, _MODULUS)

    def __repr__(self) -> str:
        return repr(self.source)


class _TellingApart:
    def __init__(self, values: int, sampler: Sampler[Values]) -> None:
        self._least_modulus, self._sampler = _LEAST_SHARE * values, sampler
        self._one = single(sampler)

    def _fine(self, bit_generator: BitGenerator) -> BitGenerator:
        coarse = modulus_of(bit_generator) < self._least_modulus
        return _Finer(bit_generator) if coarse else bit_generator

    def __call__(self, bit_generator: BitGenerator, size: Size) -> Values:
        return self._sampler(self._fine(bit_generator), size)

    def one(self, bit_generator: BitGenerator) -> int:
        return self._one(self._fine(bit_generator))

    def pour(self, bit_generator: BitGenerator, size: Size, write: Write) -> None:
        pour(self._sampler, self._fine(bit_generator), size, write)


def telling_apart(values: int, sampler: Sampler[Values]) -> Sampler[Values]:
    """Return `sampler`, made to draw uniforms that are fine enough for so many values."""
    return sampler if values <= _LEAST_SHARE else _TellingApart(values, sampler)
