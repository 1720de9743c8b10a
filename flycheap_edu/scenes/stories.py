"""The story that goes with each method."""

from ..model.results import Trace
from .dijkstra import DijkstraStory
from .story import Story

STORIES: dict[str, type[Story]] = {
    "dijkstra": DijkstraStory,
}


def story_of(trace: Trace) -> Story:
    return STORIES[trace.result.method](trace)
