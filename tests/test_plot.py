import matplotlib.pyplot as plt
import numpy as np
import pytest
from mpl_toolkits.mplot3d import proj3d
from numpy.testing import assert_allclose

import variates as vs

LAWS = [
    vs.norm(),
    vs.cauchy(),
    vs.gamma(0.2),
    vs.poisson(4),
    vs.geom(1e-4),
    vs.bernoulli(0),
    vs.categorical([1, 3], [0.5, 2.25]),
]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize("draw", [vs.plot.histogram, vs.plot.qq, vs.plot.ecdf])
@pytest.mark.parametrize("law", LAWS, ids=repr)
@pytest.mark.parametrize("size", [1, 300_000])
def test_draws_few_points_on_the_given_labelled_axes(draw, law, size):
    _, ax = plt.subplots()
    assert draw(law.rvs(size, 1), law, ax=ax) is ax
    ax.figure.canvas.draw()
    assert ax.get_xlabel() and ax.get_ylabel()
    assert 0 < max(len(line.get_xdata()) for line in ax.lines) < 1500


def test_a_heavy_tail_is_cut_from_the_picture_but_not_from_the_scale():
    ax = vs.plot.histogram(vs.cauchy.rvs(size=10**6, random_state=1), vs.cauchy())
    heights, edges, _ = ax.patches[0].get_data()
    assert edges[-1] < 15 and "% of the sample lies beyond" in ax.get_xlabel()
    assert_allclose(heights * np.diff(edges), np.diff(vs.cauchy.cdf(edges)), atol=1e-3)


def test_counts_get_a_bar_each_and_the_pmf():
    ax = vs.plot.histogram(vs.poisson.rvs(4, size=10**5, random_state=1), vs.poisson(4))
    k, masses = ax.lines[0].get_data()
    assert_allclose(masses, vs.poisson.pmf(k, 4))
    assert_allclose(ax.patches[0].get_data().values, masses, atol=0.006)


def test_qq_shows_the_extremes_and_ecdf_the_true_shares():
    sample = vs.norm.rvs(size=10**5, random_state=1)
    seen = vs.plot.qq(sample, vs.norm()).lines[1].get_ydata()
    assert (seen[0], seen[-1]) == (sample.min(), sample.max())
    x, shares = vs.plot.ecdf(sample).lines[0].get_data()
    assert_allclose(shares[::50], [np.mean(sample <= point) for point in x[::50]])


def test_randus_planes_are_seen_edge_on():
    ax = vs.plot.lattice(vs.RANDU(1))
    points = np.array(ax.lines[0].get_data_3d())
    screen = np.array(proj3d.proj_transform(*points, ax.get_proj())[:2])
    planes = np.round([9, -6, 1] @ points)
    for plane in range(-4, 9):
        spreads = np.linalg.eigvalsh(np.cov(screen[:, planes == plane]))
        assert spreads[0] < 1e-8 * spreads[1]


def test_a_window_magnifies_pairs():
    x, y = vs.plot.lattice(vs.MinStd(1), 2, 200, window=1e-3).lines[0].get_data()
    assert 150 < len(x) < 250 and x.max() < 1e-3
    assert_allclose(y, 16807 * x % 1, atol=1e-9)


@pytest.mark.parametrize(
    "kwds",
    [
        {"pdf": lambda x: np.exp(-x * x)},
        {"logpdf": lambda x: -x * x - 5000},
        {"pmf": lambda k: 1 + k % 3, "support": (0, 8)},
    ],
)
def test_rejected_points_lie_between_the_curves(kwds):
    ax = vs.plot.rejection(vs.accept_reject(**kwds), random_state=1)
    rejected, accepted, envelope, target = (line.get_data() for line in ax.lines)
    assert np.all(accepted[1] <= np.interp(accepted[0], *target) + 1e-3)
    assert np.all(rejected[1] >= np.interp(rejected[0], *target) - 1e-3)
    assert np.all(rejected[1] <= np.interp(rejected[0], *envelope) + 1e-3)
    assert len(accepted[0]) == 500 and accepted[1].max() > 0.1


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: vs.plot.histogram([]), ValueError, "at least one"),
        (lambda: vs.plot.ecdf([1, np.nan]), ValueError, "NaN"),
        (lambda: vs.plot.lattice(1, dim=4), ValueError, "dim"),
        (lambda: vs.plot.lattice(1, dim=3, ax=plt.gca()), ValueError, "projection"),
        (lambda: vs.plot.rejection(vs.norm()), TypeError, "accept_reject"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
