"""The controls that only one method's stepper has."""

from math import isqrt

from ipywidgets import HTML, Checkbox, Dropdown, HBox, IntSlider, Layout

from ...errors import InputError
from ...scenes.search.group_shapes import group_name
from ...scenes.search.story import Story
from ...scenes.search.voronoi_groups import VoronoiStory
from ...solvers import delaunay, group_options
from .controls import bar, offer, styled
from .editor import Draft, Editor
from .wiring import Wiring

ALL = -1


class Knobs:
    row: HBox
    focus: int | None = None
    """The part of the structure to draw alone."""

    def __init__(self, wiring: Wiring, editor: Editor) -> None:
        self.editor = editor

    def check(self, draft: Draft) -> None:
        """Refuse an edit in the words of these controls."""

    def seen(self, story: Story) -> Story:
        """The story as these controls would have it seen."""
        return story

    def show(self, story: Story) -> None:
        """Make the controls agree with the story."""


class DelaunayKnobs(Knobs):
    def __init__(self, wiring: Wiring, editor: Editor) -> None:
        super().__init__(wiring, editor)
        self.force = Checkbox(description="Run anyway", indent=False, tooltip="Run anyway on any cost")
        note = HTML('<span class="fc-note">on a cost that is not superquadratic, to see what goes wrong</span>')
        self.row = bar(self.force, note)
        wiring.on_change(self.force, lambda force: editor.set_options(force=force))

    def check(self, draft: Draft) -> None:
        if reason := delaunay.obstacle(draft.problem):
            raise InputError(f"Refused: {reason}. Choose another cost.")
        if not draft.options["force"] and (reason := delaunay.objection(draft.problem)):
            raise InputError(f"Refused: {reason}. This cost runs only while “Run anyway” is ticked.")

    def show(self, story: Story) -> None:
        self.force.value = self.editor.draft.options["force"]


class VoronoiKnobs(Knobs):
    """Sliders for a and b, with the whole run's work beside them, and a menu of groups."""

    def __init__(self, wiring: Wiring, editor: Editor) -> None:
        super().__init__(wiring, editor)
        self.a, self.b = (
            IntSlider(description=name, min=1, continuous_update=False, tooltip=tip, layout=Layout(width="11em"))
            for name, tip in (
                ("a", "a: a re-evaluation follows every n/a insertions"),
                ("b", "b: the number of groups"),
            )
        )
        reset = wiring.button(
            "Set a = b = ⌊√n⌋, as the paper does", lambda: editor.set_options(a=None, b=None), text="√n"
        )
        self.group = Dropdown(description="cells of", tooltip="The group in focus")
        self._work = styled(HTML(), "fc-right")
        self.row = bar(self.a, self.b, reset, self.group, self._work)
        self._focused: tuple[Story, VoronoiStory] | None = None
        wiring.on_settled(self.a, lambda a: editor.set_options(a=a))
        wiring.on_settled(self.b, lambda b: editor.set_options(b=b))
        wiring.on_change(self.group, self._focus_on)
        self._wiring = wiring

    def check(self, draft: Draft) -> None:
        if reason := group_options.objection(draft.problem):
            raise InputError(f"Refused: {reason}. Choose another cost, or use the closest_pair stepper.")

    def _focus_on(self, group: int) -> None:
        self.focus = None if group == ALL else group
        self._wiring.refresh()

    def show(self, story: Story) -> None:
        assert isinstance(story, VoronoiStory)
        n = len(story.problem)
        partition = story.groups.partition
        work = story.paths.work
        for slider, name in ((self.a, "a"), (self.b, "b")):
            value = getattr(partition, name, 1)
            slider.max = max(min(n, 6 * isqrt(n)), value)
            slider.value = value
        groups = [(group_name(j), j) for j in range(len(partition.low) if partition else 0)]
        self.focus = focus = self.focus if self.focus in range(len(groups)) else None
        offer(self.group, [("all groups", ALL), *groups], ALL if focus is None else focus)
        parts = " + ".join(f"{count:,}" for count in work.values())
        self._work.value = f'<span class="fc-note">whole run’s work: {parts} =</span> <b>{work.total:,}</b>'

    def seen(self, story: Story) -> Story:
        assert isinstance(story, VoronoiStory)
        if not self._focused or self._focused[0] is not story or self._focused[1].group != self.focus:
            self._focused = story, story.focused_on(self.focus)
        return self._focused[1]


KNOBS: dict[str, type[Knobs]] = {"delaunay": DelaunayKnobs, "voronoi_groups": VoronoiKnobs}
