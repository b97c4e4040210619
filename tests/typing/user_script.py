"""A user's script. CI runs it, and checks it with mypy --strict, against the installed wheel."""

import numpy as np

import variates as vs


class Lehmer(vs.PyBitGenerator):
    def __init__(self, seed: int) -> None:
        super().__init__(modulus=2**31 - 1)
        self.x = seed

    def next_raw(self) -> int:
        self.x = 48271 * self.x % self.modulus
        return self.x


generator = vs.LCG(7, a=69069, c=1, m=2**32)
period: int = generator.period
children: list[vs.LCG] = generator.spawn(2)
methods: tuple[str, ...] = vs.norm.methods + vs.categorical.methods

X = vs.gamma(3, scale=2, method="convolution")
X.random_state = generator
density = X.pdf(X.rvs(10))
z = vs.norm.rvs(loc=2, scale=3, size=1000, random_state=Lehmer(1))
pvalue: float = vs.quality.goodness_of_fit(z, vs.norm(2, 3)).pvalue
passed: bool = vs.quality.battery(vs.VectorXoshiro(1), size=10**4).passed

rows = vs.multivariate_normal([0, 0], np.eye(2), seed=np.random.default_rng(1)).rvs(5)
hand = vs.sample(52, 5, random_state=1)
posterior = vs.accept_reject(logpdf=lambda x: -(x**2))
size: int = vs.expectation(np.cos, posterior, size=1000, random_state=1).size

# The types are real: mypy --strict would call this comment unused if the line were accepted.
wrong: str = generator.period  # type: ignore[assignment]
