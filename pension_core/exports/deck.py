"""A page as a PowerPoint deck: the answer, a slide for each chart or table, the small print."""

from collections.abc import Sequence
from typing import Any

from pension_core.exports.office import saved, today
from pension_core.exports.report import Report
from pension_core.exports.slides import tables, template
from pension_core.exports.slides.flowing import add_columns, flowed, small_print_columns
from pension_core.exports.slides.template import BOTTOM, GUTTER, MARGIN, TEXT_WIDTH
from pension_core.exports.slides.writing import Paragraph, Slide, height_of
from pension_core.printable import printable
from pension_core.results import palette
from pension_core.results.chart import Chart
from pension_core.results.measure import Box, fitting_size, shortened
from pension_core.results.result import Answer, Block, Headline, Prose
from pension_core.results.table import Table
from pension_core.units import listed

_UNDER_TITLE = 82
_TABLE_TOP, _FOR_A_SUBTITLE = 100, 10
_HEADLINES_TOP = 296
_CONTENTS = Box(MARGIN, 144, TEXT_WIDTH, BOTTOM - 180)
_SMALL = 10
_LONG_REMARK = 400  # characters


def to_deck(report: Report) -> bytes:
    deck = template.empty_deck()
    _add_opening(deck, report)
    for block in report.blocks():
        if isinstance(block, Chart):
            _add_chart_slide(deck, block, report)
        elif isinstance(block, Answer):
            words = Paragraph(block.explanation, 22), *_remark(report, block.name)
            slide = _add_answer(deck, report, block.title, words, block.headlines)
            slide.add_small_print([Paragraph(block.caveat, 12, palette.GRAY)])
        elif isinstance(block, Table):
            _add_table_slides(deck, block, report)
        else:
            _add_prose(deck, block, report)
    _add_closing(deck, report)
    template.list_notes_master(deck)
    return saved(deck, report.title)


def _add_opening(deck: Any, report: Report) -> None:
    result = report.result
    text = result.explanation or (today() if result.briefing else report.view.question)
    words = Paragraph(text, 22), Paragraph(result.comparison, 15, palette.GRAY)
    cautions = *result.warnings, result.scope, result.caveat, result.briefing and report.basis()
    slide = _add_answer(deck, report, result.answer, words, result.headlines)
    slide.add_small_print([Paragraph(text, 12, palette.GRAY) for text in cautions if text])
    if result.briefing and result.blocks:
        _add_contents(slide, result.blocks)
    # The footer shortens a long link.
    slide.native.notes_slide.notes_text_frame.text = f"This scenario: {printable(report.link)}"


def _add_contents(slide: Slide, blocks: Sequence[Block]) -> None:
    size = min(16, int(_CONTENTS.height / len(blocks) / 1.2) - 2)
    titles = (x.heading if isinstance(x, Prose) else x.title for x in blocks)
    lines = (shortened(f"{n}. {title}", size, TEXT_WIDTH) for n, title in enumerate(titles, 1))
    slide.add_text("Contents", _CONTENTS, [Paragraph(line, size) for line in lines])


def _add_answer(
    deck: Any, report: Report, title: str, words: Sequence[Paragraph], tiles: Sequence[Headline]
) -> Slide:
    """The first of the words shrinks to leave the others room."""
    slide, box = Slide(deck, title, report.link), Box(MARGIN, 104, TEXT_WIDTH, _HEADLINES_TOP - 120)
    lead, rest = words[0], [each for each in words[1:] if each.text]
    size = fitting_size(lead.text, box._replace(height=box.height - height_of(rest) - 12), 22)
    paragraphs = [Paragraph(lead.text, size, palette.ACCENT, False, 12), *rest]
    slide.add_text(
        "Answer", box._replace(height=min(box.height, height_of(paragraphs))), paragraphs
    )
    _add_headlines(slide, tiles)
    return slide


def _remark(report: Report, name: str) -> list[Paragraph]:
    """The reader's own, and which scenario the block is of."""
    remark, scenario = report.remark_on(name), report.scenario_of(name)
    size = 15 if len(remark) < _LONG_REMARK else 12
    both = Paragraph(remark, size, space_after=6), Paragraph(scenario, _SMALL, palette.GRAY)
    return [each for each in both if each.text]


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


def _add_chart_slide(deck: Any, chart: Chart, report: Report) -> None:
    slide, chart = Slide(deck, chart.title, report.link), report.standing_alone(chart)
    top = _add_subtitle(slide, chart.subtitle)
    credits = {"Assumptions": chart.assumptions, "Source": chart.source}
    if report.result.briefing:  # it has them once, at the end
        credits = {"Source": chart.credit_line}
    small_print = _remark(report, chart.name)
    small_print += [Paragraph(chart.caption, 11)] if chart.caption else []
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
    small_print = _remark(report, table.name)
    small_print += [Paragraph(pointer, _SMALL, palette.GRAY)] if basis else []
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
    paragraphs += _remark(report, prose.name)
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
