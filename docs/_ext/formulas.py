"""Warns of LaTeX that KaTeX cannot typeset, which otherwise shows only in the reader's browser.

The check needs Node.js. Without it the manual is built just the same, unchecked.
"""

import json
import shutil
import subprocess

from docutils import nodes
from sphinx.util import logging
from sphinxcontrib import katex

logger = logging.getLogger(__name__)

_FAULTS = """
const katex = require(process.argv[1]);
const faults = JSON.parse(require("fs").readFileSync(0, "utf8")).map(([latex, displayMode]) => {
  try { katex.renderToString(latex, {displayMode}); } catch (error) { return error.message; }
});
console.log(JSON.stringify(faults));
"""
_formulas = []


def collect(app, doctree, docname):
    if app.builder.format != "html":
        return
    for node in doctree.findall(lambda node: isinstance(node, nodes.math | nodes.math_block)):
        displayed = isinstance(node, nodes.math_block)
        if displayed:
            # The extension writes displayed LaTeX unescaped, where "x<a" would open an HTML tag.
            node[:] = [nodes.Text(node.astext().replace("<", "< "))]
        _formulas.append((node.astext(), displayed, docname))


def check(app, exception):
    if exception or not _formulas:
        return
    if not shutil.which("node"):
        logger.info("Node.js was not found, so the formulas were not checked.")
        return
    faults = subprocess.check_output(
        ["node", "-e", _FAULTS, katex.SRC_DIR / "katex.min.js"],
        input=json.dumps(_formulas),
        encoding="utf-8",
    )
    for (latex, _, docname), fault in zip(_formulas, json.loads(faults), strict=True):
        if fault:
            logger.warning("cannot typeset %s: %s", latex, fault, location=docname)


def setup(app):
    app.connect("doctree-resolved", collect)
    app.connect("build-finished", check)
    return {"parallel_read_safe": True}
