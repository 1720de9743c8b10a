"""What a stage or a challenge is made of, and the lines of figures that several of them show."""

from typing import NamedTuple

from ....drawing.scene import Span, Text
from ....drawing.words import counted, number, subscript, told_apart
from ....maps.lower_bound.parameters import Inequality
from ..construction import FIRST, SECOND
from .bench import Bench, Handle
from .evidence import parameters
from .panes import Arrangement, Spot

N = 4
"""The paper's n, in the stages."""
FULL_COLUMN = tuple(map(float, range(N + 1)))
FULL_ROW = tuple(i / N for i in range(N + 1))

Line = tuple[Span | None, ...]


class Question(NamedTuple):
    text: str
    options: tuple[str, ...]
    right: int


class Task:
    """It keeps no state: all that it says and does follows from a bench."""

    name: int | str
    title: str
    goal: str
    hint: str
    brief = ""
    """Stands in for the question, where there is none."""
    arrangement: Arrangement = "strip"
    edits_freely = False
    plots_growth = False

    def start(self) -> Bench:
        raise NotImplementedError

    def feedback(self, bench: Bench) -> str:
        raise NotImplementedError

    def question(self, bench: Bench) -> Question | None:
        return None

    def is_done(self, bench: Bench) -> bool:
        return False

    def next_move(self, bench: Bench) -> Bench:
        """One press of Do it for me. The same bench, if there is nothing left to do."""
        return bench

    def clicked(self, bench: Bench, spot: Spot) -> Bench:
        return bench

    def handles(self, bench: Bench) -> list[Handle]:
        return []

    def vacancies(self, bench: Bench) -> list[tuple[Handle, float]]:
        """The places that wait for an airport."""
        return []

    def targets(self, bench: Bench) -> list[Spot]:
        """Other places that are worth a click."""
        return []

    def lit(self, bench: Bench) -> int | None:
        """The airport whose region stands out."""
        return None

    def figures(self, bench: Bench) -> list[Line]:
        return []

    def panels(self, bench: Bench) -> tuple[Text, ...]:
        proved = bench.layout.certified_faces()
        setting = f"{counted(bench.size, 'airport')}, α = {bench.alpha:g}"
        if bench.row:
            setting += f", A = {number(bench.A)}"
        counts = (
            figure("Faces counted, numerically", f"{bench.layout.count_faces()}"),
            figure("Faces proved, by intervals", f"at least {proved}" if proved else "none"),
            (Span(setting, "muted"),),
        )
        return Text(counts), Text(tuple(self.figures(bench)))


def figure(label: str, value: str, colour: str = "ink") -> Line:
    return Span(label), None, Span(value, colour, bold=True)


def first_inequality(bench: Bench) -> list[Line]:
    return _inequality(FIRST, ">", parameters(bench).first)


def second_inequality(bench: Bench) -> list[Line]:
    return _inequality(SECOND, "<", parameters(bench).second)


def _inequality(formula: str, sign: str, inequality: Inequality) -> list[Line]:
    left, right = told_apart(inequality.left, inequality.right)
    verdict = Span("✓ holds", "path", True) if inequality.holds else Span("✗ fails", "alarm", True)
    return [(Span(formula),), (Span(f"       {left} {sign} {right}"), None, verdict)]


def region_name(bench: Bench, airport: int) -> str:
    if airport < len(bench.column):
        return f"(0, {bench.column[airport]:g})"
    return f"R{subscript(airport - len(bench.column))}"
