"""What only a cash balance plan has: a sticker price, spreads and dividends."""

from itertools import pairwise

from pension_core.analysis.careers import career
from pension_core.analysis.formula_pair import DIVIDEND_PATHS, DIVIDEND_YEARS, Accounts, Pair
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line, Mark, histogram
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, points, rate
from pension_core.views.plan_design.shared import career_axis, credit


def waterfall(s: Scenario, pair: Pair, accounts: Accounts) -> Chart:
    side, terms, earned = accounts.side, accounts.terms, s.assumed_return
    costs = [step.normal_cost for step in accounts.steps]
    steps = [after - before for before, after in pairwise([0.0, *costs])]
    labels = ["Sticker price", "Vesting", "Interest spread", "Annuity spread", "On the books"]
    colors = [palette.ACCENT, *[palette.LOSS] * 3, palette.ACCENT]
    return Chart(
        "waterfall",
        f"A sticker price of {percent(costs[0])} of pay is booked as {percent(costs[-1])}",
        f"{side.name}: from its credits to its normal cost, % of pay",
        Axis("", Unit.TEXT),
        Axis("% of pay", Unit.PERCENT, (0, 0.12)),
        *credit(s, pair, of=side),
        bars=Bars.waterfall("Cost", labels, steps, colors),
        caption=f"Here the plan earns {rate(earned)}, credits {rate(terms.credit_at(earned))}, and "
        f"prices annuities at {rate(terms.annuity_rate_at(earned))}.",
    )


def sticker_chart(s: Scenario, pair: Pair, accounts: Accounts) -> Chart:
    side, guarantee = accounts.side, f"Guarantee, at {rate(s.low_risk_rate)}"
    labels = ("Sticker price", "After vesting", "After interest spread", "On the books", guarantee)
    styles = (palette.CHARGED, palette.THIRD, palette.SECOND, palette.MAIN, palette.DISCOUNTED)
    steps = zip(labels, (*accounts.steps, side.costs.guaranteed), styles, strict=True)
    lines = [
        Line(label, *career(side.careers, step.cost_rate, s.entry_age, s.career_axis), style)
        for label, step, style in steps
    ]
    return Chart(
        "sticker_by_career",
        f"The steps take the average cost to {percent(side.booked.normal_cost)} of pay",
        f"{side.name}: normal cost if hired at {s.entry_age}, % of pay",
        career_axis(s),
        Axis("Normal cost, % of pay", Unit.PERCENT, (0, 0.12)),
        *credit(s, pair, P.low_risk_rate, of=side, figure="Figures A.1 and A.2"),
        lines,
        caption="The guarantee keeps the plan's annuity rate, as in Costrell (2020), Table 3.",
    )


def dividend_chart(s: Scenario, pair: Pair, accounts: Accounts) -> Chart | None:
    side, terms, _, credits, median = accounts
    if terms.dividend is None or credits is None or median is None:
        return None
    assumed, dividend = terms.credit_at(s.assumed_return), terms.dividend
    caption = (
        f"Accounts earn {rate(terms.guaranteed_interest)}, plus {rate(dividend.share)} of the "
        f"amount by which the {dividend.years}-year average return tops {rate(dividend.threshold)}."
    )
    if spread := terms.interest_spread:
        caption += f" The assumed credit is kept {points(spread)} below the assumed return."
    return Chart(
        "dividends",
        f"Accounts earn a median {percent(median)} a year; we assume {rate(assumed)}",
        f"Interest credit over {DIVIDEND_YEARS} years, share of {DIVIDEND_PATHS:,} simulations",
        Axis("Yearly interest credit", Unit.RATE),
        Axis("Share of simulations", Unit.PERCENT, (0, 0.1)),
        *credit(s, pair, P.actual_return, P.volatility, of=side),
        bars=histogram(credits, 0.0025, 0.03, 0.12),
        marks=[Mark(f"Assumed: {rate(assumed)}", assumed)],
        caption=caption,
    )
