"""A student's written answers. They are kept beside the lessons, so that running a cell again loses nothing."""

from contextlib import suppress
from pathlib import Path

from ..errors import InputError
from ..files.disk import replacing
from .record import passes_file


def draft_file(name: str) -> Path | None:
    """There is none unless the working folder is a student's copy of the lessons."""
    beside = passes_file()
    return beside.parent / "my-answers" / f"{name}.txt" if beside else None


def read_draft(name: str) -> str:
    if path := draft_file(name):
        with suppress(OSError):
            return path.read_text(encoding="utf-8", errors="replace")
    return ""


def keep_draft(name: str, text: str) -> None:
    if (path := draft_file(name)) is None:
        return
    try:
        path.parent.mkdir(exist_ok=True)
        with replacing(path) as file:
            file.write(text.encode(errors="replace"))
    except OSError as error:
        raise InputError(
            f"Your answer could not be saved ({error.strerror}). Copy it into a cell to keep it."
        ) from None
