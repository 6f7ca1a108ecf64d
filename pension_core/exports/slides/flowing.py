"""Runs text down columns, and on to further slides if it must."""

from collections.abc import Mapping, Sequence
from typing import Any

from pension_core.exports.slides.template import BOTTOM, GUTTER, MARGIN, column_width
from pension_core.exports.slides.writing import Paragraph, Slide
from pension_core.results import palette
from pension_core.results.measure import Box, shortened

_TOP = 96
_SHORT_LINE = 60
_LONGEST_PARAGRAPH = 6_000  # in points, end to end: most of a column

Paragraphs = Sequence[Paragraph]


def small_print_columns(sections: Mapping[str, Sequence[str]], across: int) -> list[Paragraphs]:
    """Prefers the fewest slides, then a column to each section, then the largest type."""
    choices = []
    for apart in range(len(sections), -1, -1):
        for size in (12, 11, 10):
            parts = [_section(heading, texts, size) for heading, texts in sections.items()]
            groups = [*([part] for part in parts[:apart]), parts[apart:]]
            choices.append([column for group in groups for column in flowed(group, across)])
    return min(choices, key=lambda columns: (len(columns) - 1) // across)


def _section(heading: str, texts: Sequence[str], size: int) -> Paragraphs:
    # A list of short lines is set tighter than paragraphs are.
    space = size - 10 if sum(map(len, texts)) < _SHORT_LINE * len(texts) else 6
    return [
        Paragraph(heading, 14, palette.ACCENT, bold=True, space_after=4),
        *(
            Paragraph(shortened(text, size, _LONGEST_PARAGRAPH), size, space_after=space)
            for text in texts
        ),
    ]


def add_columns(
    deck: Any, title: str, link: str, columns: Sequence[Paragraphs], across: int
) -> None:
    width = column_width(across)
    for index, paragraphs in enumerate(columns):
        if index % across == 0:
            slide = Slide(deck, f"{title} (continued)" if index else title, link)
        box = Box(MARGIN + index % across * (width + GUTTER), _TOP, width, BOTTOM - _TOP)
        slide.add_text("Text", box, paragraphs)


def flowed(sections: Sequence[Paragraphs], across: int) -> list[Paragraphs]:
    width = column_width(across)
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
    return [column for column in columns if column]
