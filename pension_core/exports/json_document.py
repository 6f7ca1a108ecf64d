"""A page's result for programs: unrounded, with rates as fractions and money in dollars."""

from typing import Any

import orjson

from pension_core.exports.csv_table import unscaled_subtitle
from pension_core.exports.report import Report
from pension_core.files.picks import Pick
from pension_core.results.result import Chosen, Prose
from pension_core.results.table import Table
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.scenario import Scenario


def to_json(report: Report) -> bytes:
    result, baseline = report.result, report.scenario.pinned
    tables = result.tables
    document: dict[str, Any] = {
        "answer": result.answer,
        "explanation": result.explanation,
        "comparison": result.comparison,
        "scenario": _resolved(report.scenario),
        "baseline": _resolved(baseline) if baseline else None,
        "figures": result.figures,
        "tables": {name: table.records() for name, table in tables.items()},
        "headings": {name: _headings(table) for name, table in tables.items()},
        "notes": report.notes(),
        "sources": list(result.sources),
        "link": report.link,
    }
    if result.briefing:
        document["blocks"] = [
            _block(report, *each)
            for each in zip(result.briefing.picks.blocks, result.briefing.chosen, strict=True)
        ]
    # orjson writes null for NaN and infinity.
    return orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY)


def _block(report: Report, pick: Pick, chosen: Chosen) -> dict[str, Any]:
    block, origin = chosen.block, chosen.origin
    return {
        "view": pick.view,
        "block": pick.block,
        "table": None if isinstance(block, Prose) else block.name,
        "title": pick.title or chosen.own_title,
        "remark": pick.remark,
        "scenario": origin.label,
        "link": report.address_of(f"{origin.view}?{origin.query}"),
    }


def _headings(table: Table) -> dict[str, Any]:
    labels = {column.name: column.label for column in table.columns}
    return {"title": table.title, "subtitle": unscaled_subtitle(table), "columns": labels}


def _resolved(s: Scenario) -> dict[str, Any]:
    return {key: getattr(s, key) for key in PARAMETERS}
