"""A still is drawn after its cell has ended, so the kernel may be stopped in the middle of it."""

from jupyter_client.manager import start_new_kernel

SLOW_STILL = """import ipywidgets, time
from thermolab.panels.kit import quiet, still
quiet.QUIET = 0.1
def picture():
    display("drawing")
    while not get_ipython().exit_now:
        time.sleep(0.01)
    return bytes(300_000)
still.show_with_still(ipywidgets.Label(), "a still", picture=picture)"""


def test_a_kernel_that_is_stopping_sends_no_still():
    manager, client = start_new_kernel()
    try:
        request = {"code": SLOW_STILL, "silent": False, "allow_stdin": True}
        client.shell_channel.send(client.session.msg("execute_request", request, metadata={"cellId": "a"}))
        while client.get_iopub_msg(timeout=60)["content"].get("data") != {"text/plain": "'drawing'"}:
            pass
        manager.shutdown_kernel()
        kinds = []
        while client.iopub_channel.msg_ready():
            kinds.append(client.get_iopub_msg()["msg_type"])  # a message that was cut short fails here
        assert "shutdown_reply" in kinds
        assert not {"update_display_data", "stream"} & set(kinds)
    finally:
        client.stop_channels()
        if manager.has_kernel:
            manager.shutdown_kernel(now=True)
