"""A frozen distribution sets up once, and yet follows its parameters."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

import variates as vs

from support.catalogue import METHOD_CASES


@pytest.mark.parametrize("case", [case for case in METHOD_CASES if case.shapes], ids=str)
def test_a_kept_sampler_gives_what_new_ones_give(case):
    frozen, source = case.dist(*case.shapes, method=case.method, seed=vs.MinStd(3)), vs.MinStd(3)
    for size in (None, 40, 0, 1, (2, 3)):
        assert_array_equal(frozen.rvs(size), case.rvs(size, source))


@pytest.mark.parametrize("shape", [2.0, 2, np.float32(2), [2, 3], np.array([2.0, 3.0])], ids=repr)
def test_parameters_are_checked_once(shape, monkeypatch):
    frozen, calls = vs.gamma(shape, scale=3), []
    prepare = frozen.dist._prepare
    monkeypatch.setattr(frozen.dist, "_prepare", lambda *a: calls.append(a) or prepare(*a), False)
    for size in (None, 2, (4, 2)):
        frozen.rvs(size)
    assert len(calls) == 1


def test_threads_may_share_a_sampler_that_is_not_yet_set_up():
    expected = [vs.poisson.rvs(1e8, size=9, method="inversion", random_state=k) for k in range(8)]
    for _ in range(10):
        frozen = vs.poisson(1e8, method="inversion")
        frozen.rvs(0)
        with ThreadPoolExecutor(4) as pool:
            assert_array_equal(list(pool.map(frozen.rvs, [9] * 8, range(8))), expected)


@pytest.mark.parametrize(
    "change",
    [
        "X.args = (7.0,)",
        "X.args = [7.0, 1]",
        "X.args, X.kwds = (), {'a': 7}",
        "X.kwds = {'loc': 5}",
        "X.kwds['scale'] = 5",
        "X.kwds['loc'] = 5",
        "X.kwds['loc'] = X.kwds.pop('scale')",
        "X.kwds.clear()",
        "X.dist = vs.chi2(1).dist",
    ],
)
def test_rvs_follows_assignment(change):
    X = vs.gamma(2.0, scale=3)
    before = X.rvs(5, 1)
    exec(change, {"X": X, "vs": vs})
    assert_array_equal(X.rvs(5, 1), X.dist.rvs(*X.args, **X.kwds, size=5, random_state=1))
    assert not np.array_equal(X.rvs(5, 1), before)
    assert_array_equal(pickle.loads(pickle.dumps(X)).rvs(5, 1), X.rvs(5, 1))


@pytest.mark.parametrize(
    "make",
    [list, np.array, pd.Series, np.ma.array, lambda x: np.repeat(x, 2)[::2]],
)
@pytest.mark.parametrize("length", [1, 3, 5000])
def test_rvs_follows_a_change_in_place_as_the_mean_does(make, length):
    n = make([4] * length)
    X = vs.binom(n, 1)
    assert_array_equal(np.ravel(X.rvs()), n)
    n[length - 1] = 9
    assert_array_equal(np.ravel(X.rvs()), X.mean())
    n[0] = -1
    for _ in range(2):
        with pytest.raises(ValueError, match="n=-1"):
            X.rvs()


def test_an_array_that_was_replaced_is_no_longer_read():
    old = np.array([1.0, 2.0])
    X = vs.norm(old, 0)
    X.rvs()
    X.args = (old.copy(), 0)
    X.rvs()
    old += 5
    assert X.rvs().tolist() == [1, 2]


def test_a_hook_patched_in_after_the_first_draw_is_obeyed(monkeypatch):
    X = vs.norm(5)
    X.rvs()
    monkeypatch.setattr(X.dist, "_rvs", lambda size, random_state: np.ones(size))
    assert X.rvs() == 6
    monkeypatch.setattr(type(vs.expon), "_rvs", lambda self, size, random_state: np.ones(size))
    assert vs.expon(5).rvs() == vs.expon.rvs(5) == 6


@pytest.mark.parametrize(("name", "args"), [("gamma", (2,)), ("binom", (9, 0.5))])
def test_the_frozen_class_has_scipys_constructor(name, args):
    frozen_class = type(getattr(vs, name)(*args))
    for module in (vs, stats):
        dist = getattr(module, name)
        made = frozen_class(dist, *args, loc=1)
        assert made.dist is not dist
        assert (made.mean(), made.support()) == (dist.mean(*args, 1), dist.support(*args, 1))
        assert_array_equal(made.rvs(3, 1), dist.rvs(*args, loc=1, size=3, random_state=1))
        assert repr(made).startswith(f"{name}({args[0]}, ")
    released = frozen_class(getattr(vs, name), args, {"loc": 1})
    assert released.mean() == made.mean()


@pytest.mark.parametrize("protocol", ["__array__", "__float__"])
def test_a_parameter_that_cannot_be_looked_into_is_read_at_each_draw(protocol):
    convert = {"__array__": np.array, "__float__": float}[protocol]
    X = vs.norm(type("Box", (), {protocol: lambda *args, **kwds: convert(now)})(), 0)
    for now in (1.0, 2.0):
        assert X.rvs() == now


class Doubled(type(vs.norm())):
    __slots__ = ("factor",)

    def rvs(self, size=None, random_state=None):
        return self.factor * super().rvs(size, random_state)


def test_a_subclass_of_the_frozen_class_survives_a_copy():
    X = Doubled(vs.norm, 1, method="clt")
    X.factor = 2
    for twin in (X, copy.copy(X), pickle.loads(pickle.dumps(X))):
        assert twin.rvs(None, 1) == 2 * vs.norm.rvs(1, method="clt", random_state=1)
