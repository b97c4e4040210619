"""The picture on each distribution's page: a seeded sample beside the law that it should follow."""

import hashlib
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import matplotlib as mpl
import numpy as np
from example_shapes import SHAPES
from matplotlib.figure import Figure
from scipy import stats

import variates as vs

SIZE, POINTS = 50_000, 1500
_STYLE = {"font.size": 11, "axes.spines.top": False, "axes.spines.right": False}
_SOURCE = Path(__file__).read_text(encoding="utf-8") + vs.__version__


def _draw(dist, size=SIZE):
    return dist.rvs(size=size, random_state=np.random.default_rng(1))


def _window(sample):
    """Nearly all of a sample, but not so much of a heavy tail that the peak is lost."""
    least, low, high, most = np.quantile(sample, [0.001, 0.15, 0.85, 0.999])
    room = 1.2 * (high - low)
    if high - low > 8 * (np.median(sample) - low) or high - low > 8 * (high - np.median(sample)):
        low, high = np.quantile(sample, [0.3, 0.7])
        room = 0.2 * (high - low)
    return max(least, low - room), min(most, high + room)


def _densities(ax, laws, label="x"):
    """`laws` maps the text of each legend entry to a sample and its distribution."""
    windows = np.array([_window(sample) for sample, _ in laws.values()])
    low, high = windows.min(), windows.max()
    margin, top = 0.03 * (high - low), 0
    for index, (text, (sample, dist)) in enumerate(laws.items()):
        ends = np.clip(dist.support(), low - margin, high + margin)
        edges = np.linspace(*ends, 1 + round(60 * np.ptp(ends) / (high - low)))
        heights = np.histogram(sample, edges)[0] / (len(sample) * np.diff(edges))
        ax.stairs(heights, edges, fill=True, color=f"C{index}", alpha=0.3)
        x = np.linspace(*ends, 201)
        x[[0, -1]] += np.array([1e-6, -1e-6]) * margin  # a density may jump to 0 at an end
        density = dist.pdf(x)
        ax.plot(x, density, color=f"C{index}", label=text)
        top = max(top, np.clip(density.max(), heights.max(), 1.25 * heights.max()))  # for poles
    ax.set(xlim=(low - margin, high + margin), ylim=(0, 1.06 * top), xlabel=label, ylabel="density")


def _masses(ax, laws):
    samples = np.array([sample for sample, _ in laws.values()])
    low, high = np.quantile(samples, [0.005, 0.995], axis=1, method="nearest")
    k = np.arange(low.min(), min(high.max(), np.median(samples, axis=1).max().astype(int) + 12) + 1)
    width = 0.8 / len(laws)
    for index, (text, (sample, dist)) in enumerate(laws.items()):
        places = k + width * (index - (len(laws) - 1) / 2)
        ax.bar(places, (sample == k[:, None]).mean(axis=1), width, color=f"C{index}", alpha=0.35)
        masses = dist.pmf(k)
        ax.plot(places[masses > 0], masses[masses > 0], "o", ms=4, color=f"C{index}", label=text)
    ax.xaxis.get_major_locator().set_params(integer=True)
    ax.set(xlabel="k", ylabel="probability")


def _univariate(figure, dists):
    laws, ax = {text: (_draw(dist), dist) for text, dist in dists.items()}, figure.add_subplot()
    (_masses if hasattr(next(iter(dists.values())), "pmf") else _densities)(ax, laws)
    if any(dists):
        figure.legend(loc="outside upper center", ncols=3 if max(map(len, dists)) < 16 else 1)


def _contours(figure, dist, flat=np.asarray, pdf=None, labels=("$x_1$", "$x_2$")):
    """`flat` turns a sample into points of the plane, at which `pdf` gives the density."""
    points, ax = flat(_draw(dist, POINTS)), figure.add_subplot()
    pdf = pdf or dist.pdf
    low, high = np.quantile(points, [0.005, 0.995], axis=0)
    low, high = low - 0.1 * (high - low), high + 0.1 * (high - low)
    grid = np.stack(np.meshgrid(*np.linspace(low, high, 120).T), axis=-1)
    levels = np.quantile(pdf(points), [0.1, 0.3, 0.5, 0.7, 0.9])
    ax.plot(*points.T, ".", ms=3, alpha=0.4)
    ax.contour(*grid.T, pdf(grid).T, levels, colors="C1")
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel=labels[0], ylabel=labels[1])


