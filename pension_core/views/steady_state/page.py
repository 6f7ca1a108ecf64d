"""Puts the steady-state page together."""

from pension_core.analysis.mature import Mature
from pension_core.analysis.outlook import standing
from pension_core.analysis.targets import as_if
from pension_core.funding.steady_state import Outcome
from pension_core.results.result import Headline, Prose, Result, folded
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, rate
from pension_core.views.common import credits, formula_terms, wording
from pension_core.views.common.credits import SUBSIDY_PAPER, TARGET_PAPER
from pension_core.views.steady_state.charts import COMMON_TARGET, charts
from pension_core.views.steady_state.tables import as_if_table, paper_tables
from pension_core.views.view import RETURNS, Panel, View, formula_panel


def steady_states(s: Scenario) -> Result:
    settled, now = s.settling, standing(s.under(), s.discount_rate)
    plan, paying, state = settled.plan, settled.paying, settled.state
    own, example = as_if(s.under(), now, settled, s.share_paid)
    figures = {
        "funded_ratio": state.funded_ratio,
        "true_funded_ratio": settled.true_funded_ratio,
        "contribution_rate": state.contribution_rate,
        "inequity_share": state.inequity_share,
        "normal_cost": plan.normal_cost,
        "pay_go_rate": plan.pay_go,
        "minimum_target": paying.target_for(0.0),
        "target_needed": paying.target_for(s.wanted_funded_ratio),
        "as_if_target": own.target,
        "example_as_if_target": example.target,
        "example_as_if_funded_ratio": example.settles_at,
    }
    formula = s.edited_formula
    basis = "are new hires' in the plan's projection, with expenses"
    if formula and s.settles_by_formula:
        basis = f"are our model's for {formula.name}, and nothing else of a bill counts"
    note = (
        f"The normal cost and pay-go rates {basis}, unless you type others. As in the paper, cash "
        "flows fall at year end, and no gain or loss is smoothed."
    )
    grids, underpaid = paper_tables(settled), as_if_table(s, own, example)
    tables = *folded("grids", *grids), *folded("underpayment", underpaid)
    closed = f" {s.finances.name} is closed, so read this as any open plan with its costs."
    return Result(
        _answer(s, settled),
        _headlines(s, settled),
        figures,
        [*charts(s, settled, now.funded_ratio), _in_words(s, settled), *tables],
        notes=[note, formula_terms.beside_reported(s)],
        sources=credits.sources(s, TARGET_PAPER, SUBSIDY_PAPER, formulas=[formula]),
        scope="A steady state is where a mature plan ends up if these settings hold for "
        "generations and the amortization period restarts every year. It is not a forecast."
        + (closed if s.is_closed else ""),
        warnings=[_what_the_bill_does(s, settled)] if s.names_a_bill else [],
        explanation=_explanation(s, settled),
        main_table=grids[0],
    )


def _what_the_bill_does(s: Scenario, settled: Mature) -> str:
    if s.under().membership.new_hires.normal_cost == 0:
        return "The bill closes the fund, so read this as any open plan with its costs."
    if settled.state == s.changed(set_aside=True).settling.state:
        return "The bill changes no lasting cost, so it does not move the steady state."
    return ""


def _headlines(s: Scenario, settled: Mature) -> list[Headline]:
    state, wanted = settled.state, s.wanted_funded_ratio
    detail = "" if state.funded_ratio is None else "funded, in the steady state"
    funded = state.funded_ratio, Unit.PERCENT, detail
    cost = f"of payroll; normal cost {percent(settled.plan.normal_cost)}"
    carried = state.inequity_share, Unit.WHOLE_PERCENT, "by every later generation"
    needed = settled.paying.target_for(wanted), Unit.PERCENT, "with the other settings as they are"
    paid = state.contribution_rate, Unit.PERCENT, cost
    return [
        Headline(
            f"At a target of {rate(s.target_funded_ratio)}",
            *funded,
            "steady_state",
            instead="Does not settle",
        ),
        Headline("Long-run contribution rate", *paid, "normal_cost"),
        Headline("Past burden carried", *carried, "inequity_share"),
        Headline(
            f"Target that settles at {rate(wanted)}", *needed, "target_funded_ratio", None, wanted
        ),
    ]


