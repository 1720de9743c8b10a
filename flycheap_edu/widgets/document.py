"""A widget that can be saved, reopened and given files, from code or from its Files menu."""

import warnings
from typing import Any

from ipywidgets import DOMWidget, ToggleButton, VBox

from ..files.directory import Directory
from ..files.disk import FileName, writing
from ..files.readers import parse_airports
from ..files.scenario import Scenario, opening, parse_scenario, scenario_bytes
from ..model.errors import InputError
from ..scenes.scene import Scene
from ..scenes.words import counted
from .browser import MOST_UPLOADED
from .shell import Shell, show_if, styled


class Document(Shell):
    takes_airports = False
    has_results = False

    def __init__(self, label: str) -> None:
        super().__init__(label)
        what = "airports or a scenario" if self.takes_airports else "a scenario"
        upload = self._button(
            f"Upload {what}", lambda: None, "upload", f"Upload {what} (up to {MOST_UPLOADED // 10**6} MB)"
        )
        items = [
            styled(upload, "fc-upload"),  # The browser opens its file chooser, and reports the file.
            self._button("Download this moment as a scenario", self._download_scenario, "download", "Save this moment"),
        ]
        if self.has_results:
            items.append(self._button("Download the results as CSV", self._download_results, "table", "Results as CSV"))
        self._files_menu = styled(VBox(items), "fc-menu", "fc-hidden")
        self._files_button = ToggleButton(description="Files", tooltip="Files: upload, save and export")
        self._files_button.observe(lambda change: show_if(self._files_menu, change.new), "value")
        self._remote.handlers["upload"] = self._guarded(lambda file: self._upload(*file))

    def _lay_out(self, *rows: DOMWidget) -> None:
        super()._lay_out(rows[0], self._files_menu, *rows[1:])

    def save(self, path: FileName) -> None:
        """Write this moment to a JSON file, which `load` reopens."""
        content = self._scenario_bytes()
        with writing(path) as file:
            file.write(content)

    def _open(self, scenario: Scenario, name: str) -> None:
        if scenario["widget"] != self._kind_name:
            raise InputError(
                f"{name} is for a {scenario['widget']}, and this is a {self._kind_name}. Open it with fc.load."
            )
        with opening(name), self._quietly():
            self._restore(scenario)
            self._refresh()

    @property
    def _kind_name(self) -> str:
        """The name of our class, even in a user's subclass of it."""
        return next(kind.__name__ for kind in type(self).__mro__ if kind.__module__.startswith(str(__package__)))

    def _scenario_bytes(self) -> bytes:
        return scenario_bytes(self._kind_name, self._state())

    def _download_scenario(self) -> None:
        self._download("scenario.json", self._scenario_bytes())

    def _download_results(self) -> None:
        self._download("results.csv", self._results_csv())

    def _download(self, name: str, content: bytes) -> None:
        self._files_button.value = False
        self._remote.send({"download": name}, [content])

    def _upload(self, name: str, size: int, content: bytes = b"") -> None:
        self._files_button.value = False
        if size > MOST_UPLOADED:
            raise InputError(
                f"{name} is {size / 1e6:.1f} MB, and an upload can be {MOST_UPLOADED // 10**6} MB. "
                "Put it beside the notebook, and open it with fc.read_airports or fc.load."
            )
        if name.lower().endswith(".json") or content.lstrip().startswith(b"{") or not self.takes_airports:
            self._open(parse_scenario(content, name), name)
            return
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", UserWarning)
            directory = parse_airports(content, name)
        self._take_airports(directory)
        self._say(
            " ".join(
                [f"Read {counted(len(directory.airports), 'airport')} from {name}.", *(str(d.message) for d in doubts)]
            )
        )

    # What a widget must say.

    def _scene(self) -> Scene:
        raise NotImplementedError

    def _state(self) -> dict[str, Any]:
        raise NotImplementedError

    def _restore(self, scenario: Scenario) -> None:
        """Read and check every field before changing anything."""
        raise NotImplementedError

    def _take_airports(self, directory: Directory) -> None:
        raise NotImplementedError

    def _results_csv(self) -> bytes:
        raise NotImplementedError
