"""Every parameter, declared once. Controls, links, messages and the reference come from here.

`s.years` is a scenario's value and `P.years` the key, so that mypy catches a slip in either.
"""

import math
from typing import Any, Literal

from pension_core import limits
from pension_core.analysis.all_plans import Measure, PlanKind
from pension_core.analysis.careers import CareerAxis
from pension_core.analysis.money import Payer, Units
from pension_core.analysis.stress import StressName
from pension_core.analysis.subsidies import Horizon
from pension_core.benefits.edits import EDITS
from pension_core.files.formula_file import formula_from
from pension_core.files.listed_bases import bases_from
from pension_core.files.picks import picks_from
from pension_core.files.projected_flows import flows_from
from pension_core.funding.law import PolicyName
from pension_core.guides import glossary, ready_made, tours
from pension_core.liabilities.cash_flows import Timing
from pension_core.liabilities.membership import TIER_WORDS, TierName
from pension_core.plans.catalog import plan_for_formula
from pension_core.plans.formulas import built_in_formulas
from pension_core.plans.places import state_names
from pension_core.scenario.bill_keys import GOALS, PAY_CAP, RULE_OF, STATING, TIERS, BillKeys
from pension_core.scenario.declaring import (
    COMPUTED,
    MOST_MONEY,
    PARAMETERS,
    UNSET,
    YES_NO,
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
from pension_core.scenario.folds import FOLDS, Fold
from pension_core.scenario.kinds import Choice, Kind, Number, Packed, PlanName, Several, Words
from pension_core.scenario.law_keys import METHODS, LawKeys, Method

AppliesTo = Literal["all", "actives"]
AssetBasis = Literal["actuarial", "market"]

LONGEST_PERIOD = 50
_DEFAULT_FORMULA, _LAST_YEAR_OF_VERSION_1 = "calstrs-2at62", 2022
MEASURES: dict[Measure, str] = {
    "funded_ratio": "Reported funded ratio",
    "funded_ratio_discounted": "Funded ratio at the discount rate",
    "current_rate": "Contribution rate",
    "assumed_return": "Assumed return",
    "funding_period": "Funding period",
    "per_household": "Unfunded liability per household",
    "against_taxes": "Unfunded liability over state taxes",
    "loser_share": "Share of new hires who get less than is paid in",
}
POLICIES: dict[PolicyName, str] = {
    "current": "Current law",
    "hold-rate": "Today's rate held",
    "open": "Open amortization",
    "closed": "Closed amortization",
    "layered": "Layered amortization",
    "stabilize-debt": "Steady unfunded liability",
    "fixed-rate": "Fixed rate",
    "pay-go": "Pay as you go",
}


def _term(name: str) -> str:
    return glossary()[name][1]


def _typed(field: str, label: str, kind: Kind[Any], help: str) -> Parameter[Any]:
    return Parameter(label, kind, Derived("as reported"), help, "plan", replaces=field)


def _edit(label: str, kind: Number, help: str) -> Parameter[Any]:
    return Parameter(label, kind, Derived("the formula's"), help, "formula")


def default_plan(version: int, formula: str | None = None) -> str:
    up_to = math.inf if version > 1 else _LAST_YEAR_OF_VERSION_1
    names = filter(None, [formula, _DEFAULT_FORMULA])
    return next(plan for name in names if (plan := plan_for_formula(name, up_to, version)))


_FORMULAS: dict[Any, str] = {name: formula.name for name, formula in built_in_formulas().items()}
_STATES: dict[Any, str] = {code.lower(): name for code, name in state_names().items()}
_ORDERS: dict[Any, str] = {
    sign + name: sign + name
    for name in ("name", "state", "year", "funding_rule", *MEASURES)
    for sign in ("", "-")
}
VERSUS_TIERS: dict[str, TierName] = {f"{name}-tier": name for name in TIER_WORDS}
_VERSUS: dict[Any, str] = {
    **{choice: TIERS[name] for choice, name in VERSUS_TIERS.items()},
    **_FORMULAS,
    "defined-contribution": "Defined contribution at the same cost",
    "unedited": "The formula before edits",
}
_ASSUMED = Derived("the assumed return")


def _solvable(declared: dict[str, Any]) -> dict[Any, str]:
    """A class's own parameters join PARAMETERS only once it is complete, so it passes them in."""
    named = {key: (each.term[0].title, each) for key, each in PARAMETERS.items() if each.term}
    named |= {Key(name): ("New tier", declared[name]) for name in EDITS}
    return {
        key: title if title == each.label else f"{title}: {each.label}"
        for key, (title, each) in named.items()
        if isinstance(each.kind, Number)
    }


# fmt: off
class P(BillKeys, LawKeys):
    # The plan and the levers
    plan: Name = Parameter("Plan", PlanName(),
        Derived(f"the formula's, else {default_plan(3)}"),
        "Whose reported finances the projections start from.",
        in_version_1=Derived(f"the formula's, else {default_plan(1)}"),
        in_version_2=Derived(f"the formula's, else {default_plan(2)}"))
    formula: MaybeText = Parameter("Benefit formula", Choice(_FORMULAS),
        Derived("the plan's"),
        "The benefit rules for new hires, with assumptions about their pay and careers.", "plan")
    assumed_return: Real = Parameter("Assumed return", percent(1, 12, (3, 10, 0.05)),
        Derived("the plan's"), _term("assumed_return"), "plan")
    discount_rate: Real = Parameter("Discount rate", percent(1, 12, (2, 10, 0.05)), _ASSUMED,
        _term("discount_rate"))
    actual_return: Real = Parameter("Actual return", percent(-2, 12, (2, 10, 0.05)), _ASSUMED,
        _term("actual_return"), "plan")
    markets_change_too: Flag = Parameter("Markets change too", YES_NO, False,
        "Has no effect: the actual return follows the assumed return until it is set.",
        changes_numbers=False)
    amortization_years: Whole = Parameter("Amortization period", in_years(1, LONGEST_PERIOD),
        Derived("the plan's funding period"), _term("amortization_period"),
        in_version_1=30)
    target_funded_ratio: Real = Parameter("Target funded ratio", percent(50, 130, (50, 130, 1)),
        Derived("the plan's"), _term("target_funded_ratio"),
        in_version_1=100)
    amortization_method: Parameter[Method] = Parameter("Amortization method",
        Choice(METHODS),
        Derived("the plan's"), _term("amortization_method"),
        in_version_1="level-percent")
    payroll_growth: Real = Parameter("Payroll growth", percent(0, 6, (0, 6, 0.05)),
        Derived("the plan's"), _term("payroll_growth"), "plan")

    # Members
    horizon: Parameter[Horizon] = Parameter("Horizon",
        Choice({"planned": "As planned", "short-run": "Short run", "steady-state": "Steady state"}),
        "planned", _term("horizon"))
    entry_age: Whole = Parameter("Age at hire", Number(15, 84, "", (20, 65, 1), whole=True),
        Derived("25"), "When the member in focus is hired.")
    exit_age: Whole = Parameter("Age at exit", Number(16, 85, "", (21, 70, 1), whole=True),
        Derived("20 years after entry"),
        "When that member quits or retires.")
    salary: Real = Parameter("Final salary", Number(1000, 2_000_000, "$"), 70_000,
        "That member's pay in the last year at work, in today's dollars. The default is only an "
        "example.")
    tier: Parameter[TierName] = Parameter("Tier", Choice(TIERS), "newest",
        "Whose benefit terms the career charts show. Projections cover every tier.", "plan")

    # Steady states
    normal_cost: MaybeReal = Parameter("Normal cost", percent(0, 100), COMPUTED,
        "Replaces the computed normal cost in a steady state.", "formula")
    pay_go: MaybeReal = Parameter("Pay-go rate", percent(0, 200), COMPUTED,
        "Replaces the computed pay-go rate in a steady state.", "formula")
    wanted_funded_ratio: Real = Parameter("Funded ratio wanted", percent(0, 130, (40, 120, 1)), 80,
        "The page works out the target that would settle here.")
    share_paid: Real = Parameter("Share of the ADC paid", percent(0, 100, (50, 100, 0.1)), 85.3,
        "The share of the actuarially determined contribution that is paid. The default is the "
        "2013 national average in Costrell (2016).")

    # Plan design
    versus: Name = Parameter("Compare with", Choice(_VERSUS),
        Derived("the formula before edits, else one of the other kind"),
        "A second set of benefit rules, applied to the same members.", "formula")
    career_axis: Parameter[CareerAxis] = Parameter("Show careers by",
        Choice({"service": "Years of service", "exit-age": "Age at exit"}), "exit-age",
        "What runs along the bottom of the career charts.", changes_numbers=False)
    low_risk_rate: Real = Parameter("Low-risk rate", percent(1, 12, (1, 7, 0.05)), 4,
        _term("low_risk_rate"))
    formula_file: MaybeText = Parameter("Loaded formula", Packed(formula_from), UNSET,
        "A formula file, packed into the link.", "formula")
    member_rate: MaybeReal = _edit("Member contribution", percent(0, 30, (0, 15, 0.05)),
        "The share of pay that members put in.")
    vesting_years: MaybeWhole = _edit("Vesting period", in_years(0, 20, 15),
        _term("vesting"))
    multiplier: MaybeReal = _edit("Multiplier", percent(0.1, 5, (0.5, 3.5, 0.05)),
        _term("multiplier") + " A schedule of multipliers is scaled as a whole.")
    final_average_years: MaybeWhole = _edit("Years of pay averaged", in_years(1, 40, 10),
        _term("final_average_salary"))
    normal_retirement_age: MaybeWhole = _edit("Normal retirement age",
        Number(45, 75, "", (55, 70, 1), whole=True),
        "The age for a full pension. Every other age in the rules moves by as many years.")
    rule_of: MaybeWhole = _edit("Rule of", RULE_OF,
        "A full pension once age plus service reaches this. A least age in the plan's rule stays.")
    pay_cap: MaybeReal = _edit("Cap on pay", PAY_CAP,
        "The most of a year's pay that counts, in today's dollars. Empty means no cap.")
    pay_cap_growth: MaybeReal = _edit("The cap's yearly rise", percent(0, 12),
        "Empty, for a new cap: 2.5% (ours).")
    cola: MaybeReal = _edit("COLA", percent(0, 12, (0, 4, 0.05)), _term("cola"))
    benefit_cap: MaybeReal = _edit("Benefit cap", percent(10, 200),
        "The highest first pension, as a share of final average salary. Empty means no cap.")
    pay_credit: MaybeReal = _edit("Employer credit", percent(0, 30, (0, 12, 0.05)),
        "The share of pay added to a new hire's account. Later steps move by as many points.")
    guaranteed_interest: MaybeReal = _edit("Guaranteed interest", percent(0, 12, (0, 7, 0.05)),
        "The least that an account earns in a year.")
    interest_credit: MaybeReal = _edit("Assumed interest credit", percent(0, 12, (0, 10, 0.05)),
        _term("interest_credit"))
    annuity_rate: MaybeReal = _edit("Annuity rate", percent(0, 12, (0, 10, 0.05)),
        _term("annuity_rate"))
    lump_sum_share: MaybeReal = _edit("Lump-sum share", percent(0, 100, (0, 100, 5)),
        "The share of the account that is paid in cash at retirement.")
    refund_interest: MaybeReal = _edit("Interest on refunds", percent(0, 12, (0, 8, 0.05)),
        _term("refund"))
    refund_match: MaybeReal = _edit("Match on refunds", percent(0, 300, (0, 100, 5)),
        "What the employer adds to a vested member's refund, as a share of it.")
    account_credit: MaybeReal = _edit("Employers put in the account", percent(0, 30, (0, 12, 0.05)),
        "The share of pay that goes into the account beside the pension.")
    account_member_rate: MaybeReal = _edit("Members put in the account",
        percent(0, 30, (0, 12, 0.05)), "On top of what they pay for the pension.")

    # Solving for a term of the bill: after the edits, since it chooses among them too
    solve_for: MaybeText = Parameter("Solve for", Choice(_solvable(vars())), UNSET,
        "The term whose value is sought.", changes_numbers=False)
    solve_goal: Name = Parameter("So that", Choice(GOALS), "first_year_cost",
        "The figure that is to be met.", changes_numbers=False)
    solve_value: MaybeReal = Parameter("Comes to", Number(-MOST_MONEY, MOST_MONEY), UNSET,
        "Dollars in millions, shares in points of payroll, periods in years from the valuation.",
        changes_numbers=False)

    # The reader's own valuation
    plan_name: Name = _typed("name", "Plan name", Words(60), "Shown on every chart.")
    valuation_year: Whole = _typed("year", "Valuation year", Number(1990, 2100, whole=True),
        "The fiscal year of the figures. Projections start in the next.")
    assets: Real = _typed("assets", "Assets", Number(0, MOST_MONEY, "$ million"),
        _term("actuarial_assets"))
    liability: Real = _typed("liability", "Liability", Number(0.1, MOST_MONEY, "$ million"),
        _term("liability"))
    payroll: Real = _typed("payroll", "Payroll", Number(0, MOST_MONEY, "$ million"),
        "The yearly pay of active members.")
    benefits: Real = _typed("benefits", "Benefits paid", Number(0.01, MOST_MONEY, "$ million"),
        "Pensions and refunds paid in the year.")
    plan_normal_cost: Real = _typed("normal_cost", "Reported normal cost", percent(0.1, 70),
        "The valuation's total normal cost, members' share included, as a share of payroll.")
    plan_return: Real = _typed("assumed_return", "The valuation's assumed return", percent(1, 12),
        "The rate at which the liability and normal cost above were worked out.")
    plan_payroll_growth: Real = _typed("payroll_growth", "The valuation's payroll growth",
        percent(0, 6), "What current law assumes. The slider for payroll growth changes that.")
    plan_contribution_rate: MaybeReal = _typed("todays_rate", "Today's contribution rate",
        percent(0.1, 300), "What members and employers together pay now, as a share of payroll.")
    plan_member_rate: Real = _typed("member_rate", "Members' rate", percent(0, 30),
        "The part of that rate which members pay.")
    market_assets: MaybeReal = _typed("market_assets", "Market assets",
        Number(0, MOST_MONEY, "$ million"), "The fund's assets at market value, before smoothing.")
    retiree_liability: MaybeReal = _typed("retiree_liability", "Retirees' liability",
        Number(0.01, MOST_MONEY, "$ million"),
        "The part of the liability owed to those now drawing a pension. Empty: we estimate it.")
    new_hire_normal_cost: MaybeReal = _typed("new_hire_normal_cost", "New hires' normal cost",
        percent(0.1, 70), "At the valuation's assumed return. The plan's normal cost drifts to it "
        "as members are replaced. Empty: our estimate from its tiers; with none known, it stays as "
        "reported.")
    new_hires_since: MaybeWhole = _typed("new_hires_since", "Their tier began in",
        Number(1950, 2100, whole=True), "Those hired since then have new hires' normal cost. "
        "Empty: as the plan's formula says; with none, the cost rises steadily with service.")
    retirees: MaybeWhole = _typed("retirees", "Retirees", Number(1, 50_000_000, whole=True),
        "How many draw a pension, survivors included. A COLA or a check in dollars needs it.")
    sensitivity_down: MaybeReal = _typed("sensitivity_down", "Liability's rise at 1 point less",
        percent(1, 40),
        "From the GASB 67 note: the rise in the net pension liability at a discount rate one "
        "point lower, as a share of the total pension liability.")
    sensitivity_up: MaybeReal = _typed("sensitivity_up", "Liability's fall at 1 point more",
        percent(1, 40), "The same for a discount rate one point higher.")
    asset_basis: Parameter[AssetBasis] = Parameter("Asset value",
        Choice({"actuarial": "Actuarial assets", "market": "Market assets"}),
        Derived("market, where a usable value is known"),
        "From market assets, the gap to the actuarial value is phased in over the smoothing "
        "period.", "plan", in_version_1="actuarial")
    expenses: Real = Parameter("Expenses", percent(0, 10),
        Derived("the plan's"),
        "What running the plan costs, as a share of payroll, beyond the normal cost.", "plan",
        in_version_1=0)
    timing: Parameter[Timing] = Parameter("Timing of cash flows",
        Choice({"mid-year": "Mid-year", "year-end": "Year end"}), "mid-year",
        "Actuaries have contributions and benefits earn half a year's return. The papers put them "
        "at the end of the year.", in_version_1="year-end")
    earlier_tiers: Flag = Parameter("Follow earlier tiers", YES_NO, True,
        "On: present members cost what their own tiers do. Off: as in the papers, one formula "
        "stands for all.", in_version_1=False)
    cash_flows: MaybeText = Parameter("Loaded cash flows", Packed(flows_from), UNSET,
        "An actuary's projection, packed into the link.", "plan")
    bases: MaybeText = Parameter("Loaded amortization bases", Packed(bases_from), UNSET,
        "A loaded schedule of amortization bases; `--bases FILE` on the command line.", "plan")

    # Funding
    policy: Parameter[PolicyName] = Parameter("Funding policy", Choice(POLICIES), "current",
        _term("funding_policy"), in_version_1="open")
    other_policies: Parameter[tuple[PolicyName, ...]] = Parameter("Compare with", Several(POLICIES),
        ("open", "stabilize-debt"), "Further policies to draw on the same charts.",
        changes_numbers=False, in_version_1=("closed", "stabilize-debt"))
    fixed_rate: Real = Parameter("Fixed contribution rate", percent(0, 300, (0, 80, 0.1)),
        Derived("today's rate"),
        "The share of payroll, from members and employers together, paid under a fixed rate.",
        "plan", in_version_1=Derived("as last paid"))
    years: Whole = Parameter("Years projected", in_years(10, limits.YEARS),
        Derived("30, or five past the funding date"), "How far the projection runs.",
        in_version_2=50)
    units: Parameter[Units] = Parameter("Show money as",
        Choice({"payroll": "Percent of payroll", "dollars": "Dollars",
                "todays-dollars": "Today's dollars", "household": "Per household",
                "pupil": "Per pupil"}),
        Derived("payroll; dollars for a closed plan"),
        "Today's dollars take out the plan's assumed inflation, as do the amounts per household "
        "and per pupil.", "plan", changes_numbers=False)
    payer: Parameter[Payer] = Parameter("Contributions from",
        Choice({"total": "Members and employers", "employer": "Employers only"}), "employer",
        "Members pay what the law asks of them, and employers the rest.",
        changes_numbers=False, in_version_2="total")

    # Risk
    volatility: Real = Parameter("Volatility", percent(0, 30, (0, 25, 0.5)), 12,
        _term("volatility"))
    paths: Whole = Parameter("Simulations", Number(100, limits.PATHS, "paths", whole=True),
        10_000, "More simulations give steadier odds, and take longer.")
    smoothing_years: Whole = Parameter("Asset smoothing", in_years(1, 10),
        Derived("the plan's"), _term("asset_smoothing"),
        in_version_1=1)
    stress: Parameter[StressName] = Parameter("Stress test",
        Choice({"low-returns": "2 points low", "crash": "20% loss",
                "shock": "My own shock"}), Derived("low-returns; shock, once that is set"),
        _term("stress_test"), in_version_2="low-returns")
    shock: Real = Parameter("Return in the shock year", percent(-60, 60, (-50, 30, 1)), -25,
        "What the assets earn in that one year. In the others they earn the actual return.")
    shock_year: Whole = Parameter("Years until the shock", in_years(1, limits.YEARS, 10), 1,
        "1 means the first year whose return is not known.")
    confidence: Real = Parameter("Chance of success", percent(1, 99, (50, 99, 1)), 75,
        "The share of simulations in which the fixed rate must be enough.")
    goal_funded_ratio: Real = Parameter("Funded ratio to reach", percent(0, 130, (40, 120, 1)),
        100, "The goal that the fixed rate must meet without ever emptying the fund.")
    goal_year: Whole = Parameter("By the year", Number(1991, 2200, whole=True),
        Derived("30 years on"),
        "The year in which the goal is checked.", "plan")

    # Risk sharing. The defaults are those of Novy-Marx and Rauh (2012).
    hurdle: Real = Parameter("Hurdle", percent(0, 12, (1, 9, 0.1)), 5, _term("hurdle"))
    floor: Flag = Parameter("Floor at the first payment", YES_NO, False, _term("floor"))
    applies_to: Parameter[AppliesTo] = Parameter("Applies to",
        Choice({"all": "Workers and retirees", "actives": "Workers only"}), "all",
        "Whether those already retired also trade their COLA for a linked annuity.")
    real_rate: Real = Parameter("Real interest rate", percent(-1, 6, (0, 4, 0.01)), 1.71,
        _term("real_interest_rate"))
    inflation: Real = Parameter("Inflation", percent(0, 8, (0, 6, 0.1)), 2,
        "The yearly rise in prices when annuities are valued.")
    wage_risk: Flag = Parameter("Allow for wage risk", YES_NO, False, _term("wage_risk"))
    retirement_age: Whole = Parameter("Retirement age", Number(50, 75, "", (50, 70, 1), whole=True),
        60, "When the worker in the collective DC plan, hired at 25, buys an annuity.")
    savings_rate: Real = Parameter("Savings rate", percent(1, 50, (5, 30, 0.5)), 14.5,
        "What the worker and the employer put in together, as a share of pay.")
    equity_premium: Real = Parameter("Equity premium", percent(0, 10, (2, 8, 0.1)), 5,
        _term("equity_premium"))
    inflation_protection: Real = Parameter("Inflation protection", percent(0, 100, (0, 100, 5)),
        50, "The share of inflation by which the annuity rises each year.")
    promised_multiplier: Real = Parameter("Promise to compare with", percent(0.1, 5, (1, 3, 0.05)),
        2, "A traditional pension, as a share of final pay for each year worked.")
    retired_in: Whole = Parameter("Retired at the start of",
        Number(1986, 2020, "", (1986, 2020, 1), whole=True), 1986,
        "The first year of the replay of Wisconsin's returns.")

    # States and all plans
    measure: Parameter[Measure] = Parameter("Compare by", Choice(MEASURES),
        "funded_ratio_discounted", "What the map and the ranking show.", changes_numbers=False)
    kind: Parameter[PlanKind] = Parameter("Kind of plan",
        Choice({"all": "All plans", "main": "States' main plans", "state": "State-run plans",
                "teachers": "Teachers' plans", "general": "Other state-run plans",
                "local": "Local plans"}), "all",
        "A plan that holds both teachers and others counts as each.", changes_numbers=False)
    state: MaybeText = Parameter("State", Choice(_STATES),
        Derived("the plan's; in the table of plans, all"),
        "Whose plans are added up, or listed.", changes_numbers=False)
    other_states: Parameter[tuple[str, ...] | None] = Parameter("Compare with", Several(_STATES),
        Derived("its neighbors"), "The states that it is set beside.", changes_numbers=False)
    since: MaybeWhole = Parameter("Since", Number(1990, 2100, whole=True),
        Derived("20 years before the valuation"),
        "The year from which the change in the unfunded liability is explained.",
        changes_numbers=False)
    sort: MaybeText = Parameter("Sort by", Choice(_ORDERS),
        Derived("the measure, highest first"),
        "The table's column, after a minus sign for highest first.", changes_numbers=False)

    # A briefing
    blocks: MaybeText = Parameter("Chosen blocks", Packed(picks_from), UNSET,
        "A briefing's charts and tables, each with its scenario, title and remark, packed into the "
        "link.", changes_numbers=False)
    ready_made: MaybeText = Parameter("Ready-made briefing",
        Choice({name: each.title for name, each in ready_made().items()}), UNSET,
        "A list of blocks, for the link's plan or its state.", changes_numbers=False)

    # What is in view
    show: Parameter[tuple[Fold, ...]] = Parameter("Unfolded", Several(FOLDS), (),
        "The folded parts of the page that are open.", changes_numbers=False)
    tour: MaybeText = Parameter("Tour",
        Choice({name: tour.title for name, tour in tours().items()}), UNSET,
        "The guided tour that is under way.", changes_numbers=False)
    step: Whole = Parameter("Step of the tour", Number(1, 20, whole=True), 1,
        "How far along it is.", changes_numbers=False)
# fmt: on


TYPED_FIGURES = {key: each.replaces for key, each in PARAMETERS.items() if each.replaces}
VERSIONED = [key for key, each in PARAMETERS.items() if each.default_in(1) != each.default]
EDIT_KEYS = [Key(name) for name in EDITS]
OF_A_BILL = {*STATING, *EDIT_KEYS, P.formula_file}  # any of these can put a provision in it
OF_ONE_PAGE = P.show, P.state, P.blocks, P.ready_made  # they do not follow her to another
SOLVING = P.solve_for, P.solve_goal, P.solve_value
# Each version of a bill has its own. The plan, current law and the markets are shared.
OF_A_VERSION = {x.key for x in vars(BillKeys).values() if isinstance(x, Parameter)}
OF_A_VERSION |= {*EDIT_KEYS, P.assumed_return, P.payroll_growth, P.target_funded_ratio}
OF_A_VERSION |= {P.amortization_years, P.amortization_method, *SOLVING}
OF_A_VERSION -= {P.bill_place, P.set_aside, P.present_cola}
