"""Voilà starts a kernel for every load of a page. This sees to it that the kernels of pages that have gone stop."""

import asyncio
from contextlib import suppress
from typing import Any

SPARED = 2  # The newest pages may still be loading, and so have no connection yet.
PAUSES = (1, 2, 4, 8, 16)  # Seconds between sweeps: a busy server is slow to start a kernel, and to miss a page.

_sweeps: set[asyncio.Task[None]] = set()  # The event loop itself holds its tasks only weakly.
_one_at_a_time = asyncio.Lock()


def tidy_kernels(request: Any, notebook: Any, cwd: str) -> None:
    """Voilà's `prelaunch_hook`, which runs before each page's kernel starts."""
    # A page stops its own kernel as it leaves, but Jupyter refuses that without a cookie, which reading this sets.
    _ = request.xsrf_token
    # A page that is reloaded before it has loaded, or that crashes, never gets to ask.
    sweep = asyncio.create_task(_sweep(request.kernel_manager))
    _sweeps.add(sweep)
    sweep.add_done_callback(_sweeps.discard)


def _abandoned(manager: Any) -> list[str]:
    """Voilà's kernels that no page is connected to, apart from the newest. A notebook's kernel is never among them."""
    voilas = [name for name in manager.list_kernel_ids() if _is_voilas(manager.get_kernel(name))]
    return [name for name in voilas[:-SPARED] if not manager.kernel_model(name)["connections"]]


def _is_voilas(kernel: Any) -> bool:
    launch = getattr(kernel, "_launch_args", None) or {}
    return "VOILA_REQUEST_URL" in launch.get("env", {}) and not kernel.shutting_down


async def _sweep(manager: Any) -> None:
    from tornado.web import HTTPError

    for pause in PAUSES:
        await asyncio.sleep(pause)
        async with _one_at_a_time:
            for name in _abandoned(manager):
                with suppress(HTTPError, KeyError):  # Its page was quicker.
                    await manager.shutdown_kernel(name, now=True)
