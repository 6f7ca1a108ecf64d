"""Writes to the console and to files."""

import codecs
import io
import sys
from pathlib import Path

from pension_core.errors import InputError
from pension_core.printable import printable

_PLAIN_SIGNS = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u2014": "-", "\u2018": "'", "\u2019": "'", "\u00d7": "x"}
    | {"“": '"', "”": '"', "…": "...", "±": "+/-"}
)


def save(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from error
    tell(f"Wrote {path}")


def print_file(data: bytes) -> None:
    """JSON and TOML are UTF-8, whatever the console's encoding."""
    if hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(data)
    else:
        sys.stdout.write(data.decode())


def tell(line: str) -> None:
    print(printable(line), file=sys.stderr)


def print_on_any_console() -> None:
    """A minus sign that the console lacks becomes a hyphen: a question mark would hide a loss."""

    def plain_signs(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        plain = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
        return plain.encode("ascii", "replace").decode(), error.end

    codecs.register_error("plain_signs", plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain_signs")
