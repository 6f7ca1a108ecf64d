"""Puts the bill's page together."""

from pension_core.analysis.bill.average_retiree import retiree_gain
from pension_core.analysis.bill.note import Risk, figures_of, risk
from pension_core.analysis.bill.payers import turn
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.guides import Link
from pension_core.results.result import Block, Prose, Result, folded
from pension_core.results.table import Table
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.link import write_link
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.solving import provision_of
from pension_core.units import listed, rate, whole_percent
from pension_core.views.bill import answer, charts, provisions, tables
from pension_core.views.bill.costing import Costing
from pension_core.views.bill.effect import effect_table
from pension_core.views.bill.examples import real_bills
from pension_core.views.bill.headlines import headlines, per_household
from pension_core.views.bill.people import people
from pension_core.views.bill.side_by_side import bills_table, versions_table
from pension_core.views.bill.solved import Solution, solution
from pension_core.views.bill.track_record import median_gap, track_record
from pension_core.views.common import (
    bills,
    credits,
    current_policy,
    law_words,
    one_member,
    tier_terms,
    trajectories,
)
from pension_core.views.view import (
    FOUR,
    Panel,
    View,
    conventions_panel,
    if_wanted,
    law_panel,
    valuation_panel,
)


def as_priced(s: Scenario) -> tuple[Scenario, Solution | None]:
    """Where the link only asks for a provision's value, the bill has the value that is found."""
    solved = solution(s := s.against_current_law())
    if solved and solved.value is not None and not s.states(provision_of(solved.key)):
        s = s.with_values({solved.key: solved.value})
    return s, solved


def bill(s: Scenario) -> Result:
    offers, (s, solved) = provisions.offers(s), as_priced(s)
    c, terms, retiree = Costing(s), s.bill.provisions, retiree_gain(s.enacted)
    by_return = charts.returns_chart(c) if terms else None
    simulated = risk(s.price, s.volatility, s.paths) if s.wants("simulation") else None
    has_tier = any(isinstance(x, NewTier) for x in terms)
    main_table, versions, (gains, for_one) = (
        tables.by_payer(c),
        versions_table(s),
        people(s, retiree),
    )
    blocks: list[Block | None]
    if terms:
        for_files = trajectories.bases_tables(s.price.after.first(s.price.years))
        effect = effect_table(c)
        blocks = [main_table, charts.change_chart(c), versions or effect, by_return]
        if by_return:  # where there is none, markets do not move the cost
            blocks += if_wanted(
                s, "simulation", lambda: [simulated and charts.risk_chart(s, simulated)]
            )
        blocks += [
            *if_wanted(s, "paths", lambda: _over_ten_years(s, versions and effect)),
            *folded("one-member", *for_one),
            *if_wanted(s, "provisions", lambda: _by_provision(s)),
        ]
    else:
        for_files = [tables.ten_years(s), main_table]
        real = Prose("real_bills", "Or open a real bill", links=real_bills())
        blocks = [*charts.path_charts(s), versions, real]
    if has_tier:
        blocks += folded("new-tier", charts.transition_chart(s), *_careers(s))
    lead = answer.lead(c)
    told = lead, answer.explanation(c), gains, solved and solved.words
    return Result(
        answer.answer(c),
        headlines(c, retiree) if terms else [],
        _figures(s, simulated, solved),
        [block for block in blocks if block],
        [*for_files, tables.all_years(s), bills_table(s)],
        [*_notes(s), *trajectories.projection_notes(s)],
        credits.sources(s, formulas=[s.unedited_formula if has_tier else None]),
        scope=_scope(s),
        caveat=_caveat(s),
        warnings=[*_warnings(s), *trajectories.projection_warnings(s, shows_employers=True)],
        offers=offers,
        hints=provisions.hints(s),
        explanation=" ".join(filter(None, told)),
        lead=lead,
        solved=solved and provisions.offer_of(solved),
        main_table=main_table,
    )


def _over_ten_years(s: Scenario, effect: Table | None) -> list[Block | None]:
    return [*charts.path_charts(s), effect, tables.ten_years(s)]


def _by_provision(s: Scenario) -> list[Block | None]:
    return [tables.parts(s) if len(s.bill.provisions) > 1 else None, tables.who_gains(s)]


def _figures(
    s: Scenario, simulated: Risk | None, solved: Solution | None
) -> dict[str, float | None]:
    even, (low, high) = turn(s.price).breaks_even, (None, None)
    if simulated:
        low, high = simulated.costs[[0, -1]]
    found = None
    if solved and solved.value is not None:
        found = PARAMETERS[solved.key].kind.to_model(solved.value)
    return figures_of(s.price) | {
        "first_year_cost_per_household": per_household(s, s.price.cost.first_year),
        "cost_p05": low,
        "cost_p95": high,
        "bond_pays_off_chance": simulated.bond_pays_off if simulated else None,
        "break_even_year": even and s.finances.year + even,
        "solved": found,
    }


