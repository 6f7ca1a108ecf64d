"""Every parameter, declared once. Controls, links, messages and the reference come from here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pension_core import limits
from pension_core.benefits.edits import EDITS
from pension_core.benefits.formula import CashBalance
from pension_core.files.cash_flow_file import flows_from
from pension_core.files.formula_file import formula_from
from pension_core.plans.catalog import built_in_formulas, plan_for_formula
from pension_core.results.guides import glossary, tours
from pension_core.scenario.kinds import (
    Choice,
    Kind,
    Number,
    Packed,
    PlanName,
    Several,
    Switch,
    Words,
)

DEFAULT_PLAN = "calstrs-2022"
POLICIES = {
    "open": "Open amortization",
    "closed": "Closed amortization",
    "layered": "Layered amortization",
    "stabilize-debt": "Hold debt steady",
    "fixed-rate": "Fixed rate",
    "pay-go": "Pay as you go",
}
# Link key -> the field of the plan that it replaces.
TYPED_FIGURES = {
    "plan_name": "name",
    "valuation_year": "year",
    "assets": "assets",
    "liability": "liability",
    "payroll": "payroll",
    "benefits": "benefits",
    "plan_normal_cost": "normal_cost",
    "plan_return": "assumed_return",
    "sensitivity_down": "sensitivity_down",
    "sensitivity_up": "sensitivity_up",
}


@dataclass(frozen=True)
class Derived:
    """A default that depends on the rest of the scenario, in the models' units."""

    words: str
    of: Callable[[Any], Any]


@dataclass(frozen=True)
class Parameter:
    key: str
    label: str
    kind: Kind
    default: Any  # as a link would give it, or Derived
    help: str
    belongs_to: str = ""  # choosing another "plan" or "formula" drops it
    changes_numbers: bool = True

    @property
    def is_computed(self) -> bool:
        """Left unset, it has no value of its own, and a model works one out."""
        return self.default is _COMPUTED


def _percent(low: float, high: float, slider: tuple[float, float, float] | None = None) -> Number:
    return Number(low, high, "%", slider)


def _years(low: int, high: int, slider_to: int | None = None, unit: str = "years") -> Number:
    return Number(low, high, unit, (low, slider_to or high, 1), whole=True)


def _term(name: str) -> str:
    return glossary()[name]


def _typed(key: str, label: str, kind: Kind, help: str) -> Parameter:
    reported = Derived("as reported", lambda s: getattr(s.reported_plan, TYPED_FIGURES[key]))
    return Parameter(key, label, kind, reported, help, "plan")


def _edit(key: str, label: str, kind: Kind, help: str) -> Parameter:
    def current(s: Any) -> Any:
        applies = s.edited_formula is not None and EDITS[key].applies_to(s.edited_formula)
        return EDITS[key].read(s.edited_formula.benefit, s.assumed_return) if applies else None

    return Parameter(key, label, kind, Derived("the formula's", current), help, "formula")


def _default_plan(s: Any) -> str:
    return ("formula" in s.given and plan_for_formula(s.given["formula"])) or DEFAULT_PLAN


def _default_versus(s: Any) -> str:
    """The formula before its edits; else one of the other kind, for the same members if any."""
    own = s.unedited_formula
    # Where the plan has no formula, edits describe its own rather than a bill.
    if own is None or (s.edits and (s.reported_plan.formula or s.formula_file)):
        return "unedited"
    others = {
        name: formula
        for name, formula in built_in_formulas().items()
        if isinstance(formula.benefit, CashBalance) != isinstance(own.benefit, CashBalance)
    }
    return max(others, key=lambda name: others[name].members == own.members, default="unedited")


def _default_entry_age(s: Any) -> int:
    members = s.edited_formula and s.edited_formula.members
    return int(min(max(25, min(members.entrants)), members.last_entry_age)) if members else 25


def _default_exit_age(s: Any) -> int:
    last = s.edited_formula.members.last_exit_age if s.edited_formula else 85
    return int(min(s.entry_age + 20, last))


_FORMULAS = {name: formula.name for name, formula in built_in_formulas().items()}
_YES_NO = Switch({"yes": "yes", "no": "no"})
_MONEY = 2e7
_ASSUMED = Derived("the assumed return", lambda s: s.assumed_return)
_COMPUTED = Derived("computed", lambda s: None)
_UNSET = Derived("none", lambda s: None)

