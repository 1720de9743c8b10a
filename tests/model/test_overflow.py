"""Each case runs twice: with NumPy's floating-point errors, and without them, as in WebAssembly."""

import numpy as np
import pytest

import flycheap_edu as fc
from flycheap_edu.model import problem

THREE = fc.Airports([(0, 0), (1, 0), (1000, 0)], names=["Oslo", "Rome", "Lima"])


def gap(p, q):
    return np.abs(p - q).sum(axis=-1)


def squared_in_place(x):
    y = x.copy()
    for _ in range(8):
        y *= y
    return y


OVERFLOWING = {
    "power": fc.PowerCost(200),
    "wind": fc.WindCost((0.1, 0), 1, alpha=200),
    "exponential": fc.RadialCost(np.exp),
    "on the way": fc.RadialCost(lambda x: x**200 / 1e300),
    "after a where": fc.RadialCost(lambda x: np.where(x > 0, x, 1) ** 200),
    "in place": fc.RadialCost(squared_in_place),
    "general": fc.GeneralCost(lambda p, q: gap(p, q) ** 200),
}
SHORT_OF_LIMA = {
    "where": fc.RadialCost(lambda x: np.where(x < 5, x, np.inf)),
    "division by zero": fc.RadialCost(lambda x: x / (x < 5)),
    "infinity, squared": fc.RadialCost(lambda x: np.where(x < 5, x, np.inf) ** 2),
    "general": fc.GeneralCost(lambda p, q: np.where(gap(p, q) < 5, gap(p, q), np.inf)),
    "fuel": fc.FuelCost("mine", table=[(1, 1), (5, 5)]),
}


@pytest.fixture(autouse=True, params=["with errors", "without errors"])
def numpy_errors(request, monkeypatch):
    if request.param == "without errors":
        errstate = np.errstate
        monkeypatch.setattr(np, "errstate", lambda **_: errstate(all="ignore"))
        monkeypatch.setattr(problem, "numpy_reports_overflow", lambda: False)


@pytest.mark.parametrize("name", OVERFLOWING)
def test_an_overflow_is_refused(name):
    with pytest.raises(fc.InputError, match="to Lima overflows"):
        fc.solve(THREE, OVERFLOWING[name], method="dijkstra")


@pytest.mark.parametrize("name", SHORT_OF_LIMA)
def test_an_infinity_that_is_meant_is_no_flight(name):
    assert fc.solve(THREE, SHORT_OF_LIMA[name], method="dijkstra").costs.tolist() == [0, 1, np.inf]
