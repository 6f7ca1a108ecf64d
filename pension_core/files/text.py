"""Turns a file's bytes into text, whatever saved it."""

import codecs
import re
from itertools import islice
from pathlib import Path

from pension_core.errors import InputError
from pension_core.limits import KB, MB

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The stand-ins that "surrogateescape" leaves for bytes that are not UTF-8.
_STRAYS = re.compile("[\udc80-\udcff]+")
_WINDOWS_1252, _MAC_ROMAN = (
    {0xDC00 + byte: bytes([byte]).decode(name, errors="replace") for byte in range(128, 256)}
    for name in ("cp1252", "mac_roman")
)
_STRAYS_JUDGED = 200
# What either encoding looks like when it is read as the other.
_GARBLED = re.compile(
    r"""[\ufffdŽžŸÐÕÒÔƒ\u02c6\u02dc]  # seldom meant
    | (?<=[a-z])[À-ÖØ-ÞŒŠ]  # a capital inside a word
    | (?<![^\W\d])[À-ÖØ-ßá-öø-ÿ](?![^\W\d])  # a letter alone
    | \b[ìî]|î\b  # Windows' quotation marks
    | (?<=[A-Za-z])[‡†‰\u2039\u203a•™š\u201a„](?=[a-z])  # a sign inside a word
    | (?<=[aeiouú])\u2013(?=([ao][rsz]?|ez|eda)\b)  # a dash for the tilde of Muñoz
    | \u2014(?=n\b)|\b[A-Z]\u2014(?=[a-z])  # or for the accent of León or López
    | (?<=[A-Za-z][a-z])\u2019(?!(s|t|d|m|ll|re|ve)\b)(?=[a-z])  # an apostrophe for García's
    """,
    re.VERBOSE,
)


def size_in_words(size: int) -> str:
    return f"{size / MB:.3g} MB" if size >= MB else f"{size / KB:.3g} KB"


def refuse_above(limit: int, size: int) -> None:
    if size > limit:
        raise InputError(f"The file is larger than the limit of {size_in_words(limit)}.")


def _older_encoding(text: str) -> dict[int, str]:
    """The one that garbles less. If they tie, only a Mac ends its lines with a bare return."""
    strays = islice(_STRAYS.finditer(text), _STRAYS_JUDGED)
    sample = " ".join(text[max(x.start() - 3, 0) : x.start() + 8] for x in strays)
    encodings = [_WINDOWS_1252, _MAC_ROMAN]
    if text.count("\r") > 2 * text.count("\n"):
        encodings.reverse()
    return min(encodings, key=lambda each: len(_GARBLED.findall(sample.translate(each))))


def decode(data: bytes) -> str:
    """Text with plain line ends. Unmarked, it is UTF-8 where that fits, else Windows' or Mac's."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    start = data[:200]
    if encoding is None and start.count(0) > len(start) / 3:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # One pasted byte must not garble the UTF-8 around it.
        text = data.decode("utf-8", errors="surrogateescape")
        older = _older_encoding(text)
        text = _STRAYS.sub(lambda stray: stray[0].translate(older), text)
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
