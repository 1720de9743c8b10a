"""Measured work or time against n, on log-log axes, with fitted exponents beside the paper's bounds."""

from collections.abc import Sequence

from ...drawing.picture import Picture, Style
from ...drawing.plot import Axis, Plot
from ...drawing.scene import Row, Scene, Span, Table, Text
from ...drawing.view import Size
from ...drawing.words import number, scientific
from ...solvers.growth import Measurement, fitted_exponent

BOUNDS = {"dijkstra": "n²", "delaunay": "n log n", "closest_pair": "n^(4/3+ε)", "voronoi_groups": "n^(3/2+ε)"}
LOOKS = {
    "dijkstra": ("ink", "circle"),
    "delaunay": ("path", "square"),
    "closest_pair": ("fresh", "diamond"),
    "voronoi_groups": ("chosen", "triangle"),
}
QUANTITIES = {"work": "Operations", "seconds": "Seconds, on this computer"}


def growth_scene(
    methods: Sequence[str], runs: Sequence[Measurement], quantity: str, size: Size, left_out: Sequence[str]
) -> Scene:
    values = [max(getattr(run, quantity), 1e-6) for run in runs] or [1, 1000]
    x = Axis(70, 1.5 * max([3000, *(run.n for run in runs)]), log=True)
    plot = Plot(size, x, Axis(min(values) / 2, max(values) * 2, True, scientific), (72, 36, 14, 22))
    frame, *labels = plot.frame(QUANTITIES[quantity], "n, the number of random airports")
    shapes = [frame]
    rows = []
    for method in methods:
        colour, marker = LOOKS[method]
        own = [run for run in runs if run.method == method]
        sizes = [run.n for run in own]
        heights = [max(getattr(run, quantity), 1e-6) for run in own]
        shapes.append(plot.curves(Style(colour, 1.5), sizes, heights))
        shapes.append(plot.dots(Style(colour, 1, fill=colour, marker=marker, legend=method), sizes, heights, 4))
        slope = f"{fitted_exponent(sizes[-4:], heights[-4:]):.2f}" if len(own) > 1 else "…"
        rows.append(Row((method, BOUNDS[method], slope), colour=colour))
    table = Table("Exponents", ("method", "the paper", "measured"), tuple(rows), height=4, middle=7.5)
    lines: tuple[str, ...] = (
        "Slopes are fitted to the last sizes, up to four.",
        "At small n, fixed overheads distort them.",
        "The paper's bounds are for the worst input,",
        "with structures that k-d trees stand in for here.",
    )
    lines += tuple(f"{method} cannot take this cost." for method in left_out)
    remarks = Text(tuple((Span(line, "muted"),) for line in lines))
    return Scene(Picture(tuple(shapes), tuple(labels), size), None, (table, remarks), _sentence(runs, quantity))


def _sentence(runs: Sequence[Measurement], quantity: str) -> str:
    if not runs:
        return "Press Measure. Each method solves ever larger inputs, and drops out when its runs get slow."
    baseline = {run.n: getattr(run, quantity) for run in runs if run.method == "dijkstra"}
    latest = {run.method: run for run in runs if run.n in baseline and run.method != "dijkstra"}
    if not latest:
        return f"{len(runs)} runs so far. On log-log axes, the slope of a line is its exponent."
    ratios = (
        f"{run.method} {number(getattr(run, quantity) / max(baseline[run.n], 1e-6), 2)}× at n = {run.n:,}"
        for run in latest.values()
    )
    return (
        f"{'Work' if quantity == 'work' else 'Time'}, as a multiple of dijkstra's: {'; '.join(ratios)}. Above 1, the "
        "quadratic method wins."
    )
