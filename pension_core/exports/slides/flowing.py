"""Runs text down columns, and on to further slides if it must."""

from collections.abc import Sequence
from typing import Any

from pension_core.exports.slides.measure import Box
from pension_core.exports.slides.template import BOTTOM, MARGIN, TEXT_WIDTH
from pension_core.exports.slides.writing import Paragraph, add_text, new_slide, shortened
from pension_core.results import palette

_TOP = 96
_GUTTER = 24
_SIZE = 10
_SHORT = 60
_LONGEST_PARAGRAPH = 6_000  # in points, end to end: most of a column

Section = Sequence[Paragraph]


def section(heading: str, texts: Sequence[str]) -> Section:
    """A heading over small print. A list of short lines is set tighter than paragraphs are."""
    space = 0.5 if sum(map(len, texts)) < _SHORT * len(texts) else 5
    return [
        Paragraph(heading, 13, palette.ACCENT, bold=True, space_after=4),
        *(
            Paragraph(shortened(text, _SIZE, _LONGEST_PARAGRAPH), _SIZE, space_after=space)
            for text in texts
        ),
    ]


def add_flowing_text(
    deck: Any, title: str, link: str, sections: Sequence[Section], columns: int
) -> None:
    width = (TEXT_WIDTH + _GUTTER) / columns - _GUTTER
    # A column for each section reads best, but not at the price of another slide.
    apart = [column for each in sections for column in _columns([each], width)]
    together = _columns(sections, width)
    is_longer = (len(apart) - 1) // columns > (len(together) - 1) // columns
    for index, paragraphs in enumerate(together if is_longer else apart):
        if index % columns == 0:
            slide = new_slide(deck, f"{title} (continued)" if index else title, link)
        box = Box(MARGIN + index % columns * (width + _GUTTER), _TOP, width, BOTTOM - _TOP)
        add_text(slide, "Text", box, paragraphs)


def _columns(sections: Sequence[Section], width: float) -> list[list[Paragraph]]:
    columns: list[list[Paragraph]] = [[]]
    used = 0.0
    for each in sections:
        paragraphs = [*each[:-1], *(last._replace(space_after=12) for last in each[-1:])]
        for index, paragraph in enumerate(paragraphs):
            # A heading stays with what it heads.
            kept = paragraphs[index : index + (2 if paragraph.bold else 1)]
            needed = sum(part.height(width) for part in kept) - kept[-1].space_after
            if used and used + needed > BOTTOM - _TOP:
                columns.append([])
                used = 0.0
            columns[-1].append(paragraph)
            used += paragraph.height(width)
    return columns
