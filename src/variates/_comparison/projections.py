"""Functions of a multivariate draw whose univariate distributions are known exactly."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import numpy as np
from scipy import stats

from .._checks.arrays import Array, Values
from ..builders.inversion import inversion
from ..builders.mixture import mixture

#: The values of a function on each draw, and the frozen distribution that they should have.
Projections: TypeAlias = Iterator[tuple[Values, Any]]


def known_projections(frozen: Any, sample: Any) -> list[tuple[Values, Any]]:
    """Return some projections of a sample, or raise ValueError if none is known."""
    name = frozen._unfrozen.name
    parameters = {k: v for k, v in frozen._shown().items() if k != "allow_singular"}
    if name not in _FAMILIES or not (found := list(_FAMILIES[name](sample, **parameters))):
        raise ValueError(f"none is known for this {name}")
    return found


def _contrasts(spread: Array) -> Iterator[tuple[Array, float]]:
    """Yield weights w with w'·spread·w: the end coordinates, a sum and an alternating sum."""
    dim, variances = len(spread), np.diag(spread)
    patterns = [
        np.eye(1, dim)[0],
        np.eye(1, dim, dim - 1)[0],
        np.ones(dim),
        np.resize([1, -1], dim),
    ]
    for pattern in np.unique(patterns, axis=0):
        weights = pattern / np.sqrt(np.where(variances > 0, variances, np.inf))
        # What a singular matrix leaves constant varies only by rounding.
        if (variance := float(weights @ spread @ weights)) > 1e-8:
            yield weights, variance


def _normal(sample: Array, mean: Array, cov: Array) -> Projections:
    for w, variance in _contrasts(cov):
        yield (sample.reshape(-1, len(w)) - mean) @ w, stats.norm(0, variance**0.5)


def _student(sample: Array, loc: Array, shape: Array, df: float) -> Projections:
    for w, variance in _contrasts(shape):
        yield (sample.reshape(-1, len(w)) - loc) @ w, stats.t(df, 0, variance**0.5)


def _normal_mixture(sample: Array, means: Array, cov: Array, weights: Array) -> Projections:
    covs = np.broadcast_to(cov, (len(means), *cov.shape[-2:]))
    for w, _ in _contrasts(covs.mean(axis=0)):
        if (variances := covs @ w @ w).min() > 1e-8:
            parts = [stats.norm(*pair) for pair in zip(means @ w, variances**0.5, strict=True)]
            yield sample.reshape(-1, len(w)) @ w, mixture(parts, weights)


def _bilinear(sample: Array, mean: Array, rows: Array, columns: Array) -> Iterator[Array]:
    """Yield u'(X − mean)v, scaled to a spread of 1."""
    centred = sample.reshape(-1, *mean.shape) - mean
    for u, down in _contrasts(rows):
        for v, across in _contrasts(columns):
            yield centred @ v @ u / (down * across) ** 0.5


def _matrix_normal(sample: Array, mean: Array, rowcov: Array, colcov: Array) -> Projections:
    return ((z, stats.norm()) for z in _bilinear(sample, mean, rowcov, colcov))


def _matrix_t(
    sample: Array, mean: Array, row_spread: Array, col_spread: Array, df: float
) -> Projections:
    return ((z * df**0.5, stats.t(df)) for z in _bilinear(sample, mean, row_spread, col_spread))


def _quadratic(sample: Array, scale: Array, law: Any) -> Projections:
    for w, variance in _contrasts(scale):
        yield sample.reshape(-1, *scale.shape) @ w @ w / variance, law


def _wishart(sample: Array, df: float, scale: Array) -> Projections:
    return _quadratic(sample, scale, stats.chi2(df))


def _inverse_wishart(sample: Array, df: float, scale: Array) -> Projections:
    return _quadratic(sample, scale, stats.invgamma((df - len(scale) + 1) / 2, scale=0.5))


def _normal_inverse_gamma(
    sample: tuple[Array, Array], mu: float, lmbda: float, a: float, b: float
) -> Projections:
    x, variance = sample
    yield variance, stats.invgamma(a, scale=b)
    yield (x - mu) * np.sqrt(lmbda / variance), stats.norm()


def _coordinate(dim: int) -> Any:
    """Return the distribution of one coordinate of a uniform point on the sphere."""
    if dim == 1:
        return stats.rv_discrete(values=([-1, 1], [0.5, 0.5]))()
    return stats.beta((dim - 1) / 2, (dim - 1) / 2, -1, 2)


