"""Current law against the bill."""

from dataclasses import replace

from pension_core.analysis.bill.note import Risk, costs_earning, paid_with_the_bill, transition
from pension_core.analysis.outlook import Path, path_of
from pension_core.funding.risk import PERCENTILES
from pension_core.numeric import Floats
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line, Mark, gap
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, about, chance, estimate, rate
from pension_core.views.bill.costing import Costing, more_or_less
from pension_core.views.common import bills, credits, law_words, wording
from pension_core.views.common.current_policy import has_passed
from pension_core.views.common.money import measure
from pension_core.views.common.trajectories import FUNDED_AXIS, YEAR

_FROM_THE_RETURN = (-0.02, -0.01, 0.0, 0.01)
_LAW, _BILL = "Current law", "With the bill"


def _credit(s: Scenario, also: str = "") -> credits.Credit:
    bill = f"bill {bills.named(s)}" if s.bill.provisions else "no bill"
    earning = rate(s.finances.assumed_return if s.earned is None else s.earned)
    current = f"{wording.own_policy_words(s)}, earning {earning}"
    subject = f"{s.finances.name}, {law_words.valuation_words(s)}"
    words = "; ".join(filter(None, [subject, current, bill, also]))
    line = credits.projection_line(s, f"{rate(s.actual_return)} return")
    return credits.Credit(words, f"Our model. Data: {s.finances.source}.", line)


def path_charts(s: Scenario) -> list[Chart]:
    price, money = s.price, replace(s.money, payer="employer", years=s.price.years)
    before, after, held = (
        path_of(each.first(price.years), money)
        for each in (price.before, price.after, price.rate_held)
    )
    after = replace(after, paid=paid_with_the_bill(price, money))
    return [_employer_chart(s, before, after), _funded_chart(s, before, after, held)]


def _employer_chart(s: Scenario, before: Path, after: Path) -> Chart:
    money, years, first = measure(s), before.funded.x, s.price.first
    now, was = money.unit.show(after.paid[first]), money.unit.show(before.paid[first])
    title = f"Employers pay {now} in {s.effective_year}"
    lines, shading = [Line(_LAW, years, before.paid, palette.AS_IT_IS)], []
    if s.bill.provisions:
        about = "about " if s.price.cost.first_year else ""
        title += f", {about}as under current law" if now == was else f", instead of {was}"
        lines.insert(0, Line(_BILL, years, after.paid, palette.MAIN, compared=True))
        shading = [gap(years, before.paid, after.paid)]
    held = "" if s.bill.sets_the_rate else ", funding date held"
    subtitle = f"{s.finances.name}: employer cost{held}, {money.label}"
    axis = money.axis("Employer cost", 0.2)
    return Chart("employer_cost", title, subtitle, YEAR, axis, *_credit(s), lines, shading=shading)


def _funded_chart(s: Scenario, before: Path, after: Path, held: Path) -> Chart:
    aim, period = wording.funding(s.target_funded_ratio), s.price.rate_held.funding_period
    lines = [Line(_LAW, *before.funded, palette.AS_IT_IS)]
    if s.bill.sets_the_rate:
        lines.insert(0, Line(_BILL, *held.funded, palette.MAIN, compared=True))
    elif s.bill.provisions:
        lines.insert(0, Line("Date held", *after.funded, palette.MAIN, compared=True))
        lines.insert(1, Line("Rate held", *held.funded, palette.SECOND))
    title = "the plan stays at its target"
    if period and not has_passed(s, period):
        title = f"{aim} comes in {s.finances.year + period}"
    elif period is None and s.enacted.rate_held.law.has_no_date and not held.empty_in:
        year, ratio = held.funded.last()
        title = f"it is {wording.funded(ratio)} funded in {year}"
    elif period is None:
        title = (
            f"the fund runs out in {held.empty_in}" if held.empty_in else f"{aim} is not in sight"
        )
    opening = "At the bill's rates" if s.bill.sets_the_rate else "With the rate held"
    parts = f"{s.finances.name}: funded ratio", YEAR, FUNDED_AXIS, *_credit(s), lines
    return Chart("funded_ratio_paths", f"{opening}, {title}", *parts)


