import sys

import pytest

from flycheap_edu.solvers.guard import Endless, Guard


def spin():
    while True:
        pass


def spin_on_one_line():
    while True: pass  # fmt: skip # noqa: E701


def swallow_everything():
    while True:
        try:  # noqa: SIM105
            spin()
        except:  # noqa: E722
            pass


def spin_in_a_generator():
    return max(x for x in iter(int, 1))


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (spin, "while True|pass"),
        (spin_on_one_line, "while True"),
        (swallow_everything, "at line"),
        (spin_in_a_generator, "max"),
    ],
)
def test_an_endless_loop_is_stopped_with_its_line_and_tracing_is_put_back(function, words):
    before = sys.gettrace()
    with pytest.raises(Endless, match=words):
        Guard(patience=0.05).call(function)
    assert sys.gettrace() is before
