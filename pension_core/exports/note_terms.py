"""What a fiscal note rests on: its few assumptions, and its limits."""

import re

from pension_core.analysis.bill.effect import last_payment
from pension_core.analysis.bill.provisions.new_tier import NewTier
from pension_core.exports.on_paper import on_paper, reworded
from pension_core.results.result import Result
from pension_core.scenario.bill_keys import PROVISIONS
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.versions import versions
from pension_core.units import dollars, in_sentence, listed, rate, years_text
from pension_core.views.assumptions import shown
from pension_core.views.bill import provisions
from pension_core.views.bill.costing import Costing
from pension_core.views.bill.page import VIEW
from pension_core.views.common import law_words
from pension_core.views.common.wording import capitalized

# The note states these elsewhere, or shows nothing that they move.
_NOT_LISTED = {
    *(key for keys in PROVISIONS.values() for key in keys),
    *(P.plan, P.plan_name, P.bill_name, P.effective_year, P.official_liability, P.official_cost),
    *(P.assumed_return, P.actual_return, P.discount_rate, P.payroll_growth, P.cost_years),
    *(P.amortization_method, P.asset_basis, P.smoothing_years, P.known_returns),
    *(P.units, P.volatility, P.paths),
}
_ABOUT_ASSETS = re.compile(r" (Assets start at|Since the valuation they) .*?\.(?= [A-Z]|$)")


def assumptions(c: Costing) -> list[tuple[str, str]]:
    s, plan = c.s, c.s.finances
    is_other = s.discount_rate != s.assumed_return
    rows = {
        "Valuation": f"{plan.name}, {law_words.valuation_words(s)}",
        "Assumed return": _by_side(plan.assumed_return, s.assumed_return),
        "Return earned": "" if s.earned is None else f"{rate(s.earned)} a year",
        "Discount rate": f"{rate(s.discount_rate)}, for present values" if is_other else "",
        "Payroll growth": "" if s.is_closed else _by_side(plan.payroll_growth, s.payroll_growth),
        "Funding law": on_paper(f"{law_words.stated(s)} {law_words.says(s)}".strip()),
        "How the cost is paid": _paying(c),
        "Assets": _assets(s),
        "Set for this note": _set_by_the_reader(s),
        "Our example, and no real bill's": _examples(s),
    }
    return [(label, capitalized(reworded(text))) for label, text in rows.items() if text]


def _by_side(before: float, after: float) -> str:
    with_it = f" under current law, and {rate(after)} with the bill" if after != before else ""
    return f"{rate(before)} a year{with_it}"


def _paying(c: Costing) -> str:
    s = c.s
    if s.bill.sets_the_rate:
        return "At the rates that the bill sets; any other change falls on the fund."
    if c.has_its_rate_fixed and not c.is_to_offset_it:
        return "Employers' rate stays as it is, so the change falls on the fund."
    how = "As current law would set contributions."
    if c.is_to_offset_it:
        why = "Employers' rate is fixed" if c.has_its_rate_fixed else "A surplus is spent first"
        how = f"{why}, so the costs shown are what it would take to {c.keeping}."
    elif s.states(NewTier):
        how = "Employers bear the whole change."
    if (last := last_payment(c.price)) is None:
        return how
    level = "dollars" if s.bill.level_dollar or s.is_closed else "percent of payroll"
    over = f" ({years_text(s.cost_years)}, as set for this note)" if s.cost_years else ""
    return f"{how} Amortization is in level {level}, through {c.year(last)}{over}."


def _assets(s: Scenario) -> str:
    smoothed = f"smoothed over {years_text(s.smoothing_years)}"
    smoothed = smoothed if s.smoothing_years > 1 else "recognized at once"
    opening = dollars(s.current_law.books.opening_assets)
    since = listed([f"{rate(earned)} in {year}" for year, earned in s.returns_since])
    return (
        f"Projected from their {s.asset_basis} value of {opening}, with gains and losses "
        f"{smoothed}.{since and f' They earned {since}.'}"
    )


def _set_by_the_reader(s: Scenario) -> str:
    keys = (key for key in dict.fromkeys(VIEW.controls(s)) if key in s.given.keys() - _NOT_LISTED)
    return "; ".join(
        f"{in_sentence(PARAMETERS[key].label)}: {shown(s, key)}"
        for key in keys
        if key in s.corrections or key not in LAW_TERMS
    )


def _examples(s: Scenario) -> str:
    every, found = versions(s), []
    for name, each, _ in every:
        if ours := listed([each.setting(key) for key in provisions.examples(each)]):
            found.append(f"{name}: {ours}" if len(every) > 1 else ours)
    return "; ".join(found)


def cautions(result: Result) -> list[str]:
    """What the reader must know before quoting the note."""
    return list(filter(None, map(on_paper, (result.caveat, *result.warnings))))


def limits(c: Costing, result: Result) -> list[str]:
    """The page's notes, less what the assumptions say and what cannot bear on this bill."""
    s = c.s
    openings = ["With the funding date held"]
    if not s.bill.changes_careers:
        openings.append("Members retire earlier or later")
    if s.assumed_return == s.discount_rate == s.finances.assumed_return:
        openings.append("At one point")
    notes = (
        _ABOUT_ASSETS.sub("", note)
        for note in result.notes
        if note != provisions.examples_note(s) and not note.startswith(tuple(openings))
    )
    rest_of_scope = result.scope.replace(law_words.stated(s), "").replace(law_words.says(s), "")
    return list(filter(None, map(on_paper, (rest_of_scope.strip(), *notes))))
