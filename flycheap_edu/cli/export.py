"""`flycheap-edu export`: a saved scenario as an animation or a picture."""

from argparse import BooleanOptionalAction, Namespace
from typing import Any


def add_command(commands: Any) -> None:
    command = commands.add_parser(
        "export",
        help="turn a saved scenario into an animation or a picture",
        description="The extension of OUT chooses the format: .gif, .mp4, .pdf, .html, .png or .svg.",
    )
    command.add_argument("scenario", metavar="SCENARIO")
    command.add_argument("out", metavar="OUT")
    command.add_argument("--steps", metavar="FIRST:STOP", type=steps, help="as in a Python slice; or one step")
    command.add_argument("--major", action="store_true", help="major steps only")
    command.add_argument("--width", type=int, help="in pixels")
    command.add_argument("--speed", type=float, default=1, help="1 is 1.4 seconds a step")
    command.add_argument("--theme", choices=("light", "dark"), default="light")
    command.add_argument("--motion", action=BooleanOptionalAction, help="frames between steps (default: not in a GIF)")
    command.set_defaults(run=run)


def steps(text: str) -> int | slice:
    if ":" not in text:
        return int(text)
    first, stop = (int(end) if end else None for end in text.split(":"))
    return slice(first, stop)


def run(given: Namespace) -> int:
    from ..widgets.load import load  # The widget libraries are slow to load.

    options = {name: getattr(given, name) for name in ("steps", "major", "width", "speed", "theme", "motion")}
    load(given.scenario).export(given.out, **options)
    print(f"Wrote {given.out}")
    return 0
