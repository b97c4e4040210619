import numpy as np
import pytest
from hypothesis import given, strategies as st

import variates as vs


@given(st.integers(2, 50) | st.integers(2, 2**64) | st.just(2**64), st.integers(1, 6), st.data())
def test_the_recursion_and_advance_equal_python_ints(m, order, data):
    residues = st.lists(st.integers(0, m - 1), min_size=order, max_size=order).filter(any)
    a, x, c = data.draw(residues), data.draw(residues), data.draw(st.integers(0, m - 1))
    stepped, skipped = (vs.MRG(x, a=a, c=c, m=m) for _ in range(2))
    for _ in range(50):
        x = [*x, (sum(a[lag] * x[-1 - lag] for lag in range(order)) + c) % m]
    assert stepped.random_raw(50).tolist() == x[order:]
    assert skipped.advance(50).state == stepped.state


def test_order_one_is_an_lcg_and_multipliers_may_be_negative():
    assert vs.MRG(7, a=[-3], c=1, m=16).random_raw() == vs.LCG(7, a=13, c=1, m=16).random_raw()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: vs.MRG([0, 0], a=[1, 1], m=7), "all 0"),
        (lambda: vs.MRG([1], a=[1, 1], m=7), "2 integers"),
        (lambda: vs.MRG([1, 7], a=[1, 1], m=7), r"seed\[1\]"),
        (lambda: vs.MRG(1, a=[], m=7), "multipliers"),
        (lambda: vs.MRG(1, a=[0, 0], m=7), "all zero"),
        (lambda: vs.MRG(1, a=[1, 1], m=7).spawn(2), "cannot spawn"),
        (lambda: vs.MRG(1, a=[1, 2], m=2**64).spawn(2), "cannot spawn"),
        (lambda: vs.MRG32k3a([1, 1, 1, 0, 0, 0]), "all 0"),
        (lambda: vs.MRG32k3a([1, 1, 1, 1, 1, 4294944443]), "last three"),
        (lambda: vs.MRG32k3a([1, 2, 3]), "6 integers"),
    ],
)
def test_refusals(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize("m", [2, 1000, 2**31 - 1, 2**64 - 59, 2**64])
def test_the_highest_order_skips_as_it_steps_and_can_jump(m):
    a = [int(k) % m | 1 for k in np.random.default_rng(0).integers(2**64, size=128, dtype="u8")]
    make = lambda: vs.MRG(7, a=[k % m for k in a], c=1, m=m)  # noqa: E731
    assert make().advance(5000).random_raw(3).tolist() == make().random_raw(5003)[-3:].tolist()
    assert make().jumped().jumped().state == make().jumped(2).state


def test_mrg32k3a_takes_signed_words():
    signed = [1280795612, -169270483, -442010614, -603558397, -222347416, 1489374793]
    unsigned = vs.MRG32k3a([word % 2**32 for word in signed])
    assert vs.MRG32k3a(signed).state == vs.MRG32k3a(np.array(signed, "i4")).state == unsigned.state
    with pytest.raises(ValueError, match="unsigned seed"):
        vs.MRG32k3a([-1, 1, 1, 1, 1, 1])


def counted_period(x, a, c, m):
    seen = {}
    while (state := tuple(x)) not in seen:
        seen[state] = len(seen)
        x = [*x[1:], (sum(k * v for k, v in zip(a, reversed(x), strict=True)) + c) % m]
    return len(seen) - seen[state]


@pytest.mark.parametrize("m", [2, 3, 4, 7, 8, 9, 10, 12, 16, 27, 30])
@pytest.mark.parametrize("order", [1, 2, 3])
def test_the_period_is_the_length_of_the_cycle(m, order):
    draws = np.random.default_rng([m, order]).integers(m, size=(12, 2 * order + 1)).tolist()
    for c, *rest in draws:
        a, x = rest[:order], rest[order:]
        if any(a) and any(x):
            assert vs.MRG(x, a=a, c=c, m=m).period == counted_period(x, a, c, m)


def test_known_periods():
    assert vs.MRG([0, 1], a=[1, 1], m=10**9).period == 15 * 10**8  # the Pisano period
    assert vs.MRG(1, a=[16807], m=2**31 - 1).period == 2**31 - 2
    assert vs.MRG([1] * 31, a=[0, 0, 1, *[0] * 27, 1], m=2**8).period == (2**31 - 1) * 2**7


def test_a_period_that_is_out_of_reach_says_so():
    with pytest.raises(AttributeError, match="too large"):
        _ = vs.MRG(1, a=(107374182, 0, 0, 0, 104480), m=2**31 - 1).period
