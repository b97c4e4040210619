import numpy as np
import pytest
from scipy import special, stats

import variates as vs

from support.corpus import CORPUS, Entry

# Even in log odds to reach both tails, even in u to cover the body, and never a round number.
LEVELS = np.sort(
    np.concatenate([special.expit(np.linspace(-20.7, 20.6, 20)), np.linspace(0.0213, 0.9771, 20)])
)


def true_cdf_around(entry, x):
    """The true cdf just below x and at or just above it."""
    if entry.kind == "pmf":
        return entry.true_cdf(x - 1), entry.true_cdf(x)
    step = 4 * np.spacing(np.abs(x))
    return entry.true_cdf(x - step), entry.true_cdf(x + step)


def assert_follows(built, entry):
    x = built.ppf(LEVELS)
    assert np.isfinite(x).all(), "ppf is not finite"
    below, above = true_cdf_around(entry, x)
    assert (below - LEVELS).max() <= entry.u_error, "ppf is too high"
    assert (LEVELS - above).max() <= entry.u_error, "ppf is too low"

    # Beside a pole a few doubles hold real mass, but an atom must be counted in full.
    unresolved = above - below if entry.kind in ("pdf", "logpdf") else 0
    error = np.abs(built.cdf(x) - entry.true_cdf(x)) - unresolved
    assert error.max() <= entry.u_error, "cdf is wrong"

    if entry.mean is not None:
        assert built.mean() == pytest.approx(entry.mean, rel=1e-6, abs=0), "mean is wrong"


@pytest.mark.parametrize("name", CORPUS)
def test_a_formula_as_typed_gives_its_law(name):
    entry = CORPUS[name]
    assert_follows(vs.inversion(**{entry.kind: entry.formula}, support=entry.support), entry)


@pytest.mark.parametrize(
    ("kind", "law", "wrong", "message"),
    [
        ("pdf", stats.expon(), stats.expon(scale=1 + 1e-9), "ppf is too high"),
        ("pdf", stats.expon(), stats.expon(scale=1 - 1e-9), "ppf is too low"),
        ("pmf", stats.poisson(3), stats.poisson(3, loc=1), "ppf is too high"),
        ("pmf", stats.poisson(3), stats.poisson(3 + 1e-9), "cdf is wrong"),
    ],
)
def test_a_slightly_wrong_law_is_rejected(kind, law, wrong, message):
    entry = Entry(kind, getattr(law, kind), law.support(), law.cdf, law.mean())
    assert_follows(law, entry)
    with pytest.raises(AssertionError, match=message):
        assert_follows(wrong, entry)


def test_the_corpus_has_at_least_sixty_entries():
    assert len(CORPUS) >= 60
