"""Exports, uploads and large simulations wait their turn, apart from the sliders.

Under gunicorn they run in a second process at a low priority, since a thread would share the
sliders' interpreter. Elsewhere they run in place, one at a time.
"""

import contextvars
import os
import re
import signal
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from io import BytesIO
from multiprocessing import Pipe
from typing import Any, cast
from urllib.parse import parse_qsl

from flask import Flask, Response, request
from werkzeug.exceptions import ServiceUnavailable
from werkzeug.test import run_wsgi_app

from callbacks.http.guards import CALLBACK
from callbacks.pages import Dashboard
from pension_core import limits
from pension_core.errors import InputError
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.parameters import P

BUSY = "The server is busy with other large requests. Try again in a moment."
_IN_ITS_TURN = "pension_explorer.in_its_turn"
_ALWAYS = re.compile(r"/api/[^/]+\.(docx|pptx|xlsx)|/_parts/read/(?!blocks|scenario).+")
_A_BRIEFING = re.compile(r"(^|/)briefing($|[/.])")
_NICENESS = 10
_Asked = tuple[dict[str, Any], bytes]
_Reply = tuple[bytes, str, list[tuple[str, str]]]


def _asks_much(pairs: Iterable[tuple[str, str]], is_dragged: bool = False) -> bool:
    """By a glance at a link's keys."""
    for key, text in pairs:
        name = key.strip().lower().rpartition(";")[2].rpartition(".")[2]
        if name == P.solve_for or (name == P.paths and not is_dragged and _is_many(text)):
            return True
    return False


def _is_many(paths: str) -> bool:
    with suppress(InputError):
        return bool(PARAMETERS[P.paths].kind.parse(paths.strip()) > limits.QUICK_PATHS)
    return False


def _is_heavy() -> bool:
    if request.path != CALLBACK:
        is_of_its_kind = _ALWAYS.fullmatch(request.path) or _A_BRIEFING.search(request.path)
        return bool(is_of_its_kind) or _asks_much(request.args.items(multi=True))
    if request.method != "POST":
        return False
    asked = request.get_json()["inputs"][0]["value"]
    pairs = parse_qsl(asked["query"].strip().removeprefix("?"))
    return asked["view"] == "briefing" or _asks_much(pairs, bool(asked.get("dragging")))


class Sideline:
    """One worker's heavy work."""

    def __init__(self, server: Flask) -> None:
        self._server = server
        self._places = threading.BoundedSemaphore(limits.HEAVY_AT_ONCE)
        self._turn = threading.Lock()
        self._pipe: Any = None

    def fork(self, inherited: Iterable[Any]) -> None:
        """Before the worker has threads. The second process ends when the worker does."""
        self._pipe, far_end = Pipe()
        if os.fork():
            far_end.close()
            return
        try:
            for each in (self._pipe, *inherited):
                each.close()
            signal.set_wakeup_fd(-1)
            for number in (signal.SIGTERM, signal.SIGINT, signal.SIGQUIT):
                signal.signal(number, signal.SIG_DFL)
            os.nice(_NICENESS)
            while True:
                far_end.send(self._answer(far_end.recv()))
        finally:
            os._exit(0)

    def _answer(self, asked: _Asked) -> _Reply:
        environ, body = asked
        environ |= {"wsgi.input": BytesIO(body), "CONTENT_LENGTH": str(len(body))}
        environ |= {"wsgi.errors": sys.stderr, _IN_ITS_TURN: True}
        environ.pop("HTTP_TRANSFER_ENCODING", None)
        # Past the middleware, which has seen it already.
        chunks, status, headers = run_wsgi_app(partial(Flask.wsgi_app, self._server), environ)
        return b"".join(chunks), status, list(headers)

    def _in_its_turn(self, asked: _Asked) -> _Reply:
        if self._pipe is None:
            return contextvars.Context().run(self._answer, asked)
        try:
            self._pipe.send(asked)
            return cast(_Reply, self._pipe.recv())
        except (EOFError, OSError) as error:  # it was killed, so the work comes back in place
            self._pipe = None
            raise ServiceUnavailable(BUSY) from error

    def take(self) -> Response | None:
        if _IN_ITS_TURN in request.environ or not _is_heavy():
            return None
        if not self._places.acquire(blocking=False):
            raise ServiceUnavailable(BUSY)
        try:
            environ = {key: each for key, each in request.environ.items() if isinstance(each, str)}
            with self._turn:
                return Response(*self._in_its_turn((environ, request.get_data())))
        finally:
            self._places.release()


def register(app: Dashboard) -> None:
    sideline = app.server.extensions["sideline"] = Sideline(app.server)
    app.server.before_request(sideline.take)
