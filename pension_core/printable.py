"""Keeps control characters, and marks that cannot be seen, out of a reader's text."""

import unicodedata

# Letters and marks by their category, but blank all the same.
_BLANKS = frozenset("\u034f\u115f\u1160\u17b4\u17b5\u2800\u3164\uffa0")


def _is_invisible(letter: str) -> bool:
    """Direction marks among them, which would reverse the numbers that follow."""
    is_a_selector = "\ufe00" <= letter <= "\ufe0f" or "\U000e0100" <= letter <= "\U000e01ef"
    return is_a_selector or letter in _BLANKS or unicodedata.category(letter) == "Cf"


def visible(text: str) -> str:
    return text if text.isascii() else "".join(x for x in text if not _is_invisible(x))


def printable(text: str, keep_lines: bool = False) -> str:
    if (text := visible(text)).isprintable():
        return text
    kept = "\n" if keep_lines else ""
    return "".join(letter if letter.isprintable() or letter in kept else " " for letter in text)
