"""Writes the reference from the code: a page for each public name, and the table of methods."""

import inspect
import pkgutil
import re
import textwrap
from pathlib import Path

from numpydoc.docscrape_sphinx import SphinxDocString
from scipy import stats
from sphinx.util.docutils import SphinxDirective

import variates as vs
from variates._bridge.from_data import StandIn
from variates._bridge.help import own_part
from variates._methods.description import range_of

MODULES = (vs, vs.quality, vs.parallel, vs.plot)
#: Classes that users meet but never make.
RESULTS = (
    "variates.montecarlo.Expectation",
    "variates.builders.accept_reject.Trace",
)
_INHERITED_FROM_NUMPY = "capsule, cffi, ctypes, lock, seed_seq"


def is_distribution(item):
    return hasattr(item, "methods") and hasattr(item, "rvs")


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


def described(directive, docstring):
    text = str(SphinxDocString(inspect.cleandoc(own_part(docstring))))
    return f".. py:{directive}\n\n{textwrap.indent(text, '   ')}\n"


def distribution_entry(name, dist):
    if not isinstance(dist, stats.rv_continuous | stats.rv_discrete):
        rvs = described(f"function:: {name}.rvs{signature(dist.rvs)}", dist.rvs.__doc__)
        return described(f"function:: {name}{signature(dist.__call__)}", dist.__doc__) + rvs
    placement = "loc=0" if isinstance(dist, stats.rv_discrete) else "loc=0, scale=1"
    parameters = ", ".join(filter(None, [dist.shapes, placement]))
    rvs = f"{name}.rvs({parameters}, size=None, random_state=None, *, method=None)"
    freeze = f"{name}({parameters}, *, method=None, seed=None)"
    return described(f"function:: {freeze}", dist.__doc__) + described(
        f"function:: {rvs}", "Draw variates. See :ref:`the-call` for the arguments."
    )


def entry(name, item):
    if isinstance(item, StandIn):
        return described(f"class:: {name}{signature(item)}", item.__doc__)
    if is_distribution(item):
        return distribution_entry(name, item)
    if not inspect.isclass(item):
        return f".. autofunction:: {name}\n"
    if issubclass(item, Exception):
        return f".. autoexception:: {name}\n"
    if name.endswith("Result") or name == "Comparison":
        return f".. autoclass:: {name}()\n"
    options = (
        f":members:\n:inherited-members: BitGenerator\n:exclude-members: {_INHERITED_FROM_NUMPY}"
    )
    return f".. autoclass:: {name}\n{textwrap.indent(options, '   ')}\n"


def pages():
    for module in MODULES:
        for name in module.__all__:
            if not inspect.ismodule(item := getattr(module, name)):
                yield module.__name__, name, entry(name, item)
    for path in RESULTS:
        module, _, name = path.rpartition(".")
        yield module, name, f".. autoclass:: {name}()\n   :members:\n"


def method_table():
    def cell(name, method):
        notes = [
            "" if method.exact else "approximate",
            range_of(method),
            "cost grows with the shapes" if method.steps else "",
        ]
        return f"``{name}``" + (f" ({'; '.join(filter(None, notes))})" if any(notes) else "")

    lines = [
        ".. list-table::",
        "   :header-rows: 1",
        "",
        "   * - Distribution",
        "     - Default",
        "     - Other methods",
    ]
    for name in vs.__all__:
        if methods := getattr(getattr(vs, name), "_methods", None):
            default, *others = (cell(*row) for row in methods.items())
            lines += [f"   * - :func:`~variates.{name}`", f"     - {default}", "     -"]
            lines += [f"       | {other}" for other in others]
    return "\n".join(lines) + "\n"


def expanded(word):
    if not word.endswith(".*"):
        return [word]
    folder = f"variates.{word.removesuffix('*')}"
    return [n for n in vs.__all__ if getattr(getattr(vs, n), "__module__", "").startswith(folder)]


class Names(SphinxDirective):
    """A table of public names with their summaries, which also puts their pages in the sidebar.

    A word such as ``continuous.*`` stands for every public name that is defined in that folder.
    """

    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        names = [name for word in self.arguments[0].split() for name in expanded(word)]
        lines = [".. list-table::", "   :widths: 30 70", ""]
        for name in names:
            item = pkgutil.resolve_name(f"variates.{name}")
            summary = re.sub(r", as `scipy[^`]*`", "", inspect.getdoc(item).splitlines()[0])
            lines += [f"   * - :py:obj:`~variates.{name}`", f"     - {summary}"]
        lines += ["", ".. toctree::", "   :hidden:", ""]
        lines += [f"   generated/variates.{name}" for name in names]
        return self.parse_text_to_nodes("\n".join(lines))


def write(app):
    folder = Path(app.srcdir) / "generated"
    folder.mkdir(exist_ok=True)
    texts = {"methods.inc": method_table()}
    for module, name, body in pages():
        texts[f"{module}.{name}.rst"] = (
            f"{name}\n{'=' * len(name)}\n\n.. currentmodule:: {module}\n\n{body}"
        )
    for path in folder.iterdir():
        if path.name not in texts:
            path.unlink()
    for filename, text in texts.items():
        path = folder / filename
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")


def setup(app):
    app.add_directive("names", Names)
    app.connect("builder-inited", write)
    return {"parallel_read_safe": True}
