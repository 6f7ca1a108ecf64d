"""gunicorn reads this when started in this folder; `pension-explorer serve` passes it too."""

import ctypes
import gc
import os
import socket
import struct
from typing import Any

# The arrays are small, so NumPy's own threads would only fight the workers for the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Left alone, glibc gives each thread a heap of its own, and each heap keeps its own high mark.
_M_ARENA_MAX = -8
if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
    mallopt(_M_ARENA_MAX, 1)

workers = int(os.environ.get("WEB_CONCURRENCY", "2"))
# With threads, a slow reader or a browser's idle connection does not hold a whole worker.
worker_class = "gthread"
threads = 9  # of which heavy work may hold five, waiting
preload_app = True
graceful_timeout = 5
limit_request_line = 8190  # the most that gunicorn allows; links carry loaded files
control_socket_disable = True
# There is no access log, because a link may hold a reader's own figures.


def pre_fork(server: Any, worker: Any) -> None:
    """What was loaded lives for good, and a redraw's many small objects are hardly ever circles."""
    gc.freeze()
    gc.set_threshold(10_000)


def post_worker_init(worker: Any) -> None:
    worker.wsgi.extensions["sideline"].fork(worker.sockets)


def when_ready(server: Any) -> None:
    """A request that stalls halfway would hold its thread for good. Connections inherit these."""
    from pension_core.limits import SILENCE_SECONDS  # late, so that NumPy sees the setting above

    for listener in server.LISTENERS:
        for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
            listener.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", SILENCE_SECONDS, 0))
