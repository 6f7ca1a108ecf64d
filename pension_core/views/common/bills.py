"""Words for the bill in a link, which every page shares."""

import math

from pension_core.analysis.bill.note import (
    figures_of,
    hire_cost_by_formula,
    hire_costs,
    spends_a_surplus,
)
from pension_core.analysis.bill.pricing import Price
from pension_core.analysis.bill.provisions.member_terms import MemberTerms
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.plans.members import reported_hire_cost
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, percent
from pension_core.views.common import wording


def named(s: Scenario) -> str:
    return f"from {s.effective_year}: {s.bill}"


def named_aside(s: Scenario) -> str:
    """The sliders are never set aside, though they then start at once."""
    terms = "; ".join(map(str, s.stated_provisions))
    return f"{terms}, from {s.effective_year}" if terms else f"the start in {s.effective_year}"


def without_a_date(s: Scenario) -> str:
    """How a change is paid for where current law has no date to hold."""
    law = s.current_law.law
    if (
        not s.bill.provisions
        or law.has_no_date
        or min(law.date, s.enacted.date_held.law.date) < math.inf
    ):
        return ""
    path = s.price.date_held
    runs_out = f" It runs out in {s.finances.year + path.empties_in}." if path.empties_in else ""
    return (
        "Current law never reaches its target in our model, so there is no date to hold. Employers "
        f"pay more, or less, to leave the fund as far short as it would be.{runs_out}"
    )


def new_hires(s: Scenario) -> str:
    """A sentence, after a space, where the bill has a new tier."""
    if not (s.states(NewTier) and (costs := hire_costs(s.price, to_employers=True))):
        return ""
    below = " Below zero, members pay more than their pensions cost." if min(costs) < -5e-4 else ""
    now, then = map(percent, costs)
    return f" New hires cost employers {then} of pay, instead of {now}.{below}"


def doubtful_saving(s: Scenario) -> str:
    """Where accounts replace a pension whose cost we only estimate, and our estimates disagree."""
    is_given = s.finances.new_hire_normal_cost or reported_hire_cost(s.finances)
    if is_given or s.new_tier != "defined-contribution" or not s.stated_provisions:
        return ""
    costs, other = hire_costs(s.price, to_employers=True), hire_cost_by_formula(s.price)
    if not costs or other is None or (costs[1] - costs[0]) * (costs[1] - other) >= 0:
        return ""
    return (
        f"Whether accounts save money is in doubt. New hires' pensions cost employers "
        f"{percent(costs[0])} of pay going by the plan's reported normal cost, but "
        f"{percent(other)} going by their formula alone. If the valuation gives their normal cost, "
        "type it."
    )


def spends_its_surplus(s: Scenario) -> bool:
    """A closed fund spends it on lower contributions; under current law it stays in the fund."""
    is_closed = s.new_tier == "defined-contribution" and bool(s.stated_provisions)
    return is_closed and s.price.cost.present_value < 0 and spends_a_surplus(s.price)


def moved_between_years(s: Scenario) -> str:
    """The entry age method can move the liability and the normal cost in opposite ways."""
    if not s.states(MemberTerms) or not s.stated_provisions:
        return ""
    owed, yearly = s.price.cost.liability, figures_of(s.price)["normal_cost_change"] or 0.0
    if owed * yearly >= 0 or abs(owed) < 1:
        return ""
    up, down = ("liability", "normal cost") if owed > 0 else ("normal cost", "liability")
    return (
        f"The {up} rises and the {down} falls, because each career's cost is spread anew over "
        "all of its years. The present value is the net cost."
    )


def more_or_less(amount: float) -> str:
    size = dollars(abs(amount))
    return wording.by_sign(amount, f"{size} more", f"{size} less", "the same", within=0.5)


def leading_cost(price: Price) -> tuple[float, str]:
    """The amount that a heading gives, and when it falls. Its sign is the present value's."""
    cost, starts_small = price.cost, any(isinstance(x, NewTier) for x in price.bill.provisions)
    if cost.present_value * cost.total < 0:
        return cost.present_value, "in present value"
    if cost.first_year and cost.first_year * cost.present_value >= 0 and not starts_small:
        return cost.first_year, f"in {price.current_law.valuation.year + price.first}"
    return cost.total, f"over {price.years} years"


def date_moves(s: Scenario, after: int | None) -> str:
    """From current law's funding date to that one; nothing where the law sets none."""
    if s.enacted.by_law.law.has_no_date:
        return ""
    year, before = s.finances.year, s.price.before.funding_period
    aim, was = (wording.funding(x.law.target) for x in (s.enacted.by_law, s.current_law))
    was_there = before is not None and before < s.price.first
    if after is None:
        if before is None:
            return f"{aim} stays out of reach"
        return f"the plan is left short of {aim}" if was_there else f"{aim} moves out of reach"
    if after < s.price.first:
        return f"the plan {'stays at' if was_there else 'is at'} {aim}"
    if before is None:
        comes = "comes" if s.current_law.law.has_no_date else "comes within reach,"
        return f"{aim} {comes} in {year + after}"
    if was_there and after > before:
        return f"the plan is short of {aim} until {year + after}"
    if aim != was:
        return f"{aim} comes in {year + after}, instead of {was} in {year + before}"
    if before == after:
        return f"{aim} stays in {year + after}"
    return (
        f"{aim} {'slips' if after > before else 'moves up'} from {year + before} to {year + after}"
    )
