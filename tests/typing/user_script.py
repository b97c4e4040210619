"""A user's script. CI runs it, and checks it with mypy --strict, with and without scipy-stubs."""

from typing import TYPE_CHECKING, assert_type

import numpy as np
from numpy.typing import NDArray

import variates as vs
from variates import stats

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]


class Lehmer(vs.PyBitGenerator):
    def __init__(self, seed: int) -> None:
        super().__init__(modulus=2**31 - 1)
        self.x = seed

    def next_raw(self) -> int:
        self.x = 48271 * self.x % self.modulus
        return self.x


generator = vs.LCG(7, a=69069, c=1, m=2**32)
assert_type(generator.period, int)
assert_type(generator.random_raw(3), NDArray[np.uint64])
assert_type(generator.spawn(2), list[vs.LCG])
assert_type(vs.norm.methods + vs.categorical.methods, tuple[str, ...])

z = assert_type(vs.norm.rvs(loc=2, scale=3, size=1000, random_state=Lehmer(1)), Floats)
assert_type(vs.norm.rvs(2, 3), np.float64)
assert_type(vs.norm.rvs([1, 2]), np.float64 | Floats)
assert_type(vs.poisson.rvs(4), int)
assert_type(vs.binom.rvs(5, [0.1, 0.2], size=(3, 2)), Counts)
total = round(vs.t.ppf(0.975, df=3) + vs.gamma.mean(2) + vs.gamma.fit(z + 20, floc=0)[0])

X = vs.gamma(3, scale=2, method="convolution")
X.random_state = generator
assert_type(X.rvs(), np.float64)
assert_type(X.cdf(1.0), np.float64)
assert_type(X.pdf(X.rvs(10)).dtype, np.dtype[np.float64])
assert_type(vs.gamma([1, 2]).mean(), np.float64 | Floats)
assert_type(vs.poisson(4).rvs(), int)
assert_type(vs.poisson(4).pmf([1, 2]).dtype, np.dtype[np.float64])

normal = vs.multivariate_normal([0, 0], np.eye(2), seed=np.random.default_rng(1))
assert_type(normal.logpdf(assert_type(normal.rvs(5), Floats)), np.float64 | Floats)
assert_type(normal.marginal([0]).cov, Floats)
assert_type(vs.dirichlet([1, 2]).mean(), Floats)
assert_type(vs.multinomial.rvs(3, [0.5, 0.5]), Counts)
assert_type(vs.normal_mixture([0, 5]).rvs(3, return_labels=True), tuple[Floats, Counts])

posterior = vs.accept_reject(logpdf=lambda x: -(x**2))
assert_type(posterior.acceptance_rate, float)
assert_type(vs.accept_reject(pmf=np.exp, support=(None, 3)).rvs(5), Counts)
assert_type(vs.inversion(ppf=np.sqrt).cdf(0.5), np.float64)
assert_type(vs.truncate(X, 1).rvs(5), Floats)
assert_type(vs.truncate(vs.poisson(3), 1).pmf(2), np.float64)
assert_type(vs.mixture([X, vs.norm()]).rvs(5, return_labels=True), tuple[Floats, Counts])
assert_type(vs.mixture([vs.poisson(3), vs.geom(0.5)]).rvs(), int)
assert_type(vs.mixture([normal, vs.uniform_direction(2)]).weights, Floats)
assert_type(vs.compound(lambda y: vs.poisson(y), X).rvs(5), Counts)
assert_type(vs.convolution(X, vs.poisson(3)).rvs(5), Floats)
assert_type(vs.maximum(X, X).mean(), np.float64)
assert_type(vs.minimum(vs.geom(0.5), vs.geom(0.5)).rvs(5), Counts)
assert_type(vs.inversion(pmf=np.exp, support=(None, 3)).rvs(5), Counts)
assert_type(vs.tabulate(X).u_error, float)
assert_type(vs.tabulate(vs.poisson(3)).rvs(5), Counts)
assert_type(vs.mixture([0, X]).atoms(), tuple[Floats, Floats])
assert_type(vs.minimum(vs.poisson(3), 2).rvs(5), Counts)
assert_type(vs.truncate(X, [1, 2]).rvs((5, 2)), Floats)
assert_type(vs.categorical([1, 2]).rvs(5), Counts)
assert_type(vs.categorical({"heads": 1, "tails": 1}).pmf("heads"), np.float64 | Floats)

histogram = vs.rv_histogram(np.histogram(z), density=False, seed=generator)
assert_type(histogram.rvs(size=5, method="table"), Floats)
assert_type(histogram(scale=2).cdf(1.0), np.float64)
assert_type(vs.truncate(histogram, 0).rvs(5), Floats)
listed = vs.rv_discrete(values=([1, 5], [0.25, 0.75]), name="listed", seed=generator)
assert_type(listed.rvs(size=5, method="alias", random_state=generator).size, int)
assert_type(listed(loc=1, method="alias").methods, tuple[str, ...])
assert_type(listed.xk.size, int)


class Halves(vs.rv_discrete):
    def _pmf(self, k: Counts) -> Floats:
        return np.exp2(-k, dtype=np.float64)


total += round(assert_type(Halves(a=1, name="halves"), Halves).cdf(2))

column: Floats = np.zeros(5)
assert_type(vs.norm.rvs(2, 3, out=column), Floats)
assert_type(X.rvs(out=column), Floats)
assert_type(vs.mixture([X, posterior]).rvs(out=column), Floats)
total += vs.poisson.rvs(4, size=5, dtype=np.uint8).sum() + next(vs.stream(X, 1))
vs.parallel.rvs(X, out=column)

assert_type(vs.sample(52, 5, random_state=1).size, int)
assert_type(vs.quality.goodness_of_fit(z, vs.norm(2, 3)).pvalue, float)
assert_type(vs.quality.battery(vs.VectorXoshiro(1), size=10**4).passed, bool)
assert_type(vs.expectation(np.cos, posterior, size=1000, random_state=1).size, int)
assert_type(stats.skewnorm.rvs(4, size=3, method="table"), Floats)
stats.kstest(z, stats.norm(2, 3).cdf)

if TYPE_CHECKING:
    # mypy --strict would call each of these comments unused if its line were accepted.
    vs.nrom.rvs()  # type: ignore[attr-defined]
    vs.norm.rsv()  # type: ignore[attr-defined]
    vs.poisson.pdf(1, 2)  # type: ignore[attr-defined]
    X.cfd(1.0)  # type: ignore[attr-defined]
    normal.logpfd([0, 0])  # type: ignore[attr-defined]
    vs.wishart.meen(3, 1)  # type: ignore[attr-defined]
    posterior.pmf(1)  # type: ignore[attr-defined]
    vs.categorical([1, 2]).pdf(1)  # type: ignore[attr-defined]
    histogram.pmf(1)  # type: ignore[attr-defined]
    listed.pdf(1)  # type: ignore[attr-defined]
    vs.norm.rvs(size=2.5)  # type: ignore[call-overload]
    X.rvs(3, random_state="seed")  # type: ignore[call-overload]
    vs.truncate(normal, 0)  # type: ignore[call-overload]
    text: str = X.cdf(1.0)  # type: ignore[assignment]
    stats.skewnorm.rsv(4)  # type: ignore[attr-defined]
