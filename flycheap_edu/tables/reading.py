"""What a reader made of a file, so that its user can check."""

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

    def summary(self, count: int) -> str:
        """One sentence, without the notes."""
        roles_by_source: dict[str, list[str]] = {}
        for role, source in self.columns.items():
            roles_by_source.setdefault(source, []).append(ROLES.get(role, role))
        sources = ", ".join(f"{' and '.join(roles)} from {source}" for source, roles in roles_by_source.items())
        airports = "1 airport" if count == 1 else f"{count:,} airports"
        unit = f" in {self.unit}" if self.unit else ""
        return f"Read {airports}{unit}: {sources}." if sources else f"Read {airports}{unit}."

    def told(self, count: int) -> str:
        """The summary, and then the notes."""
        return " ".join([self.summary(count), *self.notes])
