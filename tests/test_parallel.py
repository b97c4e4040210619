import _thread
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import randomgen
from distributed import Client, LocalCluster, get_worker
from numpy.testing import assert_array_equal
from scipy import stats

import variates as vs
from variates.parallel._rows import PIECE_VALUES
from variates.parallel._workers import in_order

from support.catalogue import seed_for
from support.fit import LEVEL, assert_fits, independence_pvalue
from support.generators import COMPILED, PythonLCG

SIZE = 2 * PIECE_VALUES + 1001
FAMILIES = COMPILED | {"PCG64": np.random.PCG64, "int": int, "randomgen": randomgen.Xoshiro256}


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_seed_and_not_the_workers_fixes_independent_pieces(family):
    one, three = (vs.parallel.rvs(vs.expon(), SIZE, family(12345), workers) for workers in (1, 3))
    assert_array_equal(one, three)
    assert_fits(one, stats.expon())
    assert independence_pvalue(one[:50_000], one[PIECE_VALUES:][:50_000]) > LEVEL


@pytest.mark.parametrize("family", [np.random.default_rng, np.random.RandomState, vs.MinStd])
def test_successive_calls_and_the_generator_itself_never_repeat_a_value(family):
    frozen = vs.uniform(seed=family(1))
    drawn = [vs.parallel.rvs(frozen, SIZE), vs.parallel.rvs(frozen, SIZE), frozen.rvs(SIZE)]
    assert len(np.unique(drawn)) == 3 * SIZE


@pytest.mark.parametrize(
    ("dist", "shape", "dtype"),
    [
        (vs.poisson(4), (), np.int64),
        (stats.gumbel_r, (), np.float64),
        (vs.accept_reject(np.exp, support=(0, 1)), (), np.float64),
        (vs.multivariate_normal([0, 1, 2]), (3,), np.float64),
        (vs.uniform_direction(1), (1,), np.float64),
    ],
    ids=range(5),
)
@pytest.mark.parametrize("size", [(0,), (1,), (3, 200_000)], ids=str)
def test_shapes_and_the_dask_array(dist, shape, dtype, size):
    sample = vs.parallel.rvs(dist, size, 1)
    lazy = vs.parallel.dask_array(dist, size, 1)
    assert (sample.shape, sample.dtype) == (lazy.shape, lazy.dtype) == ((*size, *shape), dtype)
    assert_array_equal(lazy.compute(), sample)


@pytest.mark.parametrize(("size", "chunks"), [(SIZE, 300_000), ((4, 300_000), (1, 100_000))])
def test_chunks_do_not_change_the_values(size, chunks):
    lazy = vs.parallel.dask_array(vs.norm(), size, vs.MinStd(1), chunks)
    assert lazy.chunksize == tuple(np.atleast_1d(chunks))
    assert_array_equal(lazy.compute(), vs.parallel.rvs(vs.norm(), size, vs.MinStd(1)))


def test_array_parameters_reach_their_own_places():
    sample = vs.parallel.rvs(vs.poisson([1, 30, 500], loc=2), (400_000, 3), seed_for("arrays"))
    for column, mu in zip(sample.T, [1, 30, 500], strict=True):
        assert_fits(column, stats.poisson(mu, loc=2))


@pytest.mark.parametrize(
    ("generator", "size", "message"),
    [
        (PythonLCG(1), 10, "does not define spawn"),
        (vs.MRG(1, a=[1, 1], m=1000), 10, "cannot spawn"),
        (vs.LCG(1, a=25173, c=13849, m=2**16), 10**5, "period .* too short"),
        (vs.MinStd(1), 10**10, "period .* too short"),
    ],
)
def test_a_generator_that_will_not_do_is_refused_and_left_alone(generator, size, message):
    before = generator.state
    with pytest.raises(ValueError, match=message):
        vs.parallel.dask_array(vs.norm(), size, generator)
    assert generator.state == before


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")
def test_a_cluster_gives_the_same_results_even_when_it_loses_a_worker(tmp_path):
    def dying_once(name):
        """Return the identity, except that its third call on any worker ends that process."""

        def function(x):
            worker = get_worker()
            setattr(worker, name, getattr(worker, name, 0) + 1)
            if getattr(worker, name) == 3:
                try:
                    (tmp_path / name).touch(exist_ok=False)
                except FileExistsError:
                    return x
                os._exit(1)
            return x

        return function

    dist, size = vs.mixture([vs.norm(), vs.gamma(2)]), 8 * PIECE_VALUES
    cluster = LocalCluster(
        2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, local_directory=tmp_path
    )
    with cluster, Client(cluster) as client:
        lazy = vs.parallel.dask_array(dist, size, 1, chunks=PIECE_VALUES)
        computed = lazy.map_blocks(dying_once("array"), meta=lazy._meta).compute()
        result = vs.expectation(dying_once("mean"), dist, size, random_state=1, workers=client)
    assert (tmp_path / "array").exists() and (tmp_path / "mean").exists()
    assert_array_equal(computed, vs.parallel.rvs(dist, size, 1))
    assert result == vs.expectation(np.positive, dist, size, random_state=1)