def _answer(s: Scenario, settled: Mature) -> str:
    target, funded = s.target_funded_ratio, settled.state.funded_ratio
    earning = f" and earning {rate(s.actual_return)}" if s.actual_return != s.assumed_return else ""
    outcome = f"settle at {percent(funded)} funded" if funded else "run out of assets"
    if funded is None:
        outcome = (
            "build an ever larger surplus"
            if settled.state.outcome is Outcome.OUTGROWS
            else "never settle"
        )
    return f"Aiming at {rate(target)}{earning}, a plan like {wording.plan_name(s)} would {outcome}"


def _explanation(s: Scenario, settled: Mature) -> str:
    opening = (
        f"A plan that aims at {rate(s.target_funded_ratio)} funding, assumes "
        f"{rate(s.assumed_return)} and earns {rate(s.actual_return)}"
    )
    funded = settled.state.funded_ratio
    if settled.state.outcome is not Outcome.SETTLES or funded is None:
        return f"{opening} does not settle with a steady fund. {_special_cases(s, settled)[0]}"
    answer = f"{opening} settles at {percent(funded)} funded"
    at_common = settled.aiming_at(COMMON_TARGET).funded_ratio
    if s.target_funded_ratio != COMMON_TARGET:
        ends = f"settle at {percent(at_common)}" if at_common else "run out of assets"
        ends = "not settle" if at_common is None else ends
        return f"{answer}; aiming at {rate(COMMON_TARGET)} instead, it would {ends}."
    if settled.state.contribution_rate is None:
        return f"{answer}."
    return (
        f"{answer}, and pays {percent(settled.state.contribution_rate)} of payroll for benefits "
        f"that cost {percent(settled.plan.normal_cost)}."
    )


def _in_words(s: Scenario, settled: Mature) -> Prose:
    paragraphs = [
        "Payments aim only at the gap to the target, while interest runs on the whole "
        "unfunded liability. So a plan that earns what it assumes settles below any target under "
        "100%, and lower still if it earns less."
    ]
    if (lowest := settled.paying.target_for(0.0)) is not None and lowest > 0:
        paragraphs.append(f"Here, any target of {percent(lowest)} or less would empty the fund.")
    if settled.true_funded_ratio and s.actual_return != s.assumed_return:
        paragraphs.append(
            f"With the liability valued at the {rate(s.actual_return)} that assets earn, the "
            f"settled funded ratio is {percent(settled.true_funded_ratio)}."
        )
    return Prose(
        "why",
        "Why a target is not where a plan ends up",
        [*paragraphs, *_special_cases(s, settled)],
    )


def _special_cases(s: Scenario, settled: Mature) -> list[str]:
    """A sentence for each way in which the usual story does not hold."""
    growth, outcome = rate(s.payroll_growth), settled.state.outcome
    least = f"the {rate(round(settled.least, 4))} that members pay" if settled.least else "nothing"
    cases = {
        "The fund empties, and the plan then pays benefits as it goes, at "
        f"{percent(settled.plan.pay_go)} of payroll.": outcome is Outcome.EMPTIES,
        "There is no stable state: returns outrun payroll by more than the rule corrects in a "
        "year, so any surplus or gap feeds on itself.": outcome is Outcome.UNSTABLE,
        f"The rule would call for less than {least}. Contributions stop there instead, and the "
        "surplus grows without end.": outcome is Outcome.OUTGROWS,
        f"Assets earn no more than payroll grows ({growth}), so building a fund costs at least as "
        "much as paying as you go.": s.actual_return <= s.payroll_growth,
        f"The assumed return is no higher than payroll growth ({growth}), so even on the plan's "
        "own books pre-funding saves nothing.": s.assumed_return <= s.payroll_growth,
        "These normal cost and pay-go rates imply no liability above zero at this return and "
        "growth, so no contribution follows from them.": settled.plan.liability is None,
    }
    return [sentence for sentence, holds in cases.items() if holds]


def _panels(s: Scenario) -> list[Panel]:
    first = P.target_funded_ratio, RETURNS[0], P.amortization_years, *RETURNS[1:]
    return [
        Panel("", (*first, P.payroll_growth)),
        Panel("Other questions", (P.wanted_funded_ratio, P.share_paid)),
        Panel("Costs and payments", (P.normal_cost, P.pay_go, P.amortization_method)),
        formula_panel(s),
    ]


_IN_GRAY = ("target_curve", "funded_path", "burden"), "Plan's own"
VIEW = View(
    "steady-state",
    "Funding target",
    "Is 80 percent enough?",
    steady_states,
    _panels,
    *_IN_GRAY,
    trust_line="steady-state",
    shows_the_bill=True,
)
