import numpy as np
import pytest
from matplotlib.path import Path

import flycheap_edu as fc
from flycheap_edu.maps.lower_bound.in_float64 import RoundedBound
from flycheap_edu.scenes.lower_bound.strip import Window
from tests.scenes.reading import layer
from tests.widgets.driving import appearance, caption, click, find, press


@pytest.fixture
def lab(closing):
    return closing(fc.LowerBoundLab(mode="free"))


@pytest.mark.parametrize("arguments", [(2,), (4, 2.05), (3, 8), (3, 2, 9, 0.1), (3, 1, 9, 0.1), (3, 3, 0.01, 50)])
def test_the_build_plays_to_its_end(closing, arguments):
    lab, seen = closing(fc.LowerBoundLab(*arguments)), set()
    for _ in lab._kinds:
        seen.add(lab._scene().code.current)
        click(lab, "Next")
        assert "fc-problem" not in caption(lab)
    assert seen == set(range(8))


@pytest.mark.parametrize("zoom", [0, 0.4, 0.7, 1])
def test_the_drawing_agrees_with_full_precision_at_every_zoom(lab, zoom):
    find(lab, "Zoom from").value = zoom
    bound, picture = lab.bound, lab._scene().picture
    plot = Window(5, float(bound.A), float(bound.delta), zoom, picture.size).plot
    rings, rng = [Path(ring) for ring in layer(picture, "exits through the column")], np.random.default_rng(0)
    points = zip(rng.uniform(plot.x.low, plot.x.high, 150), rng.uniform(-0.6, 6.1, 150), strict=True)
    wrong = [
        sum(ring.contains_point(plot.to_pixels(u, y)) for ring in rings) % 2 != (bound.exit_of(bound.A + u, y) <= 5)
        for u, y in points
    ]
    assert sum(wrong) <= 2


def test_thin_bands_are_drawn_and_say_that_they_are_thickened(closing):
    picture = closing(fc.LowerBoundLab(30, mode="free"))._scene().picture
    assert len(layer(picture, "exits through the column")) >= 30
    assert any("drawn thicker" in text for labels in picture.labels for text in labels.texts)


def test_breaking_an_inequality_merges_faces_and_choosing_mends_it(lab):
    find(lab, "δ:").value = 1e-3
    assert (lab.bound.inequalities, lab.bound.count_faces() < 32) == ((True, False), True)
    assert "With (2) broken" in caption(lab)
    click(lab, "Choose A")
    assert "has 32 faces" in caption(lab)
    find(lab, "α:").value = 2
    assert "has 12 faces" in caption(lab)
    click(lab, "Choose A")
    assert "no A satisfies (1)" in caption(lab)
    find(lab, "α:").value = 4
    assert lab.bound.A == 50


def test_a_region_and_a_witness_can_be_picked(lab):
    find(lab, "The region").value = 2
    assert "it is in 5 pieces" in caption(lab)
    press(lab, "ArrowUp", "ArrowUp", "ArrowRight")
    assert "exits through R₂, as claim 1 says" in caption(lab)
    assert "296740978.625" in "".join(appearance(lab)[0]).replace("<", " ")  # 667³ + 2.5³


@pytest.mark.parametrize(("n", "alpha"), [(3, 3), (5, 3), (10, 3), (40, 3), (5, 4), (5, 2.5), (10, 2.1)])
def test_float64_gets_no_witness_right(n, alpha):
    assert RoundedBound(fc.LowerBound(n, alpha)).witnesses_right == 0


def test_the_float64_switch_and_the_plot(lab):
    find(lab, "Redo in float64").value = True
    assert "puts 0 of the 16 witnesses" in caption(lab)
    find(lab, "Plot faces").value = True
    assert len(layer(lab._scene().picture, "faces counted")) == 5


def test_a_burst_of_slider_values_is_computed_once(lab, monkeypatch):
    built = []
    monkeypatch.setattr(lab, "_edit", lambda **changes: built.append(changes["n"]))
    lab._remote.receive("views", 1)
    for n in (6, 7, 8):
        find(lab, "n:").set_state({"value": n})
    for echo in (1, 2, 3):
        lab._remote.receive("echo", echo)
    assert built == [8]


def test_a_and_delta_follow_edits_of_n_and_alpha_until_one_is_set(lab):
    lab.edit(alpha=2.05)
    assert lab.bound.inequalities == (True, True)
    left, right = lab._scene().panels[0].lines[1][0].text.split(">")
    assert left.strip() != right.strip()
    lab.edit(A=9)
    lab.edit(n=4)
    assert lab.bound.A == 9
