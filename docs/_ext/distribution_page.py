"""The page of a distribution, from its declaration and the parts that all of its kind share."""

import inspect
import re
import textwrap

import scipy_links
from numpydoc.docscrape import Parameter
from numpydoc.docscrape_sphinx import SphinxDocString
from scipy import stats
from sphinx.util import logging

from variates._bridge.help import own_part
from variates._bridge.univariate import Univariate
from variates._methods.declaration import MOST_STEPS_EACH
from variates._methods.description import listing

logger = logging.getLogger(__name__)

_LOC = Parameter("loc", "array_like, default 0", ["The location, which is added to each variate."])
_SCALE = Parameter(
    "scale",
    "array_like, default 1",
    ["The scale, a positive number that multiplies each standard variate."],
)
_SHIFT = Parameter("loc", "array_like, default 0", ["An integer that is added to each variate."])
_METHOD = Parameter(
    "method", "str, optional", ["One of the methods below. The default is the first."]
)
_SEED = Parameter(
    "seed",
    "optional",
    ["The source of uniforms: an int, a generator, or :ref:`any other random_state <the-call>`."],
)
_SCALED = r"""
The formulas and methods on this page describe the *standard* variable :math:`X`, which has
``loc=0`` and ``scale=1``. With other values you get :math:`\mathrm{loc} + \mathrm{scale} \cdot X`,
so the support is stretched and moved in the same way. If :math:`f` is the standard density, the
density becomes

.. math:: \frac{1}{\mathrm{scale}} \, f\!\left(\frac{x - \mathrm{loc}}{\mathrm{scale}}\right).
"""
_SHIFTED = r"""
The formulas and methods on this page describe the *standard* variable :math:`X`, which has
``loc=0``. With another value you get :math:`\mathrm{loc} + X`, so the support is moved by ``loc``.
"""
_EXACT = "An *exact* method draws from the true law, apart from rounding."
_TABLED = """
If it reads its values from a table of the inverse cdf, it also has the
:doc:`small error of that table </methods/table_inversion>`."""
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset(rule, names=()):
    """Return the text of a rule, which is written for an error message, as it is printed."""

    def power(match):
        return (f"{match[1]} × " if match[1] != "1" else "") + "10" + match[2].translate(_RAISED)

    # "0 < a, b < inf" bounds both shapes on both sides.
    text = re.sub(r"^(\S+ <=?) (\w+), ([A-Za-z]\w*) (<.*)", r"\1 \2 \4 and \1 \3 \4", rule)
    text = re.sub(r"\b([\d.]+)e\+?0*(-?\d+)\b", power, text)
    text = re.sub(r"\*\*(\d+)", lambda match: match[1].translate(_RAISED), text)
    text = re.sub(r"\babs\((\w+)\)", r"\|\1\|", re.sub(r"\binf\b", "∞", text))
    text = text.replace("<=", "≤").replace(">=", "≥").replace("-", "−").replace("*", r"\*")
    for name in names:  # but not the article, as in "a variance"
        text = re.sub(rf"\b{name}\b(?! (?!and|or|is|if)[a-z])", rf"\\ *{name}*\\ ", text)
    return text.removeprefix("\\ ").removesuffix("\\ ")


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


def _section(title, *paragraphs, rule="-"):
    return "\n\n".join([f"{title}\n{rule * len(title)}", *filter(None, paragraphs)])


def _definitions(parameters):
    return "\n".join(
        f"``{name}``{f' : {kind}' if kind else ''}\n"
        + textwrap.indent("\n".join(lines) or "\\", "   ")
        for name, kind, lines in parameters
    )


def _domain(dist):
    names = dist._shape_names
    conditions = [f"*{name}* is an integer" for name in dist._integer_shapes]
    # One bound may be stated twice, with two reasons for two errors.
    for rule in {rule.text.partition(", so that")[0]: rule for rule in dist._domain}.values():
        warns = issubclass(rule.error, Warning)
        conditions.append(typeset(rule.text, names) + " (any other value gives a warning)" * warns)
    if len(conditions) < 2:
        return "".join(f"Sampling requires {text}." for text in conditions)
    return "Sampling requires all of these:\n\n" + "\n".join(f"- {text}" for text in conditions)


def _method(name, method, is_default, names):
    facts = {
        "Accuracy": "Exact." if method.exact else "**Approximate.**",
        "Range": "It needs " + "; ".join(typeset(rule.text, names) for rule in method.needs) + "."
        if method.needs
        else "All valid parameters.",
        "Trials": method.region and "You can :doc:`trace and plot them </study>`.",
        # Without the escape, an author's initial would start a lettered list.
        "Source": method.source and rf"\ {method.source}.",
    }
    if method.steps:
        limit = typeset(f"{MOST_STEPS_EACH:.0e}")
        facts["Range"] += f" It raises an error if one variate would take more than {limit} steps."
    return _section(
        f"``{name}``" + " (default)" * is_default,
        method.description,
        ".. rst-class:: method-facts",
        "\n".join(f":{label}: {text}" for label, text in facts.items() if text),
        rule="~",
    )


