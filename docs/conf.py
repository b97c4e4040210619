import doctest

import variates

project = "variates"
release = variates.__version__

extensions = ["sphinx.ext.autodoc", "sphinx.ext.doctest", "numpydoc", "sphinx_copybutton"]
html_theme = "pydata_sphinx_theme"
default_role = "py:obj"
numpydoc_show_class_members = False

doctest_global_setup = "import numpy as np\nfrom scipy import stats\nimport variates as vs"
doctest_default_flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
