import shutil
import subprocess

import pytest
from PIL import Image, ImageChops

import flycheap_edu as fc


@pytest.fixture
def stepper(closing):
    return closing(fc.Stepper(example="stopover"))


def frames_of(path):
    with Image.open(path) as gif:
        frames = []
        for k in range(gif.n_frames):
            gif.seek(k)
            frames.append((gif.convert("RGB"), gif.info["duration"]))
        return frames


def test_motion_adds_frames_to_a_gif_and_leaves_its_length_and_its_ends(stepper, tmp_path):
    stepper.export(tmp_path / "cut.gif", steps=[2, 3], width=400, speed=2)
    stepper.export(tmp_path / "moving.gif", steps=[2, 3], width=400, speed=2, motion=True)
    cut, moving = frames_of(tmp_path / "cut.gif"), frames_of(tmp_path / "moving.gif")
    assert len(cut) == 2
    assert len({image.tobytes() for image, _ in moving}) > 8
    assert sum(time for _, time in moving) == sum(time for _, time in cut)
    for end in (0, -1):
        difference = ImageChops.difference(cut[end][0], moving[end][0]).convert("L")
        assert sum(difference.histogram()[60:]) < 20


@pytest.mark.skipif(not shutil.which("ffprobe"), reason="ffmpeg is not installed")
def test_an_mp4_lasts_as_long_as_its_steps(stepper, tmp_path):
    stepper.export(tmp_path / "run.mp4", steps=[2, 3], width=401, speed=2)
    entries = "stream=codec_name,duration"
    command = ["ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", tmp_path / "run.mp4"]
    codec, seconds = subprocess.check_output(command, text=True).strip().split(",")
    assert (codec, float(seconds)) == ("h264", pytest.approx(4 * 0.7, abs=0.05))


def test_without_ffmpeg_an_mp4_says_what_to_install(stepper, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(fc.InputError, match="apt install ffmpeg"):
        stepper.export(tmp_path / "run.mp4")
    assert list(tmp_path.iterdir()) == []