# fmt: off
_DECLARED = (
    # The plan and the levers
    Parameter("plan", "Plan", PlanName(),
              Derived(f"the formula's, else {DEFAULT_PLAN}", _default_plan),
              "Whose reported finances the projections start from."),
    Parameter("formula", "Benefit formula", Choice(_FORMULAS),
              Derived("the plan's", lambda s: s.reported_plan.formula),
              "The benefit rules for new hires, with assumptions about their pay and careers.",
              "plan"),
    Parameter("assumed_return", "Assumed return", _percent(1, 12, (3, 10, 0.05)),
              Derived("the plan's", lambda s: s.finances.assumed_return),
              _term("Assumed return"), "plan"),
    Parameter("discount_rate", "Discount rate", _percent(1, 12, (2, 10, 0.05)), _ASSUMED,
              _term("Discount rate"), "plan"),
    Parameter("actual_return", "Actual return", _percent(-2, 12, (2, 10, 0.05)), _ASSUMED,
              _term("Actual return"), "plan"),
    Parameter("markets_change_too", "Markets change too", _YES_NO, "no",
              "On: the assets really earn whatever return you assume. Off: only the assumption "
              "changes, and the assets go on earning the actual return.", changes_numbers=False),
    Parameter("amortization_years", "Amortization period", _years(1, 50), 30,
              _term("Amortization period")),
    Parameter("target_funded_ratio", "Target funded ratio", _percent(50, 130, (50, 130, 1)), 100,
              _term("Target funded ratio")),
    Parameter("amortization_method", "Debt payments",
              Choice({"level-percent": "Level percent of payroll", "level-dollar": "Level dollar"}),
              "level-percent", _term("Level percent and level dollar")),
    Parameter("payroll_growth", "Payroll growth", _percent(0, 6, (0, 6, 0.05)),
              Derived("the plan's", lambda s: s.finances.payroll_growth),
              _term("Payroll growth"), "plan"),

    # Members
    Parameter("horizon", "Horizon",
              Choice({"planned": "As planned", "short-run": "Short run", "steady-state": "Steady "
                                                                                         "state"}),
              "planned", _term("Horizon")),
    Parameter("entry_age", "Starts at age", Number(15, 84, "", (20, 65, 1), whole=True),
              Derived("25", _default_entry_age), "The age at which the member in focus is hired."),
    Parameter("exit_age", "Leaves at age", Number(16, 85, "", (21, 70, 1), whole=True),
              Derived("20 years after entry", _default_exit_age),
              "The age at which she quits or retires."),

    # Steady states
    Parameter("normal_cost", "Normal cost", _percent(0, 100), _COMPUTED,
              "Replaces the computed normal cost in a steady state.", "formula"),
    Parameter("pay_go", "Pay-go rate", _percent(0, 200), _COMPUTED,
              "Replaces the computed pay-go rate in a steady state.", "formula"),
    Parameter("wanted_funded_ratio", "Funded ratio wanted", _percent(0, 130, (40, 120, 1)), 80,
              "The page works out the target that would settle here."),
    Parameter("share_paid", "Share of the bill paid", _percent(0, 100, (50, 100, 0.1)), 85.3,
              "The share of its required contribution that the employer pays. The default is the "
              "2013 national average in Costrell (2016)."),

    # Plan design
    Parameter("versus", "Compare with",
              Choice({**_FORMULAS, "defined-contribution": "Defined contribution at the same cost",
                      "unedited": "The formula before edits"}),
              Derived("the formula before edits, else one of the other kind", _default_versus),
              "A second set of benefit rules, applied to the same members.", "formula"),
    Parameter("career_axis", "Show careers by",
              Choice({"service": "Years of service", "exit-age": "Exit age"}), "exit-age",
              "What runs along the bottom of the career charts.", changes_numbers=False),
    Parameter("low_risk_rate", "Low-risk rate", _percent(1, 12, (1, 7, 0.05)), 4,
              _term("Low-risk rate")),
    Parameter("formula_file", "Loaded formula", Packed(formula_from), _UNSET,
              "A formula file, packed into the link.", "formula"),
    _edit("member_rate", "Member contribution", _percent(0, 30, (0, 15, 0.05)),
          "The share of her pay that a member puts in."),
    _edit("vesting_years", "Vesting period", _years(0, 20, 15), _term("Vesting")),
    _edit("multiplier", "Multiplier", _percent(0.1, 5, (0.5, 3.5, 0.05)),
          _term("Multiplier") + " A schedule of multipliers is scaled as a whole."),
    _edit("final_average_years", "Years of pay averaged", _years(1, 40, 10),
          _term("Final average salary")),
    _edit("normal_retirement_age", "Normal retirement age",
          Number(45, 75, "", (55, 70, 1), whole=True),
          "The age for a full pension. Every other age in the rules moves by as many years."),
    _edit("cola", "COLA", _percent(0, 12, (0, 4, 0.05)), _term("COLA")),
    _edit("benefit_cap", "Benefit cap", _percent(10, 200),
          "The highest first pension, as a share of final average salary. Empty means no cap."),
    _edit("pay_credit", "Employer credit", _percent(0, 30, (0, 12, 0.05)),
          "The share of pay added to a new hire's account. Later steps move by as many points."),
    _edit("guaranteed_interest", "Guaranteed interest", _percent(0, 12, (0, 7, 0.05)),
          "The least that an account earns in a year."),
    _edit("interest_credit", "Assumed interest credit", _percent(0, 12, (0, 10, 0.05)),
          _term("Interest credit")),
    _edit("annuity_rate", "Annuity rate", _percent(0, 12, (0, 10, 0.05)), _term("Annuity rate")),
    _edit("lump_sum_share", "Lump-sum share", _percent(0, 100, (0, 100, 5)),
          "The share of the account that is paid in cash at retirement."),
    _edit("refund_interest", "Interest on refunds", _percent(0, 12, (0, 8, 0.05)), _term("Refund")),
    _edit("refund_match", "Match on refunds", _percent(0, 300, (0, 100, 5)),
          "What the employer adds to a vested member's refund, as a share of it."),

    # The reader's own valuation
    _typed("plan_name", "Plan name", Words(60), "Shown on every chart."),
    _typed("valuation_year", "Valuation year", Number(1990, 2100, whole=True),
           "The fiscal year of the figures. Projections start in the next."),
    _typed("assets", "Assets", Number(0, _MONEY, "$ million"), _term("Actuarial assets")),
    _typed("liability", "Liability", Number(0.1, _MONEY, "$ million"), _term("Liability")),
    _typed("payroll", "Payroll", Number(0, _MONEY, "$ million"), "The yearly pay of "
                                                                 "active members."),
    _typed("benefits", "Benefits paid", Number(0.01, _MONEY, "$ million"),
           "Pensions and refunds paid in the year."),
    _typed("plan_normal_cost", "Reported normal cost", _percent(0.1, 70),
           "The valuation's total normal cost, members' share included, as a share of payroll."),
    _typed("plan_return", "The valuation's assumed return", _percent(1, 12),
           "The rate at which the liability and normal cost above were worked out."),
    _typed("sensitivity_down", "Liability's rise at 1 point less", _percent(1, 40),
           "From the GASB 67 note: the rise in the net pension liability at a discount rate one "
           "point lower, as a share of the total pension liability."),
    _typed("sensitivity_up", "Liability's fall at 1 point more", _percent(1, 40),
           "The same for a discount rate one point higher."),
    Parameter("asset_basis", "Start from",
              Choice({"actuarial": "Actuarial assets", "market": "Market assets"}), "actuarial",
              _term("Actuarial assets"), "plan"),
    Parameter("cash_flows", "Loaded cash flows", Packed(flows_from), _UNSET,
              "An actuary's projection, packed into the link.", "plan"),

    # Funding
    Parameter("policy", "Funding policy", Choice(POLICIES), "open", _term("Funding policy")),
    Parameter("other_policies", "Beside it", Several(POLICIES), ("closed", "stabilize-debt"),
              "Further policies to draw on the same charts.", changes_numbers=False),
    Parameter("fixed_rate", "Fixed contribution rate", _percent(0, 300, (0, 80, 0.1)),
              Derived("the plan's current rate", lambda s: s.finances.contribution_rate),
              "The share of payroll, from members and employers together, paid under a "
              "fixed rate.", "plan"),
    Parameter("years", "Years ahead", _years(10, limits.YEARS), 50, "How far the projection runs."),
    Parameter("units", "Show money as",
              Choice({"payroll": "Percent of payroll", "dollars": "Dollars",
                      "todays-dollars": "Today's dollars", "household": "Per household",
                      "pupil": "Per pupil"}),
              Derived("payroll; dollars for a closed plan",
                      lambda s: "dollars" if s.is_closed else "payroll"),
              "Today's dollars take out the plan's assumed inflation, as do the amounts per "
              "household and per pupil.", "plan", changes_numbers=False),
    Parameter("payer", "Contributions from",
              Choice({"total": "Members and employers", "employer": "Employers only"}), "total",
              "Members are taken to go on paying their present rate; employers pay the rest.",
              changes_numbers=False),

    # Risk
    Parameter("volatility", "Volatility", _percent(0, 30, (0, 25, 0.5)), 12, _term("Volatility")),
    Parameter("paths", "Simulated futures", Number(100, limits.PATHS, "paths", whole=True), 10_000,
              "More futures give steadier odds, and take longer."),
    Parameter("smoothing_years", "Asset smoothing", _years(1, 10), 1, _term("Asset smoothing")),
    Parameter("stress", "Stress test",
              Choice({"low-returns": "Returns 2 points low", "crash": "20% loss, then 20 low years",
                      "shock": "My own shock"}), "low-returns", _term("Stress test")),
    Parameter("shock", "Return in the shock year", _percent(-60, 60, (-50, 30, 1)), -25,
              "What the assets earn in that one year. In the others they earn the actual return."),
    Parameter("shock_year", "Years until the shock", _years(1, limits.YEARS, 10), 1,
              "1 means next year."),
    Parameter("confidence", "Chance of success", _percent(1, 99, (50, 99, 1)), 75,
              "The share of futures in which the fixed rate must be enough."),
    Parameter("goal_funded_ratio", "Funded ratio to reach", _percent(0, 130, (40, 120, 1)), 100,
              "The goal that the fixed rate must meet without ever emptying the fund."),
    Parameter("goal_year", "By the year", Number(1991, 2200, whole=True),
              Derived("30 years on", lambda s: s.finances.year + min(30, s.years)),
              "The year in which the goal is checked.", "plan"),

    # Risk sharing. The defaults are those of Novy-Marx and Rauh (2012).
    Parameter("hurdle", "Hurdle", _percent(0, 12, (1, 9, 0.1)), 5, _term("Hurdle")),
    Parameter("floor", "Floor at the first payment", _YES_NO, "no", _term("Floor")),
    Parameter("applies_to", "Applies to",
              Choice({"all": "Workers and retirees", "actives": "Workers only"}), "all",
              "Whether those already retired also trade their COLA for a linked annuity."),
    Parameter("real_rate", "Real interest rate", _percent(-1, 6, (0, 4, 0.01)), 1.71,
              _term("Real interest rate")),
    Parameter("inflation", "Inflation", _percent(0, 8, (0, 6, 0.1)), 2,
              "The yearly rise in prices when annuities are valued."),
    Parameter("wage_risk", "Allow for wage risk", _YES_NO, "no", _term("Wage risk")),
    Parameter("retirement_age", "Retires at age", Number(50, 75, "", (50, 70, 1), whole=True), 60,
              "When the worker in the collective DC plan, hired at 25, buys her annuity."),
    Parameter("savings_rate", "Savings rate", _percent(1, 50, (5, 30, 0.5)), 14.5,
              "What she and her employer put in together, as a share of pay."),
    Parameter("equity_premium", "Equity premium", _percent(0, 10, (2, 8, 0.1)), 5,
              _term("Equity premium")),
    Parameter("inflation_protection", "Inflation protection", _percent(0, 100, (0, 100, 5)), 50,
              "The share of inflation by which her annuity rises each year."),
    Parameter("promised_multiplier", "Promise to compare with", _percent(0.1, 5, (1, 3, 0.05)), 2,
              "A traditional pension, as a share of final pay for each year worked."),
    Parameter("retired_in", "Retired at the start of",
              Number(1986, 2020, "", (1986, 2020, 1), whole=True),
              1986, "The first year of the replay of Wisconsin's returns."),

    # Guided tours
    Parameter("tour", "Tour", Choice({name: tour.title for name, tour in tours().items()}), _UNSET,
              "The guided tour that is under way.", changes_numbers=False),
    Parameter("step", "Step of the tour", Number(1, 20, whole=True), 1,
              "How far along it is.", changes_numbers=False),
)
# fmt: on

PARAMETERS = {parameter.key: parameter for parameter in _DECLARED}
