"""Factoring integers up to 2⁶⁴, for periods."""

import itertools
import math
from functools import lru_cache

# As Miller-Rabin bases these decide every n below 3e23.
_SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


@lru_cache(maxsize=256)
def prime_factors(n: int) -> frozenset[int]:
    """Return the distinct primes that divide n >= 1."""
    if n == 1:
        return frozenset()
    divisor = next((p for p in _SMALL_PRIMES if n % p == 0), None) or _divisor(n)
    return frozenset([n]) if divisor == n else prime_factors(divisor) | prime_factors(n // divisor)


def _divisor(n: int) -> int:
    """Return n if it is prime, else a proper divisor by Pollard's rho."""
    if _is_prime(n):
        return n
    for offset in itertools.count(1):
        slow = fast = 2
        divisor = 1
        while divisor == 1:
            slow = (slow * slow + offset) % n
            fast = ((fast * fast + offset) ** 2 + offset) % n
            divisor = math.gcd(slow - fast, n)
        if divisor != n:
            break
    return divisor


def _is_prime(n: int) -> bool:
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    odd = (n - 1) >> twos
    return all(
        pow(base, odd, n) == 1 or any(pow(base, odd << k, n) == n - 1 for k in range(twos))
        for base in _SMALL_PRIMES
    )
