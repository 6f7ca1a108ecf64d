"""The parameters that state a bill. A provision is in it if one of its unset keys is given."""

from typing import Any, Literal

from pension_core.analysis.bill.provision import Provision
from pension_core.analysis.bill.provisions.bond import Bond
from pension_core.analysis.bill.provisions.cola_cut import ColaCut
from pension_core.analysis.bill.provisions.contribution_rates import ContributionRates
from pension_core.analysis.bill.provisions.deposit import Deposit
from pension_core.analysis.bill.provisions.extra_check import ExtraCheck
from pension_core.analysis.bill.provisions.future_service import FutureService
from pension_core.analysis.bill.provisions.member_terms import MemberTerms
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.analysis.bill.provisions.one_time_cola import OneTimeCola
from pension_core.analysis.bill.provisions.ongoing_cola import OngoingCola
from pension_core.analysis.bill.provisions.pay_raise import PayRaise
from pension_core.analysis.bill.provisions.skipped_payment import SkippedPayment
from pension_core.analysis.bill.provisions.stepped_cola import SteppedCola
from pension_core.liabilities.membership import TIER_WORDS
from pension_core.plans.formulas import built_in_formulas
from pension_core.plans.own_terms import KINDS
from pension_core.plans.statutes import NEXT_BUDGET_YEAR
from pension_core.scenario.declaring import (
    MOST_MONEY,
    PARAMETERS,
    UNSET,
    YES_NO,
    Declarations,
    Derived,
    Flag,
    Key,
    MaybeReal,
    MaybeText,
    MaybeWhole,
    Name,
    Parameter,
    Real,
    Whole,
    in_years,
    percent,
)
from pension_core.scenario.kinds import Choice, Number, NumberUnit, Several, Steps, Words

MOST_VERSIONS = 4
ColaType = Literal["compound", "simple"]
_MILLIONS = Number(0, MOST_MONEY, "$ million")
_SIGNED_MILLIONS = Number(-MOST_MONEY, MOST_MONEY, "$ million")
_POINTS = Number(-30, 30, "points", (-5, 5, 0.05))
_YEAR, _AGE = Number(1900, 2200, whole=True), Number(40, 100, whole=True)
_A_MONTH, _ONCE = Number(1, 100_000, "$"), Number(1, 1_000_000, "$")
_ANY, _NO_CAP = Derived("any"), Derived("no cap")
RULE_OF, PAY_CAP = Number(60, 110, whole=True), Number(10_000, 10_000_000, "$")
TIERS: dict[Any, str] = {name: words.capitalize() for name, words in TIER_WORDS.items()}
GOALS: dict[Any, str] = {
    "first_year_cost": "First-year cost",
    "first_year_cost_of_payroll": "First-year cost, share of payroll",
    "liability_change": "Change in liability",
    "present_value_cost": "Cost in present value",
    "total_cost": "Cost over all years",
    "funding_period": "Funding period, with the rate held",
    "normal_cost_change": "Change in normal cost",
    "new_hire_cost_change": "Change in new hires' cost",
}
GOAL_UNITS: dict[str, NumberUnit] = {  # the others are money
    "first_year_cost_of_payroll": "points",
    "funding_period": "years",
    "normal_cost_change": "points",
    "new_hire_cost_change": "points",
}
_NEW_TIERS: dict[Any, str] = {
    "edited": "The formula as edited or loaded",
    **KINDS,
    "defined-contribution": "Defined contribution accounts",
    **{name: formula.name for name, formula in built_in_formulas().items()},
}


def _for_retirees(kind: type[Provision], field: str) -> Parameter[Any]:
    label, number, words = {
        "least_age": ("Least age", _AGE, "In the bill's first year. We estimate retirees' ages."),
        "retired_from": ("Retired from", _YEAR, "The first fiscal year of retirement that counts."),
        "retired_to": ("Retired by", _YEAR, "The last one."),
    }[field]
    return Parameter(label, number, _ANY, words, term=(kind, field))


def _for_members(label: str, kind: Number, field: str, help: str) -> Parameter[Any]:
    return Parameter(label, kind, UNSET, help, term=(MemberTerms, field))


