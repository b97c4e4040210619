import os

import numpy as np
import pytest
import randomgen
from distributed import Client, LocalCluster, get_worker
from numpy.testing import assert_array_equal
from scipy import stats

import variates as vs
from variates.parallel._streams import PIECE_VALUES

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


def test_the_generator_of_a_frozen_scipy_distribution_is_used():
    frozen = stats.norm()
    frozen.random_state = 5
    assert_array_equal(vs.parallel.rvs(frozen, 3), vs.parallel.rvs(vs.norm(), 3, 5))
