import re

import pytest

import flycheap_edu as fc
from flycheap_edu.files.airport_files import preview
from tests.files.samples import AIRPORTS, edited, listed, parse, xlsx

HEADER = ("name", "lat", "lon")


def with_values(workbook, value, kind="n"):
    """As saved by a program that gives every formula this value."""
    return edited(
        workbook, lambda xml: re.sub(r"><f>(.*?)</f><v ?(/|></v)>", rf' t="{kind}"><f>\1</f><v>{value}</v>', xml)
    )


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ([("x", "y"), (1, 2), ("=A2+1", "=B2+1"), (5, 6)], "A3"),
        ([("x", "y"), (1, 2), (3, "=B2+1")], "B3"),
        ([HEADER, ('="A"&1', 1, 2)], "A2"),
        ([("=1+1", "=2+2"), (1, 2), (3, 4), (5, 6)], "A1"),
        ([(1, "=A1"), (3, "=A2")], "B1"),
    ],
)
def test_a_formula_that_was_never_computed_is_refused(rows, cell):
    workbook = xlsx(Sheet=rows)
    for saved in (workbook, with_values(workbook, 0)):
        with pytest.raises(fc.InputError, match=f"Cell {cell} holds a formula"):
            parse(saved)


def test_computed_formulas_are_read():
    workbook = xlsx(Sheet=[("x", "y"), (1, 2), ("=A2+6", "=B2+5")])
    assert parse(with_values(workbook, 7)).airports.points.tolist() == [[1, 2], [7, 7]]
    assert parse(with_values(workbook, "", "str")).airports.points.tolist() == [[1, 2]]


def test_formulas_elsewhere_do_no_harm():
    rows = [
        ("=TODAY()",),
        (*HEADER, "twice"),
        *((*each, "=B3*2") for each in AIRPORTS),
        (None, None, None, "=SUM(D3:D5)"),
    ]
    assert listed(parse(xlsx(Sheet=rows))) == AIRPORTS


def test_a_sheet_of_numbers_is_not_left_out_in_silence():
    directory = parse(xlsx(Notes=[("From the atlas",)], First=[HEADER, *AIRPORTS], More=[("Oslo", 60, 11)]))
    assert listed(directory) == AIRPORTS
    assert "'First' was read, and not ['More']" in directory.reading.notes[0]


def test_a_preview_passes_over_the_title():
    rows = [("Week 3",), (), ("who", "up", "across"), *AIRPORTS]
    text = "\n".join(";".join(map(str, row)) for row in rows).encode()
    for content in (xlsx(Sheet=rows), text):
        header, first = preview(content, "mine")
        assert header == ["who", "up", "across"]
        assert first[0] == ["Zürich", "47.5", "8.25"]
        assert listed(parse(content, columns={"name": 0, "lat": 1, "lon": 2})) == AIRPORTS
    assert preview(b"1 2 3\n4 5 6\n", "mine") == (None, [["1", "2", "3"], ["4", "5", "6"]])
