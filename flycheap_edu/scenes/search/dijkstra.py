"""The scenes of Dijkstra's algorithm on the complete graph."""

from typing import ClassVar

from ...model.steps import Choose, Finish, Offer, Settle, Start, Step
from .offers import OffersStory


class DijkstraStory(OffersStory):
    code = (
        "d[s] = 0;  S = {s};  T = P ∖ {s};  v = s",
        "while t ∉ S and T ≠ ∅:",
        "    offer d[v] + l(v, q) to each q ∈ T",
        "    choose (u, v) ∈ S × T with least d[u] + l(u, v)",
        "    d[v] = d[u] + l(u, v);  move v from T to S",
        "return the cheapest paths",
    )
    lines: ClassVar[dict[type[Step], int]] = {Start: 0, Offer: 2, Choose: 3, Settle: 4, Finish: 5}
