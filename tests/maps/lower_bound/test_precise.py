import copy
import operator
import pickle
from fractions import Fraction

import mpmath
import pytest

import flycheap_edu as fc
from flycheap_edu.maps.lower_bound.parameters import from_exact, to_exact


def exactly(number):
    return abs(Fraction(int(number.man)) * Fraction(2) ** number.exp)


@pytest.fixture(scope="module")
def bound():
    return fc.LowerBound(5)


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_a_plain_mpf_on_the_left_keeps_the_bounds_precision(bound, operation):
    for number in (bound.delta, bound.A + bound.delta, *bound.witness(2, 3), bound.paths.costs[-1]):
        truth = abs(operation(Fraction(1001), exactly(number)))
        assert abs(exactly(operation(mpmath.mpf(1001), number)) / truth - 1) < 1e-35
    assert mpmath.mp.dps == 15


def test_a_plain_mpf_as_the_base_of_a_power(bound):
    power = mpmath.mpf(2) ** bound.delta
    with mpmath.workdps(100):
        assert abs(mpmath.log(power, 2) - bound.delta) < 1e-40


@pytest.mark.parametrize("twin_of", [copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
@pytest.mark.parametrize("used", [False, True])
def test_a_bound_and_its_numbers_survive_pickling_and_copying(twin_of, used):
    bound = fc.LowerBound(5)
    if used:
        bound.count_faces()
        bound.certified_faces()
    twin = twin_of(bound)
    assert (twin.A + twin.delta, twin.digits) == (bound.A + bound.delta, bound.digits)
    assert (twin.exit_of(*twin.witness(2, 3)), twin.certified_faces(), twin.count_faces()) == (8, 16, 32)
    assert twin_of(bound.delta) + 1 == bound.delta + 1


def test_saved_numbers_lose_no_digit(bound):
    assert from_exact(to_exact(bound.delta)) == bound.delta
