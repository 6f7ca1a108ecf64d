"""Puts the plan-design page together."""

from pension_core.analysis.formula_pair import Pair, accounts_in, edit_effects, pair_of
from pension_core.benefits.formula import CashBalance
from pension_core.results.result import Block, Headline, Result, folded
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, rate, whole_percent
from pension_core.views.common import credits, formula_terms, members, one_member
from pension_core.views.plan_design import careers, cash_balance, guarantees
from pension_core.views.view import Panel, View, formula_panel, if_wanted, tier_keys

_STEPS = ("sticker_price", "cost_after_vesting", "cost_after_interest_spread")


def plan_design(s: Scenario) -> Result:
    if s.edited_formula is None or s.unedited_formula is None:
        return members.without_formula(s)
    pair = pair_of(s.edited_formula, s.versus_formula, s.assumed_return, s.low_risk_rate)
    own, versus = pair.sides
    figures = {
        "normal_cost": own.booked.normal_cost,
        "employer_cost": own.employer_cost,
        "rediscounted_cost": own.costs.rediscounted.normal_cost,
        "full_cost": own.costs.guaranteed.normal_cost,
        "guarantee_value": own.costs.value,
        "guarantee_redistribution": own.guarantee_redistribution,
        "versus_normal_cost": versus.booked.normal_cost,
        "versus_employer_cost": versus.employer_cost,
        "switch_winner_share": pair.switch.winner_share,
        "switch_loser_share": pair.switch.loser_share,
        "member_gain": s.member.pick(own.careers, pair.gain),
        **dict.fromkeys([*_STEPS, "simulated_interest_credit"]),
    }
    account_charts = []
    if accounts := accounts_in(pair, s.actual_return, s.volatility):
        charts = cash_balance.waterfall, cash_balance.sticker_chart, cash_balance.dividend_chart
        account_charts = [chart(s, pair, accounts) for chart in charts]
        if accounts.side is own:
            figures |= zip(_STEPS, (step.normal_cost for step in accounts.steps), strict=False)
            figures["simulated_interest_credit"] = accounts.median_credit
    blocks: tuple[Block, ...] = (
        *careers.cost_charts(s, pair),
        careers.gain_chart(s, pair),
        guarantees.books_chart(s, pair),
        statistics := careers.statistics_table(pair),
        *if_wanted(s, "one-member", lambda: [one_member.on_a_benefit_page(s, versus.formula)]),
        *if_wanted(s, "one-member", lambda: careers.member_charts(s, pair)),
        *if_wanted(s, "guarantee", lambda: guarantees.guarantee_charts(s, pair)),
        *if_wanted(s, "guarantee", lambda: [guarantees.books_table(s, pair)]),
        *folded("cash-balance", *account_charts),
        *if_wanted(s, "terms", lambda: formula_terms.terms_blocks(s, offers_editor=False)),
    )
    effects = edit_effects(s.unedited_formula, s.edits, s.assumed_return)
    hints = {key: _hint(*effect) for key, effect in effects.items()}
    return Result(
        f"{own.name} costs {percent(own.booked.normal_cost)} of pay; {versus.name}, "
        f"{percent(versus.booked.normal_cost)}",
        _headlines(pair),
        figures,
        blocks,
        notes=_notes(s, pair),
        sources=credits.sources(s, credits.KANSAS_PAPER, formulas=[own.formula, versus.formula]),
        scope=formula_terms.beside_reported(s) or members.NEW_HIRES,
        hints=hints,
        explanation=f"Both formulas are valued at {rate(s.assumed_return)}, on the same members. "
        f"Net of member contributions, a {careers.member_outcome(s, pair)}.",
        main_table=statistics,
    )


def _headlines(pair: Pair) -> list[Headline]:
    own, versus, _, switch = pair

    def both(label: str, first: float, second: float, term: str = "") -> Headline:
        return Headline(label, first, Unit.PERCENT, f"of pay; the other, {percent(second)}", term)

    worse_off = f"than under the other; {whole_percent(switch.loser_share)} worse off"
    return [
        both("Normal cost", own.booked.normal_cost, versus.booked.normal_cost, "normal_cost"),
        both("Employers' part", own.employer_cost, versus.employer_cost),
        both("Value of the guarantee", own.costs.value, versus.costs.value, "guarantee"),
        Headline("New hires better off", switch.winner_share, Unit.WHOLE_PERCENT, worse_off),
    ]


def _notes(s: Scenario, pair: Pair) -> list[str]:
    notes = [
        "Both formulas use the same raises, entrants, mortality and exit rates. Retirement rates "
        "start when each formula first allows a pension. Death and disability benefits "
        "are left out."
    ]
    terms = (side.formula.benefit for side in pair.sides)
    if any(isinstance(each, CashBalance) and each.cola for each in terms):
        notes.append(
            "In a cash balance plan the account pays for its own COLA with a smaller first "
            "pension, so a COLA adds no cost, and can lower it by widening the annuity spread."
        )
    if s.versus == "defined-contribution":
        notes.append(
            "The defined contribution plan's employer rate is set to cost the same."
            if pair.own.employer_cost > 0
            else "Members alone pay for this formula, so the accounts get nothing from employers."
        )
    stated = (formula_terms.beside_stated(side.formula) for side in pair.sides)
    return notes + [note for note in stated if note and note != formula_terms.beside_reported(s)]


def _hint(*changes: float) -> str:
    total, employers = (Unit.NUMBER.show_change(round(each * 100, 2)) for each in changes)
    return f"Points of pay: total {total}, employers {employers}"


def _panels(s: Scenario) -> list[Panel]:
    if s.edited_formula is None:
        return [formula_panel(s)]
    terms = s.edited_formula.benefit, s.versus_formula.benefit
    accounts = [each for each in terms if isinstance(each, CashBalance)]
    has_dividend = accounts and accounts[0].dividend
    editor = formula_panel(s)
    chosen = [key for key in editor.keys if key == P.formula]
    picked = [] if s.shows_earlier_tier else chosen  # it would name the newest tier
    markets = [P.actual_return, P.volatility] if has_dividend else []
    return [
        Panel("", (*picked, *tier_keys(s), P.versus, P.assumed_return)),
        Panel(editor.title, editor.keys[len(chosen) :], starts_open=True),
        Panel("One member", one_member.KEYS),
        Panel("Guarantee and markets", (P.low_risk_rate, *markets)),
    ]


_QUESTION = "What would a different formula cost?"
VIEW = View("plan-design", "Plan design", _QUESTION, plan_design, _panels, trust_line="normal-cost")
