"""A formula's terms in plain lines, with where each comes from."""

from collections.abc import Mapping
from dataclasses import replace

from pension_core.analysis.formula_pair import cost_at, cost_beside_reported
from pension_core.benefits.formula import (
    Account,
    CashBalance,
    DefinedContribution,
    FinalAverageSalary,
    Formula,
    PensionTerms,
    Rule,
)
from pension_core.guides import Link
from pension_core.plans.formulas import Evidence
from pension_core.results.chart import Chart
from pension_core.results.result import Block, Prose
from pension_core.results.table import Table
from pension_core.scenario.link import write_link
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, rate, years_text
from pension_core.views.common import credits, wording
from pension_core.views.common.grades import GRADES
from pension_core.views.common.tier_terms import tiers_table

_LABELS = {
    "multiplier": "Benefit",
    "vesting": "Vesting",
    "retirement": "Retirement",
    "member_rate": "Members pay",
    "cola": "COLA",
    "other": "Other terms",
}


def terms_blocks(s: Scenario, offers_editor: bool = True) -> list[Block]:
    formula = s.unedited_formula
    if formula is None:
        return []
    known = s.terms_seen
    rows = []
    for term, words in _lines(formula).items():
        seen = known and known.terms[term]
        if known and term in known.in_the_papers and s.follows_the_papers:
            seen = Evidence(grade="secondary", source=f"As in {credits.SUBSIDY_PAPER}", date="2017")
        cited = (GRADES[seen.grade], f"{seen.source} ({seen.date})") if seen else ("Not graded", "")
        rows.append((_LABELS[term], words, *cited))
    names = {"term": "Term", "provision": "As modeled", "grade": "Seen in", "source": "Source"}
    headings = [(name, label, Unit.TEXT) for name, label in names.items()]
    hired = f" for those hired from {known.hired_from}" if known and known.hired_from else ""
    remarks = [
        f"Left out: {formula.left_out}." if formula.left_out else "",
        "Your edits are not shown here." if s.edits else "",
        "A language model compiled these terms; check them before you quote them." if known else "",
    ]
    title, caption = f"{formula.name}: terms{hired}", " ".join(filter(None, remarks))
    table = Table.from_rows("terms", title, headings, rows, caption=caption)
    editor = Link("Change these terms", "plan-design", write_link(s), "to correct or to try them")
    tiers = filter(None, [tiers_table(s)])
    return [table, *tiers, *([Prose("editor", links=[editor])] if offers_editor else [])]


def beside_reported(s: Scenario) -> str:
    """Our normal cost against the plan's, and why they differ."""
    if formula := _stating_its_cost(s):
        return beside_stated(formula)
    ours = cost_beside_reported(s.unedited_formula, s.finances) if s.has_its_own_members else None
    if ours is None:
        return ""
    plan, known = s.finances, s.terms_seen
    carried = f" for {year}" if (year := plan.carried.get("normal_cost")) else ""
    why = known and s.formula == plan.formula and known.cost_gap
    whose = "this tier's" if s.shows_earlier_tier else "new hires'"
    return (
        f"At {rate(plan.assumed_return)}, we put {whose} pensions at {percent(ours)} of pay; "
        f"the plan reports a normal cost of {percent(plan.normal_cost)}{carried}. "
        + (why or "Its figure also covers other tiers, and death and disability benefits.")
    )


def _stating_its_cost(s: Scenario) -> Formula | None:
    formula = s.unedited_formula if s.formula_file else None
    return formula if formula and formula.reported_cost else None


def beside_stated(formula: Formula) -> str:
    """Against the figure that the formula itself gives, if it gives one."""
    if not (reported := formula.reported_cost):
        return ""
    ours = cost_at(formula, reported.assumed_return)
    return (
        f"{formula.name}: at {rate(reported.assumed_return)} we get {ours * 100:.2f}% of pay, and "
        f"the plan's valuation {reported.rate * 100:.2f}%. {reported.note}"
    ).strip()


def with_reported(s: Scenario, chart: Chart) -> Chart:
    """For a chart that shows our normal cost, and may be seen alone."""
    if not (why := beside_reported(s)):
        return chart
    plan = s.finances
    who, cost, at = plan.name, f"{percent(plan.normal_cost)} for all members", plan.assumed_return
    if (formula := _stating_its_cost(s)) and (stated := formula.reported_cost):
        who, cost, at = "The valuation", percent(stated.rate), stated.assumed_return
    line = f"Modeled for {credits.entrants(s)}. {who} reports {cost} at {rate(at)}."
    return replace(chart, caption=why, credit_line=line)


