"""Real servers and a real browser on loopback, for the tests and the benchmarks."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_UNWANTED_FEATURES = (
    # Hidden pages behind the address bar, which take a third of each new window's work.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,"
    # Chromium heeds only the last such flag, so this repeats what we need of Playwright's.
    "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,"
    "LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,"
    "PreconnectToSearch,ThirdPartyStoragePartitioning"
)
CHROMIUM_FLAGS = [
    f"--disable-features={_UNWANTED_FEATURES}",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
SETTLED = """() => !document.body.matches('.is-starting, .is-pending, .is-fitting, .is-painting')"""


def _children(pid):
    return [int(each) for each in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


@dataclass
class Server:
    url: str
    process: subprocess.Popen

    def workers(self, and_theirs=False):
        """Each has a second process, for heavy work."""
        found = _children(self.process.pid)
        return found + [pid for each in found if and_theirs for pid in _children(each)]

    def kill(self):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def fetch(url):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
        url, timeout=30
    ) as reply:
        return reply.read()


@contextmanager
def started(command, port, *, cwd=ROOT, ready="healthz", log=None, **environment):
    process = subprocess.Popen(
        command,
        cwd=cwd,
        env=os.environ | environment,
        start_new_session=True,
        stdout=log,
        stderr=log,
    )
    server = Server(f"http://127.0.0.1:{port}/", process)
    try:
        _wait_for(server, ready)
        yield server
    finally:
        server.kill()


def _wait_for(server, path):
    deadline = time.monotonic() + 60
    while server.process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError):
            return fetch(server.url + path)
        time.sleep(0.02)
    raise RuntimeError(f"{server.process.args} did not start")


def gunicorn(port=None, **options):
    port = port or free_port()
    command = [sys.executable, "-m", "gunicorn", "app:server", "-w", "2", "-b", f"127.0.0.1:{port}"]
    return started(command, port, **options)


def waitress(first="pass"):
    """As `serve` starts it on Windows."""
    port = free_port()
    code = (
        f"{first}; from pension_core.serving import *; serve_with_waitress('127.0.0.1:{port}', 1)"
    )
    return started([sys.executable, "-c", code], port)


def redraw_body(view, query, **more):
    """What the page posts for one redraw."""
    request = {"number": 1, "view": view, "query": query, **more}
    return {
        "output": "frame.data",
        "outputs": {"id": "frame", "property": "data"},
        "inputs": [{"id": "request", "property": "data", "value": request}],
        "changedPropIds": ["request.data"],
    }
