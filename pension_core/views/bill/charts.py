"""Current law against the bill."""

from pension_core.analysis.bill.note import Note, Risk, transition
from pension_core.funding.risk import PERCENTILES
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line, Mark, gap
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, chance, dollars, rate
from pension_core.views.bill import provisions
from pension_core.views.bill.answer import goal, more_or_less
from pension_core.views.common import credits, wording
from pension_core.views.common.money import measure
from pension_core.views.common.trajectories import FUNDED_AXIS, YEAR

_LAW, _BILL = "Current law", "With the bill"


def _credit(s: Scenario, note: Note, also: str = "") -> credits.Credit:
    terms = "; ".join(provisions.terms(s, name) for name in note.provisions)
    bill = f"bill from {s.effective_year}: {terms}" if terms else "no bill"
    law = s.current_law
    subject = f"{s.finances.name}, {s.finances.year} data"
    current = f"current law: {wording.policy_words(law)}, earning {rate(law.assumed_return)}"
    words = "; ".join(filter(None, [subject, current, bill, also]))
    line = credits.plan_line(s, f"{rate(s.assumed_return)} return")
    return credits.Credit(words, f"Our model. Data: {s.finances.source}.", line)


def employer_chart(s: Scenario, note: Note) -> Chart:
    bill, money, years = note.bill, measure(s.current_law), note.fiscal_years
    before, after = (note.in_units(side.employers) for side in (bill.before, bill.after))
    first = bill.changes.first
    title = f"Employers pay {money.unit.show(after[first])} in {s.effective_year}"
    lines, shading = [Line(_LAW, years, before, palette.AS_IT_IS)], []
    if note.provisions:
        title += f", instead of {money.unit.show(before[first])}"
        lines.insert(0, Line(_BILL, years, after, palette.MAIN, compared=True))
        shading = [gap(years, before, after)]
    held = "" if bill.sets_the_rate else ", funding date held"
    return Chart(
        "employer_cost",
        title,
        f"{s.finances.name}: employer cost{held}, {money.label}",
        YEAR,
        money.axis("Employer cost", 0.2),
        *_credit(s, note),
        lines,
        shading=shading,
    )


def funded_chart(s: Scenario, note: Note) -> Chart:
    bill, years, year = note.bill, note.fiscal_years, s.finances.year
    held, aim = bill.rate_held, goal(bill.funded_as)
    lines = [Line(_LAW, years, note.funded(bill.before), palette.AS_IT_IS)]
    if note.provisions and bill.sets_the_rate:
        lines.insert(0, Line(_BILL, years, note.funded(held), palette.MAIN, compared=True))
    elif note.provisions:
        lines[:0] = [
            Line("Date held", years, note.funded(bill.date_held), palette.MAIN, compared=True),
            Line("Rate held", years, note.funded(held), palette.SECOND),
        ]
    title = f"{aim} comes in {year + (held.period or 0)}"
    if held.period is None:
        empty_in = note.empty_in(held)
        title = f"the fund runs out in {empty_in}" if empty_in else f"{aim} is not in sight"
    elif not held.period:
        title = "the plan stays at its target"
    opening = "At the bill's rates" if bill.sets_the_rate else "With the rate held"
    return Chart(
        "funded_ratio_paths",
        f"{opening}, {title}",
        f"{s.finances.name}: funded ratio",
        YEAR,
        FUNDED_AXIS,
        *_credit(s, note),
        lines,
    )


def change_chart(s: Scenario, note: Note) -> Chart:
    years, change = note.fiscal_years[1:], note.bill.cost[1 : note.bill.years + 1]
    return Chart(
        "cost_by_year",
        f"Over {note.bill.years} years, employers pay {more_or_less(note.cost.total)}",
        f"{s.finances.name}: change in yearly employer cost, dollars",
        YEAR,
        Axis("Change in employer cost, dollars", Unit.DOLLARS),
        *_credit(s, note),
        [Line("Change", years, change, palette.MAIN, labeled=False, compared=True)],
        shading=[gap(years, change * 0, change)],
    )


def transition_chart(s: Scenario, note: Note) -> Chart:
    old, new, half_in = transition(note)
    place = min(note.bill.changes.first + 29, note.bill.years)
    lines = [Line("Earlier hires", *old, palette.MAIN, compared=True)]
    lines += [Line("New tier", *new, palette.SECOND)] * bool(new.y.any())
    year = int(old.x[place])
    return Chart(
        "transition",
        f"In {year}, {dollars(old.y[place])} is still owed under the old terms",
        f"Liability by tier, in {s.finances.year} dollars",
        YEAR,
        Axis(f"Liability, {s.finances.year} dollars", Unit.DOLLARS, (0, 0), basis=s.finances.year),
        *_credit(s, note),
        lines,
        marks=[Mark("New tier is half of payroll", half_in)] if half_in else [],
    )


def risk_chart(s: Scenario, note: Note, found: Risk) -> Chart:
    low, *_, high = found.costs
    title = f"9 in 10 simulations cost {dollars(low)} to {dollars(high)}"
    if high < 0:
        title = f"9 in 10 simulations save {dollars(-high)} to {dollars(-low)}"
    elif low < 0:
        title = f"9 in 10 simulations save up to {dollars(-low)} or cost up to {dollars(high)}"
    if found.bond_pays_off is not None:
        title = f"The bond pays off in {chance(found.bond_pays_off)} of simulations"
    labels = [f"{percentile}th" for percentile in PERCENTILES]
    colors = [palette.LOSS if cost > 0 else palette.ACCENT for cost in found.costs]
    simulated = "; ".join(wording.setting(s, key) for key in (P.volatility, P.paths))
    return Chart(
        "cost_range",
        title,
        "Present value of the cost, dollars; below zero, a saving"
        if "funding" not in note.provisions
        else "Present value of the cost, without the change in assumptions, dollars",
        Axis("Percentile of the simulated cost", Unit.TEXT),
        Axis("Present value of the cost, dollars", Unit.DOLLARS),
        *_credit(s, note, simulated),
        bars=Bars("Cost", labels, found.costs.tolist(), colors),
    )
