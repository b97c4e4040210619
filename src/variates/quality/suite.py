"""A battery of tests for a generator's uniforms."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._checks.integers import checked_int
from .._sources.random_state import RandomStateLike, as_bit_generator
from .._sources.uniforms import uniforms
from ._reader import Reader
from ._thorough import further_tests
from .cells import serial
from .monotone import runs

#: A test fails if its p-value is this near to 0 or to 1.
LEVEL = 1e-5
_EXPECTED_PER_CELL = 10
# With this many possible uniforms for each that is drawn, no bin is noticeably wider than another.
_FINE_ENOUGH = 100


class Outcome(NamedTuple):
    """One row of a battery."""

    name: str
    statistic: float
    pvalue: float
    passed: bool


@dataclass(frozen=True)
class BatteryResult:
    """The outcome of `~variates.quality.battery`, which prints as a table.

    Attributes
    ----------
    passed : bool
        Whether every test passed.
    tests : tuple
        One item for each test, with the attributes ``name``, ``statistic``, ``pvalue`` and
        ``passed``.
    generator : str
        A description of the generator that was tested.
    size : int
        How many outputs were drawn in all.
    """

    passed: bool
    tests: tuple[Outcome, ...]
    generator: str
    size: int

    def __repr__(self) -> str:
        row = "{:<30} {:>12} {:>9}  {}".format
        header = row("test", "statistic", "p-value", "")
        lines = [f"{self.generator}, {self.size:,} uniforms", header]
        for name, statistic, pvalue, passed in self.tests:
            verdict = "pass" if passed else "FAIL" if pvalue < 0.5 else "FAIL (too even)"
            lines.append(row(name, f"{statistic:.1f}", f"{pvalue:.3g}", verdict))
        lines.append("passed" if self.passed else "FAILED")
        return "\n".join(line.rstrip() for line in lines)


def battery(
    bit_generator: RandomStateLike, size: int = 10**6, *, thorough: bool = False
) -> BatteryResult:
    """Run a set of statistical tests on a generator, and report which of them it passes.

    The basic battery runs the `equidistribution`, `serial` and `runs` tests. A test fails if its
    p-value is within 1e-5 of either 0 or 1. A p-value near 1 counts as a failure because a
    generator with a short cycle fills the cells more evenly than chance would.

    By chance alone, a good generator fails about one basic battery in 6,000, and one thorough
    battery in 2,000. Passing does not prove that a generator is good: the programs dieharder and
    PractRand search much harder for faults.

    Parameters
    ----------
    bit_generator : BitGenerator, or any other `random_state`
        The generator to test.
    size : int, optional
        The number of uniforms to draw, at least 10,000. The three basic tests all use this one
        sample, and use finer cells if it is larger.
    thorough : bool, optional
        Whether to add the `gap`, `poker`, `collision`, `birthday_spacings`, `matrix_rank` and
        `linear_complexity` tests, on both the high and the low bits of the outputs. They draw about
        74 million more outputs, whatever `size` is, and take some seconds. A thorough battery
        allows for the number of bits in the generator's outputs, and tests only those bits.

    Returns
    -------
    BatteryResult

    Examples
    --------
    >>> vs.quality.battery(vs.RANDU(1))
    RANDU(1), 1,000,000 uniforms
    test                              statistic   p-value
    equidistribution, 100000 bins      100043.4      0.46  pass
    serial, 223^2 cells                 50065.8     0.142  pass
    serial, 32^3 cells                 616283.3         0  FAIL
    serial, 12^4 cells                  91165.4         0  FAIL
    serial, 7^5 cells                   22585.0 6.03e-179  FAIL
    serial, 5^6 cells                   16393.2   9.1e-06  FAIL
    runs, count                             1.0     0.307  pass
    runs, lengths                          20.7   0.00205  pass
    FAILED
    """
    size = checked_int("size", size, 10_000)
    if not isinstance(thorough, bool | np.bool_):
        raise TypeError(f"thorough must be True or False, got {thorough!r}")
    source = as_bit_generator(bit_generator)
    description = repr(source) if type(source).__repr__ is not object.__repr__ else None
    u = uniforms(source, (size,))
    reader = Reader(source, u) if thorough else None
    if reader and reader.modulus < _FINE_ENOUGH * size:
        u = reader.filled(u)
    tests = []

    def record(name: str, statistic: float, pvalue: float, two_sided: bool = False) -> None:
        passed = pvalue > LEVEL and (two_sided or pvalue < 1 - LEVEL)
        tests.append(Outcome(name, statistic, pvalue, passed))

    for dim in range(1, 7):
        bins = int((size / dim / _EXPECTED_PER_CELL) ** (1 / dim))
        result = serial(u, dim, bins)
        name = f"serial, {bins}^{dim} cells" if dim > 1 else f"equidistribution, {bins} bins"
        record(name, result.statistic, result.pvalue)
    ups_and_downs = runs(u)
    record("runs, count", ups_and_downs.count_statistic, ups_and_downs.count_pvalue, two_sided=True)
    record("runs, lengths", ups_and_downs.statistic, ups_and_downs.pvalue)
    if reader:
        for name, further in further_tests(reader):
            record(name, float(further.statistic), further.pvalue)
        size = reader.drawn
    passed = all(test.passed for test in tests)
    return BatteryResult(passed, tuple(tests), description or type(source).__name__, size)
