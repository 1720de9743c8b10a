"""What a reader made of a file, so that its user can check."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

ROLES = {"lat": "latitude", "lon": "longitude", "name": "names"}


@dataclass(frozen=True)
class Reading:
    columns: Mapping[str, str] = field(default_factory=dict)
    """For "lat" and "lon", or "x" and "y", and perhaps "name": the header, or words such as "column 3"."""
    unit: str = ""
    """Such as "decimal degrees". Empty for plain numbers."""
    notes: tuple[str, ...] = ()
    """Sentences: what was skipped, or which of two readings was taken and how to choose the other."""
    further_columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Those of an angle's minutes, seconds and hemisphere."""

    def summary(self, count: int, file: str = "") -> str:
        """One sentence, without the notes."""
        roles_by_source: dict[str, list[str]] = {}
        for role, column in self.columns.items():
            source = " + ".join(map(quoted, [column, *self.further_columns.get(role, ())]))
            roles_by_source.setdefault(source, []).append(ROLES.get(role, role))
        sources = ", ".join(f"{' and '.join(roles)} from {source}" for source, roles in roles_by_source.items())
        sentence = "Read 1 airport" if count == 1 else f"Read {count:,} airports"
        if file:
            sentence += f" from {file}"
        if self.unit:
            sentence += f", in {self.unit}"
        return f"{sentence}: {sources}." if sources else f"{sentence}."

    def told(self, count: int, file: str = "") -> str:
        """The summary, and then the notes."""
        return " ".join([self.summary(count, file), *self.notes])


def quoted(column: str) -> str:
    """A header in quotes; words such as "column 3" or "the points" need none."""
    return column if re.fullmatch(r"column \d+|the .*", column) else f"“{column[:40]}”"
