"""Puts the risk-sharing page together."""

from pension_core.results.result import Block, Headline, Result
from pension_core.results.units import Unit, dollars, percent, rate
from pension_core.risk_sharing.reform import RETIREE_SHARE_OF_ABO
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.risk_sharing import member, taxpayer
from pension_core.views.risk_sharing.terms import Terms, terms_of
from pension_core.views.view import Group, View, valuation_group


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
    change = after.abo / before.abo - 1
    moves = wording.by_sign(
        change, f"raise by {percent(change)}", f"cut by {percent(-change)}", "leave unchanged"
    )
    if terms.households:
        rise = Headline(
            "Rise needed, per household",
            terms.per_household(new.total),
            Unit.DOLLARS,
            f"a year; today's benefits: {dollars(old.total / terms.households)}",
        )
    else:
        rise = Headline(
            "Rise needed in contributions",
            new.total,
            Unit.DOLLARS,
            f"a year; today's benefits: {dollars(old.total)}",
        )
    return Result(
        f"Pensions linked to returns above or below {rate(s.hurdle)}, with "
        f"{'a' if s.floor else 'no'} "
        f"floor, would {moves} the market value of what {s.finances.name} owed in "
        f"{s.finances.year}, "
        f"against {terms.cola_words}. The market risk would pass to "
        f"retirees{' down to that floor' * s.floor}.",
        [
            Headline(
                "Liability, once linked",
                after.abo,
                Unit.DOLLARS,
                f"today's benefits: {dollars(before.abo)}",
                "ABO, EAN and PVB",
            ),
            rise,
            Headline(
                "What a floor costs",
                floored.abo - bare.abo,
                Unit.DOLLARS,
                "in market value",
                "Floor",
            ),
            Headline(
                f"Retiree worse off at {member.AGE_IN_FOCUS}",
                behind,
                Unit.WHOLE_PERCENT,
                f"chance, if assets earn {rate(s.actual_return)}",
                "Linked annuity",
            ),
        ],
        figures,
        blocks,
        notes=_notes(terms),
        sources=wording.sources(s, wording.SHARING_PAPER),
        scope="Promises are valued as the authors do, at a safe "
        f"{percent(terms.market.nominal_rate)}, "
        "so liabilities are far above those that plans report.",
        hints={}
        if s.cola is not None
        else {"cola": f"Not known for this plan, so it follows inflation ({rate(s.inflation)})."},
    )


def _notes(terms: Terms) -> list[str]:
    plan = terms.s.finances
    origin = (
        f"Liabilities before the change are from {plan.status_quo.source}; all that follows "
        "is computed."
        if plan.status_quo
        else "The EAN liability is our model of the plan's cash flows at the safe rate. "
        "The ABO and "
        "PVB stand to it as they do for all states in the paper (ours)."
    )
    return [
        origin,
        "The COLA says what today's benefits already include, so it changes the saving and not "
        "the starting liability.",
        f"Retirees hold {rate(RETIREE_SHARE_OF_ABO)} of the ABO, and workers retire at 60 "
        "(both ours). "
        "Mortality is RP-2000 for both sexes.",
        f"Assets are {dollars(terms.sponsor.assets)}, at market value where it is known. Extra "
        f"contributions grow by {percent(terms.sponsor.real_growth)} a year after inflation, with "
        "the plan's payroll; the paper lets them grow with each state's economy.",
        *plan.caveats,
    ]


def _groups(s: Scenario) -> list[Group]:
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
        Group(
            valuation_group(s).title,
            [key for key in valuation_group(s).keys if key != "asset_basis"],
        ),
    ]


VIEW = View(
    "risk-sharing", "Risk sharing", "What if benefits shared the risk?", risk_sharing, _groups
)