def _counts(figure, dist, labels=("$x_1$", "$x_2$")):
    """The first two counts of each variate must determine the others."""
    outcomes, counts = np.unique(_draw(dist), axis=0, return_counts=True)
    points, masses = outcomes.reshape(len(outcomes), -1)[:, :2].T, dist.pmf(outcomes)
    ax, area = figure.add_subplot(), 260 / masses.max()
    ax.scatter(*points, area * counts / SIZE, alpha=0.45, linewidths=0)
    ax.scatter(*points, area * masses, facecolors="none", edgecolors="C1")
    ax.locator_params(integer=True)
    ax.margins(0.08)
    ax.set(xlabel=labels[0], ylabel=labels[1])


def _sphere(figure, dist):
    ax = figure.add_subplot(projection="3d", xlabel="$x_1$", ylabel="$x_2$", zlabel="$x_3$")
    turn, tilt = np.meshgrid(np.linspace(0, 2 * np.pi, 37), np.linspace(0, np.pi, 19))
    globe = np.cos(turn) * np.sin(tilt), np.sin(turn) * np.sin(tilt), np.cos(tilt)
    ax.plot_wireframe(*globe, rstride=3, cstride=3, color="0.75", linewidth=0.5)
    ax.scatter(*_draw(dist, POINTS).T, s=4)
    ax.set(xticks=[-1, 0, 1], yticks=[-1, 0, 1], zticks=[-1, 0, 1], aspect="equal")


def _statistic(figure, dist, of, law, label):
    _densities(figure.add_subplot(), {"": (of(_draw(dist)), law)}, label)


def _correlations(figure, dist):
    matrices = _draw(dist, POINTS)
    ax = figure.add_subplot(xlabel="$C_{12}$", ylabel="$C_{13}$", aspect="equal")
    ax.plot(matrices[:, 0, 1], matrices[:, 0, 2], ".", ms=3, alpha=0.5)


def _dirichlet(figure, dist):
    def pdf(points):
        x = np.moveaxis(np.concatenate([points, 1 - points.sum(-1, keepdims=True)], -1), -1, 0)
        inside, density = (x > 0).all(axis=0), np.zeros(points.shape[:-1])
        density[inside] = dist.pdf(x[:, inside])
        return density

    _contours(figure, dist, lambda sample: sample[:, :2], pdf)
    figure.axes[0].plot([0, 1, 0, 0], [0, 0, 1, 0], color="0.6", linewidth=1)
    figure.axes[0].set(xlim=(-0.03, 1.03), ylim=(-0.03, 1.03), aspect="equal")


def _normal_and_variance(figure, dist):
    def pdf(points):
        return dist.pdf(points[..., 0], points[..., 1])

    _contours(figure, dist, np.column_stack, pdf, ("x", "s2"))


def _corner(law, label):
    return partial(_statistic, of=lambda matrices: matrices[:, 0, 0], law=law, label=label)


_BARS = f"The shading is a histogram of {SIZE:,} draws"
_CONTOURS = f"{POINTS:,} draws from {{}}, with contours of the density."
_COUNTS = (
    f"The first two counts of {{}}, which determine the rest. The area of a disc is the frequency "
    f"in {SIZE:,} draws, and the area of a ring is the probability."
)
_CORNER = f"A histogram of the top left entry in {SIZE:,} draws from {{}}, with its exact density: "
_SPREAD = [[2, 1], [1, 1]]

