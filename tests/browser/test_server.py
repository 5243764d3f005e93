"""The tests' own server is handed over only once it listens."""

import socket
import sys
from urllib.parse import urlsplit

import pytest

from .server import running_lab

# Jupyter's steps in their order, drawn out. The first start loses its port.
SLOW = """
import json, os, pathlib, socket, sys, time
runtime = pathlib.Path(os.environ["JUPYTER_RUNTIME_DIR"])
first = not runtime.exists()
runtime.mkdir(exist_ok=True)
server = socket.socket()
server.bind(("127.0.0.1", 0))
port = server.getsockname()[1]
info = json.dumps({"pid": os.getpid(), "port": port, "url": f"http://127.0.0.1:{port}/", "token": str(first)})
print("Jupyter Server is running at", flush=True)
for text in ("", info[:20], info):
    time.sleep(0.15)
    (runtime / f"jpserver-{os.getpid()}.json").write_text(text)
time.sleep(0.15)
if first:
    sys.exit(f"The port {port} is already in use.")
server.listen()
time.sleep(120)
"""


def test_a_slow_start_is_awaited_and_a_lost_port_is_replaced(tmp_path):
    with running_lab(tmp_path, [sys.executable, "-c", SLOW]) as server:
        socket.create_connection(("127.0.0.1", urlsplit(server.url).port)).close()
        assert server.token == "False"


def test_a_failed_start_shows_the_log(tmp_path):
    broken = [sys.executable, "-c", "raise SystemExit('no such flag')"]
    with pytest.raises(RuntimeError, match="no such flag"), running_lab(tmp_path, broken):
        pass