def change_chart(c: Costing) -> Chart:
    s, price = c.s, c.price
    years = [c.year(later) for later in range(1, max(price.years, s.price.years) + 1)]
    change, date_held = (each.change[1 : len(years) + 1] for each in (price, s.price))
    pay = "would pay" if c.is_to_offset_it else "pay"
    title = f"{c.when.capitalize()}, employers {pay} {more_or_less(c.cost.total)}"
    if c.leads_with_present_value:
        title = f"In present value, employers {pay} {more_or_less(c.cost.present_value)}"
    title += ", net of the deposit" if s.deposit and c.cost.total < 0 else ""
    why = f" to {c.keeping}" if c.is_to_offset_it else ""
    colors = [palette.PALE if each < 0 else palette.ACCENT for each in change]
    return Chart(
        "cost_by_year",
        title,
        f"{s.finances.name}: change in employers' yearly cost{why}",
        YEAR,
        Axis("Change in employer cost, dollars", Unit.DOLLARS),
        *_credit(s),
        [Line("Date held", years, date_held, palette.MAIN, name="change", hidden=True)],
        bars=Bars("Change", years, change.tolist(), colors, name="stated_change"),
    )


def _cost_axis(costs: Floats) -> Axis:
    """With room above zero for the figure of a bar that hangs below it."""
    return Axis("Present value of the cost, dollars", Unit.DOLLARS, (0, 0.15 * abs(costs).max()))


def returns_chart(c: Costing) -> Chart | None:
    s, earned = c.s, c.s.actual_return
    rates = [earned + each for each in _FROM_THE_RETURN]
    if (costs := costs_earning(s.price, rates)) is None:
        return None
    short = costs[_FROM_THE_RETURN.index(-0.01)]
    does = f"{'costs' if short >= 0 else 'saves'} {about(abs(short))}"
    is_kept = estimate(c.cost.present_value) != estimate(s.price.cost.present_value)
    opening = "Counting the surplus, at" if is_kept else "If the fund earns"
    labels = [rate(each) for each in rates]
    colors = [palette.ACCENT if each == earned else palette.PALE for each in rates]
    return Chart(
        "cost_by_return",
        f"{opening} {rate(earned - 0.01)}, {c.name_in_a_sentence} {does}",
        f"Present value of the cost, with {rate(s.assumed_return)} assumed; below zero, a saving",
        Axis("Return earned", Unit.TEXT, name="return"),
        _cost_axis(costs),
        *_credit(s),
        bars=Bars("Cost", labels, costs.tolist(), colors, shown_as=Unit.ESTIMATE),
    )


def transition_chart(s: Scenario) -> Chart:
    old, new, half_in = transition(s.price, s.finances.inflation)
    place = min(s.price.first + 29, s.price.years)
    lines = [Line("Earlier hires", *old, palette.MAIN, compared=True)]
    lines += [Line("New tier", *new, palette.SECOND)] if new.y.any() else []
    return Chart(
        "transition",
        f"In {old.x[place]:g}, {about(old.y[place])} is still owed under the old terms",
        f"Liability by tier, in {s.finances.year} dollars",
        YEAR,
        Axis(f"Liability, {s.finances.year} dollars", Unit.DOLLARS, (0, 0), basis=s.finances.year),
        *_credit(s),
        lines,
        marks=[Mark("New tier is half of payroll", half_in)] if half_in else [],
    )


def risk_chart(s: Scenario, found: Risk) -> Chart:
    low, *_, high = found.costs
    title = f"9 in 10 simulations cost {estimate(low)} to {estimate(high)}"
    if high < 0:
        title = f"9 in 10 simulations save {estimate(-high)} to {estimate(-low)}"
    elif low < 0:
        title = f"9 in 10 simulations save up to {estimate(-low)} or cost up to {estimate(high)}"
    if found.bond_pays_off is not None:
        title = f"The bond pays off in {chance(found.bond_pays_off)} of simulations"
    labels = [f"{percentile}th" for percentile in PERCENTILES]
    colors = [palette.LOSS if cost > 0 else palette.ACCENT for cost in found.costs]
    simulated = "; ".join(s.setting(key) for key in (P.volatility, P.paths))
    return Chart(
        "cost_range",
        title,
        "Present value of the cost at the returns earned; below zero, a saving",
        Axis("Percentile of the simulated cost", Unit.TEXT),
        _cost_axis(found.costs),
        *_credit(s, simulated),
        bars=Bars("Cost", labels, found.costs.tolist(), colors, shown_as=Unit.ESTIMATE),
    )
