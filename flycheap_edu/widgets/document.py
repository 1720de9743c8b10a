"""A widget that can be saved, reopened, exported and given files, from code or from its Files menu."""

import warnings
from collections.abc import Iterator
from typing import Any

from ipywidgets import Checkbox, DOMWidget, Dropdown, HBox, ToggleButton, VBox

from ..files.directory import Directory
from ..files.disk import FileName, as_path, writing
from ..files.readers import parse_airports
from ..files.scenario import Scenario, opening, parse_scenario, scenario_bytes
from ..model.errors import InputError
from ..model.progress import Status, print_status
from ..scenes.scene import Scene, Sizes
from ..scenes.words import counted
from .browser import MOST_UPLOADED
from .shell import Shell, bar, show_if, styled

FORMAT_NAMES = {".html": "HTML player", ".gif": "GIF", ".pdf": "PDF", ".png": "PNG", ".svg": "SVG"}


class Document(Shell):
    takes_airports = False
    has_results = False
    has_overview = False
    formats: tuple[str, ...] = (".png", ".svg", ".pdf")

    def __init__(self, label: str, large: bool) -> None:
        super().__init__(label, large)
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
        self._files_menu = styled(VBox([*items, self._export_controls()]), "fc-menu", "fc-hidden")
        self._files_button = ToggleButton(description="Files", tooltip="Files: upload, save and export")
        self._files_button.observe(lambda change: show_if(self._files_menu, change.new), "value")
        self._remote.handlers["upload"] = self._guarded(lambda file: self._upload(*file))

    def _export_controls(self) -> HBox:
        menu = Dropdown(
            options=[(FORMAT_NAMES[suffix], suffix) for suffix in self.formats], tooltip="Format of the export"
        )
        major = Checkbox(description="major steps", indent=False, tooltip="Export major steps only")
        show_if(major, ".gif" in self.formats)

        def download() -> None:
            self._files_button.value = False
            content = self._exported(menu.value, major=major.value)
            self._download(f"flycheap{menu.value}", content)

        return bar(
            self._button("Export, and download", download, "picture-o", "Export"), styled(menu, "fc-grow"), major
        )

    def _lay_out(self, *rows: DOMWidget) -> None:
        super()._lay_out(rows[0], self._files_menu, *rows[1:])

    def save(self, path: FileName) -> None:
        """Write this moment to a JSON file, which `load` reopens."""
        content = self._scenario_bytes()
        with writing(path) as file:
            file.write(content)

    def export(
        self,
        path: FileName,
        *,
        steps: Any = None,
        major: bool = False,
        width: int | None = None,
        speed: float = 1,
        theme: str = "light",
    ) -> None:
        """Write a .gif, .pdf or .html of the steps, or a .png or .svg of the one on show.

        `steps` is a range, a list or one step; `major` keeps the major ones. `width` is in pixels.
        """
        with writing(path) as file:
            options = {"width": width, "speed": speed, "theme": theme}
            file.write(self._exported(as_path(path).suffix.lower(), steps, major, print_status, **options))

    def _exported(
        self, suffix: str, steps: Any = None, major: bool = False, report: Any = None, **options: Any
    ) -> bytes:
        from ..export import formats, layout  # Matplotlib is slow to load.

        export = formats.Export(suffix, **options)
        if suffix not in self.formats:
            raise InputError(
                f"A {self._kind_name} has no steps to animate. Export to one of {', '.join(self.formats)}."
            )
        chosen = [None] if suffix in formats.STILLS and steps is None else self._steps_to_export(steps, major)
        export.allow(len(chosen))

        def pages() -> Iterator[Any]:
            for done, step in enumerate(chosen, 1):
                yield layout.page_of(self._scene(layout.sizes(self.has_overview), step), self._counter_for(step))
                if report:
                    report(Status("Exporting", done, len(chosen)))

        with self._lock:
            try:
                return export.content(pages())
            finally:
                if len(chosen) > 1:
                    self._refresh()

    def _still(self) -> bytes:
        from ..export.layout import WIDTH

        return self._exported(".png", self._step_for_still, width=WIDTH)

    @property
    def _step_for_still(self) -> int | None:
        """None stands for the scene on show."""
        return None

    def _steps_to_export(self, steps: Any, major: bool) -> list[int | None]:
        """None stands for the scene on show."""
        if steps is not None:
            raise InputError(f"A {self._kind_name} has no steps. Leave out steps.")
        return [None]

    def _counter_for(self, step: int | None) -> str:
        return ""

    def _takes(self, key: str) -> bool:
        """Whether a stepping key would do anything."""
        return False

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
        if name.lower().endswith(".json") or content.lstrip().startswith(b"{"):
            self._open(parse_scenario(content, name), name)
            return
        if not self.takes_airports:
            raise InputError(
                f"{name} is not a scenario, and this widget builds its own airports. Upload it to a Stepper."
            )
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

    def _scene(self, sizes: Sizes | None = None, step: int | None = None) -> Scene:
        """What is on show; or for an export, the same at other sizes, or a plain view of another step."""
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