def test_ctrl_c_is_seen_even_where_it_wakes_no_waiting_thread():
    """That is so on Windows, and of `interrupt_main` everywhere."""
    never, outcome = threading.Event(), []

    def task(index):
        for step in range(3000):
            never.wait(0.01)
            if step == 20:
                _thread.interrupt_main()
        outcome.append("ran to its end")

    # A test run in the background inherits an order to ignore Ctrl-C.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            list(in_order(task, [0], 2))
    finally:
        signal.signal(signal.SIGINT, before)
    assert not outcome


def test_the_generator_of_a_frozen_scipy_distribution_is_used():
    frozen = stats.norm()
    frozen.random_state = 5
    assert_array_equal(vs.parallel.rvs(frozen, 3), vs.parallel.rvs(vs.norm(), 3, 5))


class Subclass(np.random.PCG64):
    def __init__(self, name=None, seed=None):
        super().__init__(seed)


@pytest.mark.parametrize("family", [randomgen.Xoshiro256, randomgen.Philox, Subclass])
@pytest.mark.parametrize(
    "draw",
    [
        lambda g: vs.parallel.rvs(vs.uniform(), 1, g)[0],
        lambda g: vs.expectation(np.square, vs.norm(), 100, random_state=g).estimate,
    ],
    ids=["parallel", "expectation"],
)
def test_the_position_of_another_librarys_generator_fixes_the_sample(family, draw):
    generator = family(seed=1)
    state, first = generator.state, draw(generator)
    others = [draw(generator), *(draw(family(seed=1).jumped(k)) for k in (1, 2))]
    assert len({first, *others}) == 4
    (restored := family(seed=2)).state = state
    assert draw(restored) == first


def test_a_class_that_ignores_its_seed_is_refused():
    class Fixed(np.random.PCG64):
        def __init__(self, seed=None):
            super().__init__(5)

    with pytest.raises(ValueError, match="does not take a seed"):
        vs.parallel.rvs(vs.norm(), 10, Fixed())


class Jumping(np.random.PCG64):
    def spawn(self, n_children):
        return [self.jumped(k + 1) for k in range(n_children)]


class Wrapping(vs.PyBitGenerator):
    def __init__(self, inner):
        super().__init__(modulus=2**64)
        self.inner = inner

    def next_raw(self):
        return self.inner.random_raw()

    def spawn(self, n_children):
        return [Wrapping(self.inner.jumped(k + 1)) for k in range(n_children)]


@pytest.mark.parametrize("make", [lambda: Jumping(1), lambda: Wrapping(np.random.PCG64(1))])
def test_a_spawn_that_leaves_its_generator_in_place_still_gives_new_values(make):
    generator = make()
    drawn = [vs.parallel.rvs(vs.uniform(), 1000, generator) for _ in range(3)]
    assert_array_equal(drawn[0], vs.uniform().rvs(1000, make().spawn(1)[0]))
    assert len(np.unique([*drawn, vs.uniform().rvs(1000, generator)])) == 4000


def test_threads_that_share_an_lcg_get_different_stretches():
    frozen, interval = vs.uniform(seed=vs.MinStd(1)), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            draws = list(pool.map(lambda _: vs.parallel.rvs(frozen, 4, workers=1), range(200)))
    finally:
        sys.setswitchinterval(interval)
    assert len(np.unique(draws)) == 800


@pytest.mark.parametrize("name", ["LCG 2^64", "LCG odd", "MinStd"])
def test_pieces_of_uneven_cost_get_all_the_uniforms_that_they_need(name):
    n = np.repeat([1, 1, 1, 1, 6], PIECE_VALUES)
    dist, generator = vs.irwinhall(n, method="convolution"), COMPILED[name](1)
    sample = vs.parallel.rvs(dist, len(n), generator)
    assert_fits(sample[n == 6], stats.irwinhall(6))
    assert_array_equal(vs.parallel.dask_array(dist, len(n), COMPILED[name](1)).compute(), sample)


