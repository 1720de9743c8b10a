"""Amortised cost: a list that doubles its room has dear appends, but too few to raise the average past 3."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...drawing.picture import Picture, Style
from ...drawing.plot import Axis, Plot
from ...drawing.scene import Scene
from ...drawing.words import counted
from .topic import Moment, Topic, readings

APPENDS = 40
FEE = 3

WRITE = Style("paper", 0.5, fill="settled", marker="square", legend="writing the new item")
COPY = Style("paper", 0.5, fill="chosen", marker="square", legend="copying the old items")
AVERAGE = Style("ink", 2, legend="average so far")
FEE_LINE = Style("muted", 1.2, dashed=True, legend=f"fee of {FEE}")
SAVINGS = Style("path", 2.5, legend="saved from the fees")


class Append(NamedTuple):
    cost: int
    room: int


def appending(count: int, grow: Callable[[int], int]) -> list[Append]:
    """A list starts with room for one item. When it is full, all its items are copied into a larger room."""
    room = 1
    appends = []
    for held in range(count):
        cost = 1
        if held == room:
            cost += held
            room = grow(room)
        appends.append(Append(cost, room))
    return appends


def scene(moment: Moment) -> Scene:
    count = moment.step + 1
    appends = appending(count, lambda room: 2 * room)
    by_ones = sum(append.cost for append in appending(count, lambda room: room + 1))
    costs = np.array([append.cost for append in appends])
    numbers = np.arange(1, count + 1)
    totals = costs.cumsum()
    saved = FEE * numbers - totals

    plot = Plot(moment.view.size, Axis(0, APPENDS + 1), Axis(0, APPENDS))
    frame, *labels = plot.frame("The cost of each append to a list", "append")
    corners = np.array([-0.4, 0.4, 0.4, -0.4])
    copies = [(k + corners, [1, 1, cost, cost]) for k, cost in zip(numbers, costs, strict=True) if cost > 1]
    shapes = (
        frame,
        plot.areas(WRITE, [(k + corners, [0, 0, 1, 1]) for k in numbers]),
        plot.areas(COPY, copies),
        plot.curves(FEE_LINE, [0, APPENDS + 1], [FEE, FEE]),
        plot.curves(SAVINGS, np.r_[0, numbers], np.r_[0, saved]),
        plot.curves(AVERAGE, np.r_[0.6, numbers], np.r_[1, totals / numbers]),
    )
    cost, room = appends[-1]
    if cost > 1:
        sentence = (
            f"The list is full, so append {count} copies {counted(cost - 1, 'item')} into room for {room}, and costs "
            f"{cost}. Its fee of {FEE} and the {saved[-2]} saved so far pay for that, with {saved[-1]} left."
        )
    else:
        sentence = (
            f"There is room, so append {count} costs 1. We charge every append {FEE}, and save the other {FEE - 1} "
            f"for the next copying. The savings are now {saved[-1]}. Can they ever run out?"
        )
    doubling = [
        ("items / room", f"{count} / {room}"),
        ("this append", cost),
        ("all appends", totals[-1]),
        ("average", f"{totals[-1] / count:.2f}"),
        ("fees paid", FEE * count),
        ("saved", saved[-1]),
    ]
    panels = (
        readings("Doubling the room", doubling, lit=3),
        readings("Adding one slot instead", [("all appends", by_ones), ("average", f"{by_ones / count:.2f}")]),
    )
    return Scene(Picture(shapes, tuple(labels), moment.view.size), None, panels, sentence)


AMORTISED = Topic("Amortised cost", {}, scene, "append", lambda moment: APPENDS - 1)
