"""The outcome of a test whose statistic is a count."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CountResult:
    """The outcome of a test whose statistic is a count.

    Attributes
    ----------
    statistic : int
        The count that was observed.
    pvalue : float
        It is near 0 if the count is too large to be due to chance, and near 1 if the count is too
        small. A count takes only whole values, so its ordinary p-value would not be uniform. This
        one is therefore a point between the probability of a larger count and the probability of a
        count at least as large. The point is chosen by a number that looks random but is computed
        from the sample (a *hash*). So the p-values of a good generator are uniform, and the same
        sample always gets the same p-value.
    expected : float
        The mean of the count for a good generator.
    """

    statistic: int
    pvalue: float
    expected: float