#: For each distribution that has no shapes to vary: its arguments, how it is drawn, and a caption.
_OTHERS = {
    "categorical": (
        ([1, 4, 2, 3],),
        lambda figure, dist: _univariate(figure, {"": dist}),
        f"The dots are the probabilities of {{}}. {_BARS}.",
    ),
    "rv_discrete": (
        {"values": ([0, 2, 5], [0.5, 0.3, 0.2])},
        lambda figure, dist: _univariate(figure, {"": dist}),
        f"The dots are the probabilities of {{}}. {_BARS}.",
    ),
    "rv_histogram": (
        (([1, 4, 2, 3], [0, 1, 2, 3, 4]),),
        lambda figure, dist: _univariate(figure, {"": dist}),
        f"The line is the density of {{}}. {_BARS}.",
    ),
    "multivariate_normal": (([0, 0], _SPREAD), _contours, _CONTOURS),
    "multivariate_t": (([0, 0], _SPREAD, 4), _contours, _CONTOURS),
    "normal_mixture": (([[0, 0], [4, -1]], _SPREAD, [2, 1]), _contours, _CONTOURS),
    "normal_inverse_gamma": ((0, 1, 6, 5), _normal_and_variance, _CONTOURS),
    "dirichlet": (([2, 3, 4],), _dirichlet, f"The first two coordinates of {_CONTOURS}"),
    "multinomial": ((10, [0.2, 0.3, 0.5]), _counts, _COUNTS),
    "dirichlet_multinomial": (([2, 3, 5], 10), _counts, _COUNTS),
    "multivariate_hypergeom": (([6, 9, 15], 10), _counts, _COUNTS),
    "random_table": (
        ([15, 15], [8, 10, 12]),
        partial(_counts, labels=("$x_{11}$", "$x_{12}$")),
        _COUNTS,
    ),
    "uniform_direction": ((3,), _sphere, f"{POINTS:,} draws from {{}}."),
    "vonmises_fisher": (([0.6, 0, 0.8], 15), _sphere, f"{POINTS:,} draws from {{}}."),
    "wishart": (
        (5, _SPREAD),
        _corner(stats.chi2(5, scale=2), "$X_{11}$"),
        _CORNER + "that of twice a chi-squared variable with 5 degrees of freedom.",
    ),
    "invwishart": (
        (9, _SPREAD),
        _corner(stats.invgamma(4), "$X_{11}$"),
        _CORNER + "an inverse gamma density with shape 4.",
    ),
    "matrix_normal": (
        ([[3, 0], [0, 0]], _SPREAD, _SPREAD),
        _corner(stats.norm(3, 2), "$X_{11}$"),
        _CORNER + "a normal density with mean 3 and variance 4.",
    ),
    "matrix_t": (
        ([[3, 0], [0, 0]], _SPREAD, _SPREAD, 4),
        _corner(stats.t(4, 3), "$X_{11}$"),
        _CORNER + "a t density with 4 degrees of freedom, centred at 3.",
    ),
    "ortho_group": (
        (4,),
        _corner(stats.semicircular(), "$Q_{11}$"),
        _CORNER + "in four dimensions, a semicircle.",
    ),
    "special_ortho_group": (
        (3,),
        _corner(stats.uniform(-1, 2), "$Q_{11}$"),
        _CORNER + "in three dimensions, it is uniform.",
    ),
    "unitary_group": (
        (4,),
        partial(
            _statistic,
            of=lambda U: abs(U[:, 0, 0]) ** 2,
            law=stats.beta(1, 3),
            label="$|Q_{11}|^2$",
        ),
        f"The squared modulus of the top left entry of {SIZE:,} draws from {{}}, with its exact "
        "density: a beta density with shapes 1 and 3.",
    ),
    "random_correlation": (
        ([0.3, 0.9, 1.8],),
        _correlations,
        f"Two of the three correlations in {POINTS:,} draws from {{}}. With three rows, the "
        "eigenvalues leave only one free choice, so the points lie on curves.",
    ),
}


@dataclass
class Picture:
    """`filename` changes with all that the picture is made from, so an old file can be reused."""

    filename: str
    caption: str
    paint: object

    def save(self, folder):
        with mpl.style.context(_STYLE, after_reset=True):
            figure = Figure((5.6, 3.3), layout="constrained")
            self.paint(figure)
            figure.savefig(folder / self.filename, dpi=130)


def picture(name):
    dist = getattr(vs, name)
    if name in _OTHERS:
        given, painter, caption = _OTHERS[name]
        args, keywords = ((), given) if isinstance(given, dict) else (given, {})
        written = [*map(str, args), *(f"{key}={value}" for key, value in keywords.items())]
        caption = caption.format(f"``{name}({', '.join(written)})``")

        def paint(figure):
            painter(figure, dist(*args, **keywords))
    else:
        given = [s if isinstance(s, tuple) else (s,) for s in SHAPES.get(name, dist._regimes[:1])]
        several = len(given) > 1
        mark, law = ("curve", "density") if hasattr(dist, "pdf") else ("series of dots", "pmf")
        caption = f"{'Each' if several else 'The'} {mark} shows the standard {law}"
        caption += f" for one choice of parameters. {_BARS}." if several else f". {_BARS}."

        def legend(shapes):
            return ", ".join(f"{n} = {s}" for n, s in zip(dist._shape_names, shapes, strict=True))

        def paint(figure):
            _univariate(figure, {legend(shapes): dist(*shapes) for shapes in given})

    key = hashlib.sha256(f"{_SOURCE}{given}".encode()).hexdigest()[:8]
    return Picture(f"{name}-{key}.png", caption, paint)
