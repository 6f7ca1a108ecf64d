"""A redraw, start-up, memory and load, against gunicorn on loopback."""

import json
import random
import re
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from itertools import cycle, takewhile
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np

from benchmarks.measure import Row, fresh_rate, milliseconds, under
from pension_core.files.packing import pack
from pension_core.plans.catalog import listings
from pension_core.plans.directory import main_plans
from pension_core.views.models import MODEL_VIEWS
from tests.inputs.costly_workbooks import KINDS
from tests.running import Server, fetch, gunicorn, redraw_body

READERS, SECONDS, SCENARIOS = 50, 20, 10_000
HEAVIEST = "paths=100000&years=100&policy=layered&smoothing_years=10&amortization_years=50"
_BLOCKS = [
    ("overview", "contribution_paths"),
    ("bill", "by_payer"),
    ("risk", "contribution_fan"),
    ("state", "neighbors"),
]


class Tab:
    """Posts redraws as a page does, over one connection."""

    def __init__(self, server: Server, view: str) -> None:
        self.connection = HTTPConnection(urlsplit(server.url).netloc, timeout=60)
        self.view = view

    def move(self, query: str = "", encoding: str = "br") -> bytes:
        query += f"&v=2&assumed_return={fresh_rate()}&actual_return=7"
        query += f"&hurdle={fresh_rate()}" if self.view == "risk-sharing" else ""
        query += f"&state=tx&discount_rate={fresh_rate()}" if self.view == "state" else ""
        query += "&one_time_cola=2&bond=5000" if self.view == "bill" else ""
        body = json.dumps(redraw_body(self.view, query))
        headers = {"Content-Type": "application/json", "Accept-Encoding": encoding}
        try:
            self.connection.request("POST", "/_dash-update-component", body, headers)
            reply = self.connection.getresponse()
        except ConnectionError:  # an idle connection was closed; a browser also opens another
            self.connection.close()
            self.connection.request("POST", "/_dash-update-component", body, headers)
            reply = self.connection.getresponse()
        data = reply.read()
        if reply.status != 200:
            raise OSError(f"status {reply.status} for {self.view}?{query}")
        return data


def quiet_gunicorn():
    return gunicorn(log=subprocess.DEVNULL)


def _export_a_dozen(server: Server, kind: str) -> None:
    bill = f"one_time_cola=2&assumed_return={fresh_rate()}"
    picks = [
        {"view": view, "block": block, "query": f"v=3&plan={entry.newest}&{bill}"}
        for entry, (view, block) in zip(main_plans()[::6][:12], cycle(_BLOCKS))
    ]
    fetch(f"{server.url}api/briefing.{kind}?v=3&blocks={pack({'version': 1, 'blocks': picks})}")


def redraws() -> Iterator[Row]:
    start = time.perf_counter()
    with quiet_gunicorn() as server:
        fetch(server.url)
        yield under("Start to the first page", time.perf_counter() - start, 3, "s")
        for view in MODEL_VIEWS:
            took = milliseconds(Tab(server, view).move, 61)
            yield under(
                f"One redraw of `{view}`, uncached",
                took,
                {"risk": 80, "plans": 100, "state": 60}.get(view, 15),
                "ms",
            )
        for kind in ("docx", "pptx", "xlsx"):
            took = milliseconds(partial(_export_a_dozen, server, kind), 3) / 1e3
            yield under(
                f"A briefing of a dozen blocks from a dozen plans, as .{kind}", took, 3, "s"
            )
        both = f"{HEAVIEST}&{'&'.join('base.' + pair for pair in HEAVIEST.split('&'))}"
        heaviest = milliseconds(lambda: fetch(f"{server.url}api/risk.pptx?{both}"), 1)
        yield Row(
            "The heaviest request: a deck of two scenarios at every limit",
            f"{heaviest / 1e3:.1f} s",
        )


