"""The normal-inverse-gamma distribution."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, NDArray

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate
from .._checks.arrays import Array, Real, Size, SizeLike
from .._checks.parameters import as_real, first_failure
from .._checks.sizes import broadcast_size, common_shape
from .._methods.declaration import Method, Sampler
from .._numerics.blocks import row_blocks
from .._sources.random_state import RandomStateLike
from ..continuous.gamma import LEAST_PLAIN_SHAPE, gammas
from ..continuous.normal import polar_normals
from ._tiny_shapes import log_gammas, stretch

_Floats: TypeAlias = np.floating[Any] | NDArray[np.floating[Any]]
#: The variates x, and their variances s2.
_Pair: TypeAlias = tuple[_Floats, _Floats]
#: mu, lmbda, a, b, and the dtype of the variates.
_Checked: TypeAlias = tuple[Array, Array, Array, Array, np.dtype[Any]]

_NAMES = ("mu", "lmbda", "a", "b")


def _plainly(
    bit_generator: BitGenerator, size: Size, lmbda: Real, a: Real, b: Real
) -> tuple[Array, Array]:
    variances = b / gammas(bit_generator, size, a)
    return np.sqrt(variances / lmbda) * polar_normals(bit_generator, size), variances


def _by_logarithms(
    bit_generator: BitGenerator, size: Size, lmbda: Real, a: Real, b: Real
) -> tuple[Array, Array]:
    """For where a variance may overflow or underflow, although its x does not."""
    logs = np.log(b) - log_gammas(bit_generator, size, a)
    deviations = polar_normals(bit_generator, size)
    stretch(deviations, (logs - np.log(lmbda)) / 2)
    return deviations, np.exp(logs)


def _refuse_invalid(*parameters: Array) -> None:
    """This waits for a draw, as SciPy's density takes invalid parameters, and is NaN there."""
    for name, values in zip(_NAMES, parameters, strict=True):
        least = -np.inf if name == "mu" else 0
        if not (valid := (values > least) & (values < np.inf)).all():
            wanted = "finite" if name == "mu" else "finite and greater than 0"
            got = first_failure(values, valid)
            raise ValueError(f"Domain error in arguments: {name} must be {wanted}, got {got}")


def _composition(
    mu: Array, lmbda: Array, a: Array, b: Array, dtype: np.dtype[Any]
) -> Sampler[_Pair]:
    _refuse_invalid(mu, lmbda, a, b)
    ranges = (lmbda, 1e-50), (a, LEAST_PLAIN_SHAPE), (b, 1e-50)
    ordinary = all(low <= p.min(initial=1) and p.max(initial=1) <= 1e50 for p, low in ranges)
    centred = _plainly if ordinary else _by_logarithms

    def draw(bit_generator: BitGenerator, size: Size) -> _Pair:
        x, s2 = np.empty(size, dtype), np.empty(size, dtype)
        spread = [
            p.item() if p.size == 1 else np.broadcast_to(p, size).flat for p in (mu, lmbda, a, b)
        ]
        with np.errstate(over="ignore", under="ignore"):
            for block in row_blocks(math.prod(size)):
                centre, *shapes = (p if isinstance(p, float) else p[block] for p in spread)
                deviations, variances = centred(bit_generator, (block.stop - block.start,), *shapes)
                x.reshape(-1)[block], s2.reshape(-1)[block] = centre + deviations, variances
        return x[()], s2[()]

    return draw


def _checked(*given: ArrayLike) -> _Checked:
    mu, lmbda, a, b = map(_floats, _NAMES, given)
    # As in SciPy, float32 parameters give float32 variates.
    dtype = np.result_type(1.0, *(p for p in map(_promotable, given) if p is not None))
    return mu, lmbda, a, b, dtype


def _floats(name: str, parameter: ArrayLike) -> Array:
    return np.array(as_real(name, parameter)).reshape(np.shape(parameter))


def _promotable(parameter: ArrayLike) -> np.dtype[Any] | None:
    """Return the dtype with which a parameter bears on that of the variates, if it does."""
    if type(parameter) in (int, float):
        return None
    dtype = np.asarray(parameter).dtype
    return np.dtype(np.float64) if dtype.kind == "O" else dtype


def _size(size: SizeLike, parameters: _Checked) -> Size:
    shape = common_shape(p for p in parameters[:4] if p.ndim)
    while size is not None and shape[:1] == (1,):  # SciPy lets `size` leave these out
        shape = shape[1:]
    return broadcast_size(size, shape)


