"""A page as plain text, for a terminal."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from pension_core.exports.report import Report
from pension_core.printable import printable
from pension_core.results.chart import Chart
from pension_core.results.result import Answer, Prose
from pension_core.results.table import Table
from pension_core.units import NOTHING, Unit

WIDTH = 100
_GAP = "  "


def to_text(report: Report) -> str:
    result = report.result
    headlines = [(each.label, each.shown, each.about) for each in result.headlines]
    parts = [
        _heading(report.view.question, "="),
        _wrapped(result.answer),
        _bullets(result.warnings),
        _wrapped(result.explanation),
        _wrapped(result.comparison),
        _aligned(headlines, [False, True, False]),
    ]
    figures = [(name, _figure(value)) for name, value in result.figures.items()]
    parts.append(_section("Figures (rates as fractions)", _aligned(figures, [False, True])))
    for block in report.blocks():
        if isinstance(block, Answer) or (result.briefing and isinstance(block, Chart)):
            block = replace(block.table(), title=block.title)
        if isinstance(block, Table):
            lines = [*_wrapped(block.subtitle), *_table(block.for_print)]
            parts += [_section(block.title, lines), _wrapped(block.caption)]
        elif isinstance(block, Prose):
            parts.append(_prose(block, report))
        parts += [_wrapped(report.scenario_of(block.name)), _wrapped(report.remark_on(block.name))]
    parts += [
        _section("Assumptions", _aligned(report.assumptions(), [False, False])),
        _section("Notes", _bullets([x for x in report.notes() if x not in result.warnings])),
        _section("Sources", _bullets(result.sources)),
        [f"Link: {printable(report.link)}"],
    ]
    return "\n\n".join("\n".join(lines) for lines in parts if lines) + "\n"


def _figure(value: float | None) -> str:
    if value is None:
        return NOTHING
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:.6g}"


def _wrapped(text: str, width: int = WIDTH, bullet: str = "") -> list[str]:
    return textwrap.wrap(
        printable(text),
        width,
        initial_indent=bullet,
        subsequent_indent=" " * len(bullet),
        break_on_hyphens=False,
    )


def _heading(text: str, rule: str = "-") -> list[str]:
    lines = _wrapped(text)
    return [*lines, rule * max(map(len, lines))] if lines else []


def _section(heading: str, lines: list[str]) -> list[str]:
    return [*_heading(heading), *lines] if lines else []


def _bullets(texts: Sequence[str]) -> list[str]:
    return [line for text in texts for line in _wrapped(text, bullet="- ")]


def _prose(prose: Prose, report: Report) -> list[str]:
    lines = _bullets(prose.paragraphs)
    for link in prose.links:
        lines += _bullets([": ".join(filter(None, (link.label, link.detail)))])
        lines.append(f"  {report.address_of(f'{link.view}?{link.query}')}")
    return _section(prose.heading, lines)


def _table(table: Table) -> list[str]:
    to_the_right = [column.unit is not Unit.TEXT for column in table.columns]
    return _aligned(table.shown_rows(), to_the_right, [column.label for column in table.columns])


def _aligned(
    rows: Sequence[Sequence[str]], to_the_right: Sequence[bool], header: Sequence[str] = ()
) -> list[str]:
    if not rows:
        return []
    widths = _widths(rows, header or [""] * len(to_the_right))
    top = [header, ["-" * width for width in widths]] if header else []
    lines = []
    for row in [*top, *rows]:
        cells = [_wrapped(cell, width) for cell, width in zip(row, widths, strict=True)]
        for pieces in zip_longest(*cells, fillvalue=""):
            padded = (
                piece.rjust(width) if right else piece.ljust(width)
                for piece, width, right in zip(pieces, widths, to_the_right, strict=True)
            )
            lines.append(_GAP.join(padded).rstrip())
    return lines


def _widths(rows: Sequence[Sequence[str]], header: Sequence[str]) -> list[int]:
    """Headers wrap first and then the widest cells, but never in the middle of a word."""
    columns = list(zip(header, *rows, strict=True))
    words = [
        max((len(word) for cell in each for word in cell.split()), default=1) for each in columns
    ]
    least = [min(word, WIDTH // 2) for word in words]
    bodies = [max(low, *map(len, each[1:])) for low, each in zip(least, columns, strict=True)]
    widths = [max(body, len(label)) for body, label in zip(bodies, header, strict=True)]
    room = WIDTH - len(_GAP) * (len(widths) - 1)
    for floors in (bodies, least):
        while sum(widths) > room:
            loose = [place for place, width in enumerate(widths) if width > floors[place]]
            if not loose:
                break
            widths[max(loose, key=widths.__getitem__)] -= 1
    return widths
