"""An MP4, by way of ffmpeg."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from ..errors import InputError

FRAMES_A_SECOND = 25
# H.264 with halved colour plays everywhere, and needs even sides.
ENCODING = ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p", "-crf", "18", "-preset", "veryfast"]


def find_ffmpeg() -> str:
    program = shutil.which("ffmpeg")
    if program is None:
        raise InputError(
            "An .mp4 needs the program ffmpeg, which was not found. Install it (apt install ffmpeg, brew install "
            "ffmpeg, winget install ffmpeg, or conda install ffmpeg), or export to .gif or .html."
        )
    return program


class Video:
    """Frames go to ffmpeg as they come. Call `close` whether or not `end` is reached."""

    def __init__(self) -> None:
        self._program = find_ffmpeg()
        self._folder = tempfile.TemporaryDirectory(prefix="flycheap-")
        self._film = Path(self._folder.name, "film.mp4")
        self._log = Path(self._folder.name, "log.txt")
        self._encoder: subprocess.Popen[bytes] | None = None
        self._milliseconds = 0.0
        self._frames = 0

    def add(self, image: Image.Image, milliseconds: float) -> None:
        encoder = self._encoder or self._start(image.size)
        assert encoder.stdin
        self._milliseconds += milliseconds
        repeats = max(round(self._milliseconds * FRAMES_A_SECOND / 1000) - self._frames, 1)
        self._frames += repeats
        try:
            encoder.stdin.writelines([image.tobytes()] * repeats)
        except OSError:
            raise self._failure() from None

    def end(self) -> bytes:
        assert self._encoder
        self._encoder.communicate()
        if self._encoder.returncode != 0:
            raise self._failure()
        return self._film.read_bytes()

    def close(self) -> None:
        if self._encoder and self._encoder.returncode is None:
            self._encoder.kill()
            self._encoder.communicate()
        self._folder.cleanup()

    def _start(self, size: tuple[int, int]) -> "subprocess.Popen[bytes]":
        frames = ["-f", "rawvideo", "-pix_fmt", "rgb24", "-s", "{}x{}".format(*size), "-r", str(FRAMES_A_SECOND)]
        command = [self._program, "-loglevel", "error", *frames, "-i", "-", *ENCODING, str(self._film)]
        with self._log.open("wb") as log:
            self._encoder = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, stderr=log)
        return self._encoder

    def _failure(self) -> InputError:
        said = self._log.read_text(errors="replace").strip()[-200:]
        return InputError(f"ffmpeg could not write the video ({said}). Install a full build of it, or export to .gif.")
