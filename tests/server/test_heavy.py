import os
import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from urllib.error import HTTPError

import pytest

from app import server
from callbacks.http import heavy
from pension_core import limits
from tests.running import fetch, gunicorn, redraw_body


def redraw(view, query, **more):
    body = redraw_body(view, query, **more)
    return server.test_client().post("/_dash-update-component", json=body)


def frame(view, query, **more):
    return redraw(view, query, **more).json["response"]["frame"]["data"]


def test_heavy_work_past_the_queue_is_told_to_wait_and_holds_up_no_slider(monkeypatch):
    go_on = threading.Event()
    monkeypatch.setattr(
        heavy.Sideline, "_answer", lambda *_: (go_on.wait(30) and b"", "200 OK", [])
    )
    with ThreadPoolExecutor(limits.HEAVY_AT_ONCE + 1) as pool:
        try:
            get = server.test_client().get
            asked = [pool.submit(get, "/api/risk.pptx") for _ in range(limits.HEAVY_AT_ONCE + 1)]
            refused = next(as_completed(asked)).result()
            assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
            assert "Try again" in refused.json["error"]
            for path in ("/risk?PATHS=20,000", "/briefing", "/api/bill.json?b2.solve_for=bond"):
                assert get(path).status_code == 503
            assert get("/healthz").status_code == redraw("overview", "v=3").status_code == 200
            assert redraw("risk", "v=3&paths=100000").status_code == 503
            assert redraw("risk", "v=3&paths=100000", dragging=True).status_code == 200
        finally:
            go_on.set()
    assert [each.result().status_code for each in asked].count(200) == limits.HEAVY_AT_ONCE


def test_each_worker_has_a_second_process_and_outlives_it():
    with gunicorn() as running:
        assert fetch(f"{running.url}api/overview.xlsx").startswith(b"PK")
        while len(seconds := running.workers(and_theirs=True)[2:]) < 2:
            fetch(f"{running.url}healthz")
        assert max(os.getpriority(os.PRIO_PROCESS, pid) for pid in seconds) > os.nice(0)
        for pid in seconds:
            os.kill(pid, signal.SIGKILL)
        replies = []
        for _ in range(3):  # each worker says "busy" once, at most
            with suppress(HTTPError):
                replies.append(fetch(f"{running.url}api/overview.xlsx"))
        assert replies[0].startswith(b"PK")


def test_a_drag_simulates_fewer_paths_and_says_that_its_frame_is_not_the_last():
    rough, whole = (frame("risk", "v=3", dragging=each) for each in (True, False))
    assert (rough["isInterim"], whole["isInterim"]) == (True, False)
    assert rough["query"] == whole["query"]
    assert "With 1,000 simulations" in rough["regions"]["more"]


@pytest.mark.parametrize("view", ["overview", "bill", "risk", "plan-design", "funding"])
def test_a_redraw_has_every_fold_but_works_out_only_the_open_ones(view):
    query = "v=3&paths=200&one_time_cola=2&bond=900"
    folds = re.findall(r'data-fold="(.*?)"', server.test_client().get(f"/{view}?{query}").text)
    closed = frame(view, query)["regions"]["more"]
    assert re.findall(r'data-fold="(.*?)"', closed) == folds
    assert "<table" not in closed.partition("data-fold=")[2]
    query += f"&show={','.join(folds)}"
    assert (
        frame(view, query)["regions"]["more"] in server.test_client().get(f"/{view}?{query}").text
    )
