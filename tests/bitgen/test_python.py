import gc
import sys
import weakref

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import variates as vs

from support.generators import PythonLCG, lock_is_free


class Faulty(PythonLCG):
    """Goes wrong after ten good values."""

    def __init__(self, fault):
        super().__init__(1)
        self.fault, self.calls = fault, 0

    def next_raw(self):
        self.calls += 1
        if self.calls <= 10:
            return super().next_raw()
        if isinstance(self.fault, type):
            raise self.fault("from next_raw")
        return self.fault


FAULTS = [
    (ZeroDivisionError, ZeroDivisionError),
    (2**31 - 1, ValueError),
    (-1, ValueError),
    (2**70, ValueError),
    (0.5, TypeError),
    (None, TypeError),
]


@pytest.mark.parametrize("m", [16, 2**31 - 1, 2**48, 2**61 - 1, 2**64 - 59])
def test_behaves_as_its_compiled_twin(m):
    twins = [np.random.Generator(family(1, a=m // 3, c=7, m=m)) for family in (PythonLCG, vs.LCG)]
    for draw in (
        lambda g: g.random(9),
        lambda g: g.integers(2**64, size=9, dtype=np.uint64),
        lambda g: g.bytes(9),
        lambda g: g.bit_generator.random_raw((2, 3)),
        lambda g: g.bit_generator.random_raw(),
        lambda g: vs.expon.rvs(size=600, random_state=g),
    ):
        assert_array_equal(*map(draw, twins))


@pytest.mark.parametrize("bits", [32, 64])
def test_outputs_of_32_or_64_bits_are_whole_words(bits):
    def generator():
        return PythonLCG(2**31, 69069, 1, 2**bits)

    digits = "".join(f"{x:0{bits}b}" for x in generator().random_raw(2))
    for width in (32, 64):
        word = np.random.Generator(generator()).integers(2**width, dtype=f"uint{width}")
        assert word == int(digits[:width], 2)


@pytest.mark.parametrize(("fault", "error"), [*FAULTS, (KeyboardInterrupt, KeyboardInterrupt)])
@pytest.mark.parametrize("wrap", [lambda g: g, np.random.Generator, np.random.RandomState])
def test_a_fault_surfaces_from_our_rvs(fault, error, wrap):
    generator = Faulty(fault)
    with pytest.raises(error, match="next_raw"):
        vs.norm.rvs(size=10**6, random_state=wrap(generator))
    assert generator.calls == 11
    assert lock_is_free(generator)


@pytest.mark.parametrize(("fault", "error"), FAULTS)
def test_a_fault_under_numpy_is_reported_once_a_call(fault, error, monkeypatch):
    reports = []
    monkeypatch.setattr(sys, "unraisablehook", reports.append)
    generator = np.random.Generator(Faulty(fault))
    generator.standard_normal(1000)
    generator.integers(3, size=1000)
    generator.gamma(0.5, size=1000)
    assert [report.exc_type for report in reports] == [error] * 3


def test_ctrl_c_under_numpy_is_raised_when_numpy_returns():
    generator = Faulty(KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        for _ in range(2):
            np.random.Generator(generator).standard_normal(1000)
    assert generator.calls == 11
    generator.calls = 0
    assert np.random.Generator(generator).random() == generator.x / generator.modulus


class Blocked(PythonLCG):
    def __init__(self, spoil):
        super().__init__(1, 6364136223846793005, 1, 2**64 - 59)
        self.spoil, self.blocks = spoil, 0

    def next_raw_array(self, count):
        self.blocks += 1
        return self.spoil([self.next_raw() for _ in range(count)])


@pytest.mark.parametrize("convert", [list, lambda x: np.array(x, np.uint64)])
def test_the_array_hook_is_used(convert):
    generator, twin = Blocked(convert), vs.LCG(1, a=6364136223846793005, c=1, m=2**64 - 59)
    assert_array_equal(*(vs.uniform.rvs(size=1000, random_state=g) for g in (generator, twin)))
    assert generator.blocks == 2


@pytest.mark.parametrize(
    "spoil",
    [lambda x: x[1:], lambda x: np.array(x, float), lambda x: np.full(len(x), -1), lambda x: 5],
)
def test_a_bad_array_is_refused(spoil):
    with pytest.raises((ValueError, TypeError), match="next_raw"):
        vs.uniform.rvs(size=10, random_state=Blocked(spoil))


def test_incomplete_subclasses_are_told_what_is_missing():
    class Forgetful(PythonLCG):
        def __init__(self):
            pass

    with pytest.raises(TypeError, match="must define next_raw"):
        vs.PyBitGenerator(modulus=2)
    with pytest.raises(TypeError, match="super"):
        vs.norm.rvs(random_state=Forgetful())
    with pytest.raises(ValueError, match="modulus"):
        PythonLCG(1, m=2**65)
    with pytest.raises(TypeError, match="spawn"):
        PythonLCG(1).spawn(2)


def test_a_generator_keeps_it_alive_and_no_longer():
    generator = np.random.Generator(PythonLCG(1))
    reference = weakref.ref(generator.bit_generator)
    gc.collect()
    assert generator.random() == 48271 / (2**31 - 1)
    del generator
    gc.collect()
    assert reference() is None


def test_a_subclass_may_use_natural_private_names():
    generator = PythonLCG(1)
    generator._engine = generator._modulus = generator._words = "mine"
    gc.collect()
    assert vs.uniform.rvs(random_state=generator) == 48271 / (2**31 - 1)
