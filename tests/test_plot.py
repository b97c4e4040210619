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
        (lambda: vs.plot.rejection(vs.norm), TypeError, "accept_reject"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    "law",
    [
        vs.halfnorm(1, 2),
        vs.norm(method="rejection"),
        vs.gamma(3, scale=2, method="rejection"),
        vs.beta(2, 4, method="rejection"),
        vs.poisson(6, loc=2, method="cauchy-rejection"),
        vs.accept_reject(pmf=vs.poisson(6).pmf, proposal=vs.cauchy(6, 4), support=(0, None)),
    ],
    ids=repr,
)
def test_a_named_method_is_drawn_under_its_envelope(law):
    rejected, accepted, envelope, target = (
        line.get_data() for line in vs.plot.rejection(law, random_state=1).lines
    )
    density = (lambda x: law.pmf(np.floor(x))) if hasattr(law, "pmf") else law.pdf
    assert_allclose(target[1], density(target[0]), atol=1e-12)
    assert np.all(accepted[1] < density(accepted[0])) and np.all(rejected[1] > density(rejected[0]))
    assert np.all(rejected[1] <= np.interp(rejected[0], *envelope) + 1e-3)


def test_the_polar_method_is_drawn_in_its_square():
    ax = vs.plot.rejection(vs.norm(), random_state=1)
    rejected, accepted = (np.hypot(*line.get_data()) for line in ax.lines[:2])
    assert len(accepted) == 250 and accepted.max() < 1 < rejected.min()


def test_a_method_without_trials_names_one_that_has_them():
    with pytest.raises(ValueError, match="method='rejection'"):
        vs.plot.rejection(vs.beta(2, 3))


def test_uneven_edges_give_bars_of_the_right_area():
    sample = vs.expon.rvs(size=10**5, random_state=1)
    deciles = vs.expon.ppf(np.linspace(1, 0, 11))
    heights, edges, _ = vs.plot.histogram(sample, vs.expon(), bins=deciles).patches[0].get_data()
    assert_allclose(edges, [*deciles[:0:-1], sample.max()])
    assert_allclose(heights * np.diff(edges), 0.1, atol=0.005)


def test_edges_for_counts_group_the_pmf_as_they_group_the_sample():
    law = vs.binom(6, 0.5)
    ax = vs.plot.histogram(law.rvs(10**5, 1), law, bins=[0, 2, 3, 6])
    assert_allclose(ax.lines[0].get_ydata(), np.array([7 / 2, 15, 42 / 3]) / 64)
    assert_allclose(ax.patches[0].get_data().values, ax.lines[0].get_ydata(), atol=0.005)


def test_a_range_is_obeyed_and_what_it_hides_is_told():
    ax = vs.plot.histogram(np.arange(100.0), bins=5, range=(0, 49.5), label="first")
    vs.plot.histogram(np.arange(100.0), bins=5, range=(0, 49.5), label="second", ax=ax)
    assert_allclose(ax.patches[0].get_data().edges, np.linspace(0, 49.5, 6))
    assert "50% of" in ax.get_xlabel()
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["first", "second"]
    assert ax.patches[0].get_facecolor() != ax.patches[1].get_facecolor()


@pytest.mark.parametrize("values", [["b", "a", "c"], [("x", 1), None, "1"]])
@pytest.mark.parametrize("given", [True, False])
def test_labels_get_a_bar_each(values, given):
    law = vs.categorical([5, 3, 2], values)
    ax = vs.plot.histogram(law.rvs(10_000, 1), law if given else None)
    bars = {
        label.get_text(): bar.get_height()
        for label, bar in zip(ax.get_xticklabels(), ax.patches, strict=True)
    }
    assert_allclose([bars[str(value)] for value in values], [0.5, 0.3, 0.2], atol=0.02)
    assert not given or list(ax.lines[0].get_ydata()) == [0.5, 0.3, 0.2]


@pytest.mark.parametrize("draw", [vs.plot.histogram, vs.plot.ecdf])
@pytest.mark.parametrize(
    ("parts", "weights", "size", "modes"),
    [
        ([vs.norm(), vs.norm(20)], [95, 5], 1000, [0, 20]),
        ([vs.norm(), vs.norm(-9), vs.norm(1e4)], [0.98, 0.018, 0.002], 10**5, [-9, 1e4]),
        ([vs.norm(), vs.norm(100, 10)], [95, 5], 300, [0, 100]),
        ([vs.norm(), vs.norm(8)], [99, 1], 2000, [0, 8]),
        ([vs.norm(), vs.norm(8)], [999, 1], 10**5, [0, 8]),
        ([vs.cauchy(), vs.norm(40, 2)], [97, 3], 10**4, [0, 40]),
        ([vs.poisson(3), vs.poisson(60)], [98, 2], 10**4, [3, 60]),
        ([vs.expon(), 30], [99, 1], 10**4, [1, 30]),
    ],
)
def test_the_range_hides_no_mode(draw, parts, weights, size, modes):
    low, high = draw(vs.mixture(parts, weights).rvs(size, 1)).dataLim.intervalx
    assert low <= min(modes) and max(modes) <= high < 3 * max(modes)


@pytest.mark.parametrize("law", [vs.cauchy(), vs.pareto(0.7), vs.zipf(1.6), vs.t(2)], ids=repr)
@pytest.mark.parametrize("size", [300, 10**4, 10**6])
def test_a_heavy_tail_is_not_taken_for_a_mode(law, size):
    assert vs.plot.histogram(law.rvs(size, 1)).dataLim.x1 < 5 * law.ppf(0.9)


@pytest.mark.parametrize(
    ("sample", "options", "message"),
    [
        ([1.0, 2.0], {"bins": [0, 2, 1]}, "in order"),
        ([1.0, 2.0], {"bins": [1]}, "at least one bin"),
        ([1.0, 2.0], {"bins": [0, 3], "range": (0, 3)}, "range must not"),
        ([1.0, 2.0], {"range": (3, 0)}, "lower first"),
        (["a"], {"bins": 3}, "labels"),
        (["a"], {"dist": vs.norm()}, "real number"),
    ],
)
def test_bad_bins_are_refused(sample, options, message):
    with pytest.raises(ValueError, match=message):
        vs.plot.histogram(sample, **options)


def test_a_few_trials_are_drawn_under_the_whole_curve_and_none_is_lost_unsaid():
    ax = vs.plot.rejection(vs.halfnorm(), 4, random_state=1)
    x = ax.lines[3].get_xdata()
    assert x[0] < 0.05 and x[-1] > 2.5 and "1 of the trials" in ax.get_xlabel()


def test_numbers_in_an_object_array_are_numbers_and_a_dollar_is_a_dollar():
    assert vs.plot.histogram(np.arange(50.0).astype(object)).get_ylabel() == "density"
    vs.plot.histogram(["$10_$", "$5"]).figure.canvas.draw()
