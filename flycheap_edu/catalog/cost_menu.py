"""The costs that a widget offers, each sized to suit the airports on show."""

from collections.abc import Callable

import numpy as np

from ..model.airports import Airports
from ..model.costs import Cost, LandingFeeCost, PowerCost, ShortRangeCost
from ..model.fuel import FuelCost
from ..model.wind import WindCost


def _span(airports: Airports) -> float:
    """About the width of the whole map, as a round number."""
    return float(f"{float(np.ptp(airports.points, axis=0).max()) or 1:.1e}")


COST_MENU: dict[str, Callable[[Airports], Cost]] = {
    PowerCost.title: lambda airports: PowerCost(2),
    LandingFeeCost.title: lambda airports: LandingFeeCost((0.3 * _span(airports)) * (0.3 * _span(airports))),
    ShortRangeCost.title: lambda airports: ShortRangeCost(0.35 * _span(airports)),
    WindCost.title: lambda airports: WindCost((0.05 * _span(airports), 0), 0.1 * _span(airports), alpha=2),
    FuelCost("A320").title: lambda airports: FuelCost("A320"),
}
