import doctest
import sys
from pathlib import Path

import variates

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "variates"
author = "the variates maintainers"
release = variates.__version__

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.doctest",
    "matplotlib.sphinxext.plot_directive",
    "numpydoc",
    "sphinx_copybutton",
    "sphinxcontrib.katex",
    "formulas",
    "reference",
    "scipy_links",
]
exclude_patterns = ["_build"]
default_role = "autolink"

# The build is offline, so names in other projects cannot be checked. Ours all are.
nitpicky = True
nitpick_ignore_regex = [("py:.*", r"(numpy|np|scipy|matplotlib|dask|distributed)\..*")]

autodoc_typehints = "none"
autodoc_member_order = "bysource"
toc_object_entries = False
autosummary_generate = False
numpydoc_show_class_members = False

_IMPORTS = """
import matplotlib.pyplot as plt
import numpy as np
from scipy import stats
import variates as vs
"""
doctest_global_setup = 'import matplotlib\nmatplotlib.use("agg")' + _IMPORTS
doctest_global_cleanup = 'plt.close("all")'
doctest_default_flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

plot_pre_code = _IMPORTS
plot_include_source = True
plot_html_show_source_link = plot_html_show_formats = False
plot_formats = [("png", 110)]
plot_rcparams = {
    "figure.figsize": (6.4, 3.6),
    "figure.constrained_layout.use": True,
    "font.size": 9,
}
plot_apply_rcparams = True

html_theme = "pydata_sphinx_theme"
html_title = f"variates {release}"
katex_css_path = "katex/katex.min.css"
html_show_sourcelink = html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
copybutton_prompt_text = r">>> |\.\.\. |\$ "
copybutton_prompt_is_regexp = True
html_sidebars = {"problems": []}
# The groups of names in the sidebar start closed.
html_theme_options = {"show_nav_level": 0, "show_toc_level": 2, "header_links_before_dropdown": 6}
