"""Once the reader leaves current law, it stays in view, in gray."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from pension_core.plans.store import import_stamp
from pension_core.results import palette
from pension_core.results.chart import Chart, Line, Mark, coincide, detached, gap
from pension_core.results.result import Headline, Result
from pension_core.scenario.folds import Fold
from pension_core.scenario.link import read_link, write_link
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, in_sentence, rate
from pension_core.views.view import View


class _Untouched(NamedTuple):
    headlines: tuple[Headline, ...]
    lines: dict[str, Line]  # by chart


def _main_line(chart: Chart) -> Line | None:
    return next((line for line in chart.drawn_lines if line.compared), None)


@lru_cache(maxsize=64)  # it is the same throughout a drag
def _untouched(view: View, query: str, folds: tuple[Fold, ...] | None, _: object) -> _Untouched:
    plain = read_link(query)
    plain.folds_wanted = folds
    result = view.build(plain)
    lines = {name: _main_line(x) for name, x in result.charts.items() if name in view.gray_charts}
    return _Untouched(tuple(result.headlines), {k: detached(x) for k, x in lines.items() if x})


def beside_current_policy(view: View, s: Scenario, result: Result) -> Result:
    has_bill = view.shows_the_bill and s.names_a_bill
    if not view.gray_charts or (s.follows_the_papers and not has_bill):
        return result
    plain = s.without_the_bill() if view.shows_the_bill else s.untouched
    if not has_bill and set(s.differences(plain)) <= {P.set_aside}:
        return result
    own = _untouched(view, write_link(plain), s.folds_wanted, import_stamp())
    label = view.gray_label
    if has_bill:
        label = "Current law" if plain.policy == "current" else "Without the bill"
    headlines = [
        replace(now, change=f"{_joint(now, then)} {in_sentence(then.shown)}")
        if (now.unit, now.basis, now.term, now.year)
        == (then.unit, then.basis, then.term, then.year)
        and now.shown != then.shown
        else now
        for now, then in zip(result.headlines, own.headlines, strict=True)
    ]
    blocks = [
        _with_gray_line(plain, block, own.lines[block.name], label)
        if isinstance(block, Chart) and block.name in own.lines
        else block
        for block in result.blocks
    ]
    return replace(result, headlines=headlines, blocks=blocks)


def _joint(now: Headline, then: Headline) -> str:
    return "was" if now.unit is Unit.PLAIN or None in (now.value, then.value) else "from"


def _retitled(chart: Chart, own: Line) -> Chart:
    """The news is then the difference."""
    if not chart.first_value:
        return chart
    (now, *_), show = chart.marks, chart.y.unit.show
    then = own.y[list(own.x).index(now.x)]
    if now.y is None or show(then) == now.text:
        return chart
    title = f"{chart.first_value} {now.text}, {'up' if now.y > then else 'down'} from {show(then)}"
    return replace(chart, title=title, marks=[now, Mark(show(then), now.x, then)])


def _with_gray_line(plain: Scenario, chart: Chart, own: Line, label: str) -> Chart:
    main, earning = _main_line(chart), rate(plain.actual_return)
    paths = (line for line in chart.drawn_lines if line.compared or line.name)  # not yardsticks
    if main is None or any(coincide(own, line) for line in paths):
        return chart
    if any(line.label == label for line in chart.lines):
        label = f"If it earns {earning}"
    chart = _retitled(chart, own)
    can_be_shaded = not chart.bands and list(main.x) == list(own.x)
    return replace(
        chart,
        lines=[*chart.lines, Line(label, own.x, own.y, palette.AS_IT_IS, name="untouched")],
        shading=[gap(main.x, main.y, own.y, main.style.color)] if can_be_shaded else [],
        assumptions=f"{chart.assumptions}. In gray: {in_sentence(label)}, earning {earning}",
    )
