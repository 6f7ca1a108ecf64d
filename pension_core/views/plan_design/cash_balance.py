"""What only a cash balance plan has: a sticker price, spreads and dividends."""

from functools import lru_cache

import numpy as np

from pension_core.benefits.design import credited_interest, sticker_steps
from pension_core.benefits.formula import CashBalance, Dividend
from pension_core.funding.markets import random_returns
from pension_core.numeric import Floats
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line, Mark, histogram
from pension_core.results.units import Unit, percent, points, rate
from pension_core.views.common import members
from pension_core.views.plan_design.pair import Pair, Side

DIVIDEND_YEARS, DIVIDEND_PATHS = 30, 2_000
_STEPS = ("sticker_price", "cost_after_vesting", "cost_after_interest_spread")
FIGURES = (*_STEPS, "simulated_interest_credit")


def cash_balance_side(pair: Pair) -> Side | None:
    return next(
        (each for each in pair.sides if isinstance(each.formula.benefit, CashBalance)), None
    )


def cash_balance_results(pair: Pair, side: Side) -> tuple[list[Chart], dict[str, float | None]]:
    s, benefit = pair.s, side.formula.benefit
    assert isinstance(benefit, CashBalance)
    steps = sticker_steps(side.formula, s.assumed_return)
    costs = [step.normal_cost for step in steps]
    figures: dict[str, float | None] = dict(zip(_STEPS, costs, strict=False))
    labels = ("Sticker price", "After vesting", "After interest spread", "On the books")
    styles = (palette.REPORTED, palette.THIRD, palette.SECOND, palette.MAIN)
    curves = [
        *zip(labels, steps, styles, strict=True),
        (f"Guarantee, at {rate(s.low_risk_rate)}", side.costs.guaranteed, palette.DISCOUNTED),
    ]
    charts = [
        pair.chart(
            "waterfall",
            f"{side.name}: a sticker price of {percent(costs[0])} of pay is booked as "
            f"{percent(costs[-1])}",
            "From the credits promised to the cost on the books",
            Axis("", Unit.TEXT),
            Axis("Percent of pay", Unit.PERCENT, (0, 0.12)),
            of=side,
            bars=Bars(
                "Cost",
                ["Sticker price", "Vesting", "Interest spread", "Annuity spread", "On the books"],
                [costs[0], *np.diff(costs), costs[-1]],
                [palette.ACCENT, *[palette.LOSS] * 3, palette.ACCENT],
                [0.0, *costs[:-1], 0.0],
            ),
            caption=f"Here the plan earns {rate(s.assumed_return)}, credits "
            f"{rate(benefit.credit_at(s.assumed_return))}, and prices annuities at "
            f"{rate(benefit.annuity_rate_at(s.assumed_return))}.",
        ),
        pair.chart(
            "sticker_by_career",
            f"{side.name}: the same steps for each length of career",
            f"Cost for a member who starts at {s.entry_age}",
            pair.career_axis,
            Axis("Cost, percent of her pay", Unit.PERCENT, (0, 0.12)),
            of=side,
            keys=("low_risk_rate",),
            lines=[
                Line(
                    label,
                    *members.career(side.careers, step.cost_rate, s.entry_age, s.career_axis),
                    style,
                )
                for label, step, style in curves
            ],
            caption="After the paper's Figures A.1 and A.2. The guarantee keeps the plan's "
            "annuity rate, as in its Table 3.",
        ),
    ]
    if benefit.dividend:
        credits = _credits(
            benefit.dividend, benefit.guaranteed_interest, s.actual_return, s.volatility
        )
        figures["simulated_interest_credit"] = float(np.median(credits))
        charts.append(_dividend_chart(pair, side, benefit, benefit.dividend, credits))
    return charts, figures


@lru_cache(maxsize=16)
def _credits(dividend: Dividend, guaranteed: float, median: float, volatility: float) -> Floats:
    years = DIVIDEND_YEARS + dividend.years - 1
    returns = random_returns(median, volatility, years, DIVIDEND_PATHS)
    return credited_interest(dividend, guaranteed, returns)


def _dividend_chart(
    pair: Pair, side: Side, benefit: CashBalance, dividend: Dividend, credits: Floats
) -> Chart:
    assumed = benefit.credit_at(pair.s.assumed_return)
    return pair.chart(
        "dividends",
        f"The dividend rule credits a median {percent(float(np.median(credits)))} a year; its cost "
        f"here assumes {rate(assumed)}",
        f"{side.name}: compound credit over {DIVIDEND_YEARS} years, in {DIVIDEND_PATHS:,} futures",
        Axis("Yearly interest credit", Unit.RATE),
        Axis("Share of futures", Unit.PERCENT, (0, 0.1)),
        of=side,
        keys=("actual_return", "volatility"),
        bars=histogram("Share of futures", credits, 0.0025, 0.03, 0.12),
        marks=[Mark(f"Assumed: {rate(assumed)}", assumed)],
        caption=f"Accounts earn {rate(benefit.guaranteed_interest)}, plus {rate(dividend.share)} "
        f"of the amount by which the {dividend.years}-year average return tops "
        f"{rate(dividend.threshold)}."
        + (
            f" The assumed credit is kept {points(benefit.interest_spread)} below the "
            "assumed return."
            if benefit.interest_spread
            else ""
        ),
    )
