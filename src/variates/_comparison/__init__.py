"""`compare`: the methods of one distribution, timed, counted and tested side by side."""

import math
from numbers import Real

from .._checks.integers import checked_int
from .._sources.random_state import RandomStateLike
from .result import Comparison, Row


def compare(
    dist: object,
    size: int = 100_000,
    random_state: RandomStateLike = None,
    *,
    time_limit: float = 2.0,
) -> Comparison:
    """Time, count and test each method of a distribution, beside SciPy's own sampler.

    Parameters
    ----------
    dist : frozen distribution
        One of ours, one of SciPy's, or the result of a builder. A distribution that has no shape
        parameters, such as ``vs.norm``, need not be frozen.
    size : int, optional
        The number of draws for each method. A draw of a multivariate distribution is one whole
        vector or matrix. Array parameters are repeated until there are at least `size` draws.
    random_state : None, int, RandomState, Generator, BitGenerator or SeedSequence
        The source of uniforms, as for ``rvs``. Every method starts from a copy of it, SciPy's
        included. A generator that you pass is advanced by one method's sample, so a second call
        with it gives new results.
    time_limit : float, optional
        About how many seconds one sample may take. A slower method is given fewer draws, and its
        row says so. A set-up or a test of fit is abandoned after five times as long. ``math.inf``
        lifts the limit.

    Returns
    -------
    Comparison
        It holds the figures, and prints as a table.

    Notes
    -----
    The time of a draw is the least of several runs, after the set-up is done. The set-up is the
    extra time that a newly made distribution takes over its first 1000 draws.

    The uniforms are counted in a separate run, so that counting does not slow the timed ones. That
    run has at most 100,000 draws. In SciPy's row, a request for a random integer counts as a
    uniform too.

    A univariate sample is tested by `~variates.quality.goodness_of_fit`, which counts the values in
    cells whose edges are quantiles of the distribution. If SciPy can find those quantiles only by a
    slow search, the edges are taken from the first tenth of the sample, and the rest is tested.
    With array parameters, each value has its own distribution. That distribution's cdf turns the
    value into a uniform, and the uniforms are tested.

    For a multivariate distribution, a few coordinates and weighted sums are tested against their
    known distributions, and the least p-value is corrected for the number of tests. If no such test
    is known, the table says so.

    The same seed gives the same counts and p-values, unless `time_limit` reduces a method's number
    of draws or stops its test.

    Examples
    --------
    The polar method takes 4/π = 1.273 uniforms for each normal, on average.

    >>> table = vs.compare(vs.norm, random_state=1)
    >>> [round(table[method].uniforms, 3) for method in ("polar", "box-muller", "clt")]
    [1.276, 1.0, 12.0]

    The times differ from run to run, so they are left out here.

    >>> table
    norm(): 100,000 draws from MT19937
    <BLANKLINE>
    method             set-up µs  ns/draw  uniforms/draw  fit p
    polar                    ...      ...          1.276  0.829
    box-muller               ...      ...          1.000  0.474
    rejection                ...      ...          3.635  0.756
    inversion                ...      ...          1.000  0.434
    r-inversion              ...      ...          2.000  0.152
    clt (approximate)        ...      ...         12.000  0.014
    table                    ...      ...          1.000  0.434
    scipy                    ...      ...          1.276  0.829
    """
    # Imported here, so that a program that compares nothing does not wait for them.
    from .entrants import SCIPY, entrants_of
    from .fit import Judge
    from .generators import Start
    from .measure import Refused, measured
    from .subject import frozen_form, title_of

    size = checked_int("size", size, 1)
    if not isinstance(time_limit, Real):
        raise TypeError(f"time_limit must be a number of seconds, got {time_limit!r}")
    if not 0 < time_limit <= math.inf:
        raise ValueError(f"time_limit must be positive, got {time_limit}")
    frozen = frozen_form(dist)
    entrants, skipped = entrants_of(frozen)
    start = Start(getattr(frozen, "random_state", None) if random_state is None else random_state)
    judge = Judge(frozen, time_limit)

    rows: list[Row] = []
    for entrant in entrants:
        if entrant.name == SCIPY and start.gives_few_values():
            skipped[SCIPY] = "the generator repeats so soon that NumPy's loops might never end"
            continue
        try:
            rows.append(measured(entrant, size, start, judge, time_limit))
        except Refused as refusal:
            skipped[entrant.name] = str(refusal)
    return Comparison(title_of(frozen), start.name, size, tuple(rows), skipped)


compare.__module__ = Comparison.__module__ = "variates"
