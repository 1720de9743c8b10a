"""A real kernel, with no browser."""

from contextlib import contextmanager
from functools import partial

from jupyter_client.manager import start_new_kernel

OUTPUTS = {"stream", "display_data", "execute_result"}


@contextmanager
def running_kernel():
    """Gives a function that runs code, with keywords for the request's metadata, and returns the outputs."""
    manager, client = start_new_kernel()
    try:
        yield partial(_run, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def _run(client, code, **metadata):
    request = client.session.msg("execute_request", {"code": code, "silent": False}, metadata=metadata)
    client.shell_channel.send(request)
    outputs = []
    while True:
        answer = client.get_iopub_msg(timeout=120)
        if answer["parent_header"].get("msg_id") != request["header"]["msg_id"]:
            continue
        assert answer["msg_type"] != "error", answer["content"]
        if answer["msg_type"] in OUTPUTS:
            outputs.append(answer["content"])
        if answer["content"].get("execution_state") == "idle":
            return outputs