def _terms_among(declared: dict[str, Any]) -> dict[Any, str]:
    return {key: x.label for key, x in declared.items() if isinstance(x, Parameter) and x.term}


# fmt: off
class BillKeys(Declarations):
    bill_name: MaybeText = Parameter("Name", Words(40), UNSET,
        "The bill's or amendment's, as HB 12.", changes_numbers=False)
    bill_place: Whole = Parameter("Place among the versions",
        Number(1, MOST_VERSIONS, whole=True), 1,
        "Of the one with the plain keys. The others fill the remaining places in order.",
        changes_numbers=False)
    official_liability: MaybeReal = Parameter("Change in liability", _SIGNED_MILLIONS, UNSET,
        "From the actuary's note. It is shown beside ours, and changes no number.",
        changes_numbers=False)
    official_cost: MaybeReal = Parameter("First-year cost", _SIGNED_MILLIONS, UNSET,
        "To all employers, from the official note. Below zero, a saving.", changes_numbers=False)
    effective_year: Whole = Parameter("Takes effect in", _YEAR,
        Derived(f"the next budget year, {NEXT_BUDGET_YEAR}"), "The bill's first fiscal year. A new "
        "assumed return, payroll growth, period or target starts then too.",
        in_version_2=Derived("the first projected year"))
    cost_years: MaybeWhole = Parameter("Pay its cost over", Number(1, 50, "years", whole=True),
        Derived("as the law pays for one"),
        "Empty: as one of the law's layers, or by its funding date but over at least 10 years. A "
        "new return or target is paid over the amortization period instead.")
    set_aside: Flag = Parameter("Bill set aside", YES_NO, False,
        "The link keeps the bill, but only the bill's own page shows it.")

    one_time_cola: MaybeReal = Parameter("One-time COLA", percent(-100, 100, (0, 10, 0.25)), UNSET,
        "A lasting increase for everyone retired before the bill. Below zero, a cut.",
        term=(OneTimeCola, "rise"))
    cola_cap: MaybeReal = Parameter("At most, a month", _A_MONTH, _NO_CAP,
        "The most that the percent adds for one retiree.", term=(OneTimeCola, "cap"))
    cola_flat: MaybeReal = Parameter("Flat sum, a month", _A_MONTH, UNSET,
        "The same for each retiree, on top of any percent.", term=(OneTimeCola, "flat"))
    cola_least_age: MaybeWhole = _for_retirees(OneTimeCola, "least_age")
    cola_retired_from: MaybeWhole = _for_retirees(OneTimeCola, "retired_from")
    cola_retired_to: MaybeWhole = _for_retirees(OneTimeCola, "retired_to")
    cola_steps: Parameter[tuple[tuple[int, float], ...] | None] = Parameter(
        "Retired by year: percent", Steps(), UNSET,
        "2020: 2, 2013: 4 gives 4% to those retired by fiscal 2013, and 2% to the others retired "
        "by 2020.", term=(SteppedCola, "steps"))
    cola_steps_cap: MaybeReal = Parameter("At most, a month", _A_MONTH, _NO_CAP,
        "The most that a step adds for one retiree.", term=(SteppedCola, "cap"))
    extra_check: MaybeReal = Parameter("Extra check", percent(0, 200, (0, 25, 0.5)), UNSET,
        "One payment to everyone retired before the bill, as a share of a year's pension. A 13th "
        "monthly check is 8.33%.", term=(ExtraCheck, "share"))
    check_cap: MaybeReal = Parameter("At most", _ONCE, _NO_CAP,
        "The most that the percent gives one retiree.", term=(ExtraCheck, "cap"))
    check_flat: MaybeReal = Parameter("Flat sum", _ONCE, UNSET,
        "The same for each retiree, on top of any percent.", term=(ExtraCheck, "flat"))
    check_least_age: MaybeWhole = _for_retirees(ExtraCheck, "least_age")
    check_retired_from: MaybeWhole = _for_retirees(ExtraCheck, "retired_from")
    check_retired_to: MaybeWhole = _for_retirees(ExtraCheck, "retired_to")
    ongoing_cola: MaybeReal = Parameter("Yearly COLA", percent(-10, 10, (0, 4, 0.05)), UNSET,
        "For all present and future retirees, on top of any COLA that they have.",
        term=(OngoingCola, "rise"))
    ongoing_cola_type: Parameter[ColaType] = Parameter("COLA type",
        Choice({"compound": "Compound", "simple": "Simple"}), "compound",
        "A compound COLA builds on earlier increases. A simple one adds the same dollars each "
        "year.", term=(OngoingCola, "kind"))
    cola_delay: Whole = Parameter("Years retired before it starts", in_years(0, 30, 10), 0,
        "The first increase comes a year after that.", term=(OngoingCola, "delay"))
    ongoing_cola_age: MaybeWhole = Parameter("Least age", _AGE, _ANY,
        "The age at the first increase. We estimate retirees' ages.",
        term=(OngoingCola, "least_age"))
    ongoing_cola_limit: MaybeReal = Parameter("On the first", Number(1000, 1_000_000, "$"), _NO_CAP,
        "The part of a year's pension that gets it. That part never rises.",
        term=(OngoingCola, "limit"))
    cola_cut: MaybeReal = Parameter("Share of the COLA cut", percent(0, 100, (0, 100, 5)), UNSET,
        "100% stops the yearly increases. Pensions already raised stay as they are.",
        term=(ColaCut, "share"))
    cola_cut_years: MaybeWhole = Parameter("Cut for", Number(1, 20, "years", whole=True),
        Derived("good"), "Empty: for good. Missed increases are not made up.",
        term=(ColaCut, "for_years"))
    present_cola: Real = Parameter("Retirees' COLA", percent(0, 6, (0, 4, 0.05)),
        Derived("the plan's, else 2"),
        "What retirees are assumed to get each year under current law. It says what the liability "
        "already includes, and changes no one's terms.", "plan",
        term=(ColaCut, "present_cola"))

    members_tier: Name = Parameter("For", Choice({"all": "All tiers", **TIERS}), "all",
        "Those at work in the bill's first year, and later hires if the newest tier is included.",
        term=(MemberTerms, "tier"))
    members_multiplier: MaybeReal = _for_members("Multiplier", percent(0.1, 5),
        "multiplier", "A schedule of multipliers is scaled as a whole.")
    members_retirement_age: MaybeWhole = _for_members("Retirement age", Number(45, 75, whole=True),
        "retirement_age", "For a full pension. Every other age in the rules moves as far.")
    members_rule_of: MaybeWhole = _for_members("Rule of", RULE_OF, "rule_of",
        "A full pension once age plus service reaches this. A least age in the plan's rule stays.")
    members_average_years: MaybeWhole = _for_members("Years of pay averaged",
        Number(1, 40, "years", whole=True), "average_years", "For final average pay.")
    members_vesting_years: MaybeWhole = _for_members("Vesting period",
        Number(0, 20, "years", whole=True), "vesting_years", "The service that earns a pension.")
    members_pay_cap: MaybeReal = _for_members("Cap on pay", PAY_CAP, "pay_cap",
        "The most of a year's pay that counts, in today's dollars.")
    members_pay_cap_growth: MaybeReal = _for_members("The cap's yearly rise", percent(0, 12),
        "pay_cap_growth", "Empty: as it is; for a new cap, 2.5% (ours).")
    members_service: Name = Parameter("Applies to",
        Choice({"all": "All service", "future": "Future service only"}), "all",
        "Future service starts in the bill's first year.", term=(MemberTerms, "service"))
    members_hired_from: MaybeWhole = Parameter("Hired from", _YEAR, _ANY,
        "The first calendar year of hire that counts.", term=(MemberTerms, "hired_from"))
    members_hired_to: MaybeWhole = Parameter("Hired through", _YEAR, _ANY,
        "The last one. Empty: future hires too.", term=(MemberTerms, "hired_to"))
    grandfathered_years: MaybeWhole = Parameter("Grandfathered within",
        Number(0, 30, "years", whole=True), Derived("nobody"),
        "Those so near a full pension keep their terms. 0 spares only those who can retire.",
        term=(MemberTerms, "grandfathered"))
    pay_raise: MaybeReal = Parameter("Pay raise", percent(0, 50, (0, 10, 0.25)), UNSET,
        "A lasting raise for all members in the bill's first year, beyond what the valuation "
        "assumes.", term=(PayRaise, "rise"))
    pay_raise_amount: MaybeReal = Parameter("Or added payroll", _MILLIONS, UNSET,
        "What the raise adds to that year's payroll. With a percent too, both count.",
        term=(PayRaise, "amount"))

    deposit: MaybeReal = Parameter("Deposit", _MILLIONS, UNSET,
        "A one-time payment into the fund, on top of that year's contributions.",
        term=(Deposit, "amount"))
    skipped_payment: MaybeReal = Parameter("Payment skipped", _MILLIONS, UNSET,
        "The part of that year's employer contributions that is not paid.",
        term=(SkippedPayment, "amount"))
    bond: MaybeReal = Parameter("Bond proceeds", _MILLIONS, UNSET,
        "Borrowed and put into the fund. Employers repay it in level yearly payments.",
        term=(Bond, "proceeds"))
    bond_rate: Real = Parameter("Bond's interest rate", percent(0, 15, (2, 9, 0.05)), 5,
        "The default is only an example; use the rate that the state would pay.",
        term=(Bond, "interest"))
    bond_years: Whole = Parameter("Bond's term", in_years(1, 40), 20, "The years to repay it.",
        term=(Bond, "term"))
    member_rate_change: MaybeReal = Parameter("Change in members' rate", _POINTS, UNSET,
        "In points of payroll. Their benefits and refunds are taken to stay as they are.",
        term=(ContributionRates, "members"))
    employer_rate_change: MaybeReal = Parameter("Change in employers' rate", _POINTS, UNSET,
        "In points of payroll, until the target is reached. The funding date then moves.",
        term=(ContributionRates, "employers"))
    phase_in_years: Whole = Parameter("Phased in over", in_years(1, 10), 1,
        "The changes come in equal yearly steps. One year means at once.",
        term=(ContributionRates, "phase_in_years"))

    new_tier: MaybeText = Parameter("Future hires get", Choice(_NEW_TIERS),
        Derived("edited, if the formula is edited or loaded"),
        "The benefits of those hired from the bill's first year.", term=(NewTier, "formula"))
    account_rate: Real = Parameter("Employers put in accounts", percent(0, 30, (0, 15, 0.25)),
        Derived("what they pay for new hires now"),
        "As a share of the new hires' pay, with nothing forfeited.",
        term=(NewTier, "account_rate"))
    debt_on_new_hires: Flag = Parameter("Charge the new tier's payroll too", YES_NO, True,
        "On: payments on the unfunded liability stay a share of all payroll. Off: they fall on "
        "earlier hires' payroll alone, which shrinks, and so start higher.",
        term=(NewTier, "charges_its_payroll"))
    future_multiplier: MaybeReal = Parameter("Multiplier", percent(0.1, 5, (0.5, 3.5, 0.05)), UNSET,
        "For all service from the bill's first year. Earlier service keeps the old one.",
        term=(FutureService, "multiplier"))
    future_retirement_age: MaybeWhole = Parameter("Retirement age",
        Number(45, 75, "", (55, 70, 1), whole=True), UNSET,
        "The age for a full pension on service from the bill's first year.",
        term=(FutureService, "retirement_age"))

    # Last, since it chooses among the keys above.
    examples: Parameter[tuple[str, ...]] = Parameter("Still our example",
        Several(_terms_among(vars())), (),
        "The keys whose values the page filled in, until the reader changes them.",
        changes_numbers=False)
# fmt: on


PROVISIONS: dict[type[Provision], dict[Key, str]] = {}  # each kind's keys, and the fields they set
for _key, _parameter in PARAMETERS.items():
    if _parameter.term:
        PROVISIONS.setdefault(_parameter.term[0], {})[_key] = _parameter.term[1]
# Those that put a provision into a bill. The others only adjust it.
STATING = [key for key, each in PARAMETERS.items() if each.term and each.default is UNSET]
STATING.append(BillKeys.new_tier)
