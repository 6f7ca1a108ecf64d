"""Notices what an extract has lost throughout: a column, or its rates' decimals."""

import math
from collections.abc import Collection

from pension_core.plans.ppd.table import MAIN_RATES, NUMBERS, Figures, RawPlan

# Their absence changes results, so the report names them.
_MISSED = (
    *("contributions", "refunds", "normal_cost", "member_rate", "market_assets"),
    *("inflation", "payroll_growth", "government", "closed"),
)
_TOO_MANY_WHOLE = 5  # rates in a file, with none that is not; ours
_ROUNDED = (
    "Every rate in the imported file is a whole percent, so a spreadsheet may have rounded them. "
    "Check them against the plan's own report."
)


def note_losses(plans: Collection[RawPlan]) -> list[str]:
    """Leaves notes with each plan, and gives lines for the report."""
    every_year = [figures for plan in plans for figures in plan.years.values()]
    given = {name for figures in every_year for name in figures}
    caveats = [] if "contributions" in given else _add_up_contributions(every_year, given)
    if "refunds" not in given:
        caveats.append("The imported file has no refunds, so benefits leave them out.")
    doubts = [_ROUNDED] if _has_lost_decimals(every_year) else []
    for plan in plans:
        plan.caveats, plan.doubts = caveats, doubts
    absent = [column for column, name in NUMBERS.items() if name in _MISSED and name not in given]
    return [f"The file has nothing for {', '.join(absent)}."] if absent and every_year else []


def _add_up_contributions(every_year: list[Figures], given: set[str]) -> list[str]:
    for figures in every_year:
        employers = figures.get("by_all_employers") or (
            figures.get("by_employers", 0) + figures.get("by_state", 0)
        )
        if employers and "member_contributions" in figures:
            figures["contributions"] = employers + figures["member_contributions"]
    if not any("contributions" in figures for figures in every_year):
        return []
    unseen = "other sources" if given & {"by_state", "by_all_employers"} else "the state or others"
    return [
        "The imported file has no total of contributions, so we add members' and employers'. "
        f"That leaves out any from {unseen}."
    ]


def _has_lost_decimals(every_year: list[Figures]) -> bool:
    """Returns are often whole, so it takes normal costs, or several whole returns, to tell."""
    percents = [x[name] * 100 for x in every_year for name in MAIN_RATES if x.get(name)]
    can_tell = any(x.get("normal_cost") for x in every_year) or len(set(percents)) > 1
    are_whole = all(math.isclose(each, round(each, 0)) for each in percents)
    return can_tell and are_whole and len(percents) >= _TOO_MANY_WHOLE
