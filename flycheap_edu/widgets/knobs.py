"""The controls that only one method's stepper has."""

from ipywidgets import HTML, Checkbox

from ..model.errors import InputError
from ..scenes.story import Story
from ..solvers.methods import METHODS
from .editor import Draft, Editor
from .shell import Shell, bar


class Knobs:
    """None at all."""

    def __init__(self, shell: Shell, editor: Editor) -> None:
        self.editor = editor
        self.rows: tuple[object, ...] = ()

    def check(self, draft: Draft) -> None:
        """Refuse an edit in the words of these controls."""

    def show(self, story: Story) -> Story:
        """Make the controls agree with the story, and return it as they would have it seen."""
        return story


class DelaunayKnobs(Knobs):
    def __init__(self, shell: Shell, editor: Editor) -> None:
        super().__init__(shell, editor)
        self.force = Checkbox(description="Run anyway", indent=False, tooltip="Run anyway on any cost")
        note = HTML('<span class="fc-note">on a cost that is not superquadratic, to see what goes wrong</span>')
        self.rows = (bar(self.force, note),)
        shell._on_change(self.force, lambda force: editor.set_options(force=force))

    def check(self, draft: Draft) -> None:
        if not draft.options["force"] and (objection := METHODS["delaunay"].objection(draft.problem)):
            raise InputError(f"Refused: {objection}. Take α ≥ 2, or keep “Run anyway” ticked.")

    def show(self, story: Story) -> Story:
        self.force.value = self.editor.draft.options["force"]
        return story


def knobs_for(method: str, shell: Shell, editor: Editor) -> Knobs:
    return {"delaunay": DelaunayKnobs}.get(method, Knobs)(shell, editor)
