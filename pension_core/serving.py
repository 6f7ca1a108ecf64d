"""Starts the dashboard, from a checkout or from an installed wheel."""

import importlib
import os
import socket
import sys
from pathlib import Path

from pension_core import limits
from pension_core.errors import InputError


def dashboard_folder() -> Path:
    package = Path(__file__).resolve().parent
    installed = package / "_dashboard"
    return installed if installed.is_dir() else package.parent


def serve(host: str, port: int, workers: int) -> None:
    _check_address(host, port)
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    print(f"The Pension Policy Explorer is at http://{address}/ (Ctrl-C stops it)", flush=True)
    folder = dashboard_folder()
    if sys.platform == "win32":
        serve_with_waitress(address, workers)
        return
    options = ["--config", str(folder / "gunicorn.conf.py"), "--pythonpath", str(folder)]
    options += ["--bind", address, "--workers", str(workers)]
    # -P keeps a reader's own app.py, in the folder she starts from, off the path.
    os.execv(sys.executable, [sys.executable, "-P", "-m", "gunicorn", *options, "app:server"])


def serve_with_waitress(address: str, workers: int) -> None:
    """gunicorn does not run on Windows."""
    import waitress

    sys.path.insert(0, str(dashboard_folder()))
    waitress.serve(
        importlib.import_module("app").server,
        listen=address,
        threads=limits.HEAVY_AT_ONCE + 4 * workers,
        clear_untrusted_proxy_headers=False,  # the app reads them, as it does under gunicorn
        channel_timeout=limits.SILENCE_SECONDS,
        cleanup_interval=1,
        # It stores a whole request before the app sees any. The margin lets the app name the limit.
        max_request_body_size=limits.UPLOAD_BYTES + 64 * limits.KB,
    )


def _check_address(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        raise InputError(
            f"Cannot listen on {host}, port {port}: {error}. Choose another with --host or --port."
        ) from error
