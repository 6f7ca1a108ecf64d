"""A plan's tiers and its retirees' COLA, as the projections have them."""

from pension_core.analysis.tier_costs import tier_costs
from pension_core.plans.members import pension_tiers, reported_hire_cost
from pension_core.plans.tiers import tiers_file_of
from pension_core.results.table import Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, rate
from pension_core.views.common.grades import GRADES


def hire_cost_words(s: Scenario) -> str:
    """How the normal cost moves, and where new hires' comes from."""
    plan, members = s.finances, s.current_law.membership
    now, then = percent(plan.normal_cost), percent(members.new_hires.normal_cost)
    if plan.closed:
        return "The plan takes no new hires."
    if plan.new_hire_normal_cost or members.has_tiers:
        whose = "" if plan.new_hire_normal_cost else ", which is our estimate from its tiers"
        if whose and (stated := reported_hire_cost(plan)):
            whose = f", as the plan put it for {stated.year} ({stated.source})"
        return f"The normal cost moves from {now} of payroll to new hires' {then}{whose}."
    stays = f"The normal cost stays as {'assumed' if plan.normal_cost_is_assumed else 'reported'}"
    if not s.earlier_tiers and len(pension_tiers(plan)) > 1:
        return f"{stays}, because earlier tiers are not followed."
    if members.tiers[0].formula:
        return f"{stays}, because nearly all members have the same terms."
    return f"{stays}, because we do not know earlier hires' terms."


def retirees_cola_words(s: Scenario) -> str:
    cola, stated = s.current_law.membership.retirees_cola, tiers_file_of(s.finances).retirees_cola
    kind = (
        f"{rate(cola.rate)} {'simple' if cola.is_simple else 'compound'}" if cola.rate else "none"
    )
    if P.present_cola in s.given:
        return f"Retirees' COLA: {kind}, as typed."
    if not cola.is_known:
        return "Retirees' COLA is not known."
    if not stated:
        return f"Retirees' COLA: {kind}, as in the formula."
    if stated.limit:
        kind = f"{rate(stated.rate)} on the first {dollars(stated.limit)}, taken as {kind} on all"
    if stated.varies_with:
        kind = f"it moves with {stated.varies_with}; on average {kind}"
    seen = stated.evidence
    return f"Retirees' COLA: {kind}. {GRADES[seen.grade]}: {seen.source} ({seen.date})."


def tiers_table(s: Scenario) -> Table | None:
    """None for a formula that is not the plan's."""
    if not s.tiers or not (costs := tier_costs(s.current_law)):
        return None
    reported = {each.tier: each for each in tiers_file_of(s.finances).reported_costs}
    rows = [
        (
            each.name,
            " to ".join(map(str, each.hired)) if all(each.hired) else _open_ended(*each.hired),
            each.of_payroll,
            each.normal_cost,
            f"{rate(x.rate)} ({x.year})" if (x := reported.get(each.name)) else "",
        )
        for each in costs
    ]
    headings = [
        ("tier", "Tier", Unit.TEXT),
        ("hired", "Hired", Unit.TEXT),
        ("share_of_payroll", f"Share of payroll, {s.finances.year}", Unit.WHOLE_PERCENT),
        ("normal_cost", "Normal cost", Unit.PERCENT),
        *([("reported_cost", "Cost as reported", Unit.TEXT)] if reported else []),
    ]
    is_ours = s.finances.normal_cost_is_assumed
    whole = "the normal cost that we assume" if is_ours else "what the plan reports"
    caption = (
        f"Shares and costs are our estimates, which average to {whole}. "
        f"{hire_cost_words(s)} {retirees_cola_words(s)}"
    )
    title = f"{s.finances.name}: its tiers, as projected"
    return Table.from_rows("tiers", title, headings, rows, caption=caption)


def _open_ended(first: int | None, last: int | None) -> str:
    return f"From {first}" if first else f"Through {last}" if last else "Any year"
