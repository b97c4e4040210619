"""Random correlation matrices with given eigenvalues."""

import math
from typing import Any

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import Array, Size, SizeLike
from .._checks.parameters import as_float, finite_array
from .._checks.sizes import as_size
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike

_FACTORS = Kernel("correlation_factor")
# The relative error that normalising leaves in a sum of eigenvalues.
_ROUNDING = 4 * float(np.finfo(np.float64).eps)


def _givens(eigs: Array) -> Sampler[Array]:
    dim, kept = len(eigs), np.maximum(eigs, 0) / eigs.max()
    factors = _FACTORS.prepare(np.sqrt(kept * (dim / math.fsum(kept.tolist()))))

    def draw(bit_generator: BitGenerator, size: Size) -> Array:
        out = np.empty((*size, dim, dim))
        matrices = out.reshape(-1, dim, dim)
        for block in row_blocks(len(matrices), dim * dim):
            part = matrices[block]
            factor = factors(bit_generator, part.shape)
            np.matmul(factor, factor.transpose(0, 2, 1), out=part)
            # Both of these change only rounding.
            part.clip(-1.0, 1.0, out=part)
            part.reshape(len(part), -1)[:, :: dim + 1] = 1
        return out

    return draw


def _checked(eigs: ArrayLike, tol: float) -> tuple[Array]:
    if eigs is None or isinstance(eigs, str):  # SciPy's error for these is no TypeError
        raise ValueError(f"eigs must be a vector of numbers, got {eigs!r}")
    values = finite_array("eigs", eigs)
    if values.ndim != 1 or len(values) < 2:
        raise ValueError(f"eigs must be a vector of at least two values, got shape {values.shape}")
    listed, dim = values.tolist(), len(values)
    allowed = max(as_float("tol", tol), _ROUNDING * dim)
    if not min(listed) >= -allowed:
        raise ValueError(f"eigs must not be negative, beyond tol={tol}, got {min(listed)}")
    total = math.fsum(listed) if max(map(abs, listed)) < 1e100 else sum(listed)
    if abs(total - dim) > allowed or total <= 0:
        raise ValueError(
            f"eigs must sum to their number, {dim}, within tol={tol}, but sum to {total}"
        )
    return (values,)


class random_correlation_gen(
    Multivariate[tuple[Array], Array], scipy_classes.random_correlation_gen
):
    r"""A random correlation matrix with given eigenvalues, as `scipy.stats.random_correlation`.

    A correlation matrix is symmetric, has ones on its diagonal, and has no negative eigenvalue. The
    support is the set of such :math:`d \times d` matrices whose eigenvalues are ``eigs``. Use it to
    test an algorithm on matrices that are as well or as badly conditioned as you choose.

    The law is defined by the method that draws it, and has no formula for its density. Unlike
    SciPy's, its ``rvs`` takes a ``size``.

    Parameters
    ----------
    eigs : array_like, shape (d,)
        The eigenvalues, of which there must be at least two. They must not be negative and must sum
        to :math:`d`. They are rescaled to that exact sum, so the diagonal is always 1.
    tol : float, default 1e-13
        How far the sum of ``eigs`` may be from :math:`d`, and how far one of them may be below 0.
    diag_tol : float, default 1e-7
        It has no effect, and is accepted so that code written for SciPy runs.

    Examples
    --------
    >>> C = vs.random_correlation.rvs([0.5, 0.8, 1.7], random_state=1)
    >>> C.diagonal(), np.linalg.eigvalsh(C).round(9)
    (array([1., 1., 1.]), array([0.5, 0.8, 1.7]))
    """

    name = "random_correlation"
    _example = ([0.5, 0.75, 1.75],)
    _methods = {
        "givens": Method(
            _givens,
            "Draw a matrix from `ortho_group`, and multiply its columns by the square roots of "
            "the eigenvalues. Call the result :math:`A`. Then :math:`A A^T` has the right "
            "eigenvalues, but not yet ones on its diagonal. So take each row of :math:`A` in "
            "turn, and rotate it together with a later row until its length is 1. Rotations "
            "keep the eigenvalues. Return :math:`A A^T`.",
            source="P. I. Davies and N. J. Higham, BIT 40 (2000), after Bendel and Mickey, as "
            "summarised at eprints.maths.manchester.ac.uk/id/eprint/323",
        )
    }

    def __call__(
        self,
        eigs: ArrayLike,
        seed: RandomStateLike = None,
        tol: float = 1e-13,
        diag_tol: float = 1e-7,
        *,
        method: str | None = None,
    ) -> "random_correlation_frozen":
        """Freeze the distribution."""
        return random_correlation_frozen(self._copy(method, seed), eigs, tol, diag_tol)

    def rvs(
        self,
        eigs: ArrayLike,
        random_state: RandomStateLike = None,
        tol: float = 1e-13,
        diag_tol: float = 1e-7,
        *,
        size: SizeLike = None,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, d, d)``."""
        return self._draw(_checked(eigs, tol), as_size(size), random_state, method)


class random_correlation_frozen(
    FrozenMultivariate[tuple[Array], Array], scipy_classes.random_correlation_frozen
):
    """The random correlation matrices of one set of eigenvalues."""

    _unfrozen_class = random_correlation_gen
    _watched = ("eigs", "tol")
    _seed_position = 1

    def _set_parameters(
        self, eigs: ArrayLike, tol: float = 1e-13, diag_tol: float = 1e-7
    ) -> tuple[Array]:
        (self.eigs,), self.tol, self.diag_tol = _checked(eigs, tol), tol, diag_tol
        return (self.eigs,)

    def _check_attributes(self) -> tuple[Array]:
        return _checked(self.eigs, self.tol)

    def rvs(
        self,
        random_state: RandomStateLike = None,
        *,
        size: SizeLike = None,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, d, d)``."""
        return self._draw(as_size(size), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return {"eigs": self.eigs, "tol": self.tol, "diag_tol": self.diag_tol}


random_correlation = random_correlation_gen._export()
