"""Puts the state's page together."""

from pension_core.analysis.state import DISTRICT
from pension_core.funding.law import USUAL_LAYER_YEARS
from pension_core.funding.markets import CRASH_LOSS
from pension_core.plans import places
from pension_core.results.result import Block, Headline, Prose, Result, Unset, folded
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.states import moved_to_its_state, state_of
from pension_core.units import Unit, about, dollars, estimate, is_missing, listed, rate
from pension_core.views.common import causes, credits, current_policy, law_words, wording
from pension_core.views.state import charts, tables
from pension_core.views.state.summed import Summed
from pension_core.views.view import Panel, View


def state_page(s: Scenario) -> Result:
    if (code := state_of(s)) is None:
        none = f"{s.finances.name} belongs to no state."
        return Result(
            "Choose a state to see its plans together", explanation=none, subject="States"
        )
    state = Summed(s, code)
    together, budget = state.together, tables.budget(state)
    why = causes.explained(s, state.name, [each.reported_plan for each in state.plans])
    figures = {
        "funded_ratio": together.assets / together.liability,
        "unfunded_liability": together.liability - together.assets,
        "rank": state.ranking.rank(code),
        "funded_ratio_discounted": state.ranking.ratios[code],
        "unfunded_discounted": together.discounted - together.assets,
        "employers": together.employers[0],
        "share_of_taxes": together.budget["share_of_taxes"][0],
        "loss_adds": together.loss.to_payments,
        "loss_adds_to_unfunded": together.loss.to_unfunded,
    }
    blocks: list[Block] = [tables.summary(state), charts.payments(state), charts.neighbors(state)]
    if why.chart or why.note:
        blocks.append(why.chart or Prose("no_history", paragraphs=[why.note]))
    return Result(
        _answer(state),
        _headlines(state),
        figures | why.figures,
        [*blocks, *folded("budget", budget)],
        [tables.plans(state), tables.states(state), *why.tables],
        [*_notes(state), why.note if why.chart else ""],
        _sources(state),
        scope="Projections and ranks are ours, not the plans' actuaries'.",
        warnings=[*(x for each in state.plans for x in current_policy.warnings(each)), why.warning],
        caveat=_left_out(state),
        explanation=_explanation(state),
        main_table=budget,
        subject=state.name,
        basis=f"{state.its_plans}, {state.valuations}",
        unset=why.unset | _unset(state),
    )


def _unset(state: Summed) -> dict[Key, Unset]:
    usual, beside = round(state.common_rate * 100, 4), places.neighbors(state.code)
    its_own = state.plans[0].link_value(P.assumed_return)
    return {
        P.state: Unset(state.code.lower()),
        P.discount_rate: Unset(usual, "The median that plans assume"),
        P.actual_return: Unset(its_own, "Each plan's own", "each plan's assumed return"),
        P.other_states: Unset(tuple(code.lower() for code in beside)),
    }


def _answer(state: Summed) -> str:
    count, together, ranking = len(state.plans), state.together, state.ranking
    funded = wording.funded(together.assets / together.liability)
    place = f"{wording.ordinal(ranking.rank(state.code))} of {ranking.states} states"
    whose = f"{state.name}'{'' if state.name.endswith('s') else 's'}"
    if state.code == DISTRICT:
        whose, place = "the District's", f"which would be {place}"
    plans = "main plan is" if count == 1 else f"{charts.in_words(count)} main plans are"
    if P.discount_rate in state.s.given:
        at = f"valued at {rate(state.common_rate)}, "
        funded = wording.funded(ranking.ratios[state.code])
    else:
        at = ""
    opening = "on your figures, " if state.is_typed else ""
    return wording.capitalized(f"{opening}{at}{whose} {plans} {funded} funded, {place}")


def _headlines(state: Summed) -> list[Headline]:
    together, year = state.together, state.first_year
    owed, detail = together.liability - together.assets, "as reported"
    detail = "on your figures" if state.is_typed else detail
    if P.discount_rate in state.s.given:
        detail = f"modeled at {rate(state.common_rate)}; {detail}, {dollars(owed)}"
        owed = together.discounted - together.assets
    elif owed > 0 and (homes := places.households(state.code, year)):
        detail += f"; {estimate(owed / homes.heads)} a household"
    label = "Unfunded liability" if owed >= 0 else "Surplus"
    return [
        Headline(label, abs(owed), Unit.DOLLARS, detail, "unfunded_liability", basis=label),
        Headline(f"Employers pay in {year}", together.employers[0], Unit.ESTIMATE, _whose(state)),
        _against_taxes(state),
        _loss(state),
    ]


