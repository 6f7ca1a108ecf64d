"""Cost on and off the books."""

from functools import lru_cache

import numpy as np

from pension_core.benefits.cross_subsidies import distribution
from pension_core.benefits.design import Guarantee, guarantee
from pension_core.benefits.formula import Formula
from pension_core.results.axes import round_up
from pension_core.results.chart import Axis, Chart, Line, Mark
from pension_core.results.table import Table
from pension_core.results.units import Unit, percent, rate
from pension_core.views.common import members
from pension_core.views.plan_design.careers import side_by_side
from pension_core.views.plan_design.pair import Pair, Side

RETURNS = (0.04, 0.0475, 0.055, 0.0625, 0.07, 0.08, 0.09)


def guarantee_redistribution(side: Side) -> float:
    """The average gap between one career's guarantee and everyone's."""
    return distribution(
        side.costs.guaranteed, side.costs.value_by_career - side.costs.value
    ).redistribution


@lru_cache(maxsize=32)
def _costs_by_return(formula: Formula, low_risk_rate: float) -> dict[float, tuple[float, float]]:
    """On the books, and with the guarantee."""
    return {each: _both_costs(guarantee(formula, each, low_risk_rate)) for each in RETURNS}


def _both_costs(costs: Guarantee) -> tuple[float, float]:
    return costs.on_the_books.normal_cost, costs.guaranteed.normal_cost


def books_chart(pair: Pair) -> Chart:
    s, own = pair.s, pair.own
    lines = []
    for side in pair.sides:
        known = _costs_by_return(side.formula, s.low_risk_rate) | {
            s.assumed_return: _both_costs(side.costs)
        }
        returns = np.array(sorted(known))
        booked, full = np.array([known[each] for each in sorted(known)]).T
        lines += [
            Line(side.name, returns, booked, side.style, compared=side is own),
            Line(
                f"{side.name}, with guarantee",
                returns,
                full,
                side.style._replace(dash="dot", width=1.4),
            ),
        ]
    return pair.chart(
        "books_by_return",
        "Pricing the guarantee takes "
        + ", and ".join(
            f"{side.name} from {percent(side.books.normal_cost)} to "
            f"{percent(side.costs.guaranteed.normal_cost)} of pay"
            for side in pair.sides
        ),
        f"Cost on the books at each assumed return; dotted, priced at {rate(s.low_risk_rate)}",
        Axis("Assumed return", Unit.RATE),
        Axis("Normal cost, percent of pay", Unit.PERCENT, (0, 0.2)),
        keys=("low_risk_rate",),
        lines=lines,
        marks=[Mark(f"At {rate(s.assumed_return)}", s.assumed_return, own.books.normal_cost)],
        caption="A lower assumed return raises the cost of a fixed promise. Where interest "
        "credits are tied to that return, the promise falls with it and the cost hardly moves.",
    )


def guarantee_charts(pair: Pair) -> list[Chart]:
    drawn = [
        members.entry_lines(side.careers, side.costs.value_by_career, pair.s.career_axis)
        for side in pair.sides
    ]
    top = round_up(max(line.y.max() for lines in drawn for line in lines))
    return [
        pair.chart(
            f"{side.role}_guarantee",
            f"{side.name}: the guarantee is worth {percent(side.costs.value)} of pay",
            f"Each career's cost at {rate(pair.s.low_risk_rate)}, less its cost on the books",
            pair.career_axis,
            Axis("Value of the guarantee, percent of her pay", Unit.PERCENT, (0, top)),
            of=side,
            keys=("low_risk_rate",),
            lines=members.with_level(
                lines, f"Average: {percent(side.costs.value)}", side.costs.value
            ),
            caption="As the paper's Figures A.3 and A.4.",
        )
        for side, lines in zip(pair.sides, drawn, strict=True)
    ]


def books_table(pair: Pair) -> Table:
    assumed, low = rate(pair.s.assumed_return), rate(pair.s.low_risk_rate)
    columns: list[dict[str, float | None]] = [
        {
            f"On the books, at {assumed}": side.books.normal_cost,
            f"The same benefits, valued at {low}": side.costs.rediscounted.normal_cost,
            f"Guaranteed benefits only, valued at {low}": side.costs.guaranteed.normal_cost,
            "Value of the guarantee, off the books": side.costs.value,
            "Moved between members by the guarantee": guarantee_redistribution(side),
        }
        for side in pair.sides
    ]
    return side_by_side(
        pair,
        "on_and_off_the_books",
        "Cost on and off the books",
        columns,
        "As the paper's Table 3, in percent of pay. The guarantee is the third row less the first.",
    )
