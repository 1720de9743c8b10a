import bz2
import gzip
import io
import json
import lzma
import struct
import tarfile
import tracemalloc
import zipfile

import pytest

import flycheap_edu as fc
from flycheap_edu.files import disk
from flycheap_edu.files.airport_files import preview
from tests.files.samples import AIRPORTS, CSV, FEATURES, PLACEMARKS, edited, kml, listed, parse, xlsx, zipped

TEXT = CSV.encode()
BOOK = xlsx(Sheet=[("name", "lat", "lon"), *AIRPORTS])


def tarred(name, data):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w:gz") as archive:
        entry = tarfile.TarInfo(name)
        entry.size = len(data)
        archive.addfile(entry, io.BytesIO(data))
    return content.getvalue()


def with_entry_field(archive, offset, value):
    """With four bytes changed in the zip's directory, in its last entry."""
    changed = bytearray(archive)
    struct.pack_into("<I", changed, archive.rindex(b"PK\x01\x02") + offset, value)
    return bytes(changed)


PACKED = {
    "gzip": gzip.compress(TEXT),
    "bzip2": bz2.compress(TEXT),
    "xz": lzma.compress(TEXT),
    "tar": tarred("./week/a.csv", TEXT),
    "a Mac's zip": zipped({"w/": "", "w/a.csv": TEXT, "__MACOSX/w/._a.csv": "\0", "w/.DS_Store": "\0", "README": "Hi"}),
    "KMZ": zipped({"doc.kml": kml(PLACEMARKS), "images/icon.png": b"\x89PNG"}),
    "zipped workbook": zipped({"a.xlsx": BOOK}),
    "gzipped GeoJSON in a zip": zipped({"a.json.gz": gzip.compress(json.dumps(FEATURES).encode())}),
}


@pytest.mark.parametrize("kind", PACKED)
def test_each_archive_gives_the_same_airports(kind):
    directory = parse(PACKED[kind])
    assert listed(directory) == AIRPORTS
    assert directory.reading.notes == ()
    assert len(preview(PACKED[kind], "mine")[1]) == 3


def test_of_several_files_the_one_with_airports_is_read():
    directory = parse(zipped({"countries.csv": "code,name\nPE,Peru\n", "airports.csv": TEXT}))
    assert listed(directory) == AIRPORTS
    assert "only airports.csv was read" in directory.reading.notes[0]
    assert len(parse(zipped({"notes.txt": "From the atlas", "a.txt": "1 2\n3 4\n5 6"})).airports) == 3
    both = zipped({"a.csv": "x,y\n1,2\n", "b.csv": TEXT})
    with pytest.raises(fc.InputError, match=r"sheet='a\.csv'"):
        parse(both)
    assert listed(parse(both, sheet="b.csv")) == AIRPORTS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": CSV + "Oslo,60,\n"}), r"mine: a\.csv: Line 5"),
        (zipped({}), "holds no table"),
        (gzip.compress(TEXT)[:-12], "cut short"),
        (zipped({"a.csv": TEXT})[:-30], "cut short"),
        (with_entry_field(zipped({"a.csv": TEXT}, zipfile.ZIP_STORED), 8, 1), "password"),
        (zipped({"a.csv": TEXT}, zipfile.ZIP_BZIP2), "unusual method"),
        (zipped({"a": zipped({"b": gzip.compress(gzip.compress(gzip.compress(TEXT)))})}), "nested"),
        (zipped({"a.dbf": b"\3\0\0", "a.shp": b"\0\0\x27\x0a", "a.prj": "GEOGCS"}), "shapefile.*GeoJSON"),
        (zipped({"mimetype": "", "content.xml": ""}), r"\.ods.*xlsx"),
        (zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "Word"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls .*xlsx"),
        ('<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook/>', "Excel 2003.*xlsx"),
        ("<!DOCTYPE html>\n<html><p>&nbsp;", "web page"),
        ("<airports>\n<airport x='1' y='2'/></airports>", "XML of the kind <airports>"),
    ],
    ids=range(14),
)
def test_refusals_name_the_true_cause(content, message):
    with pytest.raises(fc.InputError, match=message):
        parse(content)


def test_unpacking_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(disk, "MOST_BYTES", 2_000_000)
    huge = bytes(20_000_000)
    half = bytes(1_200_000)
    big_book = zipped({"xl/workbook.xml": half})
    for archive in (
        gzip.compress(huge, 1),
        with_entry_field(zipped({"a.csv": huge}), 24, 10),
        with_entry_field(zipped({"xl/workbook.xml": huge}), 24, 10),
        zipped({"a.csv": half, "b.csv.gz": gzip.compress(half)}),
        zipped({"a.xlsx": big_book, "b.xlsx": big_book}),
    ):
        tracemalloc.start()
        try:
            with pytest.raises(fc.InputError, match="limit is 2 MB"):
                parse(archive)
            assert tracemalloc.get_traced_memory()[1] < len(huge) / 2
        finally:
            tracemalloc.stop()


def test_deep_nesting_is_refused():
    deep = "<a>" * 5000 + "</a>" * 5000
    in_sheet = edited(BOOK, lambda xml: xml.replace("<sheetData>", deep + "<sheetData>"))
    for content in ("[" * 100_000, '{"a":' * 5000, '[{"a": "\\\\"},' + "[" * 5000, kml(deep), in_sheet):
        with pytest.raises(fc.InputError, match="nested more than 100 deep"):
            parse(content)
    name = '\\"' + "[" * 500
    assert parse([{"name": name, "x": 1, "y": 2}]).airports.names == (name,)


def test_entities_are_refused(tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("Lima")
    for definition in ('"Lima"', f'SYSTEM "{other.as_uri()}"'):
        doctype = f"<!DOCTYPE kml [<!ENTITY city {definition}>]>"
        in_sheet = edited(BOOK, lambda xml, doctype=doctype: doctype + xml[xml.index("<worksheet") :])
        for content in (doctype + kml(PLACEMARKS.replace("Lima", "&city;")), doctype + "<gpx/>", in_sheet):
            with pytest.raises(fc.InputError, match="entity 'city'"):
                parse(content)
    assert parse(kml(PLACEMARKS.replace("Lima", "A &amp; &#66;"))).airports.names[1] == "A & B"
