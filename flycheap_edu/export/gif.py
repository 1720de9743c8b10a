"""A GIF that is written a frame at a time, so that a long one needs little memory and can be cancelled."""

from typing import BinaryIO

import numpy as np
from PIL import GifImagePlugin, Image

COLOURS = 127
UNCHANGED = COLOURS
"""The transparent entry of each frame's palette. Through it, the frame before shows."""

TICK = 10
"""A GIF counts time in hundredths of a second."""
LEAST_TICKS = 2
"""Browsers stretch a shorter delay to a tenth of a second."""


class Gif:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._on_show: np.ndarray | None = None

    def add(self, image: Image.Image, milliseconds: float) -> None:
        """Only the pixels that differ from the last frame's are stored."""
        pixels = np.asarray(image)
        if self._on_show is None:
            changed = np.ones(pixels.shape[:2], dtype=bool)
        else:
            changed = (pixels != self._on_show).any(axis=2)
        left, top, right, bottom = Image.fromarray(changed).getbbox() or (0, 0, 1, 1)
        patch = image.crop((left, top, right, bottom))
        patch = patch.quantize(COLOURS, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
        palette = patch.getpalette() or []
        patch.putpalette(palette + [0] * (3 * (COLOURS + 1) - len(palette)))
        patch.paste(UNCHANGED, mask=Image.fromarray(~changed[top:bottom, left:right]))
        if self._on_show is None:
            header, _ = GifImagePlugin.getheader(patch.copy(), info={"loop": 0, "optimize": False})
            self._file.writelines(header)
        delay = TICK * max(round(milliseconds / TICK), LEAST_TICKS)
        options = {"duration": delay, "transparency": UNCHANGED, "disposal": 1, "include_color_table": True}
        self._file.writelines(GifImagePlugin.getdata(patch, (left, top), **options))
        self._on_show = pixels

    def end(self) -> None:
        self._file.write(b";")
