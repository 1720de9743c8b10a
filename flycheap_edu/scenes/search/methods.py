"""The story that goes with each method."""

from ...model.results import Trace
from ...solvers.methods import OWN_CLASS
from .closest_pair import ClosestPairStory
from .delaunay import DelaunayStory
from .dijkstra import DijkstraStory
from .learner import LearnerStory
from .own_structure import StructureStory
from .story import Story
from .voronoi_groups import VoronoiStory

STORIES: dict[str, type[Story]] = {
    "dijkstra": DijkstraStory,
    "delaunay": DelaunayStory,
    "closest_pair": ClosestPairStory,
    "voronoi_groups": VoronoiStory,
}


def story_of(trace: Trace) -> Story:
    if trace.result.method == OWN_CLASS:
        return StructureStory(trace)
    return STORIES.get(trace.result.method, LearnerStory)(trace)
