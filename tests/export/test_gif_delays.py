import pytest
from PIL import Image

import flycheap_edu as fc


@pytest.mark.parametrize(("speed", "milliseconds"), [(3, 470), (50, 30)])
def test_a_delay_is_rounded_to_the_gifs_hundredths_of_a_second(closing, tmp_path, speed, milliseconds):
    closing(fc.Stepper([(0, 0), (1, 1)])).export(tmp_path / "run.gif", steps=range(2), speed=speed, width=200)
    with Image.open(tmp_path / "run.gif") as gif:
        assert gif.info["duration"] == milliseconds
