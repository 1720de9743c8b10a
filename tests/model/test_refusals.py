import math

import numpy as np
import pytest

import flycheap_edu as fc

THREE = fc.Airports([(0, 0), (1, 0), (1000, 0)], names=["Oslo", "Rome", "Lima"])
SQUARE = fc.PowerCost(2)

REFUSALS = {
    r"Point 1 is \(nan": lambda: fc.Airports([(0, 0), (math.nan, 1)]),
    r"Point 0 is \(inf": lambda: fc.Airports([(math.inf, 1)]),
    r"shape \(2, 3\)": lambda: fc.Airports([(0, 0, 0), (1, 1, 1)]),
    "equal length": lambda: fc.Airports([(0, 0), (1,)]),
    "real numbers": lambda: fc.Airports([("a", "b")]),
    "complex": lambda: fc.Airports([(1j, 0)]),
    "empty": lambda: fc.Airports([]),
    "2 points but 1 names": lambda: fc.Airports([(0, 0), (1, 1)], ["A"]),
    "latitude 100": lambda: fc.Airports.from_latlon([100], [0]),
    "source.*Did you mean 'Rome'": lambda: fc.solve(THREE, SQUARE, "Roma"),
    "source.*no airport 3": lambda: fc.solve(THREE, SQUARE, 3),
    "source.*no airport -1": lambda: fc.solve(THREE, SQUARE, -1),
    "target.*no airport 1.5": lambda: fc.trace(THREE, SQUARE, target=1.5),
    "2 airports are named 'A'": lambda: fc.Airports([(0, 0), (1, 1)], "AA").index("A"),
    "alpha.* is 0": lambda: fc.PowerCost(0),
    "alpha.* is nan": lambda: fc.PowerCost(math.nan),
    "alpha.* is '2'": lambda: fc.PowerCost("2"),
    "wrap your function": lambda: fc.solve(THREE, abs),
    "not a function": lambda: fc.RadialCost(2),
    "no method 'fast'": lambda: fc.solve(THREE, SQUARE, method="fast"),
    "Oslo to Rome is negative": lambda: fc.solve(THREE, fc.RadialCost(lambda x: x - 5)),
    "Oslo to Rome is NaN": lambda: fc.solve(THREE, fc.RadialCost(lambda x: np.sqrt(x - 5))),
    "Oslo to Lima overflows": lambda: fc.solve(THREE, fc.PowerCost(200)),
    "to Lima overflows": lambda: fc.solve(THREE, fc.RadialCost(np.exp)),
    "Rome overflows": lambda: fc.solve(THREE, fc.RadialCost(lambda x: np.where(x < 999.5, 1e308, np.inf))),
    "B underflows": lambda: fc.solve([(0, 0), (1e-200, 0)], SQUARE),
    "raised TypeError.*NumPy": lambda: fc.solve(THREE, fc.RadialCost(math.sqrt)),
    "one price for each flight": lambda: fc.solve(THREE, fc.GeneralCost(lambda p, q: np.abs(p - q).sum())),
    "country 'France'": lambda: fc.real_airports("France"),
    "no example 'mars'": lambda: fc.example("mars"),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_the_error_names_the_culprit(message):
    with pytest.raises(fc.InputError, match=message):
        REFUSALS[message]()


def test_an_overflow_that_the_function_discards_is_no_error():
    with np.errstate(over="ignore"):
        paths = fc.solve(THREE, fc.RadialCost(lambda x: np.minimum(np.exp(x), 7)))
    assert paths.costs == pytest.approx([0, math.e, 7])
