"""Importing from a server of our own on loopback."""

import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from pension_core import limits
from pension_core.errors import InputError
from pension_core.plans.ppd import download, importer
from pension_core.plans.store import imported_plans
from tests.inputs.made_up_ppd import THREE_YEARS, as_csv, row

# Ends with a whole row, so only the transfer can show that more was due.
FIRST_ROWS = b"".join(THREE_YEARS.splitlines(keepends=True)[:2])


def reply(body=b"", status=200, header=None):
    header = header or f"Content-Length: {len(body)}"
    return f"HTTP/1.1 {status} Status\r\n{header}\r\n\r\n".encode() + body


WHOLE, SILENCE = reply(THREE_YEARS), None
PASSING_FAULTS = {
    "busy": reply(status=503),
    "too many requests": reply(status=429),
    "hangs up": b"",
    "cut short": reply(FIRST_ROWS, header=f"Content-Length: {len(THREE_YEARS)}"),
    "chunks cut short": reply(
        b"%x\r\n%b\r\n" % (len(FIRST_ROWS), FIRST_ROWS), header="Transfer-Encoding: chunked"
    ),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        answer = self.server.replies.pop(0)
        if answer is SILENCE:
            self.server.finished.wait()
        else:
            with suppress(ConnectionError):
                self.wfile.write(answer)


@pytest.fixture
def server(monkeypatch, run_import):
    """Gives its replies in turn. An earlier import, of plan 902, is in use."""
    run_import(as_csv(row(2022, 902)))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/data.csv"
        server.replies, server.finished = [], threading.Event()
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setattr(download, "PAUSES", (0, 0))
        monkeypatch.setattr(importer, "PUBLISHER_URL", server.url)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


def fetch(server, *replies):
    server.replies, lines = list(replies), []
    importer.import_ppd(server.url, lines.append)
    return "\n".join(lines)


def assert_refused(server, message, *replies):
    with pytest.raises(InputError, match=message):
        fetch(server, *replies)
    assert list(imported_plans()) == ["902"]


def test_download_shows_progress(server):
    notes = (b"x" * 1023 + b"\n") * 1100
    assert "MB so far" in fetch(server, reply(THREE_YEARS + notes))
    assert list(imported_plans()["901"]["years"]) == ["2020", "2021", "2022"]


def test_no_source_means_the_publisher(server):
    server.replies = [WHOLE]
    importer.import_ppd(None, print)
    assert list(imported_plans()) == ["901"]


def test_redirect_is_followed(server):
    assert "3 plan-years" in fetch(server, reply(status=302, header="Location: /new.csv"), WHOLE)


@pytest.mark.parametrize("fault", PASSING_FAULTS)
def test_passing_fault_is_retried(server, fault):
    report = fetch(server, PASSING_FAULTS[fault], PASSING_FAULTS[fault], WHOLE)
    assert report.count("Trying again") == 2
    assert "3 plan-years" in report


@pytest.mark.parametrize("fault", PASSING_FAULTS)
def test_lasting_fault_leaves_the_earlier_import_in_use(server, fault):
    assert_refused(server, "failed: .* give its path", *[PASSING_FAULTS[fault]] * 3, WHOLE)
    assert server.replies == [WHOLE]


def test_missing_page_is_not_retried(server):
    assert_refused(server, "answered 404", reply(status=404), WHOLE)
    assert server.replies == [WHOLE]


def test_silent_server_times_out(server, monkeypatch):
    monkeypatch.setattr(download, "SILENCE_SECONDS", 0.05)
    assert_refused(server, "timed out", SILENCE, SILENCE, SILENCE)


def test_download_that_drags_on_is_given_up(server, monkeypatch):
    monkeypatch.setattr(download, "TOTAL_SECONDS", -1)
    assert_refused(server, "took more than", WHOLE, WHOLE, WHOLE)


def test_error_page_leaves_the_earlier_import_in_use(server):
    assert_refused(server, "web page", reply(b"<!DOCTYPE html><h1>Down for maintenance</h1>"))


@pytest.mark.parametrize("header", [None, "Connection: close"])
def test_size_limit_holds_with_or_without_a_stated_length(server, monkeypatch, header):
    monkeypatch.setattr(limits, "IMPORT_BYTES", 100)
    assert_refused(server, "^The file is larger than", reply(THREE_YEARS, header=header))


@pytest.mark.parametrize("ending", [" (1).csv", "\u00e9"])
def test_mistyped_address_is_refused_at_once(server, ending):
    server.url += ending
    assert_refused(server, "not a usable address")
