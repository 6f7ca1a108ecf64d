"""Estimates the room that text takes in Arial. Nothing can be asked before it is drawn."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

LEADING = 1.2
_EMS = (
    dict.fromkeys(" .,:;'!/\\()[]|-fijltrI", 0.29)
    | dict.fromkeys("ABCDEFGHKLNOPQRSTUVXYZw&", 0.7)
    | dict.fromkeys("mMW%@", 0.9)
)
_BOLD = 1.09
_FIRST_FULL_WIDTH = "\u2e80"


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


@lru_cache(2048)  # most labels are the same from one redraw to the next
def text_width(text: str, size: float, bold: bool = False) -> float:
    ems = sum(_EMS.get(letter, 0.56 if letter < _FIRST_FULL_WIDTH else 1) for letter in text)
    return ems * size * (_BOLD if bold else 1)


def wrap(text: str, size: float, width: float, bold: bool = False) -> list[str]:
    lines, used = [""], 0.0
    for word in text.split():
        needed = text_width(f" {word}", size, bold)
        if lines[-1] and used + needed > width:
            lines.append("")
            used = 0.0
        lines[-1] = f"{lines[-1]} {word}".lstrip()
        used += needed
    return lines


def text_height(text: str, size: float, width: float, bold: bool = False) -> float:
    lines = wrap(text, size, width, bold)
    # A word that is wider than the box is broken.
    broken = sum(text_width(line, size, bold) // (width + 1) for line in lines)
    return (len(lines) + broken) * size * LEADING


def fitting_size(text: str, box: Box, largest: int, bold: bool = False) -> int:
    sizes = range(largest, 9, -1)
    return next(
        (size for size in sizes if text_height(text, size, box.width, bold) <= box.height), 9
    )


def shortened(text: str, size: float, width: float) -> str:
    if text_width(text[:2_000], size) <= width:
        return text
    text = text[: int(width / size * 4)]
    while text_width(f"{text}…", size) > width:
        text = text[:-4]
    return f"{text}…"


def column_widths(
    header: Sequence[str], rows: Sequence[Sequence[str]], size: int, room: int, padding: float
) -> list[float]:
    """Each column gets its longest word, then its longest cell; the widest give way first."""
    least, wanted = [], []
    for label, *cells in zip(header, *rows, strict=True):
        words = [word for text in (label, *cells) for word in text.split()]
        longest_word = max((text_width(word, size, True) for word in words), default=0)
        longest = max(text_width(text, size) for text in (*cells, label[: len(label) // 2]))
        least.append(longest_word + 2 * padding + 6)
        wanted.append(max(least[-1], longest + 2 * padding + 12))
    spare = room - sum(wanted)
    if spare >= 0:
        return [width + spare / len(wanted) for width in wanted]
    for cap in range(room, 0, -8):
        widths = [max(low, min(width, cap)) for low, width in zip(least, wanted, strict=True)]
        if sum(widths) <= room:
            break
    return [width * room / sum(widths) for width in widths]
