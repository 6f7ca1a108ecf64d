"""A page's result for programs: unrounded, with rates as fractions and money in dollars."""

from typing import Any

import orjson

from pension_core.exports.briefing import Briefing
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.scenario import Scenario


def to_json(briefing: Briefing) -> bytes:
    result, baseline = briefing.result, briefing.scenario.pinned
    document = {
        "answer": result.answer,
        "explanation": result.explanation,
        "comparison": result.comparison,
        "scenario": _resolved(briefing.scenario),
        "baseline": _resolved(baseline) if baseline else None,
        "figures": result.figures,
        "tables": {name: table.records() for name, table in result.tables.items()},
        "notes": briefing.notes(),
        "sources": list(result.sources),
        "link": briefing.link,
    }
    # orjson writes null for NaN and infinity.
    return orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY)


def _resolved(s: Scenario) -> dict[str, Any]:
    return {key: getattr(s, key) for key in PARAMETERS}
