"""Section 2.3's re-evaluation in three dimensions: a toggle, and a slider that turns it without a pointer."""

from collections.abc import Callable
from dataclasses import replace

from ipywidgets import HBox, ToggleButton

from ...drawing.palette import hue
from ...drawing.scene import Scene
from ...drawing.space import Camera
from ...geometry.regions import Landscape
from ...jobs import finish
from ...scenes.envelope_surface import EnvelopeSurface, raising, window_around
from ...scenes.search.story import Story
from ...scenes.search.voronoi_groups import VoronoiStory
from .canvas import Canvas
from .controls import show_if, styled
from .hosts import IntSlider
from .turntable import Turntable
from .wiring import Wiring


class RecentEnvelope:
    def __init__(self, wiring: Wiring, canvas: Canvas, toggled: Callable[[bool], object]) -> None:
        self.turntable = Turntable(wiring, canvas)
        self._wiring = wiring
        self._raised: tuple[object, EnvelopeSurface] | None = None
        self._toggle = ToggleButton(description="3-D", tooltip="3-D: see each re-evaluation's envelope as a surface")
        self._turn = IntSlider(description="turn", tooltip="Turn the surface", max=360, step=1, readout=False)
        wiring.on_change(self._toggle, toggled)
        wiring.on_settled(self._turn, self._turn_to)
        self.widget = styled(HBox([self._toggle, self._turn]), "fc-lenses")

    def is_due(self, story: Story, k: int) -> bool:
        return isinstance(story, VoronoiStory) and len(story.being_aged(k)) > 0

    def raised(self, scene: Scene, story: Story, k: int) -> Scene:
        """The scene of a re-evaluation, with the recent airports' bowls in place of the plane."""
        assert isinstance(story, VoronoiStory)
        recent = story.being_aged(k)
        name = (story.problem, recent.tobytes())
        if self._raised is None or self._raised[0] != name:
            airports = story.problem.airports
            land = Landscape(airports, story.problem.cost, recent, story.d[recent])
            hues = [hue(place) for place in range(len(recent))]
            self._raised = name, finish(raising(land, window_around(airports.points), hues))
        return replace(scene, picture=self._raised[1].picture(self.turntable.camera, scene.picture.size))

    def show(self, wanted: bool, is_raised: bool) -> None:
        self._toggle.value = wanted
        self._turn.value = round(self.turntable.camera.turn) % 360
        show_if(self._turn, is_raised)
        self.turntable.show(active=is_raised)

    def _turn_to(self, degrees: int) -> None:
        self.turntable.camera = Camera(0, 0).moved(degrees, self.turntable.camera.tilt)
        self._wiring.refresh()