def _univariate(name, dist, shapes):
    """Return the signature, the Parameters section and the account of `rvs`."""
    discrete = isinstance(dist, stats.rv_discrete)
    given = ", ".join(filter(None, [dist.shapes, "loc=0" if discrete else "loc=0, scale=1"]))
    placement = [_SHIFT] if discrete else [_LOC, _SCALE]
    parameters = [
        _definitions([*shapes, *placement, _METHOD, _SEED]),
        _SHIFTED if discrete else _SCALED,
        _domain(dist),
    ]
    keywords = "size=None, random_state=None, *, method=None, out=None, dtype=None"
    rvs = (
        f".. py:function:: {name}.rvs({given}, {keywords})\n\n"
        "   Draw an array of shape ``size``, or without ``size`` one variate for each set of\n"
        "   parameters. See :ref:`the-call` for the other arguments."
    )
    return f"({given}, *, method=None, seed=None)", parameters, rvs


def _multivariate(name, dist, declared):
    named = {n.strip() for parameter in declared for n in parameter.name.split(",")}
    shared = [parameter for parameter in (_METHOD, _SEED) if parameter.name not in named]
    about = str(SphinxDocString(inspect.cleandoc(own_part(dist.rvs.__doc__))))
    rvs = f".. py:function:: {name}.rvs{signature(dist.rvs)}\n\n{textwrap.indent(about, '   ')}"
    return signature(dist.__call__), [_definitions([*declared, *shared])], rvs


def _with_imports(examples):
    lines = {"np": "import numpy as np", "stats": "from scipy import stats"}
    used = [line for name, line in lines.items() if re.search(rf">>>.*\b{name}\.", examples)]
    imports = "".join(f">>> {line}\n" for line in [*used, "import variates as vs"])
    return examples.replace(">>> ", imports + ">>> ", 1)


def _warn_of_gaps(name, dist, doc):
    declared = {n.strip() for p in doc["Parameters"] if p.desc for n in p.name.split(",")}
    if isinstance(dist, Univariate):
        expected = set(dist._shape_names)
    else:
        expected = set(inspect.signature(dist).parameters) if hasattr(dist, "name") else set()
        expected -= {"seed", "method", "args", "kwargs"}
    about = "\n".join(doc["Extended Summary"])
    has_formula = hasattr(dist, "logpdf") or hasattr(dist, "logpmf")
    gaps = {
        "an account of what it is": not about,
        "its density or pmf": has_formula
        and not inspect.isclass(dist)
        and ".. math::" not in about,
        f"the parameters {sorted(expected - declared)}": expected - declared,
        "an example": not any(">>>" in line for line in doc["Examples"]),
        "the description of a method": not all(m.description for m in dist._methods.values()),
        "a link to SciPy": hasattr(stats, name) and not scipy_links.url(f"scipy.stats.{name}"),
    }
    for part in filter(gaps.get, gaps):
        logger.warning("the page of %s lacks %s", name, part)


def page(name, dist, picture):
    """Return all that follows the title."""
    is_instance = not (inspect.isclass(dist) or inspect.isfunction(dist))
    docstring = own_part((type(dist) if is_instance else dist).__doc__)
    doc = SphinxDocString(docstring.replace(listing(dist._methods), ""))
    _warn_of_gaps(name, dist, doc)
    declared = doc["Parameters"]
    if is_instance:
        kind = _univariate if isinstance(dist, Univariate) else _multivariate
        call, parameters, rvs = kind(name, dist, declared)
        calling = (
            f"``vs.{name}(...)`` returns a *frozen* distribution, which keeps its parameters, its "
            "method and its generator, and does any set-up only once. Draw from it with "
            "``.rvs(size=...)``. You can also draw without freezing:\n\n" + rvs
        )
    else:
        call, parameters, calling = signature(dist), [_definitions(declared)], ""
    if scipy_links.url(f"scipy.stats.{name}"):
        calling += (
            f"\n\nThis is a drop-in replacement for :py:obj:`scipy.stats.{name}`. Its other "
            "functions, such as the cdf, are SciPy's, and SciPy's page describes them."
        )
    prose = ("Summary", "Extended Summary", "Notes", "Examples")
    lead, about, notes, examples = ("\n".join(doc[section]) for section in prose)
    for shown in (*prose, "Parameters"):
        doc[shown] = []
    names, methods = getattr(dist, "_shape_names", ()), dist._methods
    parts = [
        f".. py:{'class' if inspect.isclass(dist) else 'function'}:: {name}{call}",
        f".. rst-class:: lead\n\n{lead}",
        about,
        f".. figure:: {picture.filename}\n   :alt: A sample from {name}\n   :width: 560px\n\n"
        f"   {picture.caption}",
        _section("Parameters", *parameters, str(doc).strip()),
        _section("Examples", _with_imports(examples)),
        _section("Methods", notes, _EXACT + _TABLED * ("table" in methods)),
        *(
            _method(key, method, index == 0 and len(methods) > 1, names)
            for index, (key, method) in enumerate(methods.items())
        ),
        calling and _section("How to call it", calling.strip()),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
