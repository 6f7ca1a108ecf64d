import socket
import sys
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from tests.running import gunicorn, waitress

HALF_A_HEADER = b"GET / HTTP/1.1\r\nHost"
HALF_A_BODY = (
    b"POST /_parts/read/cash_flows HTTP/1.1\r\nHost: a\r\nContent-Length: 1000\r\n\r\nyear"
)


@pytest.mark.skipif(sys.platform != "linux", reason="rests on how Linux hands on socket options")
def test_requests_that_stall_are_let_go():
    with ExitStack() as stack:  # all four wait out the same silence
        waiting = []
        for serve, to_a_body in ((gunicorn, b"HTTP/1.1 400"), (waitress, b"")):
            address = ("127.0.0.1", urlsplit(stack.enter_context(serve()).url).port)
            for half, reply in ((HALF_A_HEADER, b""), (HALF_A_BODY, to_a_body)):
                connection = stack.enter_context(socket.create_connection(address, 40))
                connection.sendall(half)
                waiting.append((connection, reply))
        for connection, reply in waiting:
            assert connection.recv(12) == reply
