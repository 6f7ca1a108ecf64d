"""Types and compresses responses, and lets browsers keep what never changes."""

import re

from flask import Request, Response, request
from flask_compress import Compress

from callbacks.pages import Dashboard

_LIBRARIES = "/_dash-component-suites/"
_YEAR = 365 * 24 * 3600
# Python asks the Windows registry, which may call a script text/plain; browsers then refuse it.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}


class _LibraryCache:
    """Dash's scripts are large and never change, so they are compressed once."""

    def __init__(self) -> None:
        self._compressed: dict[str, bytes] = {}

    def get(self, key: str) -> bytes | None:
        return self._compressed.get(key)

    def set(self, key: str, value: bytes) -> None:
        if _LIBRARIES in key:
            self._compressed[key] = value


def _cache_key(asked: Request) -> str:
    # Dash serves a library under any fingerprint, and each must not add a copy to the cache.
    return (
        re.sub(r"\.v[\w-]+m[0-9a-fA-F]+\.", ".", asked.path)
        if asked.path.startswith(_LIBRARIES)
        else ""
    )


def register(app: Dashboard) -> None:
    app.server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_BR_LEVEL=3,
        COMPRESS_CACHE_BACKEND=_LibraryCache,
        COMPRESS_CACHE_KEY=_cache_key,
        SEND_FILE_MAX_AGE_DEFAULT=_YEAR,
    )
    app.server.config["COMPRESS_MIMETYPES"] = [
        "application/javascript",
        "application/json",
        "text/css",
        "text/csv",
        "text/html",
        "text/javascript",
    ]
    Compress(app.server)

    @app.server.after_request  # the last one added runs first, so before compression
    def name_the_type(response: Response) -> Response:
        if response.status_code == 200 and (kind := _TYPES.get(request.path.rpartition(".")[2])):
            response.mimetype = kind
        return response

    @app.server.after_request
    def revalidate_the_rest(response: Response) -> Response:
        if response.cache_control.max_age is None:
            response.cache_control.no_cache = True
        return response
