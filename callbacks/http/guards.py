"""Limits, security headers, clear refusals, and life behind a proxy."""

from collections.abc import Iterable
from http import HTTPStatus
from typing import Any, Literal

from dash.exceptions import DependencyException
from flask import Response, abort, jsonify, request
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import HTTPException
from werkzeug.middleware.proxy_fix import ProxyFix

from callbacks.pages import Dashboard
from callbacks.redraw import OUTPUT, Request
from layouts.rendering import render
from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.text import size_in_words

CALLBACK = "/_dash-update-component"
# Plotly sets styles inline, and makes its images from data: and blob: addresses.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}


class _Input(BaseModel):
    id: Literal["request"]
    property: Literal["data"]
    value: Request


class _CallbackBody(BaseModel):
    """Dash answers anything else with a 500."""

    output: str
    outputs: dict[str, str]
    inputs: tuple[_Input]
    state: tuple[()] = ()
    changedPropIds: list[str] = []
    streamDownlink: None = None
    streamCancel: None = None


def _check_request(app: Dashboard) -> None:
    if len(request.query_string) > limits.LINK_CHARACTERS:
        abort(414, f"The link is longer than the limit of {limits.LINK_CHARACTERS:,} characters.")
    if request.method != "POST":
        return
    if request.content_encoding:
        abort(415, "Compressed requests are not accepted.")
    largest = limits.CALLBACK_BYTES if request.path == CALLBACK else limits.UPLOAD_BYTES
    # A body of unstated length is cut off at the limit, so one byte more tells that it was.
    request.max_content_length = largest + 1
    if (request.content_length or 0) > largest or len(request.get_data()) > largest:
        abort(413, f"The request is larger than the limit of {size_in_words(largest)}.")
    if request.path == CALLBACK and not _is_redraw(app):
        abort(400, "This is not a request that the page makes. Reload the page.")


def _is_redraw(app: Dashboard) -> bool:
    try:
        body = _CallbackBody.model_validate_json(request.get_data())
    except ValidationError:
        return False
    is_on_server = "callback" in app.callback_map.get(body.output, {})
    return request.is_json and is_on_server and body.outputs == OUTPUT.to_dict()


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if not request.path.startswith("/embed/"):
        response.headers["Content-Security-Policy"] += "; frame-ancestors 'none'"
        response.headers["X-Frame-Options"] = "DENY"
    return response


def register(app: Dashboard) -> None:
    server = app.server

    def refusal(status: int, message: str) -> tuple[Response | str, int, dict[str, str]]:
        headers = {"Retry-After": "2"} if status == HTTPStatus.SERVICE_UNAVAILABLE else {}
        if request.path.startswith(("/api/", "/_")):
            return jsonify(error=message), status, headers
        return render("refusal", site=app.site, message=message), status, headers

    server.before_request(lambda: _check_request(app))
    server.after_request(_add_headers)
    server.register_error_handler(InputError, lambda error: refusal(400, str(error)))
    server.register_error_handler(
        DependencyException, lambda _: refusal(404, "There is no such file.")
    )
    server.register_error_handler(
        HTTPException, lambda error: refusal(error.code, error.description)
    )

    serve, prefix = server.wsgi_app, app.site.root.rstrip("/")

    def without_prefix(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        """A proxy may pass the path prefix on or take it off."""
        if (environ["PATH_INFO"] + "/").startswith(prefix + "/"):
            environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(prefix) or "/"
        return serve(environ, start_response)

    # The forwarded host only words links in the asker's own response, which is never cached.
    server.wsgi_app = ProxyFix(without_prefix, x_for=0, x_proto=1, x_host=1)