def _scope(s: Scenario) -> str:
    parts = law_words.stated(s), law_words.says(s), current_policy.surplus_words(s)
    return " ".join(filter(None, parts))


def _caveat(s: Scenario) -> str:
    """Against bills of its own kinds, where there is a bill."""
    kinds = {each.kind_of_bill for each in s.bill.provisions}
    # A loan's payments are plain arithmetic, and say nothing of what a bond saves.
    checks = [each for each in track_record() if each.figure != "debt_service" or not kinds]
    count, gap = median_gap(each for each in checks if each.kind in kinds or not kinds)
    opening = "This is an estimate from published totals, not an actuarial note."
    if gap is None or kinds - {each.kind for each in checks}:
        return f"{opening} We have not checked the cost of such a bill against an official one."
    figures = f"{count} official figures" if count > 1 else "one official figure"
    like, typically = " for such bills" if kinds else "", "a median " if count > 1 else ""
    return f"{opening} Against {figures}{like}, ours differed by {typically}{whole_percent(gap)}."


def _careers(s: Scenario) -> list[Prose]:
    if s.unedited_formula is None:
        return []
    versus = None if s.edits_the_new_tier else s.new_tier
    query = write_link(s.changed(versus=versus))
    link = Link("Compare the two formulas", "plan-design", query, "career by career")
    return [Prose("careers", "Which careers gain under the new tier?", links=[link])]


def _warnings(s: Scenario) -> list[str]:
    found, sliders = [], [str(each) for each in s.bill.provisions if each.is_assumption]
    if sliders and s.stated_provisions:
        found.append(
            f"The sliders are part of this bill: {listed(sliders)}. Reset them to price the rest "
            "alone."
        )
    if sliders and s.cost_years:
        found.append(f"“Pay its cost over” leaves out {listed(sliders)}; set the period for that.")
    found += [each.caution(s.at_the_bills_start) for each in s.stated_provisions]
    found.append(bills.doubtful_saving(s))
    found.append(bills.moved_between_years(s))
    if s.cola_cut is not None and not s.current_law.membership.retirees_cola.is_known:
        found.append(
            f"We do not know its retirees' COLA, and assume {rate(s.present_cola)}. Type its own."
        )
    period = s.price.rate_held.funding_period
    is_there = period is not None and max(period, s.current_law.law.lag) < s.price.first
    if (s.employer_rate_change or 0) > 0 and is_there:
        found.append(
            "The plan is at its target by then, so employers pay the normal cost whatever the rate."
        )
    return found


def _notes(s: Scenario) -> list[str]:
    notes = [
        "With the funding date held, new normal costs are paid as they arise, and the rest in "
        "level payments: as one of the law's layers, or by that date but over at least ten years "
        "(ours). With the rate held, employers pay what current law schedules, with any "
        "deposit or bond payments on top, until the target is reached.",
        provisions.examples_note(s),
        "Members retire earlier or later only if a bill changes when they may, for all service.",
        tier_terms.retirees_cola_words(s) if s.cola_cut is not None else "",
    ]
    if s.earned is None and s.assumed_return != s.finances.assumed_return:
        notes.append(
            f"The assets earn {rate(s.finances.assumed_return)} under current law, and "
            f"{rate(s.assumed_return)} from {s.effective_year} under the bill, as each assumes. "
            "Set the actual return to give both the same markets."
        )
    return notes


def _panels(s: Scenario) -> list[Panel]:
    paying = P.cost_years, P.amortization_method, P.payroll_growth
    is_named = s.bill.provisions or s.other_bills or s.bill_name
    naming = (P.bill_name, P.effective_year) if is_named else (P.effective_year,)
    is_moved = bool(s.given.keys() & set(FOUR))
    return [
        Panel("", naming, is_the_bills=True),
        *provisions.panels(s),
        Panel("Return, period and target", FOUR, starts_open=is_moved or not s.stated_provisions),
        law_panel(s, has_budget=True),
        Panel("The official estimate", (P.official_liability, P.official_cost)),
        Panel("Paying for it", paying),
        *(
            [Panel("One member", one_member.KEYS)]
            if s.bill.changes_careers and s.own_formula
            else []
        ),
        Panel("Units and markets", (P.actual_return, P.units, P.years, P.volatility, P.paths)),
        conventions_panel(s),
        valuation_panel(s, counts_retirees=True),
        Panel("", ()),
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