def _direction(sample: Array, dim: int) -> Projections:
    for w, square in _contrasts(np.eye(dim)):
        cosines = np.clip(sample.reshape(-1, dim) @ w / square**0.5, -1, 1)
        yield cosines.round() if dim == 1 else cosines, _coordinate(dim)


def _orthogonal(sample: Array, dim: int) -> Projections:
    """Such a matrix turns any fixed direction into a uniform one."""
    return _direction(sample.reshape(-1, dim, dim).sum(axis=2) / dim**0.5, dim)


def _rotation(sample: Array, dim: int) -> Projections:
    return _orthogonal(sample, dim) if dim > 1 else iter(())


def _unitary(sample: Values, dim: int) -> Projections:
    turned = sample.reshape(-1, dim, dim).sum(axis=2) / dim**0.5
    return _direction(np.hstack([turned.real, turned.imag]), 2 * dim)


def _vonmises_fisher(sample: Array, mu: Array, kappa: float) -> Projections:
    dim, points = len(mu), sample.reshape(-1, len(mu))
    # The other columns of Q are at right angles to mu.
    across = points @ np.linalg.qr(mu[:, None], mode="complete")[0][:, 1:]
    sines = np.linalg.norm(across, axis=1)
    angle = inversion(
        logpdf=lambda t: (dim - 2) * np.log(np.sin(t)) - 2 * kappa * np.sin(t / 2) ** 2,
        support=(0, np.pi),
    )
    yield np.arctan2(sines, points @ mu), angle
    yield from _direction(across / sines[:, None], dim - 1)


def _groups(weights: Values) -> Iterator[tuple[Values, Any, Any]]:
    """Yield masks of categories, with the weight inside and outside each."""
    places = np.arange(len(weights))
    masks = [places == 0, places == places[-1], places < len(places) // 2, places % 2 == 0]
    for mask in np.unique(masks, axis=0):
        if (inside := weights[mask].sum()) > 0 and (outside := weights[~mask].sum()) > 0:
            yield mask, inside, outside


def _totals(sample: Values, weights: Values, law: Callable[[Any, Any], Any]) -> Projections:
    """Yield the total of each group of categories. `law` takes its weight and that of the rest."""
    for mask, inside, outside in _groups(weights):
        yield sample.reshape(-1, len(weights))[:, mask].sum(axis=1), law(inside, outside)


def _dirichlet(sample: Array, alpha: Array) -> Projections:
    for totals, law in _totals(sample, alpha, stats.beta):
        if min(law.args) > 0.5:  # or else rounding piles values up at 0 or 1
            yield np.minimum(totals, 1), law


def _multinomial(sample: Values, n: int, p: Array) -> Projections:
    return _totals(sample, p, lambda a, b: stats.binom(n, a / (a + b)))


def _dirichlet_multinomial(sample: Values, alpha: Array, n: int) -> Projections:
    return _totals(sample, alpha, lambda a, b: stats.betabinom(n, a, b))


def _hypergeometric(sample: Values, m: Values, n: int) -> Projections:
    return _totals(sample, m, lambda a, b: stats.hypergeom(a + b, a, n))


def _table(sample: Values, row: Values, col: Values) -> Projections:
    for mask, inside, _ in _groups(row):
        counts = sample.reshape(-1, len(row), len(col))[:, mask].sum(axis=1)
        yield from _hypergeometric(counts, col, inside)


_FAMILIES: dict[str, Callable[..., Projections]] = {
    "dirichlet": _dirichlet,
    "dirichlet_multinomial": _dirichlet_multinomial,
    "invwishart": _inverse_wishart,
    "matrix_normal": _matrix_normal,
    "matrix_t": _matrix_t,
    "multinomial": _multinomial,
    "multivariate_hypergeom": _hypergeometric,
    "multivariate_normal": _normal,
    "multivariate_t": _student,
    "normal_inverse_gamma": _normal_inverse_gamma,
    "normal_mixture": _normal_mixture,
    "ortho_group": _orthogonal,
    "random_table": _table,
    "special_ortho_group": _rotation,
    "uniform_direction": _direction,
    "unitary_group": _unitary,
    "vonmises_fisher": _vonmises_fisher,
    "wishart": _wishart,
}
