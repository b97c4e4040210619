"""The tour that ``python -m variates`` prints: the headline samplers, judged and timed."""

import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from .._config import show_config
from ..bitgen.lcg import MinStd
from ..bitgen.xoshiro import VectorXoshiro
from ..continuous.normal import halfnorm, norm
from ..multivariate.normal import multivariate_normal
from ..multivariate.normal_mixture import normal_mixture
from ..multivariate.sphere import uniform_direction

DRAWS = 200_000
ROUNDS = 5


class Stop(NamedTuple):
    title: str
    ours: Any
    scipy_rvs: Callable[..., Any]
    #: Maps a right sample to independent uniforms.
    to_uniform: Callable[[Any], Any]


def _stops() -> Iterator[Stop]:
    yield Stop("normal", norm(), stats.norm.rvs, norm.cdf)
    yield Stop("half-normal", halfnorm(), stats.halfnorm.rvs, halfnorm.cdf)

    cov = np.array([[1, 0.9, 0.5], [0.9, 1, 0.3], [0.5, 0.3, 2]])
    centred = stats.multivariate_normal(cov=cov)
    yield Stop(
        "3-d normal",
        multivariate_normal(cov=cov),
        centred.rvs,
        lambda x: stats.chi2.cdf(np.sum(x @ np.linalg.inv(cov) * x, axis=1), 3),
    )

    means, weights = np.array([[0, 0, 0], [4, 2, 1]]), [0.7, 0.3]

    def mixture_by_scipy(size: int, random_state: np.random.Generator) -> Any:
        return means[random_state.choice(2, size, p=weights)] + centred.rvs(size, random_state)

    yield Stop(
        "location mixture",
        normal_mixture(means, cov, weights),
        mixture_by_scipy,
        lambda x: normal_mixture(means.sum(axis=1), cov.sum(), weights).cdf(x.sum(axis=1)),
    )
    # By Archimedes' theorem, each coordinate of a point on this sphere is uniform.
    sphere = stats.uniform_direction(3)
    yield Stop("sphere", uniform_direction(3), sphere.rvs, lambda x: (x[:, 2] + 1) / 2)


def _nanoseconds(rvs: Callable[..., Any], random_state: Any) -> float:
    start = time.perf_counter()
    rvs(size=DRAWS, random_state=random_state)
    return (time.perf_counter() - start) / DRAWS * 1e9


def run() -> None:
    show_config()
    print(f"\n{DRAWS:,} draws a row. SciPy draws from numpy.random.default_rng.")
    print("fit p is a Kolmogorov-Smirnov p-value: a right sampler gives any value in (0, 1).\n")
    row = "{:<17} {:<12} {:<14} {:>6} {:>8} {:>9} {:>9}".format
    print(row("distribution", "method", "generator", "fit p", "ns/draw", "SciPy ns", "speed-up"))
    peer_source = np.random.default_rng(1)
    for seed, stop in enumerate(_stops()):
        for family in (MinStd, VectorXoshiro):
            generator = family(np.random.SeedSequence(seed))
            sample = stop.ours.rvs(DRAWS, generator)
            pvalue = stats.kstest(stop.to_uniform(sample), "uniform", method="asymp").pvalue
            rounds = [
                (_nanoseconds(stop.ours.rvs, generator), _nanoseconds(stop.scipy_rvs, peer_source))
                for _ in range(ROUNDS)
            ]
            ours, peer = np.median(rounds, axis=0)
            figures = f"{pvalue:.3f}", f"{ours:.1f}", f"{peer:.1f}", f"{peer / ours:.1f}x"
            print(row(stop.title, stop.ours.method, family.__name__, *figures))
