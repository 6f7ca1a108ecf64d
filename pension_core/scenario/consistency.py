"""Values that are in range on their own, but not beside the rest of the scenario."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

from pension_core.analysis.bill.bill import Bill
from pension_core.analysis.plan_checks import modeled_liability
from pension_core.benefits.doubts import doubts_about
from pension_core.benefits.formula import CashBalance
from pension_core.benefits.slips import slips_in
from pension_core.errors import InputError
from pension_core.funding.statute import ByYear
from pension_core.guides import tours
from pension_core.plans.plan import YEARS_OF_BENEFITS
from pension_core.plans.statutes import NEXT_BUDGET_YEAR
from pension_core.scenario.bases_check import bases_mismatch
from pension_core.scenario.bill_keys import PROVISIONS, STATING
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.parameters import LONGEST_PERIOD, P
from pension_core.scenario.scenario import Scenario

_FLOWS_AGREE_WITHIN = 0.03  # of the reported liability; ours
_MOST_YEARS_SET = 8  # or known, so that the shortest projection has some left
_LEAST_LEFT = 0.01  # of the liability, by a bill


def _times(multiple: float) -> str:
    return f"{multiple:,.0f}" if multiple >= 10 else f"{Decimal(f'{multiple:.2g}'):f}"


def _liability_and_benefits(s: Scenario) -> str | None:
    low, high = YEARS_OF_BENEFITS
    if {P.liability, P.benefits} & set(s.lacks):
        return None
    if low <= s.finances.liability / s.finances.benefits <= high:
        return None
    return (
        f"the liability (${s.finances.liability / 1e6:,.1f} million) must be {low} to {high} times "
        f"the benefits (${s.finances.benefits / 1e6:,.1f} million); type both, in millions"
    )


def _payroll(s: Scenario) -> str | None:
    if P.liability in s.lacks:
        return None
    if s.finances.payroll == 0 or 1e-4 <= s.finances.payroll / s.finances.liability <= 20:
        return None
    return "it is out of all proportion to the liability; give both in millions"


def _retiree_liability(s: Scenario) -> str | None:
    plan, (low, high) = s.finances, YEARS_OF_BENEFITS
    if (owed := plan.retiree_liability) is None:
        return None
    if owed > plan.liability:
        return f"it cannot be more than the whole liability (${plan.liability / 1e6:,.1f} million)"
    if owed < low * plan.benefits or owed > high * plan.benefits:
        return (
            f"it must be {low} to {high} times the benefits (${plan.benefits / 1e6:,.1f} million); "
            "type it in millions"
        )
    return None


def _member_rate(s: Scenario) -> str | None:
    members, both = s.finances.member_rate, s.finances.todays_rate
    if both is None or members <= both:
        return None
    return (
        f"members' rate ({members:.2%}) cannot be above what members and employers pay together "
        f"({both:.2%})"
    )


def missing_totals(s: Scenario, with_keys: bool = True) -> str:
    """A total that was typed but refused has a message of its own."""
    refused = {problem.key for problem in s.problems}
    keys = (key for key in s.lacks if key not in refused)
    names = [PARAMETERS[key].label.lower() + (f" ({key})" if with_keys else "") for key in keys]
    return f"Your own plan still needs these totals: {', '.join(names)}." if names else ""


def flows_over_liability(s: Scenario) -> float:
    return modeled_liability(s.current_law) / s.finances.liability


def odd_flows(s: Scenario) -> str:
    if not s.cash_flows or abs((worth := flows_over_liability(s)) - 1) <= _FLOWS_AGREE_WITHIN:
        return ""
    return (
        f"The loaded cash flows imply a liability of {worth:.0%} of the reported one. Check that "
        "they are this plan's, and whether they cover future hires or present members only."
    )


def _cash_flows(s: Scenario) -> str | None:
    if s.lacks:
        return None
    try:
        worth = flows_over_liability(s)
    except InputError as error:
        return str(error)
    if 0.2 <= worth <= 5:
        return None
    return (
        f"the cash flows are worth {_times(worth)} times the plan's liability; check their unit, "
        "and choose the plan or type its figures first"
    )


def _market_assets(s: Scenario) -> str | None:
    if s.asset_basis == "market" and s.finances.market_assets is None:
        return "no market value is known for these figures; choose actuarial assets, or type one"
    return None


def _after_the_valuation(steps: ByYear, last: int, s: Scenario) -> str | None:
    """A link names the known returns itself, so a typed valuation year only outdates them."""
    year, years = s.finances.year, [each for each, _ in steps]
    is_early = min(years, default=year + 1) <= year and P.valuation_year not in s.given
    if is_early or max(years, default=year) > last:
        return f"the valuation is for {year}, so use years from {year + 1} to {last}"
    return None


def _known_returns(s: Scenario) -> str | None:
    last = min(max(NEXT_BUDGET_YEAR, s.finances.year + 3), s.finances.year + _MOST_YEARS_SET)
    return _after_the_valuation(s.known_returns, last, s)


def _rate_steps(s: Scenario) -> str | None:
    ahead = LONGEST_PERIOD if s.plan_rule == "fixed" else _MOST_YEARS_SET
    return _after_the_valuation(s.rate_steps, s.finances.year + ahead, s)


def _end_year(s: Scenario) -> str | None:
    first = s.finances.year + 1
    if not s.lacks:
        first += s.changed(plan_end_year=None).current_law.law.lag
    last = s.finances.year + LONGEST_PERIOD
    if first <= (s.plan_end_year or 0) <= last or P.plan_end_year not in s.corrections:
        return None
    return f"use a year from {first}, the first whose rate is not already set, to {last}"


def _flat_payment(s: Scenario) -> str | None:
    if s.lacks or s.flat_payment <= s.finances.liability:
        return None
    return "it is more than the whole liability; type it in millions"


def _new_hires_since(s: Scenario) -> str | None:
    last = s.finances.year + 2
    return None if (s.finances.new_hires_since or 0) <= last else f"use a year up to {last}"


def _stated_once(other: Key, s: Scenario) -> str | None:
    return "“Members' benefits” already changes that term" if other in s.given else None


def _entry_age(s: Scenario) -> str | None:
    members = s.edited_formula.members if s.edited_formula else None
    if members is None or min(members.entrants) <= s.entry_age <= members.last_entry_age:
        return None
    return f"use an age from {min(members.entrants)} to {members.last_entry_age} with this formula"


def _exit_age(s: Scenario) -> str | None:
    last = s.edited_formula.members.last_exit_age if s.edited_formula else 85
    if s.entry_age < s.exit_age <= last:
        return None
    return f"use an age from {s.entry_age + 1} to {last} for a member hired at {s.entry_age}"


def _interest_credit(s: Scenario) -> str | None:
    benefit = s.edited_formula.benefit if s.edited_formula else None
    if not isinstance(benefit, CashBalance) or benefit.interest_credit is None:
        return None
    if benefit.interest_credit >= benefit.guaranteed_interest:
        return None
    return (
        f"the assumed credit ({benefit.interest_credit * 100:g}%) cannot be below the guarantee "
        f"({benefit.guaranteed_interest * 100:g}%); raise the one or lower the other"
    )


def _goal_year(s: Scenario) -> str | None:
    first, last = s.finances.year + 1, s.finances.year + s.years
    return None if first <= s.goal_year <= last else f"use a year from {first} to {last}"


def _shock_year(s: Scenario) -> str | None:
    last = s.years - (0 if s.lacks else s.current_law.books.known_years)
    return None if s.shock_year <= last else f"use a whole number from 1 to {last}"


def _step(s: Scenario) -> str | None:
    steps = len(tours()[s.tour].steps) if s.tour else s.step
    return None if s.step <= steps else f"use a whole number from 1 to {steps}"


def _effective_year(s: Scenario) -> str | None:
    return None if s.lacks else Bill(first_year=s.effective_year).untimely_for(s.finances.year)


def _alone(key: Key, s: Scenario) -> Scenario:
    """With that one of the keys that state a provision, so that the right one is blamed."""
    return s.with_values({other: None for other in STATING if other != key})


def _provision(key: Key, s: Scenario) -> str | None:
    if s.lacks:
        return None
    kind = next(kind for kind, keys in PROVISIONS.items() if key in keys)
    return _alone(key, s).provision(kind).obstacle(s.at_the_bills_start)


def _liability_left(key: Key, s: Scenario) -> str | None:
    if s.lacks:
        return None
    whole = s.changed(set_aside=None) if s.set_aside else s
    if whole.enacted.added_liability > (_LEAST_LEFT - 1) * modeled_liability(s.current_law):
        return None
    is_the_cause = _alone(key, whole).enacted.added_liability < 0
    return "the bill would leave the plan with no liability" if is_the_cause else None


# In order: the key to blame, and what is wrong. Each runs only if its key is in the link.
CHECKS: tuple[tuple[Key, Callable[[Scenario], str | None]], ...] = (
    (P.benefits, _liability_and_benefits),
    (P.liability, _liability_and_benefits),
    (P.payroll, _payroll),
    (P.retiree_liability, _retiree_liability),
    (P.new_hires_since, _new_hires_since),
    (P.future_multiplier, partial(_stated_once, P.members_multiplier)),
    (P.future_retirement_age, partial(_stated_once, P.members_retirement_age)),
    (P.plan_contribution_rate, _member_rate),
    (P.plan_member_rate, _member_rate),
    (P.known_returns, _known_returns),
    (P.rate_steps, _rate_steps),
    (P.flat_payment, _flat_payment),
    (P.bases, bases_mismatch),
    (P.cash_flows, _cash_flows),
    (P.asset_basis, _market_assets),
    (P.plan_end_year, _end_year),
    (P.entry_age, _entry_age),
    (P.exit_age, _exit_age),
    (P.interest_credit, _interest_credit),
    (P.guaranteed_interest, _interest_credit),
    (P.step, _step),
    (P.effective_year, _effective_year),
    *((key, partial(_provision, key)) for key in STATING),
    *((key, partial(_liability_left, key)) for key in STATING),
    (P.goal_year, _goal_year),
    (P.shock_year, _shock_year),
)


def likely_slips(s: Scenario) -> list[str]:
    """Typed or loaded figures that are allowed, but unlike any real plan's, by our thresholds."""
    plan = s.finances
    slips = {
        f"assets are {plan.assets / plan.liability:.1%} of the liability": (
            {P.assets, P.liability},
            not 0.02 <= plan.assets / plan.liability <= 3,
        ),
        f"market assets are {(plan.market_assets or 0) / max(plan.assets, 1):.0%} of the actuarial "
        "assets, so projections start from the latter": (
            {P.market_assets},
            s.version > 1 and s.asset_basis == "actuarial" and P.asset_basis not in s.given,
        ),
        f"payroll is {_times(plan.payroll / plan.benefits)} times the benefits": (
            {P.payroll, P.benefits},
            plan.payroll > 0 and not plan.closed and not 0.1 <= plan.payroll / plan.benefits <= 100,
        ),
        f"the contribution rate is {plan.todays_rate or 0:.2%} of payroll": (
            {P.plan_contribution_rate},
            (plan.todays_rate or 0) < 0.01,
        ),
        f"the normal cost is {plan.normal_cost:.2%} of payroll": (
            {P.plan_normal_cost},
            plan.normal_cost < 0.01,
        ),
    }
    in_files = [odd_flows(s)]
    if s.formula_file and (loaded := s.unedited_formula):
        in_files += slips_in(loaded) or doubts_about(loaded)
    return list(filter(None, in_files)) + [
        f"Check your figures: {words}. Money is in millions of dollars, and rates are in percent."
        for words, (keys, is_odd) in slips.items()
        if is_odd and keys & s.typed_figures.keys()
    ]
