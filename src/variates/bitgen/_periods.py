"""The arithmetic that finds the period of a recurrence without stepping through it."""

import math
from collections.abc import Callable, Iterable


def least_period(multiple: int, primes: Iterable[int], returns: Callable[[int], bool]) -> int:
    """Return the least number of steps that `returns`, given a multiple of it and its primes."""
    for prime in primes:
        while multiple % prime == 0 and returns(multiple // prime):
            multiple //= prime
    return multiple


def cyclotomic_values(base: int, count: int) -> list[int]:
    """Return for d = 1 to `count` the factor of base**d - 1 that is new at d."""
    values: list[int] = []
    for d in range(1, count + 1):
        earlier = math.prod(value for e, value in enumerate(values, 1) if d % e == 0)
        values.append((base**d - 1) // earlier)
    return values
