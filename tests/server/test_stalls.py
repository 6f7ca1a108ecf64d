import socket
import sys
from urllib.parse import urlsplit

import pytest

from tests.running import gunicorn

HALF_A_HEADER = b"GET / HTTP/1.1\r\nHost"
HALF_A_BODY = (
    b"POST /_parts/read/cash_flows HTTP/1.1\r\nHost: a\r\nContent-Length: 1000\r\n\r\nyear"
)


@pytest.mark.skipif(sys.platform != "linux", reason="rests on how Linux hands on socket options")
def test_requests_that_stall_are_let_go():
    with gunicorn() as server:
        address = ("127.0.0.1", urlsplit(server.url).port)
        with (
            socket.create_connection(address, 60) as header,
            socket.create_connection(address, 60) as body,
        ):
            header.sendall(HALF_A_HEADER)
            body.sendall(HALF_A_BODY)
            assert header.recv(12) == b""
            assert body.recv(12) == b"HTTP/1.1 400"
