"""The methods of `categorical`. Each is prepared from the table, and the row or rows to draw."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import BitGenerator

from .._checks.arrays import Array, Counts, Integer, Values
from .._checks.errors import SamplingError
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._numerics.samplers import Blockwise, Transformed, single
from .._sources.resolution import is_coarse, stand_in_for_zero
from .._sources.uniforms import uniforms
from ._categories import Categories, first_reaching
from ._finer import telling_apart

by_guide_table = Kernel("categorical_inversion")
_by_rejection = Kernel("categorical_rejection")


def cumulative(weights: Array) -> Array:
    """Return the cdf of some weights. It is exactly 1 from the last positive weight on."""
    sums = np.cumsum(weights, axis=-1)
    return sums / sums[..., -1:]


def index_sampler(weights: Array) -> Sampler[Counts]:
    """Return a sampler of indices into `weights` by inversion, one uniform each."""
    return telling_apart(len(weights), by_guide_table.prepare(cumulative(weights)))


def _inversion(table: Categories, row: Integer = 0) -> Sampler[Values]:
    values = table.points.astype(table.values.dtype) if table.numeric else table.values
    if not isinstance(row, np.ndarray):
        return Named(index_sampler(table.masses[row]), values)
    cdfs = cumulative(table.masses)

    def block(bit_generator: BitGenerator, count: int, rows: Counts) -> Counts:
        u = uniforms(bit_generator, (count,))
        indices = first_reaching(cdfs, rows, u)
        for place in np.flatnonzero(u == 0):
            indices[place] = _index_at_zero(cdfs[rows[place]], bit_generator)
        return indices

    return Named(_by_blocks(block, row, len(values)), values)


def _index_at_zero(cdf: Array, bit_generator: BitGenerator) -> int:
    """Return the index for a uniform of 0, by the kernel's rule: see vs_value_at_zero."""
    zero = stand_in_for_zero(bit_generator) if is_coarse(bit_generator) else 0
    least = int(np.searchsorted(cdf, 0, "right"))
    return least if cdf[least] >= zero / 64 else int(np.searchsorted(cdf, zero))


def _alias(table: Categories, row: Integer = 0) -> Sampler[Values]:
    k = len(table.values)
    shares, aliases = np.empty(table.p.shape), np.empty(table.p.shape, np.int64)
    for index in np.unique(row):
        shares[index], aliases[index] = _alias_table(table.p[index])

    def block(bit_generator: BitGenerator, count: int, rows: Integer) -> Counts:
        scaled = uniforms(bit_generator, (count,)) * k
        columns = scaled.astype(np.int64)
        places = columns if len(shares) == 1 else rows * k + columns
        return np.where(scaled - columns < shares.take(places), columns, aliases.take(places))

    return Named(_by_blocks(block, row, k), table.values)


def _alias_table(p: Array) -> tuple[list[float], list[int]]:
    """Return for each of k equal columns the share that is its own, and who has the rest."""
    shares, aliases = (p * len(p)).tolist(), list(range(len(p)))
    # The emptiest are topped up first, so that rounding cannot leave one its whole column.
    order = np.argsort(-p, kind="stable").tolist()
    short, tall = [i for i in order if shares[i] < 1], [i for i in order if shares[i] >= 1]
    while short and tall:
        column, donor = short.pop(), tall[-1]
        aliases[column] = donor
        shares[donor] -= 1 - shares[column]
        if shares[donor] < 1:
            short.append(tall.pop())
    return shares, aliases


def _rejection(table: Categories, row: Integer = 0) -> Sampler[Values]:
    k, chances = len(table.values), table.p / table.p.max(axis=1, keepdims=True)
    if not isinstance(row, np.ndarray):
        return Named(telling_apart(k, _by_rejection.prepare(chances[row])), table.values)

    def block(bit_generator: BitGenerator, count: int, rows: Counts) -> Counts:
        columns, waiting, fruitless = np.empty(count, np.int64), np.arange(count), 0
        while waiting.size:
            u = uniforms(bit_generator, (len(waiting), 2))
            columns[waiting] = k * u[:, 0]
            waiting = waiting[u[:, 1] >= chances[rows[waiting], columns[waiting]]]
            fruitless = fruitless + len(u) if len(waiting) == len(u) else 0
            if fruitless > 50 * k:  # a trial succeeds with a chance of 1/k or more
                raise SamplingError.stalled(2 * fruitless, bit_generator)
        return columns

    return Named(_by_blocks(block, row, k), table.values)


def _by_blocks(block: Callable[..., Counts], row: Integer, k: int) -> Sampler[Counts]:
    return telling_apart(k, Blockwise(block, row, dtype=np.int64))


class Named(Transformed):
    """The sampler of some values, given that of their indices."""

    def __init__(self, indices: Sampler[Counts], values: Values) -> None:
        are_indices = values.dtype == np.int64 and np.array_equal(values, np.arange(len(values)))
        super().__init__(indices, np.asarray if are_indices else self._look_up)
        self._values, self._index = values, single(indices)

    def _look_up(self, indices: Counts) -> Values:
        return self._values.take(indices.ravel()).reshape(indices.shape)

    def one(self, bit_generator: BitGenerator) -> Any:
        return self._values[self._index(bit_generator)]


METHODS = {
    "inversion": Method(
        _inversion,
        "Each variate takes one uniform, :math:`U`. Return the least value at which the "
        "cumulative probability reaches :math:`U`. A guide table, which records where to start "
        "looking for each range of :math:`U`, keeps the search short.",
    ),
    "alias": Method(
        _alias,
        "This is Walker's alias method, for :math:`k` values. To set up, make a column for each "
        "value, whose height is :math:`k` times its probability. Fill each short column up to "
        "height 1 with a piece cut from a tall one, whose value becomes the short column's "
        "*alias*. To draw, take one uniform :math:`U`. The integer part of :math:`kU` chooses a "
        "column, and the fractional part is a height in it. Return the column's own value if that "
        "height falls in its own piece, and otherwise its alias. Each variate takes one uniform, "
        "after a set-up that grows with :math:`k`.",
    ),
    "rejection": Method(
        _rejection,
        "Number the :math:`k` values from 0, and let :math:`p_j` be the probability of value "
        r":math:`j` and :math:`p_{\max}` the largest probability. Draw uniforms :math:`U_1` and "
        r":math:`U_2`. Accept the value numbered :math:`J = \lfloor k U_1 \rfloor` if "
        r":math:`U_2 < p_J / p_{\max}`, and otherwise start again. On average a variate takes "
        r":math:`k \, p_{\max}` trials. With thousands of values, the sample is distorted by a "
        "generator such as `MinStd`, whose pairs of uniforms lie on a coarse lattice.",
    ),
}
