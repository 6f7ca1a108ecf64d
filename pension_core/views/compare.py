"""Lays a pinned baseline's result under the current one."""

from dataclasses import replace
from itertools import zip_longest

from pension_core.results import palette
from pension_core.results.chart import Chart, Line
from pension_core.results.result import Headline, Result
from pension_core.results.table import Table
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, in_sentence, is_missing, listed
from pension_core.views.view import View

_MOST_CHANGES_NAMED = 4
Pairs = list[tuple[Headline, Headline]]


def compared(view: View, s: Scenario, result: Result) -> Result:
    if not (s.pinned and result.headlines):
        return result
    # The baseline is shown in the same units and on the same axes as the current scenario.
    display = {key: s.given.get(key) for key, x in PARAMETERS.items() if not x.changes_numbers}
    # Plan design measures each scenario against a second formula, which must be the same for both.
    base = s.pinned.with_values(display | {P.versus: s.versus})
    base.folds_wanted = s.folds_wanted
    differing = list(s.differences(base))
    if not differing:
        pinned = "This scenario is pinned as the baseline. Change anything to compare."
        return replace(result, comparison=pinned)
    before = view.build(base)
    headlines, pairs = [], []
    for now, then in zip_longest(result.headlines, before.headlines[: len(result.headlines)]):
        change = "no like figure in the baseline"
        if then and (now.unit, now.basis) == (then.unit, then.basis):
            change = _change(now, then)
            pairs.append((now, then))
        headlines.append(replace(now, change=change))
    cautions = dict.fromkeys(result.cautions[key] for key in differing if key in result.cautions)
    other_plan = base.finances.label if P.plan in differing else ""
    described = "; ".join(base.setting(key) for key in differing)
    blocks = [
        _with_baseline(block, before.charts[block.name], described, other_plan)
        if isinstance(block, Chart) and block.name in before.charts
        else block
        for block in result.blocks
    ]
    return replace(
        result,
        comparison=" ".join([_sentence(s, base, differing, pairs), *cautions]),
        headlines=headlines,
        figures=result.figures
        | {f"baseline_{name}": value for name, value in before.figures.items()},
        blocks=blocks,
        data_tables=[*result.data_tables, _table(pairs)] if pairs else result.data_tables,
    )


def _earlier(now: Headline, then: Headline) -> str:
    """The baseline's value, with its year if that is another."""
    return then.shown if then.year == now.year else f"{then.shown} in {then.year}"


def _difference(now: Headline, then: Headline) -> float | None:
    if is_missing(now.value) or is_missing(then.value):
        return None
    return (now.value or 0) - (then.value or 0)


def _change(now: Headline, then: Headline) -> str:
    if now.shown == then.shown:
        return "same as the baseline"
    if (difference := _difference(now, then)) is None:
        return f"baseline: {_earlier(now, then)}"
    return f"{now.unit.show_change(difference)} from {_earlier(now, then)}"


def _sentence(s: Scenario, base: Scenario, differing: list[Key], pairs: Pairs) -> str:
    changes = [
        f"the {in_sentence(PARAMETERS[key].label)} from {base.shown(key)} to {s.shown(key)}"
        for key in differing[:_MOST_CHANGES_NAMED]
    ]
    if more := len(differing[_MOST_CHANGES_NAMED:]):
        changes.append(f"{more} more")
    effects = [
        f"“{now.label}” from {_earlier(now, then)} to {now.shown}"
        for now, then in pairs
        if now.shown != then.shown
    ]
    unmoved = "leaves the headline numbers as they were"
    effect = f"takes {listed(effects[:2])}" if effects else unmoved
    return f"Against the baseline, changing {listed(changes)} {effect}."


def _with_baseline(chart: Chart, before: Chart, described: str, other_plan: str) -> Chart:
    has_no_room = chart.tiles or chart.heat or chart.rows or (chart.bars and chart.bars.names)
    if has_no_room or (chart.y.unit, chart.y.basis) != (before.y.unit, before.y.basis):
        return replace(chart, caption=f"{chart.caption} The baseline is not drawn here.".strip())
    ghosts = []
    if before.bars and chart.bars:
        markers = palette.BASELINE._replace(dash="markers")
        style = palette.BASELINE if before.bars.is_histogram else markers
        points = zip(before.bars.x, before.bars.ends, strict=True)
        if shared := [x for x in points if before.bars.is_histogram or x[0] in chart.bars.x]:
            ghosts.append(Line("Baseline", [x for x, _ in shared], [y for _, y in shared], style))
    earlier = [line for line in before.lines if line.compared] or list(before.lines[:1])
    for line in earlier:
        which = in_sentence(line.label) if len(before.lines) > 1 else ""
        label = ": ".join(filter(None, ["Baseline", ", ".join(filter(None, [other_plan, which]))]))
        name = f"Baseline {other_plan} {(line.name or line.label) if which else ''}"
        if not line.is_blank:
            echo = line.style._replace(dash="dot", width=1.3)
            style = echo if sum(not each.hidden for each in earlier) > 1 else palette.BASELINE
            ghosts.append(Line(label, line.x, line.y, style, name=name, hidden=line.hidden))
    assumptions = f"{chart.assumptions}. Baseline: {described}"
    return replace(chart, lines=[*chart.lines, *ghosts], assumptions=assumptions)


def _table(pairs: Pairs) -> Table:
    headings = [
        ("figure", "Figure", Unit.TEXT),
        ("baseline", "Baseline", Unit.NUMBER),
        ("scenario", "This scenario", Unit.NUMBER),
        ("difference", "Difference (in points, for percentages)", Unit.NUMBER),
    ]
    rows = [(now.label, then.value, now.value, _difference(now, then)) for now, then in pairs]
    units = [now.unit for now, _ in pairs]
    return Table.from_rows("comparison", "Against the baseline", headings, rows, row_units=units)
