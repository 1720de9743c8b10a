"""Lengths, in metres, told by the things that are about as long."""

from ...drawing.words import number

CROSSING = 5.57e6
HAIR = 7e-5
THINGS = (
    (1.7e-15, "a proton's width"),
    (1e-10, "an atom's width"),
    (1e-7, "a virus's width"),
    (2e-6, "a bacterium's length"),
    (HAIR, "a hair's width"),
    (5e-4, "a grain of sand"),
    (2e-2, "a coin's width"),
    (2.0, "a door's height"),
    (105.0, "a football pitch"),
    (42_195.0, "a marathon"),
    (CROSSING, "London to New York"),
    (3.84e8, "the way to the Moon"),
    (1.5e11, "the way to the Sun"),
    (4.0e16, "the way to the next star"),
    (1e21, "the Milky Way's width"),
    (8.8e26, "the visible universe"),
)
UNITS = ((1e-9, "nm"), (1e-6, "µm"), (1e-3, "mm"), (1e-2, "cm"), (1.0, "m"), (1e3, "km"))


def in_units(metres: float) -> str:
    """
    >>> in_units(0.0042), in_units(5.57e6)
    ('4.2 mm', '5,600 km')
    """
    length, unit = _best_measure(metres, UNITS)
    return f"{roughly(metres / length)} {unit}"


def in_things(metres: float) -> str:
    """
    >>> in_things(320), in_things(4e8)
    ('3 × a football pitch', 'about the way to the Moon')
    """
    length, thing = _best_measure(1.25 * metres, THINGS)
    times = metres / length
    return f"about {thing}" if 0.8 <= times <= 1.25 else f"{roughly(times)} × {thing}"


def _best_measure(metres: float, measures: tuple[tuple[float, str], ...]) -> tuple[float, str]:
    """The longest that fits, or else the shortest."""
    return max((measure for measure in measures if measure[0] <= metres), default=measures[0])


def roughly(value: float) -> str:
    """To two digits, however large it is."""
    return number(float(f"{value:.2g}"), 2)
