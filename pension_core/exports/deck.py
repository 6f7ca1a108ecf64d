"""A page as a PowerPoint deck: the answer, a slide for each chart or table, the small print."""

from collections.abc import Sequence
from typing import Any

from pension_core.exports.office import saved
from pension_core.exports.report import Report
from pension_core.exports.slides import tables, template
from pension_core.exports.slides.flowing import add_columns, flowed, small_print_columns
from pension_core.exports.slides.measure import Box, fitting_size, shortened
from pension_core.exports.slides.template import BOTTOM, GUTTER, MARGIN, TEXT_WIDTH
from pension_core.exports.slides.writing import Paragraph, Slide, height_of
from pension_core.printable import printable
from pension_core.results import palette
from pension_core.results.chart import Chart
from pension_core.results.result import Headline, Prose
from pension_core.results.table import Table
from pension_core.units import listed

_UNDER_TITLE = 82
_TABLE_TOP, _FOR_A_SUBTITLE = 100, 10
_HEADLINES_TOP = 296
_SMALL = 10


def to_deck(report: Report) -> bytes:
    deck = template.empty_deck()
    _add_opening(deck, report)
    for block in report.blocks():
        if isinstance(block, Chart):
            _add_chart_slide(deck, report.standing_alone(block), report.link)
        elif isinstance(block, Table):
            _add_table_slides(deck, block, report)
        else:
            _add_prose(deck, block, report)
    _add_closing(deck, report)
    template.list_notes_master(deck)
    return saved(deck, report.view.question)


def _add_opening(deck: Any, report: Report) -> None:
    result = report.result
    slide = Slide(deck, result.answer, report.link)
    box = Box(MARGIN, 104, TEXT_WIDTH, _HEADLINES_TOP - 120)
    comparison = [Paragraph(result.comparison, 15, palette.GRAY)] if result.comparison else []
    room = box._replace(height=box.height - height_of(comparison) - 12)
    text = result.explanation or report.view.question
    answer = Paragraph(text, fitting_size(text, room, 22), palette.ACCENT)
    slide.add_text("Answer", box, [answer._replace(space_after=12), *comparison])
    _add_headlines(slide, result.headlines)
    cautions = filter(None, (*result.warnings, result.scope, result.caveat))
    slide.add_small_print([Paragraph(text, 12, palette.GRAY) for text in cautions])
    # The footer shortens a long link.
    slide.native.notes_slide.notes_text_frame.text = f"This scenario: {printable(report.link)}"


def _add_headlines(slide: Slide, headlines: Sequence[Headline]) -> None:
    if not headlines:
        return
    width = template.column_width(len(headlines))
    size = min(fitting_size(each.shown, Box(0, 0, width - 8, 40), 32, True) for each in headlines)
    for index, each in enumerate(headlines):
        left, top = MARGIN + index * (width + GUTTER), _HEADLINES_TOP
        slide.add_rule(left, top, width)
        paragraphs = [
            Paragraph(each.shown, size, bold=True, space_after=4),
            Paragraph(each.label, 14, bold=True),
            Paragraph(each.detail, 13, palette.GRAY),
            Paragraph(each.change, 13, palette.ACCENT, bold=True),
        ]
        box = Box(left, top + 10, width, 140)
        slide.add_text("Headline", box, [text for text in paragraphs if text.text])


def _add_subtitle(slide: Slide, text: str) -> float:
    """Gives the height at which it ends."""
    subtitle = [Paragraph(text, 15, palette.GRAY)]
    top = _UNDER_TITLE + height_of(subtitle)
    slide.add_text("Subtitle", Box(MARGIN, _UNDER_TITLE, TEXT_WIDTH, top - _UNDER_TITLE), subtitle)
    return top


def _add_chart_slide(deck: Any, chart: Chart, link: str) -> None:
    slide = Slide(deck, chart.title, link)
    top = _add_subtitle(slide, chart.subtitle)
    credits = {"Assumptions": chart.assumptions, "Source": chart.source}
    small_print = [Paragraph(chart.caption, 11)] if chart.caption else []
    small_print += [_credit(heading, text) for heading, text in credits.items() if text]
    bottom = BOTTOM - height_of(small_print) - 4
    slide.add_chart(chart, Box(MARGIN, top, TEXT_WIDTH, bottom - top))
    slide.add_small_print(small_print)


def _credit(heading: str, text: str) -> Paragraph:
    """At most four lines, so that a reader's own long text cannot squeeze out the chart."""
    line = shortened(f"{heading}: {text.removesuffix('.')}.", _SMALL, 3.8 * TEXT_WIDTH)
    return Paragraph(line, _SMALL, palette.GRAY)


def _add_table_slides(deck: Any, table: Table, report: Report) -> None:
    caption, basis = Paragraph(table.caption, 13), report.basis()
    pointer = f"{basis} Assumptions and sources are at the end of this deck."
    small_print = [Paragraph(pointer, _SMALL, palette.GRAY)] if basis else []
    top = _TABLE_TOP + (_FOR_A_SUBTITLE if table.subtitle else 0)
    room = BOTTOM - height_of([caption, *small_print]) - GUTTER - top
    grid = tables.measured(table.for_print, room)
    pages = grid.pages(room)
    for number, page in enumerate(pages, start=1):
        title = f"{table.title}, part {number} of {len(pages)}" if len(pages) > 1 else table.title
        slide = Slide(deck, title, report.link)
        if table.subtitle:
            _add_subtitle(slide, table.subtitle)
        end = tables.add_table(slide.native, title, grid, page, top)
        if table.caption:
            box = Box(MARGIN, end + 16, TEXT_WIDTH, height_of([caption]))
            slide.add_text("Caption", box, [caption])
        slide.add_small_print(small_print)


def _add_prose(deck: Any, prose: Prose, report: Report) -> None:
    size = 14 if prose.links else 20
    paragraphs = [Paragraph(text, size, space_after=14) for text in prose.paragraphs]
    for step in prose.links:
        address = report.address_of(f"{step.view}?{step.query}")
        paragraphs.append(Paragraph(step.label, size, palette.ACCENT, True, 0, address))
        paragraphs.append(Paragraph(step.detail, size, space_after=8))
    add_columns(deck, prose.heading, report.link, flowed([paragraphs], 1), 1)


def _add_closing(deck: Any, report: Report) -> None:
    sections = {
        "Assumptions": [f"{label}: {shown}" for label, shown in report.assumptions()],
        "Notes": report.notes(),
        "Sources": report.result.sources,
    }
    sections = {heading: texts for heading, texts in sections.items() if texts}
    title = listed([heading.lower() for heading in sections]).capitalize()
    add_columns(deck, title, report.link, small_print_columns(sections, 3), 3)
