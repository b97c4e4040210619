"""One of every bit generator, and generators that tests can steer."""

import itertools
import threading
from functools import partial

import variates as vs


class PythonLCG(vs.PyBitGenerator):
    def __init__(self, seed, a=48271, c=0, m=2**31 - 1):
        super().__init__(modulus=m)
        self.x, self.a, self.c = seed, a, c

    def next_raw(self):
        self.x = (self.a * self.x + self.c) % self.modulus
        return self.x


class Scripted(vs.PyBitGenerator):
    """Gives these uniforms, over and over."""

    def __init__(self, *uniforms):
        super().__init__(modulus=2**53)
        self.words = itertools.cycle([int(u * 2**53) for u in uniforms])

    def next_raw(self):
        return next(self.words)


LINEAR = {
    "LCG 2^64": partial(vs.LCG, a=6364136223846793005, c=1442695040888963407, m=2**64),
    "LCG odd": partial(vs.LCG, a=2307085864, m=2**63 - 25),
    "LCG 3*2^29": partial(vs.LCG, a=1664525 * 12 + 1, c=5, m=3 * 2**29),
    "MinStd": vs.MinStd,
    "Ran0": vs.Ran0,
    "RANDU": vs.RANDU,
    "MRG": partial(vs.MRG, a=(107374182, 0, 0, 0, 104480), m=2**31 - 1),
    "MRG32k3a": vs.MRG32k3a,
    "VectorXoshiro": vs.VectorXoshiro,
}
COMPILED = LINEAR | {"Ran2": vs.Ran2, "RMersenneTwister": vs.RMersenneTwister}
EVERY = COMPILED | {"Python": PythonLCG}


def lock_is_free(bit_generator):
    """Asks from another thread, as NumPy's lock may be re-entrant."""
    results = []

    def ask():
        results.append(bit_generator.lock.acquire(blocking=False))
        if results[0]:
            bit_generator.lock.release()

    thread = threading.Thread(target=ask)
    thread.start()
    thread.join()
    return results[0]
