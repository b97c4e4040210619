"""Renders mathematics as MathML, which browsers show without scripts or a network."""

from docutils import nodes
from docutils.utils.math import latex2mathml


def _renderer(as_block):
    def visit(translator, node):
        mathml = latex2mathml.tex2mathml(node.astext(), as_block=as_block)
        # Without a mathematical font, browsers draw a root's bar through its contents.
        mathml = mathml.replace("<msqrt>", '<mrow><mi>√</mi><mrow class="radicand">')
        translator.body.append(mathml.replace("</msqrt>", "</mrow></mrow>"))
        raise nodes.SkipNode

    return visit, None


def setup(app):
    app.add_html_math_renderer("mathml", _renderer(False), _renderer(True))
    return {"parallel_read_safe": True}
