"""A sound year's figures as a plan's file holds them, and which are carried from before."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

from maintenance.sound_years import payroll_after
from pension_core.plans.plan import PastYear, Plan
from pension_core.plans.ppd.cross_checks import ONE_OFF, is_not_what_members_paid
from pension_core.plans.ppd.funding import funding_record
from pension_core.plans.ppd.records import ESTIMATED_COST
from pension_core.plans.ppd.table import ByYear, Figures

_TOTALS = (*PastYear._fields[1:], "market_assets")
_RATES = ("normal_cost", "member_rate", "payroll_growth", "inflation")
_TERMS = ("expenses", "smoothing_years", "reported_period", "retirees")
_OF_ONE_YEAR = ("next_payroll", "one_time_benefits", "current_rate", "status_quo", "known_returns")
# A caveat that explains a stand-in goes when the figure is renewed.
_STAND_INS = {
    "normal_cost": "^No normal cost|normal cost of \\d+ is restated|^The source's normal cost"
    f"|^{ESTIMATED_COST}",
    "payroll_growth": "^No payroll growth|^Payroll growth is",
    "smoothing_years": "^No smoothing period",
    "contribution_rate": "[Tt]oday's rate is|the current rate is",
    "known_returns": "^The returns? for",
}


@dataclass
class Renewal:
    values: dict[str, Any]  # in millions and percent; None removes one
    carried: dict[str, int] = field(default_factory=dict)
    renewed: set[str] = field(default_factory=lambda: {"known_returns"})
    doubts: list[str] = field(default_factory=list)


def renewal(year: int, years: ByYear, last: Plan, written: dict[str, Any]) -> Renewal:
    """`written` is the last file as it stands, and `last` the plan that it gives."""
    figures, basis = _on_its_basis(year, years, last)
    new = Renewal(dict.fromkeys(_OF_ONE_YEAR), doubts=[basis] if basis else [])
    new.values |= {name: _millions(figures.get(name)) for name in _TOTALS}
    if "assumed_return" in figures:
        new.values["assumed_return"] = round(figures["assumed_return"] * 100, 3)
    else:
        new.doubts.append("it reports no assumed return, so the last is kept")
    terms = funding_record(year, years | {year: figures}, None, [])
    if last.retiree_liability:
        new.values["retiree_liability"] = _millions(
            terms.get("retiree_liability", 0) * 1000 or None
        )
    if "share_paid" in figures:
        new.values["pays_required"] = terms["pays_required"] or None
    for name in _RATES:
        _take(name, _rate(name, year, years | {year: figures}, last), year, new, last)
    for name in _TERMS:
        _take(name, _term(name, year, years | {year: figures}, last), year, new, last)
    if "normal_cost" in new.renewed:
        new.values["normal_cost_is_assumed"] = None
    _todays_rate(figures, new, last)
    gone = [pattern for name, pattern in _STAND_INS.items() if name in new.renewed]
    new.values["caveats"] = [x for x in last.caveats if not re.search("|".join(gone), x)]
    cost_year = new.carried.get("normal_cost", year)
    if "normal_cost" in new.renewed and years[cost_year].get("cost_is_estimated") == 1:
        new.values["caveats"].append(ESTIMATED_COST)
    new.values["carried"] = new.carried
    if last.history:
        own = [last.year, *(written.get(name, math.nan) for name in PastYear._fields[1:])]
        new.values["history"] = [*written["history"], own]
    return new


def past_year(year: int, years: ByYear, last: Plan) -> list[float]:
    """A row of `history`."""
    figures, _ = _on_its_basis(year, years, last)
    return [year, *(round(figures.get(x, math.nan) / 1000, 1) for x in PastYear._fields[1:])]


def _on_its_basis(year: int, years: ByYear, last: Plan) -> tuple[Figures, str]:
    found = payroll_after(year, years, last)
    assert found, "a sound year has a payroll"
    said = {
        "reported": "",
        "salaries": "its payroll is active members' salaries",
        "scaled": f"its payroll is that of {last.year}, grown as the source's has",
    }
    return years[year] | {"payroll": found.thousands}, said[found.basis]


def _millions(thousands: float | None) -> float | None:
    return None if thousands is None else round(thousands / 1000, 1)


def _dated(name: str, last: Plan) -> int:
    return next((year for each, year in last.carried.items() if each == name), last.year)


def _rate(name: str, year: int, years: ByYear, last: Plan) -> tuple[float, int] | None:
    """The newest that is believable and newer than the file's, in percent, with its year."""
    given = [x for x in years if x <= year and _is_believable(name, years[x])]
    if not given:
        return None
    then = max(given)
    rate = years[then][name]
    if name == "normal_cost":  # the publisher repeats it until it has a new one
        while years.get(then - 1, {}).get(name) == rate:
            then -= 1
        if abs(rate - last.normal_cost) < 5e-5:
            return None
    return (round(rate * 100, 2), then) if then > _dated(name, last) else None


def _term(name: str, year: int, years: ByYear, last: Plan) -> tuple[float, int] | None:
    """The newest since the last file's year, if an import would believe it."""
    for then in range(year, last.year, -1):
        if {name, "benefits", "liability"} <= years.get(then, {}).keys():
            assumed: list[str] = []
            term = funding_record(then, years, None, assumed).get(name)
            if term is not None and not any(name.split("_")[0] in each for each in assumed):
                return round(term, 2), then
    return None


def _is_believable(name: str, figures: Figures) -> bool:
    if name not in figures:
        return False
    return name != "member_rate" or not is_not_what_members_paid(figures[name], figures)


def _take(name: str, found: tuple[float, int] | None, year: int, new: Renewal, last: Plan) -> None:
    if found:
        new.values[name] = found[0]
        new.renewed.add(name)
        if found[1] < year:
            new.carried[name] = found[1]
        return
    is_assumed = any(x.startswith(f"No {name.replace('_', ' ')} is") for x in last.caveats)
    if name in last.model_fields_set and not is_assumed:
        new.carried[name] = _dated(name, last)


def _todays_rate(figures: Figures, new: Renewal, last: Plan) -> None:
    """What was paid, unless the file states the law's rate or that looks like a windfall."""
    paid, before = figures.get("contributions", 0) / figures["payroll"], last.todays_rate
    if last.statutory_rate:
        new.doubts.append(f"its statutory rate is kept; {paid:.2%} of payroll was paid")
    elif before and not 0 < paid < ONE_OFF * before and not (last.closed and paid):
        new.values["current_rate"] = round(before * 100, 2)
        why = f"{paid:.2%} was paid, perhaps with a windfall" if paid else "none is reported"
        new.doubts.append(f"its last contribution rate is kept, because {why}")
    else:
        new.renewed.add("contribution_rate")
        return
    new.carried["contribution_rate"] = _dated("contribution_rate", last)
