import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import variates as vs

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, fit_pvalue
from support.loops import polar, take, uniforms_of


def coordinate_law(dim):
    return stats.beta((dim - 1) / 2, (dim - 1) / 2, loc=-1, scale=2)


@pytest.mark.parametrize("family", [np.random.PCG64, vs.MinStd])
@pytest.mark.parametrize("dim", [2, 3, 5, 40])
def test_every_projection_has_the_beta_law(dim, family):
    sample = vs.uniform_direction(dim).rvs(100_000, family(seed_for("sphere", dim)))
    for direction in (np.eye(dim)[0], np.eye(dim)[-1], np.ones(dim) / np.sqrt(dim)):
        assert_fits(sample @ direction, coordinate_law(dim))


def test_the_judge_rejects_points_of_a_cube_pushed_onto_the_sphere():
    cube = vs.uniform.rvs(-1, 2, (100_000, 3), random_state=seed_for("cube"))
    assert fit_pvalue(cube[:, 0] / np.linalg.norm(cube, axis=1), coordinate_law(3)) < LEVEL


@pytest.mark.parametrize(("dim", "size"), [(1, 513), (3, 171), (3, 11_001), (7, 5), (10**5, 2)])
def test_equals_the_plain_loop(dim, size):
    ours, theirs = vs.MinStd(5), vs.MinStd(5)
    rows = take(polar(uniforms_of(theirs)), dim * size).reshape(size, dim)
    expected = rows / np.linalg.norm(rows, axis=1, keepdims=True)
    assert_allclose(vs.uniform_direction.rvs(dim, size, ours), expected, rtol=1e-12)
    assert ours.state == theirs.state


def test_a_normal_of_zero_is_redrawn():
    assert 0 in vs.norm.rvs(size=100, random_state=vs.LCG(1, a=5, c=3, m=16))
    assert set(vs.uniform_direction.rvs(1, 100, vs.LCG(1, a=5, c=3, m=16)).flat) == {-1, 1}


@pytest.mark.parametrize("size", [None, 0, 1, (2, 1)])
@pytest.mark.parametrize("dim", [1, 3.0])
def test_shapes_are_scipys(dim, size):
    assert vs.uniform_direction(dim).rvs(size).shape == stats.uniform_direction(dim).rvs(size).shape


def test_density():
    assert_allclose(vs.uniform_direction(2).pdf([[0.6, 0.8], [1, 1]]), [1 / (2 * np.pi), 0])
    assert_allclose(vs.uniform_direction.pdf([-1]), 0.5)
    assert_allclose(vs.uniform_direction.logpdf([0, 0, 1], 3), -np.log(4 * np.pi))
    assert np.isnan(vs.uniform_direction.pdf([np.nan, 0]))
    with pytest.raises(ValueError, match="length 3"):
        vs.uniform_direction(3).pdf([1, 0])


@pytest.mark.parametrize("dim", [None, 0, 2.5, np.nan, np.inf, [3], "3"])
def test_a_bad_dimension_is_refused(dim):
    with pytest.raises(ValueError, match="dim="):
        vs.uniform_direction(dim)


@pytest.mark.parametrize("dim", [np.float64("inf"), 1e30, 2**64])
def test_a_dimension_that_no_array_can_have_is_refused_by_name(dim):
    with pytest.raises(ValueError, match=r"dim=|dim is too large"):
        vs.uniform_direction.rvs(dim)
