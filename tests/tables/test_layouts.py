"""Tables of the same three points, under different first lines."""

import re

import pandas as pd
import pytest

import flycheap_edu as fc
from flycheap_edu.files.airport_files import parse_airports

POINTS = [[7.5, 20], [31, 4.25], [16, 9]]
BARE = "7.5 20\n31 4.25\n16 9"
NUMBERED = "1 7.5 20\n2 31 4.25\n3 16 9"
LOADED = "1   7.5   20   5   60\n2   31   4.25   6   70\n3   16   9   7   80"
FRAME = pd.DataFrame(POINTS)


def parse(text):
    return parse_airports(text.encode(), "mine.txt")


CLEAR = {
    "a count": "3\n" + BARE,
    "a count in a CSV": "3,\n" + BARE.replace(" ", ","),
    "a count in words": "Small case\nn = 3\n" + NUMBERED,
    "a count above a header": "3\nx y\n" + BARE,
    "qhull": "2\n3\n" + BARE,
    "triangle": "# a mesh\n3 2 0 0\n" + NUMBERED + "\n# made by hand",
    "triangle with extras": "3 2 1 1 # counts\n0 7.5 20 0.5 1\n1 31 4.25 0.5 0 # inner\n2 16 9 0.5 1",
    "R": '"x" "y"\n"4" 7.5 20\n"2" 31 4.25\n"9" 16 9',
    "R unquoted": "x y\n" + NUMBERED,
    "R with tabs": ("x y\n" + NUMBERED).replace(" ", "\t"),
    "R with no names": '"V1" "V2"\n' + NUMBERED,
    "a printed frame": FRAME.set_axis(["x", "y"], axis=1).to_string(),
    "wide gaps": "SITE NO.   X COORD.   Y COORD.   LOAD   OPEN TIME\n" + LOADED,
    "wide gaps and odd words": "Stop on tour   X   Y   Crates to drop   Shuts at\n-----  --  --\n" + LOADED,
    "wide gaps in the header alone": "Tour stop   X   Y\n" + NUMBERED,
    "single spaces": "SITE NO. X COORD. Y COORD. LOAD OPEN TIME\n" + LOADED,
    "single spaces and units": "Point ID x (km) y (km)\n" + NUMBERED,
    "single spaces and odd words": "Tour stop x y\n" + NUMBERED,
    "names of two words": "id name x y\n1 New York 7.5 20\n2 San Juan 31 4.25\n3 Le Mans 16 9",
    "a column left empty": "id x y remark\n" + NUMBERED,
    "colons": BARE.replace(" ", ":"),
    "a title": "Coordinates\n" + BARE,
    "a title with a time": "Saved at 12:30\n" + BARE,
    "a title over decimal commas": "Locations\n7,5 20,0\n31,0 4,25\n16 9",
    "times beside the points": "7.5,20,12:30\n31,4.25,13:00\n16,9,14:15",
}
DOUBTFUL = {
    "pandas": (FRAME.to_csv(index=False), "header that pandas writes"),
    "pandas with its index": (FRAME.to_csv(), "header that pandas writes"),
    "pandas with spaces": (FRAME.to_csv(index=False, sep=" "), "header that pandas writes"),
    "tuples": ("\n".join(str(tuple(point)) for point in POINTS), "read as x and y"),
    "two columns under one word": ("name,coordinates\nA,7.5,20\nB,31,4.25\nC,16,9", "taken as a title"),
    "odd words before a height": ("Ref pt X Y Z\n1 7.5 20 5\n2 31 4.25 6\n3 16 9 7", "columns 2 and 3"),
    "pandas with names": ("0,1,2\nA,7.5,20\nB,31,4.25\nC,16,9", "header that pandas writes"),
    "a count and more": ("3 100\n" + NUMBERED, "skipped"),
    "rising row names": ("x,y\n2,7.5,20\n5,31,4.25\n9,16,9", "row names"),
    "row names in words": ("x,y\nA,7.5,20\nB,31,4.25\nC,16,9", "row names"),
    "a header that may have slipped": (
        "stop x1 x y due at\n1 0 7.5 20 5\n2 0 31 4.25 6\n3 0 16 9 7",
        "columns 3 and 4",
    ),
}


@pytest.mark.parametrize("way", CLEAR)
def test_first_lines_do_not_shift_the_points(way):
    found = parse(CLEAR[way])
    assert found.airports.points.tolist() == POINTS
    assert found.reading.notes == ()


@pytest.mark.parametrize("way", DOUBTFUL)
def test_a_doubtful_first_line_earns_a_note(way):
    text, note = DOUBTFUL[way]
    found = parse(text)
    assert found.airports.points.tolist() == POINTS
    assert re.search(note, " ".join(found.reading.notes))


@pytest.mark.parametrize(("text", "first"), [("0,1\n2,3\n4,5", [0, 1]), ("3 2\n" + BARE, [3, 2])])
def test_a_first_line_that_can_be_an_airport_is_kept_with_a_note(text, first):
    found = parse(text)
    assert found.airports.points[0].tolist() == first
    assert "was taken as an airport" in found.reading.notes[0]


def test_names_with_spaces_stay_in_their_columns():
    found = parse("City name   Home state   X   Y\nNew York    New York     1   2\nReno        Nevada       3   4")
    assert found.airports.names == ("New York", "Reno")
    assert found.airports.points.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4\n" + BARE, "Line 1 gives the number of airports as 4, but the file has 3"),
        ("5 2 0 0\n" + NUMBERED, "as 5, but the file has 3"),
        ("2 3 0 0\n1 1 2 3\n2 4 5 6", "three dimensions"),
        ("x-y data\n0.5,7.5,4.5", "3 columns hold numbers"),
        ("x,y\n1,5,2\n1,7,3", "3 cells where 2"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(fc.InputError, match=message):
        parse(text)
