"""A Binder session has 2 GB, and each load of the lecture starts a kernel."""

from flycheap_edu.cli.kernels import tidy_kernels

c.VoilaConfiguration.prelaunch_hook = tidy_kernels  # noqa: F821 (Jupyter supplies `c`)
