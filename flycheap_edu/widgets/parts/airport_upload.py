"""An uploaded file of airports, kept so that it can be read again from other columns."""

from collections.abc import Mapping
from contextlib import suppress

from ...errors import InputError, Remedies, offering
from ...files.airport_files import parse_airports, preview
from ...model.airport_lookup import Directory
from ...tables.columns import Choice
from .column_picker import Preview

WHERE_TO_PICK = " under Files › Columns"


class AirportUpload:
    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        self._content = content
        self.preview: Preview | None = None
        """None if the file has no columns to choose."""
        self.chosen: Mapping[str, int] = {}
        """The columns that were last tried, as far as they are known."""
        self._found: Mapping[str, int] = {}
        """Those that the reader found unaided."""
        with suppress(InputError):  # Reading the file will tell the cause.
            self.preview = Preview(name, *preview(content, name))

    @property
    def remedies(self) -> Remedies:
        return {"columns": lambda _: WHERE_TO_PICK} if self.preview else {}

    def read(self, columns: Choice | None = None) -> Directory:
        if columns:
            self.chosen = {role: int(position) for role, position in columns.items()}
        # A known layout, such as OpenFlights', tells the reader more than two positions do.
        unaided = not columns or columns == self._found
        with offering(self.remedies):
            directory = parse_airports(self._content, self.name, None if unaided else columns)
        if self.preview and unaided:
            # GeoJSON, KML and GPX name no columns. Their previews start with these two.
            in_map_order = {"x": 0, "y": 1} if directory.airports.latlon is None else {"lon": 0, "lat": 1}
            self._found = self.preview.positions(directory.reading.columns) or in_map_order
            self.chosen = self._found
        return directory
