"""Times redraws and a first visit beside release 1.1: python -m benchmarks.beside

The two servers take turns, so that a slow spell of the machine falls on both.
"""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from benchmarks.measure import Row
from benchmarks.server import Tab
from pension_core.views.models import MODEL_VIEWS
from tests.browser.reader import LAPTOP
from tests.running import CHROMIUM_FLAGS, ROOT, Server, chromium, gunicorn

RELEASE_1_1 = "12a234e"
TURNS = 601
VISITS = 7
_NETWORK = {"offline": False, "latency": 40, "downloadThroughput": 10e6 / 8, "uploadThroughput": -1}
_FIRST_PAINTS = """window.firstPaints = new Promise(done => {
    const text = () => performance.getEntriesByName('first-contentful-paint')[0].startTime;
    const look = () => document.querySelector('.js-line')
        ? setTimeout(() => done([text(), performance.now()]))
        : requestAnimationFrame(look);
    look();
})"""


def _taking_turns(tabs: list[Tab]) -> list[float]:
    times: list[list[float]] = [[] for _ in tabs]
    for _ in range(TURNS):
        for tab, own in zip(tabs, times, strict=True):
            start = time.perf_counter()
            tab.move()
            own.append(time.perf_counter() - start)
    return [median(own) * 1e3 for own in times]


def _redraws(old: Server, new: Server) -> Iterator[Row]:
    for view in (name for name in MODEL_VIEWS if name != "state"):
        before, now = _taking_turns([Tab(old, view), Tab(new, view)])
        measured = f"{before:.1f} to {now:.1f} ms (x{now / before:.2f})"
        yield Row(f"One redraw of `{view}`", measured, "no slower", now <= before)


def _first_visit(browser: Browser, server: Server) -> list[float]:
    with browser.new_context(**LAPTOP) as context:
        page = context.new_page()
        page.add_init_script(_FIRST_PAINTS)
        session = context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", _NETWORK)
        page.goto(server.url, wait_until="commit")
        return page.evaluate("window.firstPaints")


def _first_visits(old: Server, new: Server) -> Iterator[Row]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=CHROMIUM_FLAGS)
        times = [[_first_visit(browser, server) for server in (old, new)] for _ in range(VISITS)]
    for place, what in enumerate(("its text", "its first chart")):
        before, now = (median(turn[side][place] for turn in times) / 1e3 for side in (0, 1))
        yield Row(
            f"A first visit at 10 Mbit/s and 40 ms, to {what}",
            f"{before:.2f} to {now:.2f} s (x{now / before:.2f})",
        )


def beside_release_1_1() -> Iterator[Row]:
    archive = subprocess.run(
        ["git", "archive", RELEASE_1_1], cwd=ROOT, capture_output=True, check=True
    )
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        quiet = {"log": subprocess.DEVNULL}
        with gunicorn(cwd=folder, PYTHONPATH=folder, **quiet) as old, gunicorn(**quiet) as new:
            yield from _first_visits(old, new)
            yield from _redraws(old, new)


if __name__ == "__main__":
    for row in beside_release_1_1():
        print(f"{row.what}: {row.measured}", flush=True)
