"""The files inside gzip, bzip2, xz, zip and tar archives, unpacked within the limit on size."""

import importlib
import io
import re
import tarfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO

from ..errors import InputError
from . import disk

CHUNK = 1 << 20
MOST_LAYERS = 4
MOST_FILES = 10_000
STREAMS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh\d(1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\x00"}
"""The standard library's module for each kind of compressed stream, and how such a stream begins."""
LITTER = re.compile(r"(^|/)(__MACOSX/|\.[^./]|Thumbs\.db$|desktop\.ini$)")
NOT_DATA = re.compile(
    r"(^|/)(read_?me|licen[cs]e|copying)[^/]*$"
    r"|\.(png|jpe?g|gif|svg|ico|pdf|md|html?|docx?|py|ipynb|shx|prj|cpg|sbn|sbx|qmd)$",
    re.IGNORECASE,
)


class Allowance:
    """Counts the bytes as they are unpacked, since an archive may misstate its sizes."""

    def __init__(self) -> None:
        self.left = disk.MOST_BYTES

    def read(self, stream: IO[bytes]) -> bytes:
        content = io.BytesIO()
        while chunk := stream.read(CHUNK):
            self.left -= len(chunk)
            if self.left < 0:
                raise InputError(
                    f"Unpacked, it is too big: the limit is {disk.MOST_BYTES // 10**6} MB. Keep fewer rows or columns."
                )
            content.write(chunk)
        return content.getvalue()

    def parts(self, document: bytes) -> Iterator[tuple[str, bytes]]:
        with zipfile.ZipFile(io.BytesIO(document)) as archive:
            for entry in archive.infolist():
                yield entry.filename, self.unzip(archive, entry)

    def unzip(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
        if entry.flag_bits & 1:
            raise InputError(f"{entry.filename} is locked with a password. Unpack it, and open the file itself.")
        # zipfile unpacks the other methods in steps of unbounded size.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{entry.filename} is zipped by an unusual method. Unpack it, and open the file itself.")
        entry.file_size = self.left + 2 * CHUNK  # Or zipfile would stop at the stated size, true or not.
        with archive.open(entry) as stream:
            return self.read(stream)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def zipped_names(data: bytes) -> list[str]:
    with _unpacking("xlsx workbook or zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return archive.namelist()


def unpacked(data: bytes) -> dict[str, bytes]:
    """The files that may hold data, by their paths in the archive. A file that is in no zip or tar has the path ""."""
    with _unpacking("archive"):
        files = dict(_files(data, "", Allowance(), MOST_LAYERS))
    if not files:
        raise InputError("The archive holds no table or map. Put a file such as a CSV or GeoJSON in it.")
    return files


def _files(data: bytes, path: str, allowance: Allowance, layers: int) -> Iterator[tuple[str, bytes]]:
    inside = _inside(data, allowance)
    if inside is None:
        if path and is_zip(data):  # A workbook's parts count towards the archive's size.
            for _ in allowance.parts(data):
                pass
        yield path, data
        return
    if not layers:
        raise InputError(f"Its archives are nested more than {MOST_LAYERS} deep. Unpack it, and open the file itself.")
    for name, content in inside:
        yield from _files(content, "/".join(filter(None, [path, name])), allowance, layers - 1)


def _inside(data: bytes, allowance: Allowance) -> Iterator[tuple[str, bytes]] | None:
    """What one layer of packing holds, or None if this is no archive."""
    for module, opening in STREAMS.items():
        if re.match(opening, data):
            return _decompressed(data, module, allowance)
    if data[257:263] in (b"ustar\0", b"ustar "):
        return _untarred(data, allowance)
    if is_zip(data) and not _is_document(zipped_names(data)):
        return _unzipped(data, allowance)
    return None


def _is_document(names: list[str]) -> bool:
    """Excel, LibreOffice and Numbers save their documents as zips."""
    return not {"[Content_Types].xml", "xl/workbook.xml", "mimetype", "Index/Document.iwa"}.isdisjoint(names) or any(
        name.startswith("xl/worksheets/") for name in names
    )


def _decompressed(data: bytes, module: str, allowance: Allowance) -> Iterator[tuple[str, bytes]]:
    # Imported late, because not every Python is built with all three.
    with importlib.import_module(module).open(io.BytesIO(data)) as stream:
        yield "", allowance.read(stream)


def _unzipped(data: bytes, allowance: Allowance) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [entry.filename for entry in archive.infolist() if not entry.is_dir()]
        for name in _worth_unpacking(names, len(names)):
            yield name, allowance.unzip(archive, archive.getinfo(name))


def _untarred(data: bytes, allowance: Allowance) -> Iterator[tuple[str, bytes]]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        listed = list(islice(archive, MOST_FILES + 1))
        entries = {entry.name: entry for entry in listed if entry.isfile()}
        for name in _worth_unpacking(list(entries), len(listed)):
            stream = archive.extractfile(entries[name])
            assert stream is not None
            # A tar is not compressed, so its bytes are counted already; but a sparse file has more than it stores.
            yield name, allowance.read(stream) if entries[name].issparse() else stream.read()


def _worth_unpacking(names: list[str], entries: int) -> list[str]:
    if entries > MOST_FILES:
        raise InputError(f"The archive holds over {MOST_FILES:,} files. Unpack it, and open the one you need.")
    return [name for name in names if not LITTER.search(name) and not NOT_DATA.search(name)]


@contextmanager
def _unpacking(what: str) -> Iterator[None]:
    """Each kind of archive has its own errors for damage."""
    try:
        yield
    except InputError:
        raise
    except ImportError as error:
        raise InputError(f"This Python has no {error.name}. Unpack the archive, and open the file itself.") from None
    except Exception as error:
        raise InputError(
            f"This is not a readable {what}: it is damaged or cut short ({error}). Get a new copy."
        ) from error
