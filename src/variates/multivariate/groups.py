"""Uniform orthogonal, rotation and unitary matrices."""

from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import NDArray

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate, matrices_size
from .._checks.arrays import Array, Size, SizeLike, Values
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._sources.random_state import RandomStateLike

_Complexes: TypeAlias = NDArray[np.complex128]
_Matrices = TypeVar("_Matrices", bound=Values)

_ORTHOGONAL = Kernel("haar_orthogonal")
_ROTATIONS = Kernel("haar_special_orthogonal")
_UNITARY = Kernel("haar_unitary")

_NUMBERS = int, float, np.integer, np.floating
# The bytes of a larger matrix cannot be counted in int64.
_MOST_ROWS = 2**29


def _orthogonal(dim: int) -> Sampler[Array]:
    return lambda bit_generator, size: _ORTHOGONAL(bit_generator, (*size, dim, dim), dim)


def _rotations(dim: int) -> Sampler[Array]:
    return lambda bit_generator, size: _ROTATIONS(bit_generator, (*size, dim, dim), dim)


def _unitary(dim: int) -> Sampler[_Complexes]:
    def draw(bit_generator: BitGenerator, size: Size) -> _Complexes:
        return _UNITARY(bit_generator, (*size, dim, 2 * dim), dim).view(np.complex128)

    return draw


def _checked_dim(dim: object) -> int:
    if not isinstance(dim, _NUMBERS) or not 0 <= dim < np.inf or dim % 1:
        raise ValueError(f"dim must be given, and be an integer that is 0 or more, got dim={dim!r}")
    if int(dim) > _MOST_ROWS:
        raise ValueError(f"dim is too large for an array: {dim!r}")
    return int(dim)


