from xml.etree import ElementTree

import pytest

from flycheap_edu.drawing.maths import CLOSE, OPEN, maths, plain, typeset, with_maths


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"(A^2 + \tfrac{1}{4})^{\alpha/2} - A^\alpha > 2n^\alpha", "(A² + ¼)ᵅᐟ² − Aᵅ > 2nᵅ"),
        (r"n^{4/3+\varepsilon}", "n⁴ᐟ³⁺ᵋ"),
        (r"\delta(S_0, \{q\})", "δ(S₀, {q})"),
        (r"\sqrt{n} \log n", "√n log n"),
        ("8^{1.5}", "8^(1.5)"),
    ],
)
def test_a_formula_as_unicode(latex, text):
    assert plain(maths(latex)) == text


def test_html_has_mathml_for_formulas_and_escapes_the_rest():
    html = typeset("<b> & " + with_maths(r"$A^\alpha$") + " $x^2$")
    tree = ElementTree.fromstring(f"<p>{html}</p>")
    assert (tree.text, tree[0].tail) == ("<b> & ", " $x^2$")
    assert [node.text for node in tree.find(".//msup")] == ["A", "α"]


@pytest.mark.parametrize("latex", [r"\text{<img src=x onerror=f()>}", r"\href{javascript:f()}{x}", r"\frac{", "<b/>"])
def test_a_name_that_imitates_a_formula_is_harmless(latex):
    tree = ElementTree.fromstring(f"<p>{typeset(OPEN + latex + CLOSE)}</p>")
    assert all(node.tag.startswith("m") and "href" not in node.attrib for node in tree[0].iter())
