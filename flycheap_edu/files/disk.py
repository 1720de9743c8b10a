"""Bytes to and from the disk, with errors that say what to do."""

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..errors import InputError

FileName = str | os.PathLike[str]
MOST_BYTES = 200_000_000


def as_path(name: object) -> Path:
    if not isinstance(name, str | os.PathLike) or "\0" in str(name) or not Path(name).name:
        raise InputError(f"{str(name)[:60]!r} is not the name of a file. Give a path, such as 'airports.csv'.")
    return Path(name).expanduser()


def read_bytes(name: FileName) -> bytes:
    path = as_path(name)
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path} is a folder or a device. Give the path of a file.")
        refuse_if_huge(status.st_size, str(path))
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path; the folder is {Path.cwd()}.") from None


def refuse_if_huge(size: int, what: str) -> None:
    if size > MOST_BYTES:
        raise InputError(
            f"{what} is {size / 1e6:,.0f} MB, and the limit is {MOST_BYTES // 10**6} MB. Keep fewer rows or columns."
        )


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is whole."""
    path = path.resolve()
    partial = path.with_name(f".{secrets.token_hex(6)}.partial")
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.is_file():
            partial.chmod(path.stat().st_mode)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def writing(name: FileName) -> Iterator[BinaryIO]:
    """`replacing`, for a path that a user gave."""
    path = as_path(name)
    try:
        with replacing(path) as file:
            yield file
    except OSError as error:
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Choose a file in a folder you can write to."
        ) from None
