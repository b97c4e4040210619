"""Formulas as users type them, each with a cdf that is known independently."""

from support.corpus.bayes import BAYES
from support.corpus.entry import Entry
from support.corpus.insurance import INSURANCE
from support.corpus.physics import PHYSICS

__all__ = ["CORPUS", "Entry"]

CORPUS = {
    f"{field}: {name}": entry
    for field, entries in {"physics": PHYSICS, "Bayes": BAYES, "insurance": INSURANCE}.items()
    for name, entry in entries.items()
}
