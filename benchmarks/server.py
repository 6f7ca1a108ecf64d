"""Redraws, exports, start-up and memory, against gunicorn on loopback."""

import json
import random
import re
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from itertools import cycle
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np

from benchmarks.measure import Row, compared, fresh_rate, milliseconds, under
from pension_core.files.packing import pack
from pension_core.plans.catalog import listings
from pension_core.plans.directory import main_plans
from pension_core.views.models import MODEL_VIEWS
from tests.inputs.costly_workbooks import KINDS
from tests.running import Server, fetch, gunicorn, redraw_body

SCENARIOS, TURNS = 10_000, 121
IN_BOTH_RELEASES = [view for view in MODEL_VIEWS if view != "state"]
_AT_THE_LIMITS = "paths=100000&years=100&policy=layered&smoothing_years=10&amortization_years=50"
COSTLIEST = f"api/risk.pptx?{_AT_THE_LIMITS}&base.{_AT_THE_LIMITS.replace('&', '&base.')}"
COSTLIEST += "&base.volatility=13"  # a baseline that does not differ is not worked out
_BLOCKS = [
    ("overview", "contribution_paths"),
    ("bill", "by_payer"),
    ("risk", "contribution_fan"),
    ("state", "neighbors"),
]


class Tab:
    """Posts redraws as a page does, over one connection."""

    def __init__(self, server: Server, view: str, by_slider: bool = True) -> None:
        self.connection = HTTPConnection(urlsplit(server.url).netloc, timeout=60)
        self.view, self.closed = view, []
        if by_slider:  # release 1.1 ignores them
            page = fetch(f"{server.url}{view}?v=2&one_time_cola=2&bond=5000").decode()
            self.closed = re.findall(r'<details class="group" id="([^"]+)"\s*>', page)

    def move(self, query: str = "", encoding: str = "br") -> bytes:
        query += f"&v=2&assumed_return={fresh_rate()}&actual_return=7"
        query += f"&hurdle={fresh_rate()}" if self.view == "risk-sharing" else ""
        query += f"&state=tx&discount_rate={fresh_rate()}" if self.view == "state" else ""
        query += "&one_time_cola=2&bond=5000" if self.view == "bill" else ""
        body = json.dumps(redraw_body(self.view, query, closed=self.closed))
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


def _in_turns(tabs: list[Tab]) -> list[float]:
    return np.median([[milliseconds(x.move, 1) for x in tabs] for _ in range(TURNS // 2)], axis=0)


def redraws(old: Server, new: Server) -> Iterator[Row]:
    for view in IN_BOTH_RELEASES:
        took = _in_turns([Tab(old, view), Tab(new, view)])
        yield compared(f"One redraw of `{view}`", *took, "ms", 1 if view == "overview" else None)
    took = _in_turns([Tab(server, "overview", by_slider=False) for server in (old, new)])
    yield compared("The overview's, with every control, as after typing", *took, "ms", None)


def requests() -> Iterator[Row]:
    start = time.perf_counter()
    with quiet_gunicorn() as server:
        fetch(server.url)
        yield under("Start to the first page", time.perf_counter() - start, 3, "s")
        yield under("One redraw of `state`", milliseconds(Tab(server, "state").move), 60, "ms")
        for kind in ("docx", "pptx", "xlsx"):
            took = milliseconds(partial(_export_a_dozen, server, kind), 3) / 1e3
            yield under(
                f"A briefing of a dozen blocks from a dozen plans, as .{kind}", took, 3, "s"
            )
        took = milliseconds(lambda: fetch(server.url + COSTLIEST), 1) / 1e3
        peak = max(_megabytes(pid, "VmHWM") for pid in server.workers(and_theirs=True))
        what = "The costliest page: a deck of two scenarios at every limit"
        yield Row(what, f"{took:.1f} s and {peak:.0f} MB, outside the worker")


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
    yield under(f"A worker's memory, {len(plans)} plans listed", max(sizes.values()), 200, "MB")
    counts = ", ".join(f"{number:,}" for number in sizes)
    first, *_, last = sizes.values()
    yield Row(
        f"After {counts} different scenarios",
        ", ".join(f"{size:.0f}" for size in sizes.values()) + " MB",
        "flat (within 5%)",
        last < first * 1.05,
    )


def is_refused(server: Server, data: bytes) -> bool:
    """Outright, or in a preview that offers choices and nothing to use."""
    with closing(HTTPConnection(urlsplit(server.url).netloc, timeout=60)) as connection:
        connection.request("POST", "/_parts/read/cash_flows?v=2", data)
        reply = connection.getresponse()
        return reply.status == 400 or (reply.status == 200 and not json.load(reply)["packed"])


def costly_workbooks() -> list[bytes]:
    return [make() for make, _ in KINDS.values()]


def refusals() -> Iterator[Row]:
    files = costly_workbooks()
    with quiet_gunicorn() as server:
        before = max(map(_megabytes, server.workers(and_theirs=True)))
        slowest = max(milliseconds(partial(is_refused, server, data), 3) for data in files)
        grown = max(_megabytes(pid, "VmHWM") for pid in server.workers(and_theirs=True)) - before
    yield under(f"The slowest refusal of {len(files)} costly workbooks", slowest / 1e3, 1, "s")
    yield under("The peak memory of a process meanwhile, above its start", grown, 100, "MB")
