"""Puts the plan-design page together."""

from pension_core.benefits.cost_rates import booked_cost
from pension_core.benefits.cross_subsidies import distribution
from pension_core.benefits.edits import EDITS
from pension_core.benefits.formula import CashBalance
from pension_core.results.chart import Chart
from pension_core.results.result import Headline, Result
from pension_core.results.units import Unit, percent, rate, whole_percent
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import members, wording
from pension_core.views.plan_design import careers, cash_balance, guarantees
from pension_core.views.plan_design.pair import Pair, formulas_in, pair_in
from pension_core.views.view import Group, View, formula_group


def plan_design(s: Scenario) -> Result:
    if s.edited_formula is None:
        return members.without_formula(s)
    pair = pair_in(s)
    own, versus = pair.sides
    switch = distribution(own.books, pair.gain)
    figures = {
        "normal_cost": own.books.normal_cost,
        "employer_cost": own.employer_cost,
        "rediscounted_cost": own.costs.rediscounted.normal_cost,
        "full_cost": own.costs.guaranteed.normal_cost,
        "guarantee_value": own.costs.value,
        "guarantee_redistribution": guarantees.guarantee_redistribution(own),
        "versus_normal_cost": versus.books.normal_cost,
        "versus_employer_cost": versus.employer_cost,
        "switch_winner_share": switch.winner_share,
        "switch_loser_share": switch.loser_share,
        "member_gain": pair.gain[members.member_cell(s, own.careers)],
        **dict.fromkeys(cash_balance.FIGURES),
    }
    account_charts: list[Chart] = []
    if side := cash_balance.cash_balance_side(pair):
        account_charts, account_figures = cash_balance.cash_balance_results(pair, side)
        figures |= account_figures if side is own else {}
    return Result(
        f"At {rate(s.assumed_return)}, {own.name} costs {percent(own.books.normal_cost)} of pay, "
        f"against {percent(versus.books.normal_cost)} for {versus.name} on the same members. "
        f"After her own contributions, a {careers.member_outcome(pair)}.",
        [
            Headline(
                "Cost on the books",
                own.books.normal_cost,
                Unit.PERCENT,
                f"of pay; {versus.name}: {percent(versus.books.normal_cost)}",
                "Normal cost",
            ),
            Headline(
                "Employers' part",
                own.employer_cost,
                Unit.PERCENT,
                f"of pay; {versus.name}: {percent(versus.employer_cost)}",
            ),
            Headline(
                "Value of the guarantee",
                own.costs.value,
                Unit.PERCENT,
                f"of pay; {versus.name}: {percent(versus.costs.value)}",
                "Guarantee",
            ),
            Headline(
                "New hires better off",
                switch.winner_share,
                Unit.WHOLE_PERCENT,
                f"under {own.name}; {whole_percent(switch.loser_share)} worse off",
            ),
        ],
        figures,
        [
            *careers.cost_charts(pair),
            careers.gain_chart(pair),
            guarantees.books_chart(pair),
            careers.statistics_table(pair),
            *careers.member_charts(pair),
            *guarantees.guarantee_charts(pair),
            guarantees.books_table(pair),
            *account_charts,
        ],
        notes=_notes(pair),
        sources=wording.sources(s, wording.KANSAS_PAPER, formulas=[own.formula, versus.formula]),
        scope="Modelled for new hires. A new formula does not change the debt already owed.",
        hints=_edit_effects(s),
    )


def _notes(pair: Pair) -> list[str]:
    notes = [
        "Both formulas use the same raises, entrants, mortality and exit rates. Retirement rates "
        "start when each formula first allows a pension. Death and disability benefits "
        "are left out."
    ]
    if any(
        isinstance(each.formula.benefit, CashBalance) and each.formula.benefit.cola
        for each in pair.sides
    ):
        notes.append(
            "In a cash balance plan the account pays for its own COLA with a smaller first "
            "pension, so a COLA adds no cost, and can lower it by widening the annuity spread."
        )
    if pair.s.versus == "defined-contribution":
        notes.append("The defined contribution plan's employer rate is set to cost the same.")
    for side in pair.sides:
        if reported := side.formula.reported_cost:
            ours = booked_cost(side.formula, reported.assumed_return)
            notes.append(
                f"{side.name}: at {rate(reported.assumed_return)} we get {ours * 100:.2f}% of "
                f"pay, and the plan's valuation {reported.rate * 100:.2f}%. {reported.note}"
            )
    return notes


def _edit_effects(s: Scenario) -> dict[str, str]:
    """What each edit adds to those above it, so that the effects sum to the whole change."""
    formula, effects = s.unedited_formula, {}
    assert formula is not None
    before = booked_cost(formula, s.assumed_return) if s.edits else 0.0
    for key, value in s.edits.items():
        edited = EDITS[key].write(formula, value)
        after = booked_cost(edited, s.assumed_return)
        employer = after - before - (edited.benefit.member_rate - formula.benefit.member_rate)
        effects[key] = (
            f"Points of pay: total {_signed(after - before)}, employers {_signed(employer)}"
        )
        formula, before = edited, after
    return effects


def _signed(share: float) -> str:
    return Unit.NUMBER.show_change(round(share * 100, 2))


def _groups(s: Scenario) -> list[Group]:
    if s.edited_formula is None:
        return [formula_group(s)]
    accounts = [each.benefit for each in formulas_in(s) if isinstance(each.benefit, CashBalance)]
    has_dividend = accounts and accounts[0].dividend
    editor = formula_group(s)
    chosen = [key for key in editor.keys if key == "formula"]
    markets = ["actual_return", "volatility"] if has_dividend else []
    return [
        Group("", (*chosen, "versus", "assumed_return")),
        Group("One member", ("entry_age", "exit_age"), starts_open=True),
        Group(editor.title, editor.keys[len(chosen) :], starts_open=True),
        Group("Guarantee and markets", ("low_risk_rate", *markets)),
    ]


VIEW = View(
    "plan-design", "Plan design", "What would a different formula cost?", plan_design, _groups
)
