"""An airliner does not stop at a heliport, though that is the cheapest place, unless it is asked to."""

import json

import pytest

import flycheap_edu as fc
from flycheap_edu import cli

# 5,560 km along the equator is too far for one flight of an A320. MID lies half-way, and OFF to one side.
FILE = """ident,type,name,latitude_deg,longitude_deg
AAA,large_airport,West,0,0
MID,{kind},Middle,0,25
OFF,small_airport,Aside,8,25
ZZZ,large_airport,East,0,50
SEA,seaplane_base,Lagoon,-40,25
"""


def file_with(folder, kind):
    path = folder / "airports.csv"
    path.write_text(FILE.format(kind=kind))
    return path


def route(capsys, path, *words):
    assert cli.main(["route", "--airports", str(path), "--aircraft", "A320", *words]) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("kind", ["heliport", "seaplane_base", "closed", "balloonport", "Seaplane Base", "HELIPORT"])
def test_the_command_stops_there_only_if_asked(capsys, tmp_path, kind):
    path = file_with(tmp_path, kind)
    usual = json.loads(route(capsys, path, "AAA", "ZZZ", "--json"))
    assert (usual["route"], sum(usual["left_out"].values())) == (["AAA", "OFF", "ZZZ"], 2)
    asked = json.loads(route(capsys, path, "AAA", "ZZZ", "--json", "--any-field"))
    assert (asked["route"], asked["left_out"]) == (["AAA", "MID", "ZZZ"], {})
    assert len(fc.read_airports(path)) == 5


def test_the_command_says_how_many_and_lets_a_journey_end_at_one(capsys, tmp_path):
    text = route(capsys, file_with(tmp_path, "heliport"), "AAA", "MID")
    assert "AAA to MID is best flown direct" in text
    assert "Left out as stops: 1 heliport and 1 seaplane base. --any-field allows them." in text
