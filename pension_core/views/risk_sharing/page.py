"""Puts the risk-sharing page together."""

from pension_core.analysis.pensioner import Retiree, retiree_outlook, worker_outlook
from pension_core.analysis.sponsor import Annuity, Linking, Reformed, linking, reformed, sponsor_of
from pension_core.benefits.formula import PensionTerms
from pension_core.liabilities.membership import Cola
from pension_core.results.result import Block, Headline, Result, folded
from pension_core.risk_sharing.annuities import Market
from pension_core.risk_sharing.collective_dc import Saver
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, rate, whole_percent
from pension_core.views.common import credits, tier_terms, wording
from pension_core.views.risk_sharing import member, taxpayer
from pension_core.views.view import Panel, View, valuation_panel

_COLA_CAUTION = (
    "The COLA here says what the starting liability already includes, so a higher one means that "
    "more is given up, not that more is owed."
)


def _growth_of_the_economy(s: Scenario) -> float | None:
    """Where the paper's rule has a figure, and the reader has not set payroll growth."""
    totals = s.finances.status_quo
    return totals.real_growth if totals and P.payroll_growth not in s.given else None


def _cola(s: Scenario) -> Cola:
    """Retirees'. Before version 3, a link could also set it through the formula."""
    own, terms = (
        s.current_law.membership.retirees_cola,
        s.edited_formula and s.edited_formula.benefit,
    )
    is_other = s.formula_file or s.formula != s.reported_plan.formula
    if s.version < 3 and P.present_cola not in s.given and (P.cola in s.given or is_other):
        is_simple = isinstance(terms, PensionTerms) and terms.cola_type == "simple"
        is_simple = is_simple if is_other or not own.is_known else own.is_simple
        own = Cola(s.cola or 0.0, is_simple, s.cola is not None)
    return own if own.is_known else Cola(s.inflation)


def linking_in(s: Scenario) -> Linking:
    plan, cola = s.finances, _cola(s)
    growth = _growth_of_the_economy(s), s.payroll_growth
    sponsor = sponsor_of(plan, s.current_law, s.real_rate, s.amortization_years, *growth)
    annuity = Annuity(s.hurdle, s.floor, s.applies_to == "all")
    market = Market(s.real_rate, s.inflation, s.volatility)
    return linking(plan, s.current_law, sponsor, annuity, market, cola, s.wage_risk)


def risk_sharing(s: Scenario) -> Result:
    now = linking_in(s)
    saver = Saver(s.retirement_age, s.savings_rate, s.equity_premium, s.inflation_protection)
    reform, retiree = reformed(now, s.finances), retiree_outlook(now, s.actual_return)
    worker = worker_outlook(now, saver, s.promised_multiplier)
    old, new = now.demand(now.before), now.demand(reform.after)
    figures = {
        "liability_before": now.before.abo,
        "liability_after": reform.after.abo,
        "ean_after": reform.after.ean,
        "pvb_after": reform.after.pvb,
        "floor_cost": reform.floor_cost,
        "increase_per_household_before": old.per_household,
        "increase_per_household": new.per_household,
        "increase_share_of_payroll_before": old.of_payroll,
        "increase_share_of_payroll": new.of_payroll,
        "service_cost_per_household": new.service_per_household,
        "equivalent_member_rise": reform.member_rise,
        "equivalent_dc_rate": reform.dc_rate,
        "chance_behind_cola": retiree.chance_behind[member.YEARS_IN_FOCUS],
        "median_replacement_rate": worker.median,
        "chance_of_matching_promise": worker.chance_of_matching,
    }
    buying_power, cuts = member.retiree_charts(s, now, retiree)
    liabilities = taxpayer.measures_table(s, now, reform)
    designs = taxpayer.equivalents_table(s, reform), taxpayer.annuities_table(now)
    blocks: tuple[Block, ...] = (
        *taxpayer.hurdle_charts(s, now, reform),
        buying_power,
        member.worker_chart(s, worker),
        *folded("savings", liabilities, taxpayer.demands_table(s, now, reform)),
        *folded("retiree", cuts, member.wisconsin_chart(s)),
        *folded("designs", *designs, member.who_bears_table()),
    )
    taken_as = f"Not known, so it is taken as inflation ({rate(s.inflation)})."
    return Result(
        _answer(s, reform),
        _headlines(s, now, reform, retiree),
        figures,
        blocks,
        notes=_notes(s, now),
        sources=credits.sources(s, credits.SHARING_PAPER),
        scope=f"Promises are valued at a safe {rate(s.real_rate)} above inflation, as in "
        f"{credits.SHARING_PAPER}, and not at the plan's assumed return. {taxpayer.LARGER_SAVING}",
        hints={P.present_cola: taken_as} if not now.cola.is_known else {},
        cautions=dict.fromkeys([P.cola, P.present_cola], _COLA_CAUTION),
        explanation=_explanation(s, now, reform),
        main_table=liabilities,
    )


