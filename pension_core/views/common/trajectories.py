"""A plan's path under a policy, with its table, notes and assumptions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pension_core.benefits.edits import EDITS
from pension_core.funding.long_run import LongRun, long_run, whole_future
from pension_core.funding.projection import Projection
from pension_core.numeric import Floats, ratio, remaining_value
from pension_core.plans.plan import PastYear
from pension_core.results import palette
from pension_core.results.chart import Axis, Line, Mark
from pension_core.results.table import Column, Table
from pension_core.results.units import Unit, dollars, percent, rate
from pension_core.scenario.parameters import POLICIES
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.common.money import employer_part, money, payers_part

HISTORY_YEARS = 15
YEAR = Axis("Fiscal year")
FUNDED_AXIS = Axis("Funded ratio", Unit.PERCENT, (0, 1.2), ceiling=3)
_MEMBER_RATE_GAP = 0.02
_EDITS_CAUTION = (
    "The benefit formula changes the career charts only: the projection keeps the costs that the "
    "plan reports."
)
CAUTIONS = dict.fromkeys(["formula", "formula_file", *EDITS], _EDITS_CAUTION)
AMORTIZING = ("open", "closed", "layered")


@dataclass(frozen=True)
class Outlook:
    policy: str
    future: Projection
    shown: Projection
    settles: LongRun

    def line(self, years: Floats, values: Floats, compared: bool) -> Line:
        return Line(
            POLICIES[self.policy], years, values, palette.POLICIES[self.policy], compared=compared
        )


def outlook(s: Scenario, name: str) -> Outlook:
    policy = s.funding_policy(name)
    future = whole_future(s.books, policy, s.actual_return)
    settles = long_run(s.flows, policy, future, s.actual_return, s.payroll_growth)
    return Outlook(name, future, future.first(s.years), settles)


def years_shown(s: Scenario) -> Floats:
    return s.finances.year + np.arange(s.years + 1.0)


def payroll_shown(s: Scenario) -> Floats:
    return s.books.payroll[: s.years + 1]


def in_units(s: Scenario, amounts: Floats) -> Floats:
    return money(s).of(amounts[: s.years + 1], years_shown(s), payroll_shown(s))


def paid(s: Scenario, amounts: Floats) -> Floats:
    """Contributions, for the payer and in the unit that the reader chose."""
    return in_units(s, payers_part(s, amounts[: s.years + 1], payroll_shown(s)))


def history(s: Scenario, years: int = HISTORY_YEARS) -> Any:
    """The reported years up to the valuation, each field an array with NaN for a gap."""
    rows = [past for past in s.finances.history if past.year >= s.finances.year - years]
    return PastYear(*np.array([*rows, s.finances.this_year], dtype=float).T)


def reported_line(years: Floats, values: Floats) -> list[Line]:
    known = np.isfinite(values)
    if known.sum() < 2:
        return []
    return [Line("Reported", years[known], values[known], palette.REPORTED, labelled=False)]


def valuation_mark(s: Scenario, reported: Sequence[Line]) -> list[Mark]:
    return [Mark(f"Modelled after {s.finances.year}", s.finances.year)] if reported else []


def last_known(years: Floats, values: Floats) -> tuple[int, float]:
    index = np.flatnonzero(np.isfinite(values))[-1]
    return int(years[index]), float(values[index])


def projection_assumptions(s: Scenario, policies: Sequence[str], *also: str) -> str:
    keys = ["assumed_return", "actual_return", "payroll_growth", *also]
    if "stabilize-debt" in policies and "discount_rate" not in keys:
        keys.append("discount_rate")
    if len(policies) == 1:
        return wording.plan_assumptions(
            s, *keys, also=f"what-if policy: {wording.policy_words(s, policies[0])}"
        )
    if set(policies) & set(AMORTIZING):
        keys += ["amortization_years", "target_funded_ratio", "amortization_method"]
    keys += ["fixed_rate"] if "fixed-rate" in policies else []
    return wording.plan_assumptions(s, *keys, also="what-if policies")


def under_policy(outlooks: Sequence[Outlook]) -> str:
    """Ends a title that speaks of the first of several policies."""
    return f" ({POLICIES[outlooks[0].policy].lower()})" if len(outlooks) > 1 else ""


def projection_table(s: Scenario, path: Projection) -> Table:
    books, payroll = s.books, payroll_shown(s)
    contributions = np.append(
        s.finances.contributions or s.finances.contribution_rate * payroll[0],
        path.contributions[1:],
    )
    columns = [
        ("year", "Fiscal year", Unit.PLAIN, years_shown(s).astype(int)),
        ("payroll", "Payroll", Unit.DOLLARS, payroll),
        ("benefits", "Benefits", Unit.DOLLARS, books.benefits),
        ("normal_cost", "Normal cost", Unit.DOLLARS, books.reported.normal_cost),
        ("contributions", "Contributions", Unit.DOLLARS, contributions),
        (
            "employer_contributions",
            "From employers",
            Unit.DOLLARS,
            employer_part(s, contributions, payroll),
        ),
        ("contribution_rate", "Contribution rate", Unit.PERCENT, ratio(contributions, payroll)),
        ("assets", "Assets", Unit.DOLLARS, path.assets),
        ("liability", "Liability", Unit.DOLLARS, books.reported.liability),
        (
            "liability_discounted",
            "Liability at the discount rate",
            Unit.DOLLARS,
            books.discounted.liability,
        ),
        ("funded_ratio", "Funded ratio", Unit.PERCENT, path.funded_ratio),
    ]
    return Table(
        "projection",
        "The projection, year by year",
        [Column(name, label, unit, path.cut(values)) for name, label, unit, values in columns],
        caption="The first row is the valuation year, with contributions at the rate "
        "last reported.",
    )


def projection_notes(s: Scenario) -> list[str]:
    origin = (
        f"Payroll and benefits follow the loaded file to {s.cash_flows.last_year}, and our model "
        "after it. At the plan's own return they are worth "
        f"{dollars(s.flows.valued_at(s.finances.assumed_return).liability[0])}, against a "
        f"reported liability of {dollars(s.finances.liability)}."
        if s.cash_flows
        else "Future benefits are rebuilt from the reported liability, benefits and normal cost. "
        "“Can I trust this?” shows how well that has worked."
    )
    plan, notes = s.finances, [origin, _sensitivity_note(s), _EDITS_CAUTION if s.edits else ""]
    if plan.already_linked:
        notes.append(
            f"{plan.name} links its pensions to returns. The projection treats them as fixed, "
            "which overstates how much of the risk falls on contributions."
        )
    if (
        plan.payroll
        and plan.member_contributions is not None
        and abs((paid_in := plan.member_contributions / plan.payroll) - plan.member_rate)
        > _MEMBER_RATE_GAP
    ):
        notes.append(
            f"Members are taken to pay the valuation's {percent(plan.member_rate)} of payroll, but "
            f"the plan reports member contributions of {percent(paid_in)}. Treat the employers' "
            "share with care."
        )
    return [*notes, money(s).note, *plan.caveats]


def projection_scope(s: Scenario) -> str:
    closed = (
        " This plan is closed and its benefits fall due soon, so debt payments (level in dollars) "
        "that are spread over decades can come too late: try closed amortization over fewer years."
    )
    return wording.WHAT_IF + closed * s.is_closed


def _sensitivity_note(s: Scenario) -> str:
    plan = s.finances
    moves = (
        (-0.01, "less", "rises", plan.sensitivity_down),
        (0.01, "more", "falls", plan.sensitivity_up),
    )
    given = [move for move in moves if move[-1] is not None]

    def liability(shift: float) -> float:
        return float(remaining_value(s.flows.earned, plan.assumed_return + shift)[0])

    return " ".join(
        f"At one point {side}, our liability {verb} by "
        f"{percent(abs(liability(shift) / liability(0) - 1))}, "
        f"against the {percent(reported or 0.0)} given for the plan."
        for shift, side, verb, reported in given
    )


def policy_keys(policies: Sequence[str]) -> list[str]:
    """The further controls that these policies respond to."""
    return ["amortization_method"] * bool(set(policies) & set(AMORTIZING)) + ["fixed_rate"] * (
        "fixed-rate" in policies
    )


def settling_words(s: Scenario, settled: LongRun) -> str:
    if s.is_closed:
        return "a closed plan has no steady state"
    if settled.funded_ratio is None or settled.contribution_rate is None:
        return "the fund grows without settling"
    if settled.funded_ratio == 0:
        return f"the fund empties; pay-go costs {percent(settled.contribution_rate)}"
    return (
        f"earning {rate(s.actual_return)}, paying {percent(settled.contribution_rate)} of payroll"
    )