def _whose(state: Summed) -> str:
    known, part = state.together.budget["state_at_least"][0], f"{state.payer}'s part"
    doubt = max(law_words.mark(each.law, "state_share") for each in state.plans)
    if state.unknown_shares:
        amount = f"at least {estimate(known)}{doubt}" if known else "not known"
    elif known >= state.together.employers[0] * (1 - 1e-9):
        amount = f"all of it{doubt}"
    else:
        amount = f"{estimate(known)}{doubt}" if known else "nothing"
    return f"modeled; {part} is {amount}"


def _against_taxes(state: Summed) -> Headline:
    budget, is_own = state.together.budget, state.state_pays
    share = budget["share_of_taxes" if is_own else "employers_over_taxes"][0]
    if is_missing(share):
        return Headline("Share of state taxes", None, Unit.PERCENT, "none are counted for it")
    if is_own:
        return Headline("Share of state taxes", share, Unit.PERCENT, "the state's part, modeled")
    detail = "all employers' cost, not the state's own"
    return Headline("Against state taxes", share, Unit.PERCENT, detail, basis="all employers")


def _fixed(state: Summed) -> list[str]:
    return [each.finances.name for each in state.plans if each.current_law.law.fixes_rate]


def _loss(state: Summed) -> Headline:
    detail = f"a year by {state.felt_in}{', to make it up' if _fixed(state) else ''}"
    label, added = f"If markets lose {rate(CRASH_LOSS)}", state.together.loss.to_payments
    return Headline(label, added, Unit.SIGNED_ESTIMATE, f"{detail}; modeled", "stress_test")


def _explanation(state: Summed) -> str:
    loss, fixed = state.together.loss, _fixed(state)
    by_law = sum(x.loss.to_payments for x in state.together.parts if x.plan.name not in fixed)
    together, names = state.together, listed([each.finances.name for each in state.plans])
    words = (
        f"{names} had {dollars(together.assets)} of assets against a liability of "
        f"{dollars(together.liability)} ({state.valuations}). "
        f"A {rate(CRASH_LOSS)} market loss in {state.loss_year} would leave the "
        f"fund{'s' if len(state.plans) > 1 else ''} {about(loss.to_unfunded)} behind."
    )
    if len(fixed) < len(state.plans):
        words += f" Under current law, employers would pay {about(by_law)} more in {state.felt_in}."
    if fixed:
        words += (
            f" The law fixes the rates of {listed(fixed)}, so there a loss delays funding; making "
            f"it up over {USUAL_LAYER_YEARS} years would take {about(loss.to_payments - by_law)} "
            f"more in {state.felt_in}."
        )
    return words


def _left_out(state: Summed) -> str:
    own, others = state.s.finances, places.other_plans(state.code)
    is_apart = own.state == state.code and all(own.ppd_id != x.finances.ppd_id for x in state.plans)
    others += [own.name] if is_apart and own.name not in others else []
    rest = "smaller plans" if state.code == DISTRICT else "local and smaller plans"
    ranked = f"Ranked with every plan valued at {rate(state.common_rate)}"
    together, revalued = state.together, wording.funded(state.ranking.ratios[state.code])
    is_other = revalued != wording.funded(together.assets / together.liability)
    if is_other and P.discount_rate not in state.s.given:
        ranked += f", which makes it {revalued} funded"
    return f"{ranked}. Left out: {', '.join([*others, rest])}, and retiree health care."


def _notes(state: Summed) -> list[str]:
    unknown, plans = state.unknown_shares, [each.finances for each in state.plans]
    return [
        "The whole unfunded liability is counted, whichever employers owe it.",
        f"You can type the state's share of {listed(unknown)} under “Current law” on "
        f"{'its own page' if len(unknown) == 1 else 'their own pages'}."
        if unknown
        else "",
        *(" ".join([f"{x.name}:", *x.caveats]) for x in plans if x.caveats),
    ]


def _sources(state: Summed) -> list[str]:
    own = [
        f"{each.finances.name}: {each.finances.source}. {law_words.source(each)}"
        for each in state.plans
    ]
    others = f"Other states' plans: {credits.PLANS_DATA}."
    return [*own, others, credits.PLANS_DATA_TERMS, *credits.state_sources("households", "taxes")]


def _panels(s: Scenario) -> list[Panel]:
    return [Panel("", (P.discount_rate, P.actual_return)), Panel("Compare with", (P.other_states,))]


VIEW = View(
    "state",
    "States",
    "Where does the state stand?",
    state_page,
    _panels,
    trust_line="certified-rate",
    ready_made="state",
    settled=moved_to_its_state,
)
