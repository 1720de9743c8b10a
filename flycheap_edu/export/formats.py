"""Pages as the contents of a file, by its extension."""

from dataclasses import dataclass
from io import BytesIO
from typing import Self

from ..drawing.palette import PALETTE
from ..errors import InputError, positive_number, whole_number
from .gif import Gif
from .html_player import HtmlPlayer
from .layout import WIDTH
from .page import Page
from .rendering import Pdf, image_of
from .svg import svg

MOST_STEPS = {".gif": 400, ".pdf": 1000, ".html": 2000, ".png": 1, ".svg": 1}
STILLS = (".png", ".svg")
THEMES = ("light", "dark")
MILLISECONDS_A_STEP = 1400


@dataclass(frozen=True)
class Export:
    suffix: str
    width: int | None = None
    speed: float = 1
    theme: str = "light"

    def __post_init__(self) -> None:
        if self.suffix not in MOST_STEPS:
            raise InputError(
                f"Cannot export to {self.suffix or 'a name with no extension'}. End the name in one of "
                f"{', '.join(MOST_STEPS)}."
            )
        if self.theme not in THEMES:
            raise InputError(f"There is no theme {self.theme!r}. Choose 'light' or 'dark'.")
        if self.width is not None:
            whole_number("The width, in pixels,", self.width, 200, 4000)
        if not 0.1 <= positive_number("The speed", self.speed) <= 50:
            raise InputError(f"The speed is {self.speed}. Give one from 0.1 to 50, where 1 is 1.4 seconds a step.")

    @property
    def scale(self) -> float:
        return self.width / WIDTH if self.width else 2 if self.suffix == ".png" else 1

    @property
    def milliseconds(self) -> float:
        return MILLISECONDS_A_STEP / self.speed

    def allow(self, count: int) -> None:
        most = MOST_STEPS[self.suffix]
        if count > most == 1:
            raise InputError(f"A {self.suffix} file shows one step. Choose one, or export to .gif, .pdf or .html.")
        if count > most:
            raise InputError(
                f"{count:,} steps are too many for this {self.suffix} file: the limit is {most:,}. "
                f"Keep to the major steps (major=True), or take a range, as in steps=range({most})."
            )

    def paint(self, colour: str) -> str:
        return PALETTE[colour][THEMES.index(self.theme)]

    def writer(self, count: int) -> "Writer":
        """A writer for so many pages."""
        return WRITERS[self.suffix](self, count)


class Writer:
    """Takes pages one at a time, so that an export can pause between them. Use it in `with`, and then read `file`."""

    def __init__(self, export: Export, count: int) -> None:
        self.export = export
        self.count = count
        self.file = BytesIO()

    def add(self, page: Page) -> None:
        raise NotImplementedError

    def end(self) -> None:
        """Write what follows the last page."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if failure is None:
            self.end()


class PngWriter(Writer):
    def add(self, page: Page) -> None:
        image_of(page, self.export.paint, self.export.scale).save(self.file, "PNG")


class SvgWriter(Writer):
    def add(self, page: Page) -> None:
        self.file.write(svg(page, self.export.paint, self.export.scale).encode())


class GifWriter(Writer):
    def __init__(self, export: Export, count: int) -> None:
        super().__init__(export, count)
        self._gif = Gif(self.file)
        self._added = 0

    def add(self, page: Page) -> None:
        """The last frame stays for three times as long, so that a viewer sees where the loop ends."""
        self._added += 1
        beats = 3 if self._added == self.count else 1
        self._gif.add(image_of(page, self.export.paint, self.export.scale), beats * self.export.milliseconds)

    def end(self) -> None:
        self._gif.end()


class PdfWriter(Writer):
    def __init__(self, export: Export, count: int) -> None:
        super().__init__(export, count)
        self._pdf = Pdf(self.file)

    def add(self, page: Page) -> None:
        self._pdf.add(page, self.export.paint)

    def end(self) -> None:
        self._pdf.end()


class PlayerWriter(Writer):
    def __init__(self, export: Export, count: int) -> None:
        super().__init__(export, count)
        self._player = HtmlPlayer(export.paint, export.scale, export.milliseconds)

    def add(self, page: Page) -> None:
        self._player.add(page)

    def end(self) -> None:
        self.file.write(self._player.html().encode())


WRITERS: dict[str, type[Writer]] = {
    ".png": PngWriter,
    ".svg": SvgWriter,
    ".gif": GifWriter,
    ".pdf": PdfWriter,
    ".html": PlayerWriter,
}
