"""A user's subclass is obeyed as SciPy would obey it."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import assert_fits


class Doubled(type(vs.norm)):
    def _rvs(self, size=None, random_state=None):
        return 2 * super()._rvs(size=size, random_state=random_state)


class ByNumpy(type(vs.norm)):
    def _rvs(self, size=None, random_state=None):
        return random_state.standard_normal(size)


def test_an_overridden_rvs_is_obeyed_and_can_reach_the_method():
    expected = 1 + 6 * vs.norm.rvs(size=3, method="clt", random_state=vs.MinStd(1))
    doubled = Doubled(name="doubled")
    assert_allclose(doubled.rvs(1, 3, 3, method="clt", random_state=vs.MinStd(1)), expected)
    frozen = pickle.loads(pickle.dumps(doubled(1, 3, method="clt", seed=vs.MinStd(1))))
    assert_allclose(frozen.rvs(3), expected)
    assert_fits(ByNumpy(seed=vs.MinStd(seed_for("numpy"))).rvs(size=50_000), stats.norm())


def test_an_overridden_argcheck_is_obeyed():
    class Never(type(vs.norm)):
        def _argcheck(self):
            return False

    with pytest.raises(ValueError, match="Domain error"):
        Never(name="never").rvs()


def test_a_frozen_subclass_goes_through_its_own_rvs():
    class Rounded(type(vs.norm)):
        def rvs(self, *args, **kwds):
            return np.round(super().rvs(*args, **kwds))

    expected = np.round(vs.norm.rvs(0, 9, 3, method="clt", random_state=1))
    assert_array_equal(Rounded(name="rounded")(0, 9).rvs(3, 1, method="clt"), expected)


def test_hooks_may_come_from_a_mixin():
    class Picky:
        def _argcheck(self, a):
            return a > 5

        def rvs(self, *args, **kwds):
            return -super().rvs(*args, **kwds)

    picky = type("Mixed", (Picky, type(vs.gamma)), {})(a=0)
    assert picky(6).rvs(random_state=1) == -vs.gamma.rvs(6, random_state=1)
    with pytest.raises(ValueError, match="Domain error"):
        picky.rvs(2)


def test_a_subclass_may_add_a_shape():
    class Power(type(vs.gamma)):
        def _rvs(self, a, power, size=None, random_state=None):
            return super()._rvs(a, size=size, random_state=random_state) ** power

    frozen = Power(a=0, shapes="a, power")(3, 2, method="convolution")
    assert_array_equal(frozen.rvs(4, 1), vs.gamma(3, method="convolution").rvs(4, 1) ** 2)


@pytest.mark.parametrize("size", [None, (3, 2)])
def test_inversion_uses_an_overridden_ppf(size):
    def squared(parent):
        class Squared(type(parent)):
            def _cdf(self, x, c):
                return super()._cdf(np.sqrt(x), c)

            def _ppf(self, q, c):
                return super()._ppf(q, c) ** 2

        return Squared(a=0).rvs([2, 3] if size else 2, 1, 5, size=size, random_state=1)

    assert_allclose(squared(vs.lomax), squared(stats.lomax), rtol=1e-13, strict=True)


@pytest.mark.parametrize("name", ["norm", "expon", "lognorm", "beta"])
def test_a_subclass_can_fall_back_on_the_general_fit(name):
    original = getattr(stats, name)
    subclass = type("Plain", (type(getattr(vs, name)),), {})(a=original.a, b=original.b)
    censored = stats.CensoredData([0.1, 0.2, 0.4], right=[0.3])
    fixed = {"floc": 0, "fscale": 1} if original.numargs else {"floc": 0}
    assert subclass.fit(censored, **fixed) == original.fit(censored, **fixed)