class _FrozenGroup(FrozenMultivariate[tuple[int], _Matrices]):
    _watched = ("dim",)
    _seed_position = 1

    def _set_parameters(self, dim: int | None = None) -> tuple[int]:
        self.dim = _checked_dim(dim)
        return (self.dim,)

    def _check_attributes(self) -> tuple[int]:
        return (_checked_dim(self.dim),)

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> _Matrices:
        """Draw an array of shape ``(*size, dim, dim)``. A `size` of 1 adds no axis."""
        return self._draw(matrices_size(size), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return {"dim": self.dim}


class ortho_group_gen(Multivariate[tuple[int], Array], scipy_classes.ortho_group_gen):
    r"""A uniformly random orthogonal matrix, as `scipy.stats.ortho_group`.

    An orthogonal matrix is a rotation, or a rotation combined with a reflection. The support is the
    set of real :math:`d \times d` matrices :math:`Q` with

    .. math::

        Q^T Q = I.

    The law is uniform on that set, in the sense that multiplying :math:`Q` by any fixed orthogonal
    matrix leaves its law unchanged. This law is called the *Haar measure*. Each row and each column
    is a uniform point on the unit sphere.

    Parameters
    ----------
    dim : int
        The number :math:`d \ge 0` of rows and of columns.

    Examples
    --------
    >>> Q = vs.ortho_group.rvs(3, random_state=1)
    >>> np.allclose(Q @ Q.T, np.eye(3))
    True
    """

    name = "ortho_group"
    _example = (3,)
    _methods = {
        "householder": Method(
            _orthogonal,
            r"Draw vectors of :math:`d, d - 1, \ldots, 1` standard normals. Each vector defines "
            "a Householder reflection, which maps a coordinate axis to the direction of the "
            "vector. Return the product of the reflections, with signs chosen so that its first "
            "row points along the first vector. The result has the same law as the factor "
            ":math:`Q` in the QR decomposition of a matrix of normals, but needs half the "
            "normals and half the work.",
        )
    }

    def __call__(
        self, dim: int | None = None, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "ortho_group_frozen":
        """Freeze the distribution."""
        return ortho_group_frozen(self._copy(method, seed), dim)

    def rvs(
        self,
        dim: int,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, dim, dim)``. A `size` of 1 adds no axis."""
        return self._draw((_checked_dim(dim),), matrices_size(size), random_state, method)


class ortho_group_frozen(_FrozenGroup[Array], scipy_classes.ortho_group_frozen):
    """The uniform distribution on the orthogonal matrices of one dimension."""

    _unfrozen_class = ortho_group_gen


class special_ortho_group_gen(
    Multivariate[tuple[int], Array], scipy_classes.special_ortho_group_gen
):
    r"""A uniformly random rotation matrix, as `scipy.stats.special_ortho_group`.

    The support is the set of real :math:`d \times d` matrices :math:`Q` with

    .. math::

        Q^T Q = I, \qquad \det Q = 1.

    The law is uniform on that set, in the sense that multiplying :math:`Q` by any fixed rotation
    leaves its law unchanged. This law is called the *Haar measure*. Use it to give an object a
    random orientation.

    Parameters
    ----------
    dim : int
        The number :math:`d \ge 0` of rows and of columns.

    Examples
    --------
    >>> np.linalg.det(vs.special_ortho_group.rvs(3, size=2, random_state=1)).round(9)
    array([1., 1.])
    """

    name = "special_ortho_group"
    _example = (3,)
    _methods = {
        "householder": Method(
            _rotations,
            "Multiply the Householder reflections of vectors of normals, as `ortho_group` does, "
            "but choose the last sign so that the determinant is 1.",
        )
    }

    def __call__(
        self, dim: int | None = None, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "special_ortho_group_frozen":
        """Freeze the distribution."""
        return special_ortho_group_frozen(self._copy(method, seed), dim)

    def rvs(
        self,
        dim: int,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, dim, dim)``. A `size` of 1 adds no axis."""
        return self._draw((_checked_dim(dim),), matrices_size(size), random_state, method)


class special_ortho_group_frozen(_FrozenGroup[Array], scipy_classes.special_ortho_group_frozen):
    """The uniform distribution on the rotations of one dimension."""

    _unfrozen_class = special_ortho_group_gen


class unitary_group_gen(Multivariate[tuple[int], _Complexes], scipy_classes.unitary_group_gen):
    r"""A uniformly random unitary matrix, as `scipy.stats.unitary_group`.

    A unitary matrix is the complex counterpart of an orthogonal one. Write :math:`Q^*` for the
    conjugate transpose of :math:`Q`. The support is the set of complex :math:`d \times d` matrices
    with

    .. math::

        Q^* Q = I.

    The law is uniform on that set, in the sense that multiplying :math:`Q` by any fixed unitary
    matrix leaves its law unchanged. This law is called the *Haar measure*.

    Parameters
    ----------
    dim : int
        The number :math:`d \ge 0` of rows and of columns.

    Examples
    --------
    >>> U = vs.unitary_group.rvs(3, random_state=1)
    >>> np.allclose(U @ U.conj().T, np.eye(3))
    True
    """

    name = "unitary_group"
    _example = (3,)
    _methods = {
        "householder": Method(
            _unitary,
            "Multiply Householder reflections as `ortho_group` does, but make them from vectors "
            "of complex normals. Where that method chooses a sign, this one chooses a complex "
            "number of modulus 1.",
        )
    }

    def __call__(
        self, dim: int | None = None, seed: RandomStateLike = None, *, method: str | None = None
    ) -> "unitary_group_frozen":
        """Freeze the distribution."""
        return unitary_group_frozen(self._copy(method, seed), dim)

    def rvs(
        self,
        dim: int,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> _Complexes:
        """Draw an array of shape ``(*size, dim, dim)``. A `size` of 1 adds no axis."""
        return self._draw((_checked_dim(dim),), matrices_size(size), random_state, method)


class unitary_group_frozen(_FrozenGroup[_Complexes], scipy_classes.unitary_group_frozen):
    """The uniform distribution on the unitary matrices of one dimension."""

    _unfrozen_class = unitary_group_gen


ortho_group = ortho_group_gen._export()
special_ortho_group = special_ortho_group_gen._export()
unitary_group = unitary_group_gen._export()
