"""A bill as a state's fiscal note, in Word: two pages that can be read away from the screen."""

from dataclasses import replace

from docx.document import Document

from pension_core.exports import note_terms
from pension_core.exports.office import saved, shown_link, today
from pension_core.exports.on_paper import on_paper, reworded
from pension_core.exports.report import Report
from pension_core.exports.word import charts, tables, template
from pension_core.exports.word.writing import add_link, add_paragraph
from pension_core.results.measure import text_height
from pension_core.results.result import Result
from pension_core.results.table import Table
from pension_core.views.bill import answer
from pension_core.views.bill.costing import Costing
from pension_core.views.bill.page import VIEW, as_priced
from pension_core.views.common import bills, wording

_CHART_HEIGHT, _TABLE_ROW, _ROWS_AROUND_A_TABLE, _INDENT = 140, 12.5, 4, 18
_HEADINGS_AND_CHARTS = 560  # with the headlines, and what the page break may leave empty


def costing_of(report: Report) -> Costing | None:
    """The bill as its page prices it, if this is that page and there is one."""
    if report.view is not VIEW:
        return None
    s, _ = as_priced(report.scenario)
    return Costing(s) if s.bill.provisions else None


def to_fiscal_note(report: Report, c: Costing) -> bytes:
    note, result = template.empty_memo(), report.result
    subject = ", ".join(filter(None, (c.s.bill_name, reworded(c.s.finances.name))))
    title = f"{VIEW.memo_title}: {subject}"
    add_paragraph(note, title, "Title")
    dated = f"{today()}. An estimate, not an actuarial note."
    add_paragraph(note, dated, "Subtitle")
    add_paragraph(note, result.answer, "Heading 1")
    add_paragraph(note, the_bill := _the_bill(c, result))
    tables.add_headlines(note, result.headlines)
    for table in (figures := _tables(result)):
        tables.add_titled(note, table)
    if transition := answer.transition(c):
        add_paragraph(note, "The transition", "Heading 2")
        add_paragraph(note, transition)

    assumptions, cautions = note_terms.assumptions(c), note_terms.cautions(result)
    limits, sources = note_terms.limits(c, result), " ".join(map(on_paper, result.sources))
    link = shown_link(report.link)
    by_size = {
        10: [the_bill, transition],
        9: cautions,
        8: [*limits, *map(" ".join, assumptions)],
        7: [sources, link],
    }
    if _has_room_for_charts(figures, by_size):
        _add_charts(note, result)
    add_paragraph(note, "Assumptions", "Heading 2")
    tables.add_pairs(note, "Assumptions", assumptions)
    add_paragraph(note, "Limits", "Heading 2")
    for text in cautions:
        add_paragraph(note, text, template.CAUTION)
    for text in limits:
        add_paragraph(note, text, "List Bullet")
    add_paragraph(note, "Sources", "Heading 2")
    add_paragraph(note, sources, template.FINE)
    add_link(note, link, report.link, template.FINE)
    return saved(note, title)


def _has_room_for_charts(figures: list[Table], by_size: dict[int, list[str]]) -> bool:
    """They are the one part that a fiscal note can do without."""
    rows = sum(len(table.rows()) + _ROWS_AROUND_A_TABLE for table in figures)
    words = sum(
        text_height(text, size, template.TEXT_WIDTH - _INDENT)
        for size, texts in by_size.items()
        for text in texts
    )
    return _HEADINGS_AND_CHARTS + rows * _TABLE_ROW + words < 2 * template.TEXT_HEIGHT


def _the_bill(c: Costing, result: Result) -> str:
    """What it does comes first here. The transition has a heading of its own."""
    terms = f", for {wording.plan_name(c.s)} {bills.named(c.s)}."
    rest = result.explanation.removeprefix(result.lead).replace(c.name + terms, "", 1)
    lead = result.lead.removesuffix(answer.transition(c))
    parts = c.name + reworded(terms), lead, on_paper(rest.strip())
    return " ".join(filter(None, map(str.strip, parts)))


def _tables(result: Result) -> list[Table]:
    own = {block.name: block for block in result.blocks if isinstance(block, Table)}
    paid = own["by_payer"]
    subtitle = f"{paid.title}. {paid.subtitle}."
    found = [replace(paid, title="By fiscal year and payer", subtitle=subtitle)]
    found += [own[name] for name in ("effect", "provisions", "versions") if name in own]
    return [replace(table, caption=on_paper(table.caption)) for table in found]


def _add_charts(note: Document, result: Result) -> None:
    # The note's assumptions stand in for each chart's own.
    own = {
        name: replace(chart, subtitle=reworded(chart.subtitle), credit_line="")
        for name, chart in result.charts.items()
    }
    names = "cost_by_year", "transition" if "transition" in own else "cost_by_return"
    charts.add_charts(note, [own[name] for name in names if name in own], _CHART_HEIGHT)
