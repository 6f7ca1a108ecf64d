"""The papers' main claims, and every figure that they print, beside ours."""

import math
from functools import cache
from statistics import mean, median
from typing import Any

from pension_core.data_files import reference
from pension_core.guides import papers
from pension_core.results.result import Block, Prose
from pension_core.results.table import Table
from pension_core.scenario.link import parse_scenario
from pension_core.units import Unit
from pension_core.views.models import MODEL_VIEWS
from pension_core.views.published import Checked, causes_of, comparison_table, published_figures

_ABOUT = 0.25  # a claim about a size holds if ours is within this share of it; ours


@cache
def _figures(view: str, query: str) -> dict[str, float | None]:
    return MODEL_VIEWS[view].build(parse_scenario(query)).figures


@cache
def checked_figures() -> list[Checked]:
    return [(x, _figures(x.view, x.query)[x.figure] or 0.0) for x in published_figures()]


def _claim(claim: dict[str, Any]) -> tuple[Any, ...]:
    view, query, unit = claim["view"], claim["query"], Unit[claim["unit"].upper()]
    ours = _figures(view, query)[claim["figure"]] or 0.0
    if "less" in claim:
        ours -= _figures(view, f"{query}&{claim['less']}")[claim["figure"]] or 0.0
    theirs = claim.get("theirs")
    if "above" in claim or "below" in claim:
        holds = claim.get("above", -math.inf) < ours < claim.get("below", math.inf)
    else:
        holds = abs(ours / claim["theirs"] - 1) <= _ABOUT
    verdict = "Yes" if holds else f"No: ours is {'higher' if ours > (theirs or 0) else 'lower'}"
    verdict += ", but not independently" if claim.get("is_inferred", False) else ""
    return unit, (claim["says"], claim["paper"], theirs, ours, verdict, f"{view}?{query}")


def claims_table() -> Table:
    units, rows = zip(*map(_claim, reference("claims")["claims"]), strict=True)
    headings = [
        ("claim", "Claim", Unit.TEXT),
        ("paper", "Paper", Unit.TEXT),
        ("theirs", "Theirs", Unit.NUMBER),
        ("ours", "Ours", Unit.NUMBER),
        ("holds", "Holds?", Unit.TEXT),
        ("link", "Scenario", Unit.LINK),
    ]
    caption = (
        "A claim about a size holds if ours is within a quarter of theirs. Opening a scenario "
        "changes the plan to the paper's."
    )
    title = "Do the papers' conclusions hold in our models?"
    return Table.from_rows("claims", title, headings, rows, caption=caption, row_units=units)


def figure_blocks() -> list[Block]:
    blocks: list[Block] = []
    counts = []
    for number, paper in enumerate(papers(), start=1):
        own = [pair for pair in checked_figures() if pair[0].paper == paper]
        gaps = [(each, ours) for each, ours in own if not each.agrees_with(ours)]
        matches = [(each, ours) for each, ours in own if each.agrees_with(ours)]
        typical = median(abs(ours / each.value - 1) for each, ours in gaps) if gaps else None
        on_average = mean(abs(ours / each.value - 1) for each, ours in own if not each.is_inferred)
        counts.append((paper, len(own), len(matches), len(gaps), typical, on_average))
        blocks.append(Prose(f"paper_{number}", paper, [papers()[paper], *causes_of(own)]))
        for name, verb, rows in (("gaps", "differ", gaps), ("matches", "agree", matches)):
            if rows:
                title = f"{paper}: figures that {verb} ({len(rows)})"
                blocks.append(comparison_table(f"{name}_{number}", title, rows, linked=True))
    headings = [
        ("paper", "Paper", Unit.TEXT),
        ("compared", "Figures compared", Unit.PLAIN),
        ("agree", "Agree", Unit.PLAIN),
        ("differ", "Differ", Unit.PLAIN),
        ("median_gap", "Median gap, where they differ", Unit.WHOLE_PERCENT),
        ("mean_gap", "Mean gap, over all", Unit.PERCENT),
    ]
    caption = (
        "A figure agrees only if ours rounds to the printed digits. Gaps are shares of the "
        "published figure. The mean leaves out a table from which we inferred an input."
    )
    summary = Table.from_rows("summary", "Paper by paper", headings, counts, caption=caption)
    return [summary, *blocks]
