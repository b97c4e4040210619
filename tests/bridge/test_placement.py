"""loc and scale that are missing, or are dates and durations."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import variates as vs

NOON, HOUR = np.datetime64("2026-01-01T12:00:00"), np.timedelta64(3600, "s")


@pytest.mark.parametrize("dist", [vs.norm, vs.halfnorm, vs.chi2(3), vs.irwinhall(200)])
@pytest.mark.parametrize("loc", [np.nan, [1, np.nan, 3], pd.Series([1, None, 3])], ids=repr)
def test_a_missing_loc_gives_a_missing_variate_and_moves_no_other(dist, loc):
    family, shapes = getattr(dist, "dist", dist), getattr(dist, "args", ())
    expected = family.rvs(*shapes, scale=2, size=(2, 3), random_state=1) + np.asarray(loc)
    assert_array_equal(family(*shapes, loc, 2).rvs((2, 3), 1), expected)


def test_a_builder_does_not_pass_on_a_missing_loc():
    with pytest.raises(ValueError, match="invalid parameters"):
        vs.mixture([vs.norm(np.nan), vs.norm()])
    X = vs.compound(lambda y: vs.norm(np.where((y > 0.6) & (y < 0.7), np.nan, y)), vs.uniform())
    with pytest.raises(ValueError, match=r"invalid parameters for the mixing value 0\.6"):
        X.rvs(1000, 1)


@pytest.mark.parametrize("size", [None, (3, 2)])
@pytest.mark.parametrize("loc", [NOON, HOUR, np.array([NOON, "NaT"], "M8[ms]")], ids=repr)
def test_times_are_placed_by_numpys_arithmetic(loc, size):
    drawn = vs.gamma(2, loc, HOUR).rvs(size, 1)
    expected = vs.gamma.rvs(2, size=np.shape(drawn), random_state=1) * HOUR + loc
    assert (type(drawn), drawn.dtype) == (type(expected), expected.dtype)
    assert_array_equal(drawn, expected)


@pytest.mark.parametrize("hour", [timedelta(hours=1), pd.Timedelta("1h"), HOUR.astype("m8[ns]")])
@pytest.mark.parametrize("start", [datetime(2026, 1, 1, tzinfo=UTC), pd.Timestamp("2026-01-01")])
def test_the_times_of_python_and_pandas_are_taken(start, hour):
    drawn = vs.expon.rvs(start, hour, size=3, random_state=1)
    hours = [(one - start) / timedelta(hours=1) for one in drawn]
    assert hours == pytest.approx(vs.expon.rvs(size=3, random_state=1), abs=1e-9)


def test_pandas_keeps_its_nanoseconds():
    drawn = vs.uniform.rvs(pd.Timedelta(500, "ns"), pd.Timedelta(100, "ns"), 3, random_state=1)
    assert [one.value for one in drawn] == vs.uniform.rvs(500, 100, 3, random_state=1).astype(
        int
    ).tolist()


def test_a_count_steps_in_the_unit_of_its_loc():
    day = np.datetime64("2026-01-01")
    drawn = vs.randint.rvs(0, 365, loc=day, size=5, random_state=1)
    steps = vs.randint.rvs(0, 365, size=5, random_state=1)
    assert_array_equal(drawn, day + steps.astype("m8[D]"))


def test_threads_draw_times():
    drawn = vs.parallel.rvs(vs.uniform(NOON, [HOUR, 2 * HOUR]), (50, 2), 1)
    assert drawn.dtype == NOON.dtype
    assert np.all((drawn >= NOON) & (drawn <= NOON + [HOUR, 2 * HOUR]))  # noqa: RUF005


@pytest.mark.parametrize(
    ("kwds", "error", "message"),
    [
        ({"loc": NOON}, TypeError, "scale must be a duration"),
        ({"scale": NOON}, TypeError, "scale must be a duration"),
        ({"scale": -HOUR}, ValueError, "scale=-3600 seconds"),
        ({"scale": np.timedelta64("NaT", "s")}, ValueError, "scale=NaT"),
        ({"loc": 0.5, "scale": HOUR}, ValueError, "loc must be an integer"),
        ({"loc": HOUR, "scale": np.timedelta64(1, "M")}, TypeError, "cannot be added"),
    ],
)
def test_refusals(kwds, error, message):
    generator = vs.MinStd(1)
    with pytest.raises(error, match=message):
        vs.expon.rvs(random_state=generator, **kwds)
    assert generator.state == vs.MinStd(1).state


@pytest.mark.parametrize(
    "kwds",
    [
        {"scale": np.timedelta64(2**62, "ns")},
        {"loc": np.datetime64("2300-01-01"), "scale": HOUR.astype("m8[ns]")},
        {"loc": NOON.astype("M8[ns]"), "scale": np.timedelta64(50_000, "D")},
    ],
)
def test_a_time_never_wraps_round(kwds):
    with pytest.raises(OverflowError, match="longer unit"):
        vs.expon.rvs(size=100, random_state=1, **kwds)


@pytest.mark.parametrize(
    "scale", [timedelta(days=250_000_000), timedelta.max, [timedelta(250_000), pd.Timedelta(1)]]
)
def test_a_long_python_duration_never_wraps_round(scale):
    with pytest.raises(OverflowError, match="longer unit"):
        vs.uniform.rvs(scale=scale, random_state=1)


def test_a_python_loc_takes_more_microseconds_than_int64_holds():
    days = 900_000_000
    drawn = vs.uniform.rvs(timedelta(0), np.timedelta64(days, "D"), size=3, random_state=1)
    expected = np.random.RandomState(1).random(3) * days
    assert [one.days for one in drawn] == list(map(int, expected))
