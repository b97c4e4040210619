"""Writes the reference from the code: a page for each public name, and the table of methods."""

import inspect
import pkgutil
import re
import textwrap
from pathlib import Path

import distribution_page
import figures
from sphinx.util.display import status_iterator
from sphinx.util.docutils import SphinxDirective

import variates as vs

MODULES = (vs, vs.quality, vs.parallel, vs.plot)
#: Classes that users meet but never make.
RESULTS = (
    "variates.montecarlo.Expectation",
    "variates.builders.accept_reject.Trace",
)
_INHERITED_FROM_NUMPY = "capsule, cffi, ctypes, lock, seed_seq"


def entry(name, item):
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


def pages(pictures):
    """Yield the module, name, title and body of each page."""
    for module in MODULES:
        prefix = f"{module.__name__}.".removeprefix("variates.")
        for name in module.__all__:
            item = getattr(module, name)
            if module is vs and name in pictures:
                yield "variates", name, name, distribution_page.page(name, item, pictures[name])
            elif not inspect.ismodule(item):
                yield module.__name__, name, prefix + name, entry(name, item)
    for path in RESULTS:
        module, _, name = path.rpartition(".")
        yield module, name, name, f".. autoclass:: {name}()\n   :members:\n"


def method_table():
    def cell(name, method):
        notes = [
            "" if method.exact else "approximate",
            *(distribution_page.typeset(rule.text) for rule in method.needs),
            "cost grows with the shapes" if method.steps else "",
        ]
        return f"``{name}``" + (f" ({'; '.join(filter(None, notes))})" if any(notes) else "")

    lines = [
        ".. list-table::",
        "   :class: stacked",
        "   :header-rows: 1",
        "",
        "   * - Distribution",
        "     - Methods, with the default first",
    ]
    for name in vs.__all__:
        if methods := getattr(getattr(vs, name), "_methods", None):
            lines += [f"   * - :py:obj:`~variates.{name}`", "     -"]
            lines += [f"       | {cell(*row)}" for row in methods.items()]
    return "\n".join(lines) + "\n"


def summary(item):
    """Return the first sentence of a docstring, without its mention of SciPy's namesake."""
    first = " ".join(inspect.getdoc(item).partition("\n\n")[0].split())
    return re.sub(r", as `scipy[^`]*`", "", first)


def expanded(word):
    if not word.endswith(".*"):
        return [word]
    folder = f"variates.{word.removesuffix('*')}"
    return [n for n in vs.__all__ if getattr(getattr(vs, n), "__module__", "").startswith(folder)]


class Names(SphinxDirective):
    """A table of public names with their summaries, which is also a group in the sidebar.

    A word such as ``continuous.*`` stands for every public name that is defined in that folder and
    is not in an earlier table.
    """

    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        listed = self.env.temp_data.setdefault("listed_names", set())
        words = self.arguments[0].split()
        names = [name for word in words for name in expanded(word) if name not in listed]
        listed.update(names)
        lines = [".. list-table::", "   :widths: 30 70", "   :class: stacked", ""]
        for name in names:
            about = summary(pkgutil.resolve_name(f"variates.{name}"))
            shown = name.rpartition(".")[2] if f"variates.{name}" in RESULTS else name
            lines += [f"   * - :py:obj:`{shown} <variates.{name}>`", f"     - {about}"]
        heading = self.state.parent[0].astext()
        lines += ["", ".. toctree::", "   :hidden:", f"   :caption: {heading}", ""]
        lines += [f"   generated/variates.{name}" for name in names]
        return self.parse_text_to_nodes("\n".join(lines))


def write(app):
    folder = Path(app.srcdir) / "generated"
    folder.mkdir(exist_ok=True)
    distributions = [name for name in vs.__all__ if hasattr(getattr(vs, name), "_methods")]
    pictures = {name: figures.picture(name) for name in distributions}
    texts = {"methods.inc": method_table()}
    for module, name, title, body in pages(pictures):
        texts[f"{module}.{name}.rst"] = (
            f"{title}\n{'=' * len(title)}\n\n.. currentmodule:: {module}\n\n{body}"
        )
    wanted = {*texts, *(picture.filename for picture in pictures.values())}
    for path in folder.iterdir():
        if path.name not in wanted:
            path.unlink()
    for filename, text in texts.items():
        path = folder / filename
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")
    if app.builder.name == "doctest":
        app.config.suppress_warnings = [*app.config.suppress_warnings, "image.not_readable"]
        return
    missing = [name for name in pictures if not (folder / pictures[name].filename).exists()]
    for name in status_iterator(missing, "drawing distributions... ", length=len(missing)):
        pictures[name].save(folder)


def setup(app):
    app.add_directive("names", Names)
    app.connect("builder-inited", write)
    return {"parallel_read_safe": True}
