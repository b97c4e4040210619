"""Links names in SciPy to its manual. intersphinx would need the network to find their pages."""

import inspect
import pkgutil
import re

from docutils import nodes

_MANUAL = "https://docs.scipy.org/doc/scipy/reference"


def url(path):
    """Return the address of the page for a dotted name in SciPy, or None if it has none."""
    parent, _, name = path.rpartition(".")
    try:
        item, owner = pkgutil.resolve_name(path), pkgutil.resolve_name(parent)
    except (AttributeError, ImportError, ValueError):
        return None
    if inspect.ismodule(item):
        return f"{_MANUAL}/{path.removeprefix('scipy.')}.html"
    if not inspect.ismodule(owner):
        return url(parent)
    # SciPy makes a page for each name that is listed in its module's docstring.
    listed = re.findall(r"^ +(\w+)(?: +--.*)? *$", owner.__doc__ or "", re.MULTILINE)
    if name not in listed and hasattr(item, "rvs"):  # another name for a listed distribution
        name = next((n for n in listed if type(getattr(owner, n, None)) is type(item)), name)
    return f"{_MANUAL}/generated/{parent}.{name}.html" if name in listed else None


def resolve(app, env, node, text):
    target = node["reftarget"]
    if target.startswith("scipy.") and (address := url(target)):
        return nodes.reference("", "", text, internal=False, refuri=address)
    return None


def setup(app):
    app.connect("missing-reference", resolve)
    return {"parallel_read_safe": True}
