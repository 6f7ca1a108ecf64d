"""Cost on and off the books."""

from pension_core.analysis.formula_pair import Pair, costs_by_return
from pension_core.results.axes import round_up
from pension_core.results.chart import Axis, Chart, Line, Mark, with_level
from pension_core.results.table import Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, rate
from pension_core.views.common.members import entry_lines
from pension_core.views.plan_design import shared
from pension_core.views.plan_design.shared import career_axis, credit


def books_chart(s: Scenario, pair: Pair) -> Chart:
    lines, marks = [], []
    for side in pair.sides:
        (booked, full), style = costs_by_return(side, s.low_risk_rate), shared.STYLES[side.role]
        dotted = style._replace(dash="dot", width=1.4)
        lines.append(Line(side.name, *booked, style, compared=side is pair.own))
        lines.append(Line(f"{side.name}, with guarantee", *full, dotted, labeled=False))
        cost = side.booked.normal_cost
        marks.append(Mark(percent(cost), s.assumed_return, cost))
    before, after = (percent(x.normal_cost) for x in (pair.own.booked, pair.own.costs.guaranteed))
    return Chart(
        "books_by_return",
        f"Pricing its guarantee takes the cost from {before} to {after}"
        if before != after
        else f"A guarantee adds nothing to its cost of {before}",
        f"Normal cost, % of pay; dotted, with the guarantee priced at {rate(s.low_risk_rate)}",
        Axis("Assumed return", Unit.RATE),
        Axis("Normal cost, % of pay", Unit.PERCENT, (0, 0.2)),
        *credit(s, pair, P.low_risk_rate),
        lines,
        marks=marks,
        caption="A lower assumed return raises the cost of a fixed promise. Where interest "
        "credits are tied to that return, the promise falls with it and the cost hardly moves.",
    )


def guarantee_charts(s: Scenario, pair: Pair) -> list[Chart]:
    drawn = [entry_lines(x.careers, x.costs.value_by_career, s.career_axis) for x in pair.sides]
    top = round_up(max(line.y.max() for lines in drawn for line in lines))
    return [
        Chart(
            f"{side.role}_guarantee",
            f"{side.name}: the guarantee is worth {percent(side.costs.value)} of pay",
            f"Normal cost at {rate(s.low_risk_rate)} less that on the books, % of pay",
            career_axis(s),
            Axis("Value of the guarantee, % of pay", Unit.PERCENT, (0, top)),
            *credit(s, pair, P.low_risk_rate, of=side, figure="Figures A.3 and A.4"),
            with_level(lines, f"Average: {percent(side.costs.value)}", side.costs.value),
        )
        for side, lines in zip(pair.sides, drawn, strict=True)
    ]


def books_table(s: Scenario, pair: Pair) -> Table:
    low = rate(s.low_risk_rate)
    both: list[shared.Measures] = [
        [
            (f"On the books, at {rate(s.assumed_return)}", side.booked.normal_cost),
            (f"The same benefits, valued at {low}", side.costs.rediscounted.normal_cost),
            (f"Guaranteed benefits only, valued at {low}", side.costs.guaranteed.normal_cost),
            ("Value of the guarantee, off the books", side.costs.value),
            ("Redistributed among members by the guarantee", side.guarantee_redistribution),
        ]
        for side in pair.sides
    ]
    title = "Cost on and off the books"
    caption = (
        "After Costrell (2020), Table 3, in % of pay. The guarantee is row three less row one."
    )
    return shared.side_by_side(pair, "on_and_off_the_books", title, both, caption)
