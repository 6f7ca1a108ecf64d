"""Puts the risk-sharing page together."""

from pension_core.results.result import Block, Headline, Result
from pension_core.results.units import Unit, dollars, percent, rate
from pension_core.risk_sharing.reform import Promises
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.risk_sharing import member, taxpayer
from pension_core.views.risk_sharing.terms import Terms, terms_of
from pension_core.views.view import Group, View, valuation_group

_COLA_CAUTION = (
    "The COLA here says what the starting liability already includes, so a higher one means that "
    "more is given up, not that more is owed."
)


def risk_sharing(s: Scenario) -> Result:
    terms = terms_of(s)
    before, bare, floored = terms.before, terms.after(s.hurdle, False), terms.after(s.hurdle, True)
    after = floored if s.floor else bare
    old, new = terms.demand(before), terms.demand(after)
    saving, dc_rate = taxpayer.equivalents(terms, after)
    worker_chart, worker_figures = member.worker_results(terms)
    behind = member.chance_behind_cola(terms)[member.YEARS_IN_FOCUS]
    figures = {
        "liability_before": before.abo,
        "liability_after": after.abo,
        "ean_after": after.ean,
        "pvb_after": after.pvb,
        "floor_cost": floored.abo - bare.abo,
        "increase_per_household_before": terms.per_household(old.total),
        "increase_per_household": terms.per_household(new.total),
        "increase_share_of_payroll_before": terms.of_payroll(old.total),
        "increase_share_of_payroll": terms.of_payroll(new.total),
        "service_cost_per_household": terms.per_household(new.service),
        "equivalent_member_rise": saving,
        "equivalent_dc_rate": dc_rate,
        "chance_behind_cola": behind,
        **worker_figures,
    }
    blocks: list[Block] = [
        *taxpayer.hurdle_charts(terms, after, floored.abo - bare.abo),
        *member.retiree_charts(terms),
        worker_chart,
        member.wisconsin_chart(s),
        taxpayer.measures_table(terms, bare, floored),
        taxpayer.demands_table(terms, after),
    ]
    if saving is not None and dc_rate is not None:
        blocks.append(taxpayer.equivalents_table(terms, saving, dc_rate))
    blocks += [taxpayer.annuities_table(terms), member.who_bears_table()]
    return Result(
        _answer(terms, after),
        _headlines(terms, after, floored.abo - bare.abo, behind),
        figures,
        blocks,
        notes=_notes(terms),
        sources=wording.sources(s, wording.SHARING_PAPER),
        scope=f"Promises are valued at a safe {rate(s.real_rate)} above inflation, as the authors "
        f"value them, and not at the plan's assumed return. {taxpayer.LARGER_SAVING}",
        hints={}
        if s.cola is not None
        else {"cola": f"Empty, so it is taken as inflation ({rate(s.inflation)})."},
        cautions={"cola": _COLA_CAUTION},
    )


def _answer(terms: Terms, after: Promises) -> str:
    s, plan, change = terms.s, terms.s.finances, after.abo / terms.before.abo - 1
    whose = "today's workers' pensions" if s.applies_to == "actives" else "pensions"
    linking = (
        f"linking {whose} to returns above or below {rate(s.hurdle)}, with "
        f"{'a' if s.floor else 'no'} floor,"
    )
    moves = wording.by_sign(
        change, f"{percent(change)} more", f"{percent(-change)} less", "the same"
    )
    already = f"{plan.name} already links its pensions. " * plan.already_linked
    return (
        f"{already}Against {terms.cola_words}, {linking} makes the {plan.year} promises of "
        f"{plan.name} "
        f"worth {moves}. Retirees bear the market risk{' down to that floor' * s.floor}."
    )


def _headlines(terms: Terms, after: Promises, floor_cost: float, behind: float) -> list[Headline]:
    unlinked, per = wording.in_sentence(terms.unlinked), terms.households or 1
    old, new = (terms.demand(each).total / per for each in (terms.before, after))
    return [
        Headline(
            "Liability, once linked",
            after.abo,
            Unit.DOLLARS,
            f"at market value; {unlinked}: {dollars(terms.before.abo)}",
            "ABO, EAN and PVB",
        ),
        Headline(
            "Change needed, per household" if terms.households else "Change needed",
            new,
            Unit.DOLLARS,
            f"in yearly contributions; {unlinked}: {dollars(old)}",
        ),
        Headline("What a floor costs", floor_cost, Unit.DOLLARS, "in market value", "Floor"),
        Headline(
            f"Retiree worse off at {member.AGE_IN_FOCUS}",
            behind,
            Unit.WHOLE_PERCENT,
            f"chance, if assets earn {rate(terms.s.actual_return)}",
            "Linked annuity",
        ),
    ]


def _notes(terms: Terms) -> list[str]:
    plan = terms.s.finances
    origin = (
        f"Liabilities before the change are from {plan.status_quo.source}; all that follows "
        "is computed."
        if plan.status_quo
        else "The EAN liability is our model of the plan's cash flows at the safe rate. The ABO "
        "and PVB stand to it as they do for all states in the paper (ours)."
    )
    return [
        origin,
        _COLA_CAUTION,
        f"Retirees hold {Unit.WHOLE_PERCENT.show(terms.before.retirees / terms.before.abo)} of "
        "the ABO, and workers retire at 60 (both ours). Mortality is RP-2000 for both sexes.",
        f"Assets are {dollars(terms.sponsor.assets)}. Extra "
        f"contributions grow by {percent(terms.sponsor.real_growth)} a year after inflation, with "
        "the plan's payroll; the paper lets them grow with each state's economy.",
        *plan.caveats,
    ]


def _groups(s: Scenario) -> list[Group]:
    figures = valuation_group(s)
    if s.finances.status_quo and s.finances.status_quo.assets:  # the paper's assets are used
        figures = Group(figures.title, [key for key in figures.keys if key != "asset_basis"])
    return [
        Group("", ("hurdle", "floor", "applies_to", "cola", "volatility")),
        Group(
            "The taxpayer",
            ("real_rate", "inflation", "amortization_years", "payroll_growth", "wage_risk"),
        ),
        Group("The retiree", ("actual_return", "retired_in")),
        Group(
            "The worker",
            (
                "retirement_age",
                "savings_rate",
                "equity_premium",
                "inflation_protection",
                "promised_multiplier",
            ),
        ),
        figures,
    ]


VIEW = View(
    "risk-sharing", "Risk sharing", "What if benefits shared the risk?", risk_sharing, _groups
)
