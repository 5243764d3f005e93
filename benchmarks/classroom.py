"""A class at once: a real JupyterHub on loopback, and learners who all drag a slider in lesson 01.

    .venv/bin/python -m benchmarks.classroom [LEARNERS]

It needs benchmarks/requirements.txt, and npm's configurable-http-proxy on the PATH. The learners' browsers
share the machine with the hub, so the latency is an upper bound; the servers' CPU time is counted apart.
"""

import json
import os
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from tests.browser import chromium
from tests.browser.lab import Lab, learner
from tests.browser.server import Server, free_port
from thermolab.course.copying import copy_lessons

from .latency import MOVE, to_and_fro

ROOT = Path(__file__).resolve().parents[1]
MOVES = 30
DRAG = f"""(slider, values) => {{
    const move = {MOVE};
    window.timings = (async () => {{
        const times = [];
        for (const value of values) times.push(await move(slider, value));
        return times;
    }})();
}}"""


@contextmanager
def running_hub(scratch: Path, password: str) -> Iterator[tuple[str, psutil.Process]]:
    """The hub's address and its process."""
    url = f"http://127.0.0.1:{free_port()}/"
    settings = {
        "JupyterHub": {
            "bind_url": url,
            "hub_bind_url": f"http://127.0.0.1:{free_port()}",
            "authenticator_class": "dummy",
            "spawner_class": "simple",
        },
        "ConfigurableHTTPProxy": {"api_url": f"http://127.0.0.1:{free_port()}"},
        "DummyAuthenticator": {"password": password, "allow_all": True},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(scratch / "{username}")},
        "Spawner": {
            "args": ["--allow-root", "--LabApp.expose_app_in_browser=True"],
            "environment": {"JUPYTER_CONFIG_PATH": str(ROOT / "binder")},
            "env_keep": ["PATH"],
            "http_timeout": 120,
        },
    }
    (scratch / "hub.json").write_text(json.dumps(settings))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with (scratch / "hub.log").open("w") as log:
        command = [sys.executable, "-m", "jupyterhub", "-f", "hub.json"]
        hub = subprocess.Popen(command, cwd=scratch, env=os.environ | {"PATH": path}, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 120
        while "is now running" not in (output := (scratch / "hub.log").read_text()):
            if hub.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"JupyterHub did not start:\n{output}")
            time.sleep(0.2)
        yield url, psutil.Process(hub.pid)
    finally:
        hub.terminate()
        hub.wait(120)


def sign_in_and_run(lab: Lab, name: str, password: str) -> None:
    lab.page.goto(f"{lab.server.url}hub/login?next=/hub/user-redirect/lab/tree/01_heated_room.ipynb")
    lab.page.fill("[name=username]", name)
    lab.page.fill("[name=password]", password)
    lab.page.keyboard.press("Enter")
    lab.page.wait_for_url(f"**/user/{name}/lab/**")
    lab.wait_for_kernel()
    lab.run_all()


def drag(labs: list[Lab], hub: psutil.Process) -> str:
    """Everyone moves the heater at once. Returns the latency, and the servers' CPU time for each move."""

    def cpu_seconds() -> float:
        return sum(sum(process.cpu_times()[:2]) for process in [hub, *hub.children(recursive=True)])

    before = cpu_seconds()
    for lab in labs:
        lab.panel().slider("Heater").evaluate(DRAG, to_and_fro(MOVES))
    times = np.concatenate([lab.page.evaluate("timings") for lab in labs])
    cpu = (cpu_seconds() - before) / len(times) * 1000
    return f"| {len(labs)} | {np.median(times):.0f} | {np.percentile(times, 95):.0f} | {cpu:.0f} |"


def report_memory(hub: psutil.Process) -> None:
    servers = [child for child in hub.children() if "singleuser" in " ".join(child.cmdline())]
    each = [[process.memory_full_info() for process in [s, *s.children(recursive=True)]] for s in servers]
    for kind, meaning in [("rss", "resident"), ("pss", "with shared libraries split between learners")]:
        megabytes = np.mean([sum(getattr(info, kind) for info in infos) for infos in each]) / 1e6
        print(f"Server and kernel, {meaning}: {megabytes:.0f} MB a learner")
    shared = sum(p.memory_info().rss for p in [hub, *hub.children()] if p not in servers)
    print(f"Hub and proxy: {shared / 1e6:.0f} MB")


def main(learners: int) -> None:
    password = secrets.token_hex()
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        url, hub = stack.enter_context(running_hub(scratch, password))
        browser = stack.enter_context(chromium.launch(stack.enter_context(sync_playwright())))
        labs = []
        for name in (f"learner{number}" for number in range(learners)):
            copy_lessons(scratch / name)
            labs.append(stack.enter_context(learner(browser, Server(url, "", scratch / name))))
            sign_in_and_run(labs[-1], name, password)
        print("| Learners dragging | Median, ms | 95th percentile, ms | Server CPU a move, ms |")
        print("|---|---|---|---|")
        print(drag(labs[:1], hub), drag(labs, hub), sep="\n")
        report_memory(hub)
        print("BLAS threads in a kernel:", labs[0].python("__import__('os').environ['OPENBLAS_NUM_THREADS']"))
        print("Console errors and outside requests:", sorted({p for lab in labs for p in lab.problems}))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10)
