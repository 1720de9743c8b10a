"""Pages as the contents of a file, by its extension."""

from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO

from ..model.errors import InputError, positive_number, whole_number
from ..scenes.palette import PALETTE
from .drawing import image_of, write_gif, write_pdf
from .layout import WIDTH
from .page import Page
from .player import player_html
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

    def allow(self, count: int) -> None:
        """A GIF's frames are all in memory at once, so a wide one must be shorter."""
        most = int(MOST_STEPS[self.suffix] / (max(self.scale, 1) ** 2 if self.suffix == ".gif" else 1))
        if count > most == 1:
            raise InputError(f"A {self.suffix} file shows one step. Choose one, or export to .gif, .pdf or .html.")
        if count > most:
            raise InputError(
                f"{count:,} steps are too many for this {self.suffix} file: the limit is {most:,}. "
                f"Keep to the major steps (major=True), or take a range, as in steps=range({most})."
            )

    def paint(self, colour: str) -> str:
        return PALETTE[colour][THEMES.index(self.theme)]

    def content(self, pages: Iterable[Page]) -> bytes:
        file, milliseconds = BytesIO(), MILLISECONDS_A_STEP / self.speed
        match self.suffix:
            case ".gif":
                write_gif(file, pages, self.paint, self.scale, milliseconds)
            case ".pdf":
                write_pdf(file, pages, self.paint)
            case ".html":
                file.write(player_html(pages, self.paint, self.scale, milliseconds).encode())
            case ".svg":
                file.write(svg(next(iter(pages)), self.paint, self.scale).encode())
            case ".png":
                image_of(next(iter(pages)), self.paint, self.scale).save(file, "PNG")
        return file.getvalue()