class normal_inverse_gamma_gen(
    Multivariate[_Checked, _Pair], scipy_classes.normal_inverse_gamma_gen
):
    r"""The normal-inverse-gamma distribution, as `scipy.stats.normal_inverse_gamma`.

    A variate is a pair ``(x, s2)``. The variance :math:`s^2` has an inverse gamma distribution, and
    given that variance, :math:`x` is normal. This is the usual prior for the unknown mean and
    variance of a normal sample.

    The density of :math:`x` and :math:`v = s^2` is

    .. math::

        f(x, v) = \sqrt{\frac{\lambda}{2\pi v}} \, \frac{b^a \, e^{-q/v}}{\Gamma(a) \, v^{a + 1}},

    where :math:`q = b + \lambda (x - \mu)^2 / 2`. The support is every real :math:`x` with every
    :math:`v > 0`. The four parameters may be arrays, which broadcast together.

    Parameters
    ----------
    mu : array_like, default 0
        The centre :math:`\mu` of :math:`x`.
    lmbda : array_like, default 1
        The number :math:`\lambda > 0` by which :math:`s^2` is divided to give the variance of
        :math:`x`.
    a : array_like, default 1
        The shape :math:`a > 0` of the law of :math:`s^2`. If the shape is tiny, the tails are so
        heavy that variates can overflow to infinity.
    b : array_like, default 1
        The scale :math:`b > 0` of the law of :math:`s^2`.

    Examples
    --------
    >>> x, s2 = vs.normal_inverse_gamma(mu=10, lmbda=4, a=3, b=2).rvs(2, random_state=1)
    >>> x, s2
    (array([9.69215127, 9.77137274]), array([0.32927647, 0.74948972]))
    """

    name = "normal_inverse_gamma"
    _example = (1.0, 2.0, 3.5, 4.0)
    _methods = {
        "composition": Method(
            _composition,
            "Draw a gamma variate :math:`G` with shape :math:`a`, and set :math:`s^2 = b / G`. "
            "Then draw a standard normal :math:`Z`, and set "
            r":math:`x = \mu + Z \sqrt{s^2 / \lambda}`.",
        )
    }

    def __call__(
        self,
        mu: ArrayLike = 0,
        lmbda: ArrayLike = 1,
        a: ArrayLike = 1,
        b: ArrayLike = 1,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "normal_inverse_gamma_frozen":
        """Freeze the distribution."""
        return normal_inverse_gamma_frozen(self._copy(method, seed), mu, lmbda, a, b)

    def rvs(
        self,
        mu: ArrayLike = 0,
        lmbda: ArrayLike = 1,
        a: ArrayLike = 1,
        b: ArrayLike = 1,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> _Pair:
        """Draw x and s2, each of shape `size`. By default that is the shape of the parameters."""
        parameters = _checked(mu, lmbda, a, b)
        return self._draw(parameters, _size(size, parameters), random_state, method)


class normal_inverse_gamma_frozen(
    FrozenMultivariate[_Checked, _Pair], scipy_classes.normal_inverse_gamma_frozen
):
    """One normal-inverse-gamma distribution, or an array of them."""

    _unfrozen_class = normal_inverse_gamma_gen
    _watched = _NAMES
    _seed_position = 4

    def _set_parameters(
        self, mu: ArrayLike = 0, lmbda: ArrayLike = 1, a: ArrayLike = 1, b: ArrayLike = 1
    ) -> _Checked:
        parameters = _checked(mu, lmbda, a, b)
        _size(None, parameters)
        # Copies that keep their dtypes.
        self.mu, self.lmbda, self.a, self.b = (
            p if np.isscalar(p) else np.array(p) for p in (mu, lmbda, a, b)
        )
        return parameters

    def _check_attributes(self) -> _Checked:
        return _checked(*self._shapes)

    @property
    def _shapes(self) -> tuple[Any, ...]:
        """The parameters, where SciPy's functions look for them."""
        return self.mu, self.lmbda, self.a, self.b

    def rvs(
        self,
        size: SizeLike = None,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> _Pair:
        """Draw x and s2, each of shape `size`. By default that is the shape of the parameters."""
        return self._draw(_size(size, self._parameters), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return dict(zip(_NAMES, self._shapes, strict=True))


normal_inverse_gamma = normal_inverse_gamma_gen._export()
