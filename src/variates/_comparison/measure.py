"""One row of a comparison: the size that a method can afford, its times and its uniforms."""

import math
import re
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._bridge.kept_tables import forget_tables
from .._sources.random_state import Source
from .deadline import PATIENCE, TooSlow, within
from .entrants import SCIPY, Draw, Entrant
from .fit import Judge
from .generators import Start
from .result import Row, draws

_SET_UP_DRAWS = 1000
_MOST_COUNTED_DRAWS = 100_000
# No larger run is counted after one with so many uniforms. NumPy asks for them one at a time.
_ENOUGH_COUNTED, _ENOUGH_COUNTED_SINGLY = 2_000_000, 100_000
# Work is limited by its uniforms before the clock limits it, so that the size repeats for a seed.
_UNIFORMS_A_SECOND = 2.5e7
_ALWAYS_AFFORDED_UNIFORMS = 20
_MOST_VALUES = 20_000_000
_RUNS, _SECONDS_FOR_RUNS = 7, 0.1


class Refused(Exception):
    """A method has no row. The message says why."""


@dataclass
class _Run:
    """The largest sample so far, and what is known of the method."""

    size: int
    sample: Any
    seconds: float
    uniforms: float
    setup: float


def measured(entrant: Entrant, size: int, start: Start, judge: Judge, limit: float) -> Row:
    """Return the row of a method, or raise `Refused`."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            run = _Trial(entrant, start, limit).run(size)
        except TooSlow as error:
            raise Refused(f"{error} to set up and draw once") from None
        except Exception as error:  # one sampler's failure is a finding, and spoils no other row
            raise Refused(_reason(error)) from None
    pvalue, remark = judge(run.sample, run.size)
    notes = [
        f"only {draws(run.size)}, to limit the work" if run.size < size else "",
        remark,
        *dict.fromkeys(" ".join(str(warning.message).split()) for warning in caught),
    ]
    note = "; ".join(filter(None, notes))
    each = run.seconds / run.size
    return Row(entrant.name, entrant.exact, run.size, run.setup, each, run.uniforms, pvalue, note)


def _reason(error: Exception) -> str:
    text = " ".join(str(error).split()) or type(error).__name__
    return re.sub(r"^method='[^']*'( of \S+)?", "it", text).partition("; methods that apply")[0]


class _Trial:
    """Draws samples of 1, 10, 100 and so on, for as long as the next can be afforded."""

    def __init__(self, entrant: Entrant, start: Start, limit: float) -> None:
        self._entrant, self._start, self._limit = entrant, start, limit
        self._laws = math.prod(entrant.batch)
        self._best: _Run | None = None

    def run(self, size: int) -> _Run:
        try:
            within(PATIENCE * self._limit, lambda: self._climb(-(-size // self._laws)))
        except TooSlow:
            if self._best is None:
                raise
        assert self._best is not None
        return self._best

    def _timed(self, draw: Draw, repeats: int, source: Source) -> tuple[float, Any]:
        size = (repeats, *self._entrant.batch) if self._entrant.batch else repeats
        began = time.perf_counter()
        sample = draw(size=size, random_state=source)
        return time.perf_counter() - began, sample

    def _made(self) -> tuple[float, Draw]:
        forget_tables()
        began = time.perf_counter()
        draw = self._entrant.make()
        return time.perf_counter() - began, draw

    def _climb(self, wanted: int) -> None:
        setup, draw = self._made()
        enough = _ENOUGH_COUNTED_SINGLY if self._entrant.name == SCIPY else _ENOUGH_COUNTED
        repeats, counted, uniforms, setup_repeats = 1, 0, 0.0, 1
        while True:
            size = repeats * self._laws
            seconds, sample = self._timed(draw, repeats, self._start.again())
            if repeats == 1 or size <= _SET_UP_DRAWS or seconds > self._limit / 100:
                # The same uniforms meet no part of a table that is still to be made.
                first, (seconds, _) = seconds, self._timed(draw, repeats, self._start.again())
                if repeats == 1 or size <= _SET_UP_DRAWS:
                    setup, setup_repeats = setup + max(first - seconds, 0), repeats
            if repeats == 1 or (size <= _MOST_COUNTED_DRAWS and counted < enough):
                source, counter = self._start.counted()
                self._timed(draw, repeats, source)
                counted, uniforms = counter.count, counter.count / size
            # Part of the time is spent once a call. Of a single draw's, that may be half or more.
            growing = seconds / 2 if self._best is None else max(seconds - self._best.seconds, 0)
            self._best = best = _Run(size, sample, seconds, uniforms, setup)
            following = min(10 * repeats, wanted)
            if repeats == wanted or not self._affords(best, following / repeats, growing):
                break
            repeats = following

        best.seconds = min(best.seconds, self._timed(draw, repeats, self._start.moving_on())[0])
        best.seconds = self._least(
            lambda: self._timed(draw, repeats, self._start.again())[0], best.seconds
        )
        best.setup = self._least(lambda: self._setup(setup_repeats), setup)

    def _affords(self, run: _Run, growth: float, growing: float) -> bool:
        values = np.size(run.sample[0] if isinstance(run.sample, tuple) else run.sample)
        is_costly = run.uniforms > _ALWAYS_AFFORDED_UNIFORMS
        too_many = is_costly and growth * run.size * run.uniforms > _UNIFORMS_A_SECOND * self._limit
        too_large = values > run.size and growth * values > _MOST_VALUES * self._limit / 2
        return not (too_many or too_large or run.seconds + growth * growing > self._limit)

    def _setup(self, repeats: int) -> float:
        making, draw = self._made()
        first, later = (self._timed(draw, repeats, self._start.again())[0] for _ in range(2))
        return making + max(first - later, 0)

    @staticmethod
    def _least(seconds: Callable[[], float], least: float) -> float:
        """Other work on the machine can only add to a time, so the least is the truest."""
        stop = time.perf_counter() + _SECONDS_FOR_RUNS
        for _ in range(_RUNS):
            if time.perf_counter() > stop or least > _SECONDS_FOR_RUNS:
                break
            least = min(least, seconds())
        return least
