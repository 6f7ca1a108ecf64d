"""Turns a file's bytes into text, whatever saved it."""

import codecs
import re
from pathlib import Path

from pension_core.errors import InputError
from pension_core.limits import KB, MB

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# From the stand-ins that "surrogateescape" leaves for bytes that are not UTF-8.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)
}


def size_in_words(size: int) -> str:
    return f"{size / MB:.3g} MB" if size >= MB else f"{size / KB:.3g} KB"


def refuse_above(limit: int, size: int) -> None:
    if size > limit:
        raise InputError(f"The file is larger than the limit of {size_in_words(limit)}.")


def decode(data: bytes) -> str:
    """Text with plain line ends. Without a mark: UTF-8 where it fits, else Windows-1252."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:200]
    if encoding is None and start.count(0) > len(start) / 3:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # One pasted byte must not garble the UTF-8 around it.
        text = data.decode("utf-8", errors="surrogateescape")
        text = re.sub("[\udc80-\udcff]+", lambda stray: stray[0].translate(_WINDOWS_1252), text)
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\r\n", "\n")
    if "\0" in text:
        raise InputError("The file is not text. Save it again as plain text or CSV.")
    if not text.strip():
        raise InputError("The file is empty.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_file(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            refuse_above(limit, path.stat().st_size)
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error
    refuse_above(limit, len(data))
    return data
