"""A program that runs beside a test."""

import subprocess
import time
from contextlib import contextmanager


@contextmanager
def running(command, log, **options):
    """Its output goes to the file `log`. When the block ends, it has ended too."""
    with log.open("w") as output:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, **options)
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def wait_for(sign, process, seconds=120):
    """The first true value of `sign()`, or None if the process or the time ends first."""
    deadline = time.monotonic() + seconds
    while process.poll() is None and time.monotonic() < deadline:
        if seen := sign():
            return seen
        time.sleep(0.1)
    return None
