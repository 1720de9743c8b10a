"""What we use of other packages that they do not promise to keep. A failure here names what an upgrade took away.

The browser's share is in tests/browser/test_borrowed.py.
"""

from importlib.resources import files

import mpmath
import numpy as np

from flycheap_edu.scenes.route.world import countries


def test_bqplot_ships_map_data_with_a_world_map():
    assert files("bqplot").joinpath("map_data", "WorldMap.json").is_file()
    points = np.vstack(countries())
    assert len(countries()) > 150
    assert np.hypot(*(points - (18.5, -34.3)).T).min() < 1  # The Cape of Good Hope.


def test_mpmath_numbers_have_mpf_context_man_exp_and_bc():
    context = mpmath.MPContext()
    number = context.mpf(0.75)
    assert number.context is context
    assert context.make_mpf(number._mpf_) == 0.75
    assert (number.man, number.exp, number.bc) == (3, -2, 2)


def test_mpmath_takes_the_class_of_a_result_from_ctxdata_and_lists_it_in_types():
    context = mpmath.MPContext()
    assert context.mpf in context.types
    marked = type("marked", (context.mpf,), {})
    context.mpf._ctxdata[0] = marked
    assert type(context.mpf(1) + 2) is marked


def test_mpmath_makes_an_mpintervalcontext_whose_ends_a_and_b_compare():
    intervals = mpmath.MPIntervalContext()
    intervals.prec = 200
    assert mpmath.iv.prec == 53
    assert [intervals.mpf([0, top]).b < intervals.mpf([2, 4]).a for top in (1, 2, 3)] == [True, False, False]
