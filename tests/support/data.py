"""The stored data of the tests."""

import json
from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
KNOWN = json.loads((DATA / "known_answers.json").read_text())