@pytest.mark.parametrize("by_numpy", [False, True])
def test_a_piece_that_outruns_its_stretch_shares_no_uniform(by_numpy):
    class Greedy:
        """Takes more uniforms for a whole piece than a trial would suggest."""

        seen = []

        def rvs(self, size, random_state):
            count = 3 * size if size == PIECE_VALUES else size
            u = random_state.random(count) if by_numpy else vs.uniform().rvs(count, random_state)
            self.seen += [u] if size == PIECE_VALUES else []
            return u[:size]

    generator = COMPILED["LCG 2^64"](1)
    for _ in range(2):
        vs.parallel.rvs(Greedy(), 2 * PIECE_VALUES, generator, workers=1)
    assert len(np.unique(Greedy.seen)) == 12 * PIECE_VALUES


def test_dask_names_stand_for_the_values():
    def names():
        def lazy(dist, size=10, seed=1, chunks="auto"):
            return vs.parallel.dask_array(dist, size, seed, chunks).name

        np.random.random()
        return [
            *(lazy(d) for d in (vs.norm(), vs.norm(1), vs.norm(method="box-muller"), stats.levy())),
            *(lazy(vs.inversion(ppf=lambda q, k=k: q**k)) for k in (2, 3)),
            *(lazy(vs.norm(), seed=g) for g in (2, vs.MinStd(1), vs.MinStd(2), vs.Ran2(1))),
            *(lazy(vs.norm(), size) for size in (11, (2, 5))),
            lazy(vs.norm(), chunks=5),
            lazy(vs.mixture([vs.norm(), vs.expon()])),
            lazy(vs.multivariate_normal([0, 1])),
            lazy(vs.poisson(np.arange(1, 11))),
        ]

    first = names()
    assert first == names() and len(set(first)) == len(first)
    assert len({vs.parallel.dask_array(vs.norm(), 10).name for _ in range(2)}) == 2


@pytest.mark.parametrize(
    ("size", "chunks"), [(10**6, "1MiB"), (10**6, ("1MiB",)), ((1000, 1000), (10, "1MiB"))]
)
def test_a_chunk_size_in_bytes_counts_whole_variates(size, chunks):
    lazy = vs.parallel.dask_array(vs.multivariate_normal(np.zeros(100)), size, 1, chunks)
    assert 2**19 < 8 * np.prod(lazy.chunksize) <= 2**20


@pytest.mark.parametrize(
    ("size", "chunks"), [(10**18, "auto"), ((10**9, 10**9), "auto"), (10**12, 1), (10**18, "1GiB")]
)
def test_too_many_chunks_are_refused(size, chunks):
    generator = vs.VectorXoshiro(1)
    with pytest.raises(ValueError, match="Dask lists every one"):
        vs.parallel.dask_array(vs.norm(), size, generator, chunks)
    assert generator.state == vs.VectorXoshiro(1).state


def test_the_end_of_a_huge_array_can_be_computed_in_any_shape():
    flat, square = (vs.parallel.dask_array(vs.norm(), s, 1) for s in (10**12, (10**6, 10**6)))
    assert_array_equal(flat[-3:].compute(), square[-1, -3:].compute())


def test_tables_of_a_formula_that_changed_get_different_names():
    rate, built = [1.0], []
    for rate[0] in (1.0, 5.0):
        built.append(vs.inversion(pdf=lambda x: np.exp(-rate[0] * x), support=(0, np.inf)))
    assert len({vs.parallel.dask_array(dist, 10**4, 1).name for dist in built}) == 2


def test_a_huge_array_in_blocks_that_cut_its_rows():
    size, dist = (10**5, 2, 10**6), vs.uniform_direction(2)
    blocks = vs.parallel.dask_array(dist, size, 1, ((10**5 - 3, 3), 1, (10**6 - 5, 5)))
    rows = vs.parallel.dask_array(dist, size, 1)
    assert_array_equal(blocks[-3:, 1, -5:].compute(), rows[-3:, 1, -5:].compute())


def test_a_chunk_that_is_still_in_use_is_not_drawn_over():
    lazy = vs.parallel.dask_array(vs.uniform(), 6000, 1, chunks=1000)
    kept = []
    lazy.map_blocks(lambda x: kept.append(x[5:]) or x.sum(keepdims=True), meta=np.zeros(0)).compute(
        scheduler="sync"
    )
    lazy.sum().compute()
    whole = vs.parallel.rvs(vs.uniform(), (6, 1000), 1)
    assert_array_equal(np.sort(kept, axis=None), np.sort(whole[:, 5:], axis=None))
