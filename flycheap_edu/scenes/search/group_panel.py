"""Section 2.3's queue as a panel."""

import numpy as np

from ...drawing.palette import hue
from ...drawing.scene import Mark, Row, Table
from ...drawing.words import number
from ...model.steps import Choose, Settle
from ...solvers.group_queue import Delete
from .group_queue import OLD, Entries, GroupQueue
from .group_shapes import group_name
from .story import Story

ROWS = 5


class GroupPanel:
    def __init__(self, story: Story, groups: GroupQueue) -> None:
        self.story = story
        self.groups = groups

    def queue(self, k: int) -> Table:
        entries = self.groups.entries(k)
        rows = tuple(self._row(entries, i, self._mark(k, entries, i)) for i in range(min(ROWS, len(entries.u))))
        old = int((entries.group == OLD).sum())
        note = f"{len(entries.u) - old:,} δ({{p}}, Tⱼ) and {old:,} δ(S₀, {{q}})" if rows else "empty"
        return Table("Queue", ("entry", "flight", "value"), rows, note, ROWS, middle=8.6)

    def _mark(self, k: int, entries: Entries, i: int) -> Mark:
        step = self.story.trace[k]
        if i == 0 and isinstance(step, Choose | Settle):
            return "chosen"
        if not entries.is_new[i]:
            return ""
        return "raised" if isinstance(step, Delete) else "came"

    def _row(self, entries: Entries, i: int, mark: Mark) -> Row:
        u, v, price, group, _ = (column[i] for column in entries)
        flies = price < np.inf
        cells = self.entry_name(u, v, group), self.story.flight(u, v) if flies else "none", number(price)
        return Row(cells, mark, (int(u), int(v)) if flies else None, "paper" if group == OLD else hue(group))

    def entry_name(self, u: int, v: int, group: int) -> str:
        return (
            f"δ(S₀, {{{self.story.name(v)}}})" if group == OLD else f"δ({{{self.story.name(u)}}}, {group_name(group)})"
        )
