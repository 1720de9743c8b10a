import base64
import io
from xml.etree import ElementTree

import nbformat
import numpy as np
import pytest
from matplotlib.font_manager import get_font
from matplotlib.ft2font import LoadFlags
from nbconvert import HTMLExporter
from PIL import Image

import flycheap_edu as fc
from flycheap_edu.export.fonts import font_file
from flycheap_edu.export.letters import text_width


def as_web_page(bundle):
    cell = nbformat.v4.new_code_cell(outputs=[nbformat.v4.new_output("display_data", bundle)])
    return HTMLExporter(template_name="lab").from_notebook_node(nbformat.v4.new_notebook(cells=[cell]))[0]


@pytest.mark.parametrize("kind", ["Stepper", "MapExplorer", "LowerBoundLab", "RoutePlanner", "Race", "Exercise"])
def test_a_cells_output_carries_a_still_that_nbconvert_shows(closing, kind):
    bundle = closing(getattr(fc, kind)())._repr_mimebundle_()
    picture = ElementTree.fromstring(bundle["image/svg+xml"])
    assert picture.findall(".//{*}text")
    assert len(picture.findall(".//{*}path")) > 2
    assert "data:image/svg+xml;base64," in as_web_page(bundle)


def test_a_crowded_still_is_made_of_pixels(closing):
    points = np.random.default_rng(0).random((4000, 2))
    bundle = closing(fc.Stepper(points))._repr_mimebundle_()
    assert "image/svg+xml" not in bundle
    assert len(Image.open(io.BytesIO(base64.b64decode(bundle["image/png"]))).getcolors(10**6)) > 200


@pytest.mark.parametrize(("bold", "mono"), [(False, False), (True, False), (False, True), (True, True)])
def test_the_table_of_widths_agrees_with_the_font(bold, mono):
    font = get_font(font_file(bold, mono))
    font.set_size(100, 72)
    for letter in "Wil 0.αδ∖√✓ŁЖ東":
        glyph = font.load_glyph(font.get_char_index(ord(letter)), LoadFlags.NO_HINTING)
        assert text_width(letter, bold, mono) == pytest.approx(glyph.linearHoriAdvance / 2**16 / 100, abs=1e-4)
