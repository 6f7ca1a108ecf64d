"""Many readers at once, alone and beside others who upload and export."""

import random
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from itertools import cycle
from urllib.error import HTTPError

import numpy as np

from benchmarks.measure import Row, compared, under
from benchmarks.server import COSTLIEST, IN_BOTH_RELEASES, Tab, costly_workbooks, is_refused
from tests.running import Server, fetch

READERS, SECONDS = 50, 15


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


def _without_pause(work: Callable[[], object], pause: float = 0) -> float:
    """The longest that one took."""
    end, longest = time.perf_counter() + SECONDS, 0.0
    while (start := time.perf_counter()) < end:
        with suppress(HTTPError):  # "busy" is an answer
            work()
        longest = max(longest, time.perf_counter() - start)
        time.sleep(pause)
    return longest


def _crowd(server: Server, has_others: bool) -> tuple[float, int, float]:
    """The 95th percentile of the waits, the errors, and the slowest health check."""
    tabs = [Tab(server, view) for view, _ in zip(cycle(IN_BOTH_RELEASES), range(READERS))]
    for tab in tabs:  # what a worker works out only once
        tab.move()
        tab.connection.close()
    files = cycle(costly_workbooks())
    others = [lambda: is_refused(server, next(files))] * 2
    others += [partial(fetch, server.url + x) for x in (COSTLIEST, "api/bill.docx?v=2&deposit=9")]
    with ThreadPoolExecutor(READERS + 5) as pool:
        health = pool.submit(_without_pause, partial(fetch, f"{server.url}healthz"), 0.25)
        busy = [pool.submit(_without_pause, work) for work in (others if has_others else ())]
        draws, now = random.Random(0), time.perf_counter()
        waits = np.ravel([*pool.map(_read_for_a_while, tabs, [now + draws.random() for _ in tabs])])
        for each in busy:
            each.result()
    return float(np.nanpercentile(waits, 95)), int(np.isnan(waits).sum()), health.result()


def crowds(old: Server, new: Server) -> Iterator[Row]:
    whom = {False: "over all pages", True: "while two others upload and two export without pause"}
    for has_others, words in whom.items():
        (before, *_), (now, errors, health) = (_crowd(x, has_others) for x in (old, new))
        row = compared(f"{READERS} readers {words}, 95th percentile", before, now, "ms", 0.3)
        yield row._replace(measured=f"{row.measured}; {errors} errors", met=row.met and not errors)
    yield under("The slowest `/healthz` meanwhile", health, 1, "s")
