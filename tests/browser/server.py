"""Start `thermolab lab` on this machine, with settings of its own."""

import json
import os
import socket
import sys
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from .processes import running, wait_for

PREFIX = "/user/ada/"  # as under JupyterHub and Binder
FLAGS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--port=0",  # the system chooses
    f"--ServerApp.base_url={PREFIX}",
    "--allow-root",
    "--LabApp.expose_app_in_browser=True",
    "--JupyterNotebookApp.expose_app_in_browser=True",
]
SETTINGS = [
    "JUPYTER_CONFIG",
    "JUPYTER_DATA",
    "JUPYTER_RUNTIME",
    "JUPYTERLAB_SETTINGS",
    "JUPYTERLAB_WORKSPACES",
]
ATTEMPTS = 3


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
    env |= {f"{name}_DIR": str(scratch / name.lower()) for name in SETTINGS}
    env["IPYTHONDIR"] = str(scratch / "ipython")
    folder, log = scratch / "my lessons", scratch / "server.log"
    arguments = ["lab", str(folder)] if present is None else ["present", *present]
    for _ in range(ATTEMPTS):
        with running([*command, *arguments, *FLAGS], log, cwd=scratch, env=env) as process:
            if info := wait_for(lambda: _listening(Path(env["JUPYTER_RUNTIME_DIR"])), process):
                yield Server(info["url"], info["token"], folder)
                return
        # Jupyter lets go of its port between choosing it and listening, and gives up if it is taken then.
        if "already in use" not in log.read_text(errors="replace"):
            break
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text(errors='replace')}")


def free_port():
    """A port that was free a moment ago. Only for a program that cannot be given port 0, like JupyterHub."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _listening(runtime):
    """The server's own record, once it listens. It logs first, then writes that file, and listens last."""
    for path in runtime.glob("jpserver-*.json"):
        with suppress(OSError, json.JSONDecodeError, psutil.NoSuchProcess):  # half written, or gone
            info = json.loads(path.read_text())
            sockets = psutil.Process(info["pid"]).net_connections("tcp")
            if any(s.status == psutil.CONN_LISTEN and s.laddr.port == info["port"] for s in sockets):
                return info
    return None
