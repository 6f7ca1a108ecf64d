"""Where the policies settle, and which generations pay on the way."""

from collections.abc import Sequence

from pension_core.analysis.outlook import Outlook
from pension_core.analysis.policy_costs import Split, long_run_line, net_payments
from pension_core.funding.law import AMORTIZING
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line, Mark, level, with_zero
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, points, rate
from pension_core.views.common import credits, trajectories, wording

_SHORT_NAMES = {name: name.capitalize() for name in AMORTIZING} | {"stabilize-debt": "Steady"}


def split_chart(s: Scenario, parts: Split) -> Chart:
    labels = ["Normal cost", "Interest", "Assumed arbitrage", "Contribution"]
    colors = [palette.GRAY, palette.GRAY, palette.LOSS, palette.ACCENT]
    bars = Bars.waterfall("Share of payroll", labels, parts, colors)
    return Chart(
        "contribution_split",
        f"A steady unfunded liability takes {percent(bars.y[-1])} of payroll",
        f"Long-run contribution rate, valued at {rate(s.discount_rate)}, % of payroll",
        Axis("", Unit.TEXT),
        Axis("% of payroll", Unit.PERCENT, (0, 0.5)),
        *credits.for_projection(s, ["stabilize-debt"]),
        bars=bars,
        caption="Interest is on the unfunded liability, net of payroll growth. Assumed "
        "arbitrage is what the assets are counted on to earn above the discount rate. The normal "
        "cost includes any expenses.",
    )


def long_run_chart(s: Scenario, outlooks: Sequence[Outlook]) -> Chart:
    rates, pay_go, excess, settled = long_run_line(outlooks, s.actual_return)
    size, marks = points(excess), []
    effect = wording.by_sign(excess, f"takes {size} off", f"adds {size} to", "does not move")
    for held, alike in settled.items():
        names = (_SHORT_NAMES.get(x.policy) or wording.policy_label(s, x.policy) for x in alike)
        paid = alike[0].settles.contribution_rate
        marks.append(Mark(f"{', '.join(names)}: {percent(paid or 0.0)}", held, paid))
    line = Line("Long-run rate", *rates, palette.MAIN, compared=True)
    return Chart(
        "long_run_line",
        f"Each year of payroll held as assets {effect} the rate",
        "Long-run contribution rate at any discount rate, % of payroll",
        Axis("Assets, in years of payroll"),
        Axis("Long-run contributions, % of payroll", Unit.PERCENT, (0, 0.6)),
        *credits.for_projection(s, [each.policy for each in outlooks]),
        [line, level("Pay-go rate", rates.x, pay_go, palette.PAY_GO)],
        marks=marks,
    )


def who_pays_chart(s: Scenario, outlooks: Sequence[Outlook]) -> Chart:
    hired = outlooks[0].funded.x[1:]
    lines = trajectories.policy_lines(
        s, outlooks, hired, net_payments(outlooks, s.actual_return, s.years)
    )
    first, last = (Unit.SIGNED_PERCENT.show(lines[0].y[index]) for index in (0, -1))
    return Chart(
        "who_pays",
        f"Hires of {hired[0]:g} carry {first} of pay; those of {hired[-1]:g}, {last}",
        "Contributions less the value of each cohort's own benefits, % of pay",
        Axis("Year of hire"),
        Axis("% of career pay", Unit.SIGNED_PERCENT, (0, 0.2)),
        *credits.for_projection(s, [each.policy for each in outlooks]),
        with_zero(lines, "Pays its own way"),
        caption="Valued at the actual return. Above zero, a cohort and its employers pay for other "
        "generations' pensions; below it, others pay for the cohort's.",
    )
