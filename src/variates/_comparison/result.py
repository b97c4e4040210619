"""The figures of a comparison, and how they are shown."""

import html
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from .. import _stored

_HEADINGS = ("method", "set-up µs", "ns/draw", "uniforms/draw", "fit p")
_WIDTH = 79


class Row(NamedTuple):
    """The figures of one method. `Comparison` describes them."""

    method: str
    exact: bool
    size: int
    setup: float
    time: float
    uniforms: float
    pvalue: float | None
    note: str

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.recipe("comparison row", **self._asdict())

    @classmethod
    def _restore(cls, **fields: Any) -> Self:
        return cls(**fields)


@dataclass(frozen=True, repr=False)
class Comparison:
    """The result of `compare`. It prints as a table, in a terminal and in a notebook.

    ``table["polar"]`` is the row of one method, and ``table["scipy"]`` is that of SciPy's sampler.
    A loop over the table gives its rows, and ``pandas.DataFrame(table.rows)`` makes a data frame.

    Attributes
    ----------
    distribution, generator : str
        What was drawn, and the name of the bit generator.
    size : int
        The number of draws that was asked for.
    rows : tuple of named tuples
        One for each method that applies, with the default first and SciPy last. Each has these
        fields.

        ``method``
            The name of the method.
        ``exact``
            False if the method is an approximation.
        ``size``
            The number of draws that were made, which is smaller for a very slow method.
        ``setup``
            The seconds that are spent once, before or during the first draws.
        ``time``
            The seconds that one draw takes, as part of a sample of that size.
        ``uniforms``
            The mean number of uniforms that one draw took from the generator.
        ``pvalue``
            The p-value of a test of fit, or None if there is no test. For a correct sampler it is
            uniform between 0 and 1, so one row in a hundred is below 0.01 by chance.
        ``note``
            Why the sample is smaller or has no test, and any warning that drawing it gave.
    skipped : dict
        It maps the name of each method that has no row to the reason why it was left out.

    Examples
    --------
    >>> table = vs.compare(vs.gamma(2.5), size=10_000, random_state=1)
    >>> table["inversion"].uniforms, table["inversion"].pvalue > 0.01
    (1.0, True)
    >>> list(table.skipped)
    ['convolution']
    """

    distribution: str
    generator: str
    size: int
    rows: tuple[Row, ...]
    skipped: dict[str, str]

    def __getitem__(self, method: str) -> Row:
        for row in self.rows:
            if row.method == method:
                return row
        if method in self.skipped:
            raise KeyError(f"{method!r} was skipped: {self.skipped[method]}")
        raise KeyError(f"{method!r} is not one of the rows, {[row.method for row in self.rows]}")

    def __contains__(self, method: object) -> bool:
        return any(method in (row.method, row) for row in self.rows)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def _title(self) -> str:
        return f"{self.distribution}: {draws(self.size)} from {self.generator}"

    def _cells(self) -> Iterator[tuple[str, ...]]:
        for row in self.rows:
            yield (
                row.method + ("" if row.exact else " (approximate)"),
                _rounded(row.setup * 1e6),
                _rounded(row.time * 1e9),
                f"{row.uniforms:,.3f}" if row.uniforms < 1000 else _rounded(row.uniforms),
                "none" if row.pvalue is None else _pvalue(row.pvalue),
            )

    def _notes(self) -> Iterator[str]:
        sharing: dict[str, list[str]] = {}
        for row in self.rows:
            if row.note:
                sharing.setdefault(f": {row.note}", []).append(row.method)
        for method, reason in self.skipped.items():
            sharing.setdefault(f" skipped: {reason}", []).append(method)
        return (f"{', '.join(methods)}{note.rstrip('.')}." for note, methods in sharing.items())

    def __repr__(self) -> str:
        table = [_HEADINGS, *self._cells()]
        first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
        lines = [
            "  ".join([name.ljust(first), *map(str.rjust, figures, widths)])
            for name, *figures in table
        ]
        notes = [textwrap.fill(note, _WIDTH, subsequent_indent="  ") for note in self._notes()]
        return "\n\n".join(filter(None, [self._title(), "\n".join(lines), "\n".join(notes)]))

    def _repr_html_(self) -> str:
        def line(tag: str, cells: tuple[str, ...]) -> str:
            parts = (
                f'<{tag} style="padding: 0.2em 0.6em; text-align: {"right" if place else "left"}">'
                f"{html.escape(cell)}</{tag}>"
                for place, cell in enumerate(cells)
            )
            return f"<tr>{''.join(parts)}</tr>"

        body = "".join(line("td", cells) for cells in self._cells())
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self._notes())
        return (
            f"<div><p>{html.escape(self._title())}</p><table><thead>{line('th', _HEADINGS)}</thead>"
            f"<tbody>{body}</tbody></table>{notes}</div>"
        )


def draws(count: int) -> str:
    return "1 draw" if count == 1 else f"{count:,} draws"


def _rounded(value: float) -> str:
    return f"{value:.1f}" if value < 99.95 else f"{value:,.0f}"


def _pvalue(value: float) -> str:
    return f"{value:.3f}" if value >= 0.001 else f"{value:.0e}" if value else "0"
