"""The spectral test, in exact arithmetic.

The s-tuples of an LCG lie on the planes h · u = const + integer, for every integer vector h with
h0 + h1·a + ... ≡ 0 (mod m). The shortest h gives the family with the widest gaps.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from .._checks.integers import checked_int

Vector = tuple[int, ...]


@dataclass(frozen=True)
class SpectralResult:
    r"""The outcome of the `~variates.quality.spectral` test in :math:`s` dimensions.

    Attributes
    ----------
    nu_squared : int
        The squared length :math:`\nu^2` of `vector`. The planes are :math:`1/\nu` apart, so a
        larger value is better.
    vector : tuple of ints
        A vector at right angles to the family of planes that lie furthest apart.
    planes : int
        How many planes of that family pass through the inside of the unit cube, if the generator's
        increment is 0. This is the sum of the absolute values in `vector`, minus 1. Another
        increment shifts the planes, which can add one more.
    bound : float
        Marsaglia's bound :math:`(s! \, m)^{1/s}`, where :math:`m` is the modulus. Whatever the
        multiplier, some family of at most this many planes holds all the points. That family need
        not be the one with the widest gaps.
    """

    nu_squared: int
    vector: Vector
    planes: int
    bound: float


def spectral(a: int, m: int, dim: int) -> SpectralResult:
    r"""Measure the widest gaps in the lattice of a linear congruential generator.

    Take each `dim` successive uniforms of an `LCG` as a point in the unit cube. All these points
    lie on a family of equally spaced parallel planes, and indeed on many such families. The
    spectral test finds the family whose planes are furthest apart. The closer those planes are, the
    better the generator. The test works from the parameters alone, and draws no sample.

    The increment :math:`c` shifts the planes without turning them, so it is not needed. If a
    generator does not have the full period, its points may lie on a coarser lattice. In particular,
    if :math:`c = 0`, the modulus is a power of two and :math:`a \bmod 8 = 5`, the last two bits of
    the state never change, and the lattice is that of a generator with a quarter of the modulus. So
    pass that quarter as `m`.

    Parameters
    ----------
    a, m : int
        The multiplier and the modulus.
    dim : int
        The number of coordinates of a point, from 2 to 8.

    Returns
    -------
    SpectralResult

    Examples
    --------
    >>> vs.quality.spectral(65539, 2**31, 3)
    SpectralResult(nu_squared=118, vector=(9, -6, 1), planes=15, bound=2344.37...)
    """
    m = checked_int("m", m, 2, 2**128)
    a, dim = checked_int("a", a, 1, m - 1), checked_int("dim", dim, 2, 8)
    basis = [(m, *[0] * (dim - 1))]
    basis += [(-pow(a, k, m), *(int(j == k) for j in range(1, dim))) for k in range(1, dim)]
    vector = min(
        _short_vectors(_reduced(basis)),
        key=lambda h: (_dot(h, h), sum(map(abs, h)), [-entry for entry in h]),
    )
    bound = (math.factorial(dim) * m) ** (1 / dim)
    return SpectralResult(_dot(vector, vector), vector, sum(map(abs, vector)) - 1, bound)


def _dot(u: Vector, v: Vector) -> int:
    return sum(x * y for x, y in zip(u, v, strict=True))


def _gram_schmidt(basis: list[Vector]) -> tuple[list[list[Fraction]], list[Fraction]]:
    """Return the projection coefficients, and the squared lengths of the orthogonal vectors."""
    mu: list[list[Fraction]] = []
    squares: list[Fraction] = []
    for i, vector in enumerate(basis):
        mu.append([])
        for j in range(i + 1):
            rest = _dot(vector, basis[j]) - sum(
                (mu[i][k] * mu[j][k] * squares[k] for k in range(j)), Fraction(0)
            )
            if j < i:
                mu[i].append(rest / squares[j])
        squares.append(rest)
    return mu, squares


def _reduced(basis: list[Vector]) -> list[Vector]:
    """Return a basis of short, nearly orthogonal vectors, by Lenstra–Lenstra–Lovász."""
    k = 1
    while k < len(basis):
        mu, squares = _gram_schmidt(basis[: k + 1])
        for j in reversed(range(k)):
            times = round(mu[k][j])
            basis[k] = tuple(x - times * y for x, y in zip(basis[k], basis[j], strict=True))
            for i, coefficient in enumerate([*mu[j], Fraction(1)]):
                mu[k][i] -= times * coefficient
        if squares[k] < (Fraction(3, 4) - mu[k][k - 1] ** 2) * squares[k - 1]:
            basis[k - 1], basis[k] = basis[k], basis[k - 1]
            k = max(k - 1, 1)
        else:
            k += 1
    return basis


def _short_vectors(basis: list[Vector]) -> Iterator[Vector]:
    """Yield every nonzero lattice vector that is no longer than the shortest in the basis."""
    mu, squares = _gram_schmidt(basis)

    def search(chosen: list[int], room: Fraction) -> Iterator[list[int]]:
        """Extend the coefficients of the last vectors by one more, while `room` lasts."""
        level = len(basis) - len(chosen) - 1
        if level < 0:
            yield chosen
            return
        centre = -sum(x * mu[i][level] for i, x in enumerate(chosen, level + 1))
        start = math.floor(centre)
        for side in (itertools.count(start, -1), itertools.count(start + 1)):
            for x in side:
                left = room - (x - centre) ** 2 * squares[level]
                if left < 0:
                    break
                yield from search([x, *chosen], left)

    for coefficients in search([], Fraction(min(_dot(v, v) for v in basis))):
        if any(coefficients):
            yield tuple(_dot(tuple(coefficients), column) for column in zip(*basis, strict=True))
