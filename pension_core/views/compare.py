"""Lays a pinned baseline's result under the current one."""

import re
from dataclasses import replace

import numpy as np

from pension_core.results import palette
from pension_core.results.chart import Chart, Line
from pension_core.results.result import Headline, Result
from pension_core.results.table import Table
from pension_core.results.units import NOTHING, Unit, is_missing
from pension_core.scenario.parameters import PARAMETERS
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.view import View

_MOST_CHANGES_NAMED = 4
_YEAR = re.compile(r"\b\d{4}\b")


def baseline_for(s: Scenario) -> Scenario:
    """The baseline, shown in the same units and on the same axes as the current scenario."""
    assert s.baseline is not None
    display = {
        key: s.given.get(key) for key, each in PARAMETERS.items() if not each.changes_numbers
    }
    # Plan design measures each scenario against a second formula, which must be the same for both.
    return s.baseline.changed(**display, versus=s.versus)


def compared(view: View, s: Scenario, result: Result) -> Result:
    if not result.headlines:
        return result
    base = baseline_for(s)
    differing = list(s.differences(base))
    if not differing:
        return replace(
            result,
            comparison="This scenario is pinned as the baseline. Change anything to compare.",
        )
    before = view.build(base)
    pairs = [
        (now, then)
        for now, then in zip(result.headlines, before.headlines, strict=False)
        if _kind(now) == _kind(then)
    ]
    changes = {now.label: _change(now, then) for now, then in pairs}
    cautions = dict.fromkeys(result.cautions[key] for key in differing if key in result.cautions)
    other_plan = base.finances.label if "plan" in differing else ""
    described = "; ".join(wording.setting(base, key) for key in differing)
    blocks = [
        _with_baseline(block, before.charts[block.name], described, other_plan)
        if isinstance(block, Chart) and block.name in before.charts
        else block
        for block in result.blocks
    ]
    return replace(
        result,
        comparison=" ".join([_sentence(s, base, differing, pairs), *cautions]),
        headlines=[
            replace(each, change=changes.get(each.label, "no like figure in the baseline"))
            for each in result.headlines
        ],
        figures=result.figures
        | {f"baseline_{name}": value for name, value in before.figures.items()},
        blocks=blocks,
        data_tables=[*result.data_tables, _table(pairs)] if pairs else result.data_tables,
    )


def _kind(headline: Headline) -> tuple[str, Unit, str]:
    return _YEAR.sub("", headline.label), headline.unit, headline.basis


def _earlier(now: Headline, then: Headline) -> str:
    """The baseline's value, with its year if that is another."""
    year = _YEAR.search(then.label)
    return f"{then.shown} in {year[0]}" if year and then.label != now.label else then.shown


def _change(now: Headline, then: Headline) -> str:
    if now.shown == then.shown:
        return "same as the baseline"
    if now.value is None or then.value is None or NOTHING in (now.shown, then.shown):
        return f"baseline: {_earlier(now, then)}"
    return f"{now.unit.show_change(now.value - then.value)} from {_earlier(now, then)}"


def _sentence(
    s: Scenario, base: Scenario, differing: list[str], pairs: list[tuple[Headline, Headline]]
) -> str:
    changes = [
        f"the {wording.in_sentence(PARAMETERS[key].label)} from {base.shown(key)} to {s.shown(key)}"
        for key in differing[:_MOST_CHANGES_NAMED]
    ]
    if more := len(differing[_MOST_CHANGES_NAMED:]):
        changes.append(f"{more} more")
    effects = [
        f"“{now.label}” from {_earlier(now, then)} to {now.shown}"
        for now, then in pairs
        if now.shown != then.shown
    ]
    effect = (
        f"takes {wording.listed(effects[:2])}"
        if effects
        else "leaves the headline numbers as they were"
    )
    return f"Against the baseline, changing {wording.listed(changes)} {effect}."


def _with_baseline(chart: Chart, before: Chart, described: str, other_plan: str) -> Chart:
    if chart.heat or (chart.x.label, chart.y.label) != (before.x.label, before.y.label):
        return replace(chart, caption=f"{chart.caption} The baseline is not drawn here.".strip())
    ghosts = []
    if before.bars and chart.bars:
        style = (
            palette.BASELINE
            if before.bars.is_histogram
            else palette.BASELINE._replace(dash="markers")
        )
        ghosts.append(Line("Baseline", before.bars.x, before.bars.ends, style))
    earlier = [line for line in before.lines if line.compared] or list(before.lines[:1])
    for line in earlier:
        which = wording.in_sentence(line.label) if len(before.lines) > 1 else ""
        label = ": ".join(filter(None, ["Baseline", ", ".join(filter(None, [other_plan, which]))]))
        if np.isfinite(line.y).any():
            echo = line.style._replace(dash="dot", width=1.3)
            ghosts.append(
                Line(label, line.x, line.y, echo if len(earlier) > 1 else palette.BASELINE)
            )
    return replace(
        chart,
        lines=[*chart.lines, *ghosts],
        assumptions=f"{chart.assumptions}. Baseline: {described}",
    )


def _table(pairs: list[tuple[Headline, Headline]]) -> Table:
    rows = [
        (
            now.label,
            then.value,
            now.value,
            None
            if is_missing(now.value) or is_missing(then.value)
            else (now.value or 0) - (then.value or 0),
        )
        for now, then in pairs
    ]
    headings = [
        ("baseline", "Baseline"),
        ("scenario", "This scenario"),
        ("difference", "Difference (in points, for percentages)"),
    ]
    return Table.from_rows(
        "comparison",
        "Against the baseline",
        [
            ("figure", "Figure", Unit.TEXT),
            *((name, label, Unit.NUMBER) for name, label in headings),
        ],
        rows,
        row_units=[now.unit for now, _ in pairs],
    )
