"""The von Mises–Fisher distribution on the unit sphere."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._bridge import scipy_classes
from .._bridge.multivariate import FrozenMultivariate, Multivariate, derived
from .._checks.arrays import Array, SizeLike
from .._checks.parameters import as_real, finite_array
from .._checks.sizes import as_size
from .._core import Kernel
from .._methods.declaration import Method, Sampler
from .._sources.random_state import RandomStateLike

_POINTS = Kernel("vonmises_fisher_tangent")
# SciPy takes a mean direction whose length is this near to 1.
_LENGTH_TOLERANCE = 1.001e-5


def _tangent(mu: Array, kappa: float) -> Sampler[Array]:
    dim, quarter = len(mu), (len(mu) - 1) / 4
    # Wood's b, arranged so that it neither cancels nor overflows.
    root_b = math.sqrt(quarter) / math.sqrt(kappa / 2 + math.hypot(kappa / 2, quarter))
    points = _POINTS.prepare(mu / _length(mu), kappa, root_b)
    return lambda bit_generator, size: points(bit_generator, (*size, dim))


def _length(vector: Array) -> float:
    return math.sqrt(np.einsum("i,i", vector, vector))  # unlike dot, silent on overflow


_Checked: TypeAlias = tuple[Array, float]


def _checked(mu: ArrayLike | None, kappa: object) -> _Checked:
    if mu is None:
        raise ValueError("mu must be given, as a unit vector")
    direction, concentration = finite_array("mu", mu), as_real("kappa", kappa)
    if direction.ndim != 1 or len(direction) < 2:
        raise ValueError(f"mu must be a vector of at least two values, got shape {direction.shape}")
    if abs((length := _length(direction)) - 1) > _LENGTH_TOLERANCE:
        raise ValueError(f"mu must be a unit vector, but its length is {length}")
    if type(concentration) is not float or not 0 <= concentration < np.inf:
        raise ValueError(f"kappa must be one finite number greater than 0, got kappa={kappa!r}")
    if not concentration:
        raise ValueError("kappa must be greater than 0; the law for kappa=0 is uniform_direction")
    return direction, concentration


class vonmises_fisher_gen(Multivariate[_Checked, Array], scipy_classes.vonmises_fisher_gen):
    r"""The von Mises–Fisher distribution of directions, as `scipy.stats.vonmises_fisher`.

    A variate is a vector of length 1 in :math:`d` dimensions that tends to point near the direction
    :math:`\mu`. The law plays the part on a sphere that the normal distribution plays on a line.

    Write :math:`I_v` for the modified Bessel function of the first kind. The density, per unit of
    surface area, is

    .. math::

        f(x) = \frac{\kappa^{d/2 - 1} \exp(\kappa \, \mu^T x)}{(2\pi)^{d/2} \, I_{d/2 - 1}(\kappa)}.

    The support is the set of vectors with :math:`\|x\| = 1`.

    Parameters
    ----------
    mu : array_like, shape (d,)
        The mean direction :math:`\mu`, a vector of length 1 with at least two coordinates.
    kappa : float, default 1
        The concentration, :math:`0 < \kappa < \infty`. The larger it is, the closer the variates
        lie to :math:`\mu`. Any value in this range can be sampled, however large or small.

    Examples
    --------
    >>> vs.vonmises_fisher([0, 0, 1], 100).rvs(random_state=1)
    array([[ 0.10194669, -0.01923204,  0.99460394]])
    """

    name = "vonmises_fisher"
    _example = ([0.6, 0.0, 0.8], 5.0)
    _methods = {
        "tangent": Method(
            _tangent,
            r"Draw the angle :math:`\theta` between the variate and :math:`\mu`, and a uniform "
            r"unit vector :math:`V` at right angles to :math:`\mu`. Return "
            r":math:`X = \mu \cos\theta + V \sin\theta`. In three dimensions the angle is drawn "
            "by inversion. In any other dimension it is drawn by Wood's rejection method, whose "
            "candidates are transformed beta variates, and which needs fewer than 1.53 trials "
            "on average.",
            source="A. T. A. Wood, Communications in Statistics: Simulation and Computation 23 "
            "(1994), as described at math.stackexchange.com/questions/1326492",
        )
    }

    def __call__(
        self,
        mu: ArrayLike | None = None,
        kappa: float = 1,
        seed: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> "vonmises_fisher_frozen":
        """Freeze the distribution."""
        return vonmises_fisher_frozen(self._copy(method, seed), mu, kappa)

    def rvs(
        self,
        mu: ArrayLike | None = None,
        kappa: float = 1,
        size: SizeLike = 1,
        random_state: RandomStateLike = None,
        *,
        method: str | None = None,
    ) -> Array:
        """Draw an array of shape ``(*size, d)``."""
        return self._draw(_checked(mu, kappa), as_size(size), random_state, method)


class vonmises_fisher_frozen(
    FrozenMultivariate[_Checked, Array], scipy_classes.vonmises_fisher_frozen
):
    """One von Mises–Fisher distribution."""

    _unfrozen_class = vonmises_fisher_gen
    _watched = ("mu", "kappa")
    _seed_position = 2

    def _set_parameters(self, mu: ArrayLike | None = None, kappa: float = 1) -> _Checked:
        self.mu, self.kappa = _checked(mu, kappa)
        return self.mu, self.kappa

    def _check_attributes(self) -> _Checked:
        return _checked(self.mu, self.kappa)

    @derived
    def dim(self) -> int:
        """The number of coordinates."""
        return len(self._parameters[0])

    def rvs(
        self, size: SizeLike = 1, random_state: RandomStateLike = None, *, method: str | None = None
    ) -> Array:
        """Draw an array of shape ``(*size, d)``."""
        return self._draw(as_size(size), random_state, method)

    def _arguments(self) -> dict[str, Any]:
        return {"mu": self.mu, "kappa": self.kappa}


vonmises_fisher = vonmises_fisher_gen._export()