def _lines(formula: Formula) -> dict[str, str]:
    benefit = formula.benefit
    pays = f"{rate(benefit.member_rate)} of pay"
    if bands := benefit.member_rate_by_pay:
        pays = (
            f"{_span(bands)} of pay, by salary; we take {rate(benefit.member_rate)} as the average"
        )
    if isinstance(benefit, DefinedContribution):
        earns = _account(benefit).capitalize()
        vesting = _vested(benefit.vested_share) or years_text(benefit.vesting_years)
        return {"multiplier": earns, "vesting": vesting, "member_rate": pays}
    earns, vesting = _earns(benefit), years_text(benefit.vesting_years)
    if account := benefit.account:
        earns += f"; also {_account(account)}"
        pays += f", and {rate(account.member_rate)} into the account" if account.member_rate else ""
        vesting += f"; the account {_vested(account.vested_share)}" if account.vested_share else ""
    full, early = (
        "; ".join(_rule(rule) for rule in benefit.eligibility if rule.is_early == is_early)
        for is_early in (False, True)
    )
    return {
        "multiplier": earns,
        "vesting": vesting,
        "retirement": f"In full at {full}" + (f". Early at {early}" if early else ""),
        "member_rate": pays,
        "cola": _cola(benefit),
        "other": _other(benefit),
    }


def _span(rates: Mapping[int, float]) -> str:
    ends = min(rates.values()), max(rates.values())
    return " to ".join(dict.fromkeys(map(rate, ends)))


def _account(terms: Account | DefinedContribution) -> str:
    if not any(terms.pay_credits.values()):
        return "an account with nothing from employers"
    return f"an account with {_span(terms.pay_credits)} of pay from employers"


def _vested(shares: Mapping[int, float] | None) -> str:
    steps = [service for service, share in (shares or {}).items() if share]
    graded = "in steps, " if len(steps) > 1 else ""
    return f"{graded}in full after {years_text(steps[-1])}" if steps else ""


def _earns(benefit: FinalAverageSalary | CashBalance) -> str:
    if isinstance(benefit, CashBalance):
        return (
            f"A cash balance account with {_span(benefit.pay_credits)} of pay from employers, and "
            f"interest of at least {rate(benefit.guaranteed_interest)}"
        )
    schedules = (
        (benefit.multiplier_by_age, "by age"),
        (benefit.multiplier_at_service, "by total service"),
        (benefit.multiplier_by_service, "by year of service"),
    )
    rates = " or ".join(f"{_span(each)} ({words})" for each, words in schedules if each)
    floor = ", or what contributions buy if that is more" if benefit.money_purchase else ""
    return f"{rates or rate(benefit.multiplier or 0)} of final average pay a year{floor}"


def _rule(rule: Rule) -> str:
    service = years_text(rule.service) if rule.service else ""
    words = " with ".join(filter(None, [f"{rule.age:g}" if rule.age else "", service]))
    if rule.age_plus_service:
        words = " and ".join(filter(None, [words, f"the rule of {rule.age_plus_service}"]))
    return f"{words}, less {rate(cut)} a year" if (cut := rule.reduction_per_year) else words


def _cola(benefit: PensionTerms) -> str:
    if not benefit.cola:
        return "None that is automatic"
    parts = [f"{rate(benefit.cola)} {benefit.cola_type}"]
    if benefit.cola_varies_with:
        most = f", up to {rate(benefit.cola_max)}" if benefit.cola_max else ""
        parts = [f"Moves with {benefit.cola_varies_with}{most}; taken as {parts[0]}"]
    if benefit.cola_limit:
        parts.append(f"on the first {dollars(benefit.cola_limit)}")
    if benefit.cola_delay:
        parts.append(f"after {years_text(benefit.cola_delay + 1)} retired")
    if benefit.cola_from_age:
        parts.append(f"from age {benefit.cola_from_age}")
    return ", ".join(parts)


def _other(benefit: FinalAverageSalary | CashBalance) -> str:
    match = (
        f", with {wording.with_article(rate(benefit.refund_match))} match"
        if benefit.refund_match
        else ""
    )
    parts = [f"refunds earn {rate(benefit.refund_interest)}{match}"]
    if isinstance(benefit, FinalAverageSalary):
        parts.insert(0, f"pay is averaged over {years_text(benefit.final_average_years)}")
        parts += [f"capped at {rate(benefit.benefit_cap)} of it"] if benefit.benefit_cap else []
    parts += [f"pay counts up to {dollars(benefit.pay_cap)}"] if benefit.pay_cap else []
    return wording.capitalized("; ".join(parts))
