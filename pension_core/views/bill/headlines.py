"""A bill's four numbers."""

from pension_core.analysis.bill.average_retiree import RetireeGain
from pension_core.analysis.bill.note import hire_costs, liability_share
from pension_core.analysis.bill.payers import turn
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.analysis.money import head_count
from pension_core.results.result import Headline
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, estimate, percent, points, rate, stated
from pension_core.views.bill.costing import BUDGETS, Costing, is_paid_off_later
from pension_core.views.common import wording
from pension_core.views.common.current_policy import has_passed


def per_household(s: Scenario, amount: float) -> float | None:
    counted = head_count(s.finances, "household")
    return amount / counted.heads if counted else None


def headlines(c: Costing, gain: RetireeGain | None) -> list[Headline]:
    return [_size(c), _date(c.s), _first_cost(c), _retiree(c, gain) or _even(c) or _in_all(c)]


def _size(c: Costing) -> Headline:
    s, added = c.s, c.cost.liability
    if abs(added) < 0.5:
        if s.bond:
            each = c.payers.debt_service.max()
            terms = f"on {stated(s.bond)} at {rate(s.bond_rate)}, for {s.shown(P.bond_years)}"
            return Headline("Debt service a year", each, Unit.ESTIMATE, terms, basis="bond")
        if s.deposit:
            when = f"in {s.effective_year}; the liability stays"
            return Headline("Deposit", s.deposit, Unit.STATED, when, basis="deposit")
        if s.states(NewTier) and (costs := hire_costs(s.price, to_employers=True)):
            now = f"of pay; current law: {percent(costs[0])}"
            return Headline("New hires cost employers", costs[1], Unit.PERCENT, now, basis="hires")
    whole, is_retirees = liability_share(s.price)
    of = f"retirees' {estimate(whole)}" if is_retirees else f"the plan's {dollars(whole)}"
    is_ours = s.finances.retiree_liability is None or "retiree_liability" in s.finances.carried
    of += " (our estimate)" if is_retirees and is_ours else ""
    size = percent(abs(added) / whole) if abs(added) >= 5e-4 * whole else "under 0.1%"
    detail = f"as of {s.finances.year}" + (f"; {size} of {of}" if abs(added) >= 0.5 else "")
    return Headline(
        "Change in liability", added, Unit.ESTIMATE, detail, "liability", s.finances.year
    )


def date_of(s: Scenario, period: int | None, has_no_date: bool) -> int | str:
    """The year of reaching the target, or the words for there being none."""
    if has_passed(s, period):
        return "Reached"
    return s.finances.year + period if period else "No date" if has_no_date else "Not in sight"


def dates_by_law(s: Scenario) -> tuple[int | str, int | str]:
    """Without the bill, and with it."""
    before = date_of(s, s.price.before.funding_period, s.current_law.law.has_no_date)
    return before, date_of(s, s.price.by_law.funding_period, s.enacted.by_law.law.has_no_date)


def _date(s: Scenario) -> Headline:
    before, after = dates_by_law(s)
    detail = f"current law: {str(before).lower()}" if after != before else "as under current law"
    if is_paid_off_later(s):
        after, detail = before, f"for today's debt; the bill is paid off in {after}"
    if after == "No date":
        detail = "each valuation resets the rate"
    aim = wording.funding(s.target_funded_ratio).capitalize()
    year, instead = (after, "") if isinstance(after, int) else (None, after)
    return Headline(aim, year, Unit.PLAIN, detail, "funding_period", basis="year", instead=instead)


def _first_cost(c: Costing) -> Headline:
    """The first year in which contributions change: a deposit lowers only later ones."""
    first = c.first_change or c.start
    first = first if first < c.start + BUDGETS else c.start
    year, amount = c.year(first), float(c.payers.contributions[first])
    share = abs(c.payers.of_payroll[first])
    each = abs(per_household(c.s, amount) or 0)
    sizes = [f"{points(share, 2)} of payroll"] if share >= 5e-5 else []
    sizes += [f"{dollars(each)} a household"] if each >= 0.5 else []
    label = f"Employer contributions in {year}"
    if c.is_to_offset_it:
        label = f"To {c.keeping}, in {year}"
    detail = "; ".join(sizes) or "change from current law"
    return Headline(label, amount, Unit.SIGNED_ESTIMATE, detail, "", year)


def _retiree(c: Costing, gain: RetireeGain | None) -> Headline | None:
    if gain is None or not (gain.once or abs(gain.more_monthly) >= 0.5):
        return None
    on, label = f"on {dollars(gain.monthly)} a month", "The average retiree"
    if abs(gain.more_monthly) < 0.5:
        return Headline(f"{label}'s check", gain.once, Unit.DOLLARS, on, basis="check")
    detail = f"{on}, in {c.s.effective_year}"
    label += f" {'gains' if gain.more_monthly > 0 else 'loses'}, a month"
    return Headline(label, abs(gain.more_monthly), Unit.DOLLARS, detail, basis=label)


def _even(c: Costing) -> Headline | None:
    cost, saves_from, year = turn(c.price)
    if not (c.s.states(NewTier) and cost > 0 and saves_from):
        return None
    detail = f"after a transition cost of {estimate(cost)}"
    even = year and c.year(year)
    return Headline("Breaks even", even, Unit.PLAIN, detail, basis="even", instead="Never")


def _in_all(c: Costing) -> Headline:
    cost, at = c.cost, rate(c.s.discount_rate)
    label, value = f"Employer cost {c.when}", cost.total
    detail = f"present value {estimate(cost.present_value)} at {at}"
    if estimate(c.price.cost.present_value) != estimate(cost.present_value):
        detail = f"the whole cost's {detail}"
    if c.leads_with_present_value:
        label, value = "Employer cost in present value", cost.present_value
        detail = f"at {at}; the plain sum {c.when} is {estimate(cost.total)}"
    return Headline(label, value, Unit.SIGNED_ESTIMATE, detail, "present_value", basis=label)
