"""Start `thermolab lab` on this machine, with settings of its own."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

PREFIX = "/user/ada/"  # as under JupyterHub and Binder


@dataclass(frozen=True)
class Server:
    url: str
    token: str
    folder: Path


@contextmanager
def running_lab(scratch, command=(sys.executable, "-m", "thermolab"), environment=None, present=None):
    """With `present`, a list of arguments, it runs `thermolab present` instead."""
    scratch = Path(scratch)
    env = dict(environment or os.environ)
    for name in (
        "JUPYTER_CONFIG",
        "JUPYTER_DATA",
        "JUPYTER_RUNTIME",
        "JUPYTERLAB_SETTINGS",
        "JUPYTERLAB_WORKSPACES",
    ):
        env[f"{name}_DIR"] = str(scratch / name.lower())
    env["IPYTHONDIR"] = str(scratch / "ipython")
    flags = [
        "--no-browser",
        "--ip",
        "127.0.0.1",
        "--port",
        str(free_port()),
        f"--ServerApp.base_url={PREFIX}",
    ]
    flags += ["--allow-root", "--LabApp.expose_app_in_browser=True"]
    folder, log = scratch / "my lessons", scratch / "server.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [*command, *(["lab", str(folder)] if present is None else ["present", *present]), *flags],
            cwd=scratch,
            env=env,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        info = _wait_for_server(process, Path(env["JUPYTER_RUNTIME_DIR"]), log)
        yield Server(info["url"], info["token"], folder)
    finally:
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _wait_for_server(process, runtime, log):
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        if "is running at" in log.read_text(errors="replace"):
            return json.loads(next(runtime.glob("jpserver-*.json")).read_text())
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text(errors='replace')}")
