"""Formats that are not read, known by their contents so that a refusal can name them."""

import re

from ..errors import InputError
from .archives import is_zip, zipped_names

AS_SHEET = "Save it as xlsx or CSV."
AS_MAP = "Export its points as GeoJSON or CSV, with QGIS or the like."
AS_TABLE = "Copy the table into a spreadsheet, and save that as xlsx or CSV."
WEB_PAGE = "a web page, and not the data itself. Download the raw file, or save the page's table as xlsx or CSV."
UNPACK = "Unpack it, and open the file itself."
OPENINGS = {
    rb"\xd0\xcf\x11\xe0": f"an old .xls workbook, or one with a password. {AS_SHEET}",
    rb"\0\0\x27\x0a": f"a shapefile. {AS_MAP}",
    rb"SQLite format 3\0": f"a GeoPackage or another SQLite database. {AS_MAP}",
    rb"PAR1\x15|ARROW1\0": "a Parquet or Arrow table. Save it as CSV.",
    rb"\x93NUMPY": "a NumPy array. Save it as text, with numpy.savetxt.",
    rb"%PDF-": f"a PDF document. {AS_TABLE}",
    rb"\{\\rtf": "rich text (RTF). Save it as plain text.",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture, and not a text file. Type its numbers into a CSV file.",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": f"a 7z, RAR or Zstandard archive. {UNPACK}",
}
ZIPPED_PARTS = {
    "content.xml": f"an OpenDocument file, such as an .ods spreadsheet. {AS_SHEET}",
    "xl/workbook.bin": f"a binary .xlsb workbook. {AS_SHEET}",
    "Index/Document.iwa": f"a document of Apple's Numbers. {AS_SHEET}",
    "word/document.xml": f"a Word document. {AS_TABLE}",
    "ppt/presentation.xml": f"a PowerPoint deck. {AS_TABLE}",
}
XML_ROOTS = {
    "workbook": f"a spreadsheet in the XML of Excel 2003. {AS_SHEET}",
    "document": f"a flat OpenDocument file, such as .fods. {AS_SHEET}",
    "html": WEB_PAGE,
    "table": WEB_PAGE,
    "osm": f"OpenStreetMap's XML. {AS_MAP}",
}


def refuse_foreign(data: bytes) -> None:
    for opening, words in OPENINGS.items():
        if re.match(opening, data):
            raise InputError(f"This is {words}")
    for name in zipped_names(data) if is_zip(data) else ():
        if name in ZIPPED_PARTS:
            raise InputError(f"This is {ZIPPED_PARTS[name]}")


def foreign_xml(root: str) -> InputError:
    unknown = f"XML of the kind <{root[:40]}>, and only KML and GPX are read. Save it as one of those, or as CSV."
    return InputError(f"This is {XML_ROOTS.get(root.lower(), unknown)}")
