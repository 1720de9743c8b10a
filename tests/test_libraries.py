import subprocess
import sys

FIRST_WIDGET = "import sys, flycheap_edu as fc; fc.Stepper()._repr_mimebundle_(); print(*sys.modules)"


def test_a_first_stepper_loads_no_library_that_it_does_not_use():
    loaded = subprocess.check_output([sys.executable, "-c", FIRST_WIDGET], text=True).split()
    assert "bqplot" in loaded
    assert not {"PIL", "airportsdata", "contourpy", "matplotlib", "mpmath", "openpyxl", "scipy"} & set(loaded)
