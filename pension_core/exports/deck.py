"""A page as a PowerPoint deck: the answer, a slide for each chart or table, the small print."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from pptx.enum.shapes import MSO_CONNECTOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from pension_core.exports.briefing import PRODUCT, Briefing
from pension_core.exports.slides import tables
from pension_core.exports.slides.charts import add_chart
from pension_core.exports.slides.flowing import add_columns, flowed, small_print_columns
from pension_core.exports.slides.measure import Box, fitting_size
from pension_core.exports.slides.template import BOTTOM, MARGIN, TEXT_WIDTH, empty_deck
from pension_core.exports.slides.writing import (
    Paragraph,
    add_small_print,
    add_text,
    height_of,
    new_slide,
    rgb,
    shortened,
)
from pension_core.printable import printable
from pension_core.results import palette
from pension_core.results.chart import Chart
from pension_core.results.result import Headline, Prose
from pension_core.results.table import Table
from pension_core.units import listed

_UNDER_TITLE = 82
_TABLE_TOP = 100
_HEADLINES_TOP = 296
_GUTTER = 24
_SMALL = 10


def to_deck(briefing: Briefing) -> bytes:
    deck = empty_deck()
    _describe(deck.core_properties, briefing)
    _add_opening(deck, briefing)
    for block in briefing.blocks():
        if isinstance(block, Chart):
            _add_chart_slide(deck, briefing.standing_alone(block), briefing.link)
        elif isinstance(block, Table):
            _add_table_slides(deck, block, briefing)
        else:
            _add_prose(deck, block, briefing)
    _add_closing(deck, briefing)
    _list_notes_master(deck)
    file = io.BytesIO()
    deck.save(file)
    return file.getvalue()


def _list_notes_master(deck: Any) -> None:
    """python-pptx leaves this list out, and Keynote then refuses a deck that has notes."""
    link = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    entry = f'<p:notesMasterId r:id="{link}"/>'
    masters = parse_xml(f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>")
    deck.element.sldMasterIdLst.addnext(masters)


def _describe(properties: Any, briefing: Briefing) -> None:
    properties.title, properties.comments = briefing.view.question, ""
    properties.author = properties.last_modified_by = PRODUCT
    properties.created = properties.modified = datetime.now(UTC)


def _add_opening(deck: Any, briefing: Briefing) -> None:
    result = briefing.result
    slide = new_slide(deck, result.answer, briefing.link)
    box = Box(MARGIN, 104, TEXT_WIDTH, _HEADLINES_TOP - 120)
    comparison = [Paragraph(result.comparison, 15, palette.GRAY)] if result.comparison else []
    room = box._replace(height=box.height - height_of(comparison) - 12)
    text = result.explanation or briefing.view.question
    answer = Paragraph(text, fitting_size(text, room, 22), palette.ACCENT)
    add_text(slide, "Answer", box, [answer._replace(space_after=12), *comparison])
    _add_headlines(slide, result.headlines)
    cautions = filter(None, (*result.warnings, result.scope, result.caveat))
    add_small_print(slide, [Paragraph(text, 12, palette.GRAY) for text in cautions])
    # The footer shortens a long link.
    slide.notes_slide.notes_text_frame.text = f"This scenario: {printable(briefing.link)}"


def _add_headlines(slide: Any, headlines: Sequence[Headline]) -> None:
    if not headlines:
        return
    width = (TEXT_WIDTH + _GUTTER) / len(headlines) - _GUTTER
    size = min(fitting_size(each.shown, Box(0, 0, width - 8, 40), 32, True) for each in headlines)
    for index, each in enumerate(headlines):
        left, top = MARGIN + index * (width + _GUTTER), _HEADLINES_TOP
        ends = map(Pt, (left, top, left + width, top))
        rule = slide.shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *ends)
        rule.line.color.rgb, rule.line.width = rgb(palette.GRAY), Pt(0.75)
        rule.element.remove(rule.element.xpath("p:style")[0])  # the theme's shadow
        paragraphs = [
            Paragraph(each.shown, size, bold=True, space_after=4),
            Paragraph(each.label, 14, bold=True),
            Paragraph(each.detail, 13, palette.GRAY),
            Paragraph(each.change, 13, palette.ACCENT, bold=True),
        ]
        box = Box(left, top + 10, width, 140)
        add_text(slide, "Headline", box, [text for text in paragraphs if text.text])


def _add_chart_slide(deck: Any, chart: Chart, link: str) -> None:
    slide = new_slide(deck, chart.title, link)
    subtitle = [Paragraph(chart.subtitle, 15, palette.GRAY)]
    top = _UNDER_TITLE + height_of(subtitle)
    add_text(slide, "Subtitle", Box(MARGIN, _UNDER_TITLE, TEXT_WIDTH, top - _UNDER_TITLE), subtitle)
    small_print = [
        Paragraph(chart.caption, 11),
        _credit("Assumptions", chart.assumptions),
        _credit("Source", chart.source),
    ]
    bottom = BOTTOM - height_of([each for each in small_print if each.text]) - 4
    add_chart(slide, chart, Box(MARGIN, top, TEXT_WIDTH, bottom - top))
    add_small_print(slide, small_print)


def _credit(heading: str, text: str) -> Paragraph:
    """At most four lines, so that a reader's own long text cannot squeeze out the chart."""
    line = shortened(f"{heading}: {text.removesuffix('.')}.", _SMALL, 3.8 * TEXT_WIDTH)
    return Paragraph(line if text else "", _SMALL, palette.GRAY)


def _add_table_slides(deck: Any, table: Table, briefing: Briefing) -> None:
    caption, basis = Paragraph(table.caption, 13), briefing.basis()
    pointer = f"{basis} Assumptions and sources are at the end of this deck."
    small_print = [Paragraph(pointer, _SMALL, palette.GRAY)] if basis else []
    room = BOTTOM - height_of([caption, *small_print]) - _GUTTER - _TABLE_TOP
    grid = tables.measured(table.for_readers, room)
    pages = grid.pages(room)
    for number, page in enumerate(pages, start=1):
        title = f"{table.title}, part {number} of {len(pages)}" if len(pages) > 1 else table.title
        slide = new_slide(deck, title, briefing.link)
        end = tables.add_table(slide, title, grid, page, _TABLE_TOP)
        if table.caption:
            box = Box(MARGIN, end + 16, TEXT_WIDTH, height_of([caption]))
            add_text(slide, "Caption", box, [caption])
        add_small_print(slide, small_print)


def _add_prose(deck: Any, prose: Prose, briefing: Briefing) -> None:
    size = 14 if prose.links else 20
    paragraphs = [Paragraph(text, size, space_after=14) for text in prose.paragraphs]
    for step in prose.links:
        address = briefing.address_of(f"{step.view}?{step.query}")
        paragraphs.append(Paragraph(step.label, size, palette.ACCENT, True, 0, address))
        paragraphs.append(Paragraph(step.detail, size, space_after=8))
    add_columns(deck, prose.heading, briefing.link, flowed([paragraphs], 1), 1)


def _add_closing(deck: Any, briefing: Briefing) -> None:
    sections = {
        "Assumptions": [f"{label}: {shown}" for label, shown in briefing.assumptions()],
        "Notes": briefing.notes(),
        "Sources": briefing.result.sources,
    }
    sections = {heading: texts for heading, texts in sections.items() if texts}
    title = listed([heading.lower() for heading in sections]).capitalize()
    add_columns(deck, title, briefing.link, small_print_columns(sections, 3), 3)