def _megabytes(pid: int, field: str = "VmRSS") -> float:
    return int(re.findall(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1e3


def memory() -> Iterator[Row]:
    plans, draws = [listing.id for listing in listings()], random.Random(0)
    with quiet_gunicorn() as server:
        tab = Tab(server, "overview")  # its one connection keeps to one worker
        sizes = {}
        for number in range(1, SCENARIOS + 1):
            tab.view = draws.choice(list(MODEL_VIEWS))
            tab.move(f"plan={draws.choice(plans)}&multiplier={fresh_rate() / 3}&formula=kpers-2")
            if number in (SCENARIOS // 5, SCENARIOS // 2, SCENARIOS):
                sizes[number] = max(map(_megabytes, server.workers()))
    yield under(f"A worker's memory, {len(plans)} plans listed", max(sizes.values()), 250, "MB")
    counts = ", ".join(f"{number:,}" for number in sizes)
    first, *_, last = sizes.values()
    yield Row(
        f"After {counts} different scenarios",
        ", ".join(f"{size:.0f}" for size in sizes.values()) + " MB",
        "flat (within 5%)",
        last < first * 1.05,
    )


def _read_for_a_while(tab: Tab, start: float) -> list[float]:
    waits = []
    for second in range(SECONDS):
        time.sleep(max(start + second - time.perf_counter(), 0))
        try:
            tab.move()
            waits.append((time.perf_counter() - start - second) * 1e3)
        except OSError:
            waits.append(np.nan)
    return waits


def _is_refused(server: Server, data: bytes) -> bool:
    """Outright, or in a preview that offers choices and nothing to use."""
    with closing(HTTPConnection(urlsplit(server.url).netloc, timeout=60)) as connection:
        connection.request("POST", "/_parts/read/cash_flows?v=2", data)
        reply = connection.getresponse()
        return reply.status == 400 or (reply.status == 200 and not json.load(reply)["packed"])


def _costly_workbooks() -> list[bytes]:
    return [make() for make, _ in KINDS.values()]


def refusals() -> Iterator[Row]:
    files = _costly_workbooks()
    with quiet_gunicorn() as server:
        before = max(map(_megabytes, server.workers()))
        slowest = max(milliseconds(partial(_is_refused, server, data), 3) for data in files)
        grown = max(_megabytes(pid, "VmHWM") for pid in server.workers()) - before
    yield under(f"The slowest refusal of {len(files)} costly workbooks", slowest / 1e3, 1, "s")
    yield under("A worker's peak memory meanwhile, above its start", grown, 100, "MB")


def _upload_for_a_while(server: Server, files: list[bytes]) -> int:
    """Each as soon as the last is answered. Gives the count of replies that were no refusal."""
    end = time.perf_counter() + SECONDS
    in_time = takewhile(lambda _: time.perf_counter() < end, cycle(files))
    return sum(not _is_refused(server, data) for data in in_time)


def load() -> Iterator[Row]:
    files = _costly_workbooks()
    for what, views, uploaders in (
        ("on the overview", ["overview"], 0),
        ("spread over all pages", list(MODEL_VIEWS), 0),
        ("on the overview while 4 others upload those without pause", ["overview"], 4),
    ):
        with quiet_gunicorn() as server, ThreadPoolExecutor(READERS + uploaders) as pool:
            uploads = [pool.submit(_upload_for_a_while, server, files) for _ in range(uploaders)]
            tabs = [Tab(server, views[number % len(views)]) for number in range(READERS)]
            draws, now = random.Random(0), time.perf_counter()
            waits = np.ravel(
                list(pool.map(_read_for_a_while, tabs, [now + draws.random() for _ in tabs]))
            )
            errors = np.isnan(waits).sum() + sum(each.result() for each in uploads)
        slow = np.nanpercentile(waits, 95)
        yield Row(
            f"{READERS} readers {what}, a move a second",
            f"{errors} errors; 95th percentile {slow:,.0f} ms",
            "no errors" if uploaders else "none; under 250 ms",
            not errors and (slow < 250 or bool(uploaders)),
        )
