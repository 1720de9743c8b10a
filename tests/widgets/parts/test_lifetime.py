"""Widgets are freed once nothing shows them and nobody holds them, and never before."""

import inspect

import pytest
from ipywidgets import Widget
from jupyter_client.manager import start_new_kernel

import flycheap_edu as fc
from flycheap_edu.widgets.parts import hosts
from tests.widgets.driving import live_widgets


@pytest.fixture(scope="module")
def run():
    """Runs code in a real kernel as the cell with this id, and returns the result's text."""
    manager, client = start_new_kernel()

    def run(cell, code):
        message = client.session.msg("execute_request", {"code": code, "silent": False}, metadata={"cellId": cell})
        client.shell_channel.send(message)
        result = None
        while True:
            answer = client.get_iopub_msg(timeout=120)
            if answer["parent_header"].get("msg_id") != message["header"]["msg_id"]:
                continue
            assert answer["msg_type"] != "error", answer["content"]
            if answer["msg_type"] == "stream":
                result = answer["content"]["text"].strip()
            if answer["content"].get("execution_state") == "idle":
                return result

    run("imports", "import flycheap_edu as fc, ipywidgets\nfrom flycheap_edu.widgets.parts.hosts import live_widgets")
    yield run
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def count(run):
    return int(run("count", "print(len(live_widgets))"))


@pytest.mark.parametrize(
    "code",
    [
        "fc.Stepper(example='stopover')",
        "s = fc.Stepper(example='stopover')\ndisplay(s)",
        "unseen = fc.MapExplorer(example='stopover')",
        "fc.Exercise('one_stop')",
        "fc.Lecture()",
    ],
)
def test_running_a_cell_again_leaves_no_more_widgets(run, code):
    run(code, code)
    after_one = count(run)
    for _ in range(4):
        run(code, code)
    assert count(run) == after_one


def test_a_widget_that_is_shown_or_held_in_any_way_stays(run):
    run("a", "fc.Exercise('one_stop')")
    run("b", "first = _.model_id\nheld = fc.Exercise('one_stop')\nheld")
    run("b", "check = fc.Exercise('one_stop').check\nbox = ipywidgets.VBox([fc.Exercise('one_stop')])")
    for _ in range(5):
        run("c", "fc.Exercise('one_stop')")
    run("d", "ids = [first, held.model_id, check.__self__.model_id, box.children[0].model_id]")
    assert run("d", "print([id in live_widgets for id in ids])") == "[True, True, True, True]"
    assert run("d", "print(held in Out.values())") == "True"
    assert run("d", "print(all(child.comm for child in held.children))") == "True"


def test_a_loop_that_makes_widgets_is_swept_up_as_it_goes():
    before = live_widgets()
    kept = fc.Exercise("one_stop")
    each = live_widgets() - before
    for _ in range(80):
        fc.Exercise("one_stop")
    assert live_widgets() - before < 40 * each
    assert kept.comm
    kept.close()


def test_the_private_parts_of_ipywidgets_that_freeing_relies_on():
    widget = Widget()
    assert hosts.live_widgets[widget.model_id] is widget
    assert inspect.ismethod(widget._handle_msg)
    widget.close()
