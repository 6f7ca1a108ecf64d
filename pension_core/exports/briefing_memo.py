"""A briefing in Word: its blocks in order, and the small print once at the end."""

from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise

from docx.document import Document

from pension_core.exports.office import saved, shown_link, today
from pension_core.exports.on_paper import on_paper
from pension_core.exports.report import Report
from pension_core.exports.word import charts, tables, template
from pension_core.exports.word.writing import Styled, add_link, add_paragraph
from pension_core.results.chart import Chart
from pension_core.results.result import Answer, Block, Prose
from pension_core.results.table import Table

_CHART_HEIGHT, _ROW = 150, 15


def briefing_memo(report: Report) -> bytes:
    memo, result = template.empty_memo(), report.result
    add_paragraph(memo, result.answer, "Title")
    add_paragraph(memo, f"{today()}. {report.basis()}", "Subtitle")
    add_paragraph(memo, result.explanation)
    for _, run in groupby(result.blocks, key=type):
        blocks = list(run)
        drawn = [block for block in blocks if isinstance(block, Chart)]
        for row in _rows_of(drawn):
            height = max(_ROW * len(x.rows.names) if x.rows else _CHART_HEIGHT for x in row)
            charts.add_charts(memo, row, height, partial(_beneath, report))
            memo.add_paragraph(style=template.CELL)  # Word would join this table to the next
        for block in blocks if not drawn else ():
            _add_block(memo, block)
            for text, style in _beneath(report, block):
                add_paragraph(memo, text, style)
    _add_small_print(memo, report)
    return saved(memo, result.answer)


def _rows_of(drawn: list[Chart]) -> list[list[Chart]]:
    """In pairs. Of an odd number, bars that run across are best left alone, in a low row."""
    is_first_alone = len(drawn) % 2 and drawn[0].rows
    starts = [0, *range(1 if is_first_alone else 2, len(drawn), 2), len(drawn)]
    return [drawn[start:end] for start, end in pairwise(starts) if start < end]


def _beneath(report: Report, block: Block) -> list[Styled]:
    small = [block.caption, block.credit_line] if isinstance(block, Chart) else []
    words = " ".join(filter(None, [*small, report.scenario_of(block.name)]))
    return [(words, "Caption"), (report.remark_on(block.name), template.REMARK)]


def _add_block(memo: Document, block: Block) -> None:
    if isinstance(block, Answer):
        add_paragraph(memo, block.title, "Heading 1")
        tables.add_headlines(memo, block.headlines)
        add_paragraph(memo, block.explanation)
        add_paragraph(memo, on_paper(block.caveat), template.SMALL)
    elif isinstance(block, Table):
        tables.add_titled(memo, replace(block, caption=on_paper(block.caption)))
    elif isinstance(block, Prose):
        add_paragraph(memo, block.heading, "Heading 2")
        add_paragraph(memo, " ".join(block.paragraphs))


def _add_small_print(memo: Document, report: Report) -> None:
    limits = list(filter(None, map(on_paper, report.notes())))
    sections = (
        ("Assumptions", [": ".join(pair) for pair in report.assumptions()], template.SMALL),
        ("Limits", limits, "List Bullet"),
        ("Sources", [" ".join(map(on_paper, report.result.sources))], template.FINE),
    )
    for heading, texts, style in sections:
        add_paragraph(memo, heading if any(texts) else "", "Heading 2")
        for text in texts:
            add_paragraph(memo, text, style)
    add_link(memo, shown_link(report.link), report.link, template.FINE)
