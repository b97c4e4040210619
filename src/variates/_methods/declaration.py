"""What is declared of a method, once. Calls, `help`, the manual and the tests all read it."""

from collections.abc import Callable, Sequence
from typing import Concatenate, Generic, ParamSpec, TypeAlias, TypeVar

from numpy.random import BitGenerator

from .._checks.arrays import Array, Parameter, Size
from .rules import Rule
from .trials import Disc, Envelope

Drawn = TypeVar("Drawn")
Drawn_co = TypeVar("Drawn_co", covariant=True)
Parameters = ParamSpec("Parameters")

#: A prepared sampler. Its set-up is done, and each call draws a new array of the given size.
Sampler: TypeAlias = Callable[[BitGenerator, Size], Drawn]

MOST_STEPS_EACH = 1e8


class Method(Generic[Drawn_co]):
    """One way to sample a distribution.

    Parameters
    ----------
    prepare : callable
        Takes the checked shapes, does the set-up, and returns a `Sampler` of standard variates.
    description : str
        What it does and costs, for `help` and the manual, which add the rest from below.
    *needs : Rule
        Its range, if that is less than the distribution's domain.
    steps : callable, optional
        If the cost grows with the shapes, about how many uniforms or terms one variate takes.
        Hopeless work is then refused.
    source : str, optional
        Where it is published.
    exact : bool, optional
        False for an approximation.
    quantile : callable, optional
        ``quantile(u, *shapes)``, if the method is a formula for it. A table is then made of this.
    region : callable, optional
        ``region(*shapes)``: where the trials of a rejection method fall, if its kernel notes them.
    """

    __slots__ = (
        "description",
        "exact",
        "needs",
        "prepare",
        "quantile",
        "region",
        "rules",
        "source",
        "steps",
    )

    def __init__(
        self,
        prepare: Callable[..., Sampler[Drawn_co]],
        description: str,
        *needs: Rule,
        steps: Callable[..., Parameter] | None = None,
        source: str | None = None,
        exact: bool = True,
        quantile: Callable[..., Array] | None = None,
        region: Callable[..., Envelope | Disc] | None = None,
    ) -> None:
        self.prepare, self.description, self.needs = prepare, description, needs
        self.steps, self.source, self.exact = steps, source, exact
        self.quantile, self.region = quantile, region
        # `needs` is what the help shows. `rules` is what a call must pass, with any limit on steps.
        self.rules = needs
        if steps:
            text = f"at most {MOST_STEPS_EACH:.0e} steps for each variate"
            self.rules += (Rule(text, lambda *shapes: steps(*shapes) <= MOST_STEPS_EACH),)

    def applies(self, names: Sequence[str], shapes: Sequence[Parameter]) -> bool:
        return not any(rule.violation(names, shapes) for rule in self.rules)


def no_setup(
    draw: Callable[Concatenate[BitGenerator, Size, Parameters], Drawn],
) -> Callable[Parameters, Sampler[Drawn]]:
    """Turn ``draw(bit_generator, size, *shapes)`` into the `prepare` of a `Method`."""

    def prepare(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Sampler[Drawn]:
        return lambda bit_generator, size: draw(bit_generator, size, *args, **kwargs)

    return prepare