def _answer(s: Scenario, reform: Reformed) -> str:
    size = whole_percent(abs(reform.change))
    moves = wording.by_sign(reform.change, f"add {size} to", f"cut {size} from", "not change")
    verb = "Linking pensions to returns"
    if s.finances.already_linked:
        verb = "Against a COLA, a link to returns"
    return f"{verb} would {moves} what {wording.plan_name(s)} owes, at market value"


def _explanation(s: Scenario, now: Linking, reform: Reformed) -> str:
    plan, size = s.finances, percent(abs(reform.change))
    whose = "today's workers' pensions" if s.applies_to == "actives" else "pensions"
    moves = wording.by_sign(reform.change, f"{size} more", f"{size} less", "the same")
    already = f"{plan.name} already links its pensions. " if plan.already_linked else ""
    return (
        f"{already}Against {taxpayer.cola_words(now)}, linking {whose} to returns above or below "
        f"{rate(s.hurdle)}, with {'a' if s.floor else 'no'} floor, makes the {plan.year} promises "
        f"of {wording.plan_name(s)} worth {moves}. Retirees bear the market risk"
        f"{' down to that floor' if s.floor else ''}."
    )


def _headlines(s: Scenario, now: Linking, reform: Reformed, retiree: Retiree) -> list[Headline]:
    name, each = taxpayer.unlinked(s), bool(now.households)
    unlinked = name[0].lower() + name[1:]
    old, new = (x.per_household or x.total for x in map(now.demand, (now.before, reform.after)))
    owed = reform.after.abo, Unit.DOLLARS, f"{unlinked}: {dollars(now.before.abo)}"
    needed = new, Unit.DOLLARS, f"a year; {unlinked}: {dollars(old)}"
    label = taxpayer.needed(old, new).capitalize() + (", per household" if each else "")
    age, behind = (x[member.YEARS_IN_FOCUS] for x in (retiree.ages, retiree.chance_behind))
    worse_off = behind, Unit.WHOLE_PERCENT, f"chance, if assets earn {rate(s.actual_return)}"
    return [
        Headline("Market liability, once linked", *owed, "liability_measures"),
        Headline(label, *needed, basis=each),
        Headline("What a floor costs", reform.floor_cost, Unit.DOLLARS, "in market value", "floor"),
        Headline(f"Retiree worse off at {age:g}", *worse_off, "linked_annuity"),
    ]


def _notes(s: Scenario, now: Linking) -> list[str]:
    totals, growth = s.finances.status_quo, now.sponsor.real_growth
    grows_with = "the economy" if _growth_of_the_economy(s) else "the plan's payroll"
    return [
        f"Liabilities before the change are from {totals.source}; all that follows is computed."
        if totals
        else "The EAN liability is our model of the plan's cash flows at the safe rate. The ABO "
        "and PVB stand to it as they do for all states (ours).",
        f"{tier_terms.retirees_cola_words(s)} {_COLA_CAUTION}"
        if P.cola not in s.given
        else _COLA_CAUTION,
        f"Retirees hold {whole_percent(now.before.retiree_share)} of the ABO, as "
        f"{credits.SHARING_PAPER} imply for all states, and workers retire at 60 (ours). Mortality "
        "is RP-2000 for both sexes.",
        f"Assets are {dollars(now.sponsor.assets)}. Extra contributions "
        f"{'shrink' if growth < 0 else 'grow'} by {percent(abs(growth))} a year after inflation, "
        f"with {grows_with}.",
        *s.finances.caveats,
    ]


def _panels(s: Scenario) -> list[Panel]:
    figures = valuation_panel(s)
    if s.finances.status_quo and s.finances.status_quo.assets:  # the paper's assets are used
        figures = Panel(figures.title, [key for key in figures.keys if key != P.asset_basis])
    cola = P.cola if s.version < 3 and P.cola in s.given else P.present_cola
    paying = P.real_rate, P.inflation, P.amortization_years, P.payroll_growth, P.wage_risk
    saving = P.retirement_age, P.savings_rate, P.equity_premium, P.inflation_protection
    return [
        Panel("", (P.hurdle, P.floor, P.applies_to, cola, P.volatility)),
        Panel("The taxpayer", paying),
        Panel("The retiree", (P.actual_return, P.retired_in)),
        Panel("The worker", (*saving, P.promised_multiplier)),
        figures,
    ]


_QUESTION = "What if benefits shared the risk?"
VIEW = View(
    "risk-sharing", "Risk sharing", _QUESTION, risk_sharing, _panels, trust_line="risk-sharing"
)
