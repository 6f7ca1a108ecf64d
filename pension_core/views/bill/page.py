"""Puts the bill's page together."""

from pension_core.analysis.bill.note import Note, fiscal_note, risk
from pension_core.analysis.bill.track_record import typical_gap
from pension_core.guides import Link
from pension_core.results.result import Block, Prose, Result, folded
from pension_core.scenario.bill_keys import known_cola
from pension_core.scenario.link import write_link
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import rate, whole_percent
from pension_core.views.bill import answer, charts, provisions, tables
from pension_core.views.common import credits, current_policy, trajectories
from pension_core.views.view import FOUR, Panel, View, conventions_panel, valuation_panel


def figures_of(note: Note) -> dict[str, float | None]:
    bill, cost = note.bill, note.cost
    return {
        "liability_change": cost.liability,
        "normal_cost_change": bill.normal_cost_change,
        "new_hire_cost_change": note.new_hire_cost_change,
        "first_year_cost": cost.first_year,
        "first_year_cost_of_payroll": note.of_payroll(cost.first_year),
        "first_year_cost_per_household": note.per_household(cost.first_year),
        "total_cost": cost.total,
        "present_value_cost": cost.present_value,
        "funding_period_before": bill.before.period,
        "funding_period": bill.rate_held.period,
    }


def bill(s: Scenario) -> Result:
    note = fiscal_note(s)
    simulated, ten_years = risk(note), tables.ten_years(s, note)
    blocks: list[Block] = [charts.employer_chart(s, note), charts.funded_chart(s, note)]
    if note.provisions:
        blocks.append(charts.change_chart(s, note))
        blocks += [charts.risk_chart(s, note, simulated)] if simulated else []
        parts = tables.parts(s, note) if note.parts else None
        blocks += [ten_years, *folded("provisions", parts, tables.who_gains(s, note))]
    if note.bill.changes.tier:
        blocks += folded("new-tier", charts.transition_chart(s, note), *_careers(s))
    law = s.finances.law
    low, high = simulated.costs[[0, -1]] if simulated else (None, None)
    chance = simulated and simulated.bond_pays_off
    odds = {"cost_p05": low, "cost_p95": high, "bond_pays_off_chance": chance}
    return Result(
        answer.answer(s, note),
        answer.headlines(s, note) if note.provisions else [],
        figures_of(note) | odds,
        blocks,
        [*[ten_years] * (not note.provisions), tables.all_years(s, note)],
        [*_notes(s, note), *trajectories.projection_notes(s.current_law)],
        credits.sources(s, formulas=[s.unedited_formula] * bool(note.bill.changes.tier)),
        scope=" ".join([law.says if law else "", current_policy.members_cover_it(s)]).strip(),
        caveat=_caveat(),
        warnings=[*_warnings(s, note), *current_policy.warnings(s, shows_employers=True)],
        offers=provisions.offers(s),
        explanation=provisions.summary(s, note.provisions) + answer.explanation(s, note),
        main_table=ten_years,
    )


def _caveat() -> str:
    count, gap = typical_gap()
    return (
        "This is an estimate from published totals, not an actuarial note. Against "
        f"{count} official figures, ours differed by a median {whole_percent(gap)}."
    )


def _careers(s: Scenario) -> list[Prose]:
    if s.unedited_formula is None:
        return []
    versus = None if s.new_tier == "edited" else s.new_tier
    query = write_link(s.changed(versus=versus))
    link = Link("Compare the two formulas", "plan-design", query, "career by career")
    return [Prose("careers", "Which careers gain under the new tier?", links=[link])]


def _warnings(s: Scenario, note: Note) -> list[str]:
    bill, found = note.bill, []
    if "funding" in note.provisions and len(note.provisions) > 1:
        found.append(
            f"The sliders are part of this bill: {provisions.terms(s, 'funding')}. Reset them to "
            "price the rest alone."
        )
    if "cola-cut" in note.provisions and not known_cola(s) and P.present_cola not in s.given:
        found.append(
            f"We do not know its retirees' COLA, and assume {rate(s.present_cola)}. Type its own."
        )
    if bill.sets_the_rate and (bill.rate_held.period or 0) < bill.changes.first:
        found += [
            "The plan is at its target by then, so employers pay the normal cost whatever the rate."
        ] * (bill.rate_held.period is not None)
    if s.edits and s.new_tier != "edited":
        found.append("Your formula edits are not part of this bill, which names another new tier.")
    return found


def _notes(s: Scenario, note: Note) -> list[str]:
    return [
        "With the funding date held, new normal costs are paid as they arise, and the rest in "
        "level payments by that date. With the rate held, employers pay what they would have, and "
        "any deposit or bond payments on top, until the target is reached.",
        "We know only new hires' terms, and take present members' to change in the same proportion."
        * ("future-service" in note.provisions and not known_cola(s)),
        "We assume that nobody works longer, or leaves sooner, because of the bill.",
        f"The assets earn {rate(s.finances.assumed_return)} under current law and "
        f"{rate(s.assumed_return)} under the bill, as each assumes."
        * (s.assumed_return != s.finances.assumed_return),
        "A deposit saves no more than its own value at the assumed return: the later savings add "
        "up to more only because they come later." * ("deposit" in note.provisions),
    ]


def _panels(s: Scenario) -> list[Panel]:
    paying = P.cost_years, P.amortization_method, P.payroll_growth
    return [
        *provisions.panels(s),
        Panel("", (P.effective_year, *FOUR)),
        Panel("Paying for it", paying),
        Panel("Units and markets", (P.units, P.years, P.volatility, P.paths)),
        conventions_panel(s),
        valuation_panel(s),
    ]


VIEW = View(
    "bill",
    "Price a bill",
    "What would this bill cost?",
    bill,
    _panels,
    memo_title="Fiscal note",
    trust_line="bill-cost",
)
