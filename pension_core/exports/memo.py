"""A page as a two-page Word memo: the answer and its charts, then the table and small print."""

from collections.abc import Mapping, Sequence

from docx.document import Document

from pension_core.exports.briefing_memo import briefing_memo
from pension_core.exports.fiscal_note import costing_of, to_fiscal_note
from pension_core.exports.office import saved, today
from pension_core.exports.report import Report
from pension_core.exports.word import charts, tables, template
from pension_core.exports.word.writing import add_link, add_paragraph
from pension_core.results.measure import text_height
from pension_core.results.result import Prose
from pension_core.views.assumptions import in_a_sentence
from pension_core.views.common.wording import capitalized

_HEADINGS_AND_CAPTION, _TABLE_ROW, _INDENT = 160, 12.5, 18


def to_memo(report: Report) -> bytes:
    if report.result.briefing:
        return briefing_memo(report)
    if costing := costing_of(report):
        return to_fiscal_note(report, costing)
    memo, result = template.empty_memo(), report.result
    _add_opening(memo, report)
    charts.add_charts(memo, result.opening_charts)
    if len(result.opening_charts) < 2:  # else it has no room
        _add_prose(memo, report)
    if table := result.main_table:
        tables.add_titled(memo, table)
    _add_small_print(memo, report)
    return saved(memo, report.view.question)


def _add_opening(memo: Document, report: Report) -> None:
    result, view = report.result, report.view
    add_paragraph(memo, f"{view.memo_title}: {report.subject or view.title}", "Title")
    add_paragraph(memo, f"{view.question} {today()}. {report.basis()}", "Subtitle")
    add_paragraph(memo, result.answer, "Heading 1")
    for text in (result.explanation, result.comparison, *result.warnings):
        add_paragraph(memo, text)
    tables.add_headlines(memo, result.headlines)


def _add_prose(memo: Document, report: Report) -> None:
    for prose in report.result.blocks:
        if isinstance(prose, Prose) and not prose.fold:
            add_paragraph(memo, prose.heading, "Heading 2")
            add_paragraph(memo, " ".join(prose.paragraphs))
            for link in prose.links:
                address = report.address_of(f"{link.view}?{link.query}")
                add_link(memo, link.label, address, "List Bullet")


def _height_as_lists(report: Report, sections: Mapping[str, Sequence[str]]) -> float:
    """Of the second page. Where lists would run over it, their items are run together."""
    table, width = report.result.main_table, template.TEXT_WIDTH - _INDENT
    texts = [report.link, *(text for each in sections.values() for text in each)]
    rows = len(table.rows()) if table else 0
    return _HEADINGS_AND_CAPTION + rows * _TABLE_ROW + sum(text_height(x, 8, width) for x in texts)


def _add_small_print(memo: Document, report: Report) -> None:
    result = report.result
    settings = in_a_sentence(report.assumptions())
    sections = {
        "Assumptions": [capitalized(settings)] if settings else [],
        "Limits": [text for text in (result.scope, *result.notes) if text],
        "Sources": result.sources,
    }
    is_roomy = _height_as_lists(report, sections) < template.TEXT_HEIGHT
    for heading, texts in sections.items():
        add_paragraph(memo, heading if texts else "", "Heading 2")
        is_list = is_roomy and len(texts) > 1
        for text in texts if is_list else [" ".join(texts)]:
            add_paragraph(memo, text, "List Bullet" if is_list else template.SMALL)
    add_paragraph(memo, "Link to this scenario", "Heading 2")
    add_link(memo, report.link, report.link, template.SMALL)
