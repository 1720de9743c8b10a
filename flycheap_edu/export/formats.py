"""Pages as the contents of a file, by its extension."""

from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Self

from ..drawing.motion import MOST_IN_MOTION
from ..drawing.palette import PALETTE
from ..errors import InputError, positive_number, whole_number
from .gif import Gif
from .html_player import HtmlPlayer
from .layout import WIDTH
from .page import Page
from .page_motion import PageMotion
from .rendering import Pdf, image_of
from .svg import svg
from .video import Video, find_ffmpeg

MOST_STEPS = {".gif": 400, ".mp4": 400, ".pdf": 1000, ".html": 2000, ".png": 1, ".svg": 1}
STILLS = (".png", ".svg")
THEMES = ("light", "dark")
MILLISECONDS_A_STEP = 1400
MILLISECONDS_A_FRAME = 40


@dataclass(frozen=True)
class Export:
    suffix: str
    width: int | None = None
    speed: float = 1
    theme: str = "light"
    motion: bool = False

    def __post_init__(self) -> None:
        if self.suffix not in MOST_STEPS:
            raise InputError(
                f"Cannot export to {self.suffix or 'a name with no extension'}. End the name in one of "
                f"{', '.join(MOST_STEPS)}."
            )
        if self.suffix == ".mp4":
            find_ffmpeg()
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
        self._previous: Page | None = None

    def adding(self, page: Page) -> Iterator[None]:
        """Add a page. If that takes many frames, it pauses after each."""
        self.add(page)
        yield

    def add(self, page: Page) -> None:
        raise NotImplementedError

    def motion_to(self, page: Page) -> PageMotion | None:
        """From the page that this was last called with."""
        previous = self._previous
        self._previous = page
        return PageMotion(previous, page) if previous and self.export.motion else None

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


class FilmWriter(Writer):
    film: Gif | Video
    _added = 0

    def adding(self, page: Page) -> Iterator[None]:
        """The last frame stays for three times as long, so that a viewer sees where the loop ends."""
        self._added += 1
        beats = 3 if self._added == self.count else 1
        motion = self.motion_to(page)
        frames = 0
        if motion:
            moving = min(motion.length / self.export.speed, MOST_IN_MOTION * self.export.milliseconds)
            frames = int(moving / MILLISECONDS_A_FRAME)
            for frame in range(1, frames + 1):
                self._shoot(motion.at(motion.length * frame / (frames + 1)), MILLISECONDS_A_FRAME)
                yield
        self._shoot(page, beats * self.export.milliseconds - frames * MILLISECONDS_A_FRAME)
        yield

    def _shoot(self, page: Page, milliseconds: float) -> None:
        self.film.add(image_of(page, self.export.paint, self.export.scale), milliseconds)


class GifWriter(FilmWriter):
    def __init__(self, export: Export, count: int) -> None:
        super().__init__(export, count)
        self.film = Gif(self.file)

    def end(self) -> None:
        self.film.end()


class VideoWriter(FilmWriter):
    film: Video

    def __init__(self, export: Export, count: int) -> None:
        super().__init__(export, count)
        self.film = Video()

    def end(self) -> None:
        self.file.write(self.film.end())

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            super().__exit__(failure)
        finally:
            self.film.close()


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
        self._player.add(page, self.motion_to(page))

    def end(self) -> None:
        self.file.write(self._player.html().encode())


WRITERS: dict[str, type[Writer]] = {
    ".png": PngWriter,
    ".svg": SvgWriter,
    ".gif": GifWriter,
    ".mp4": VideoWriter,
    ".pdf": PdfWriter,
    ".html": PlayerWriter,
}
