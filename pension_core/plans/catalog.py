"""Finds a plan or a formula by its name in a link."""

import math
import re
from difflib import get_close_matches
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from pension_core.data_files import read_folder, reference
from pension_core.errors import InputError
from pension_core.plans.formulas import built_in_formulas
from pension_core.plans.plan import PastYear, Plan
from pension_core.plans.statutes import stated_laws
from pension_core.plans.store import imported_plans

_IMPORTED_ID = re.compile(r"ppd-(\d{1,6})-(\d{4})", re.ASCII)
_HISTORY = TypeAdapter(tuple[PastYear, ...])
_KNOWN_OF_EVERY_YEAR = ("formula", "already_linked", "market_assets_overstated", "also_teachers")
CUSTOM = "custom"
CUSTOM_TOTALS = ("assets", "liability", "payroll", "benefits", "normal_cost", "assumed_return")


class Listing(NamedTuple):
    id: str
    name: str


@cache
def built_in_plans() -> dict[str, Plan]:
    return read_folder("plans", lambda name, data: Plan.model_validate({"id": name, **data}))


@cache
def _blank_plan() -> Plan:
    """The totals are NaN until a reader types them."""
    totals = dict.fromkeys(CUSTOM_TOTALS, math.nan)
    return Plan.model_validate({"id": CUSTOM, **reference("custom_plan"), **totals})


@cache
def plan_for_formula(name: str, up_to: float = math.inf, version: float = math.inf) -> str | None:
    """The latest built-in plan of the formula's members: up to a year, if there is one."""
    formulas = built_in_formulas()
    plans = [plan for plan in built_in_plans().values() if plan.first_link_version <= version]
    own = [plan for plan in plans if plan.formula == name] or [
        plan
        for plan in plans
        if plan.formula and formulas[plan.formula].members == formulas[name].members
    ]
    return max(own, key=lambda plan: (plan.year <= up_to, plan.year)).id if own else None


@cache
def known_by_ppd_id() -> dict[int | None, Plan]:
    by_year = sorted(built_in_plans().values(), key=lambda plan: plan.year)
    return {plan.ppd_id: plan for plan in by_year}


def built_in_years(ppd_id: int) -> list[Plan]:
    return [plan for plan in built_in_plans().values() if plan.ppd_id == ppd_id]


def _with_history(plan: Plan) -> Plan:
    """Most built-in files hold one year, and an import adds the earlier ones."""
    entry = None if plan.history else imported_plans().get(str(plan.ppd_id))
    if entry is None:
        return plan
    earlier = [past for past in entry["history"] if past[0] < plan.year]
    return plan.model_copy(update={"history": _HISTORY.validate_python(earlier)})


def find_plan(name: str) -> Plan:
    if name in built_in_plans():
        return _with_history(built_in_plans()[name])
    if name == CUSTOM:
        return _blank_plan()
    match = _IMPORTED_ID.fullmatch(name)
    if not match:
        near = ", ".join(get_close_matches(name[:60], built_in_plans(), 3) or ["calstrs-2024"])
        raise InputError(f"use a built-in plan such as {near}; custom; or ppd-<id>-<year>")
    entry = imported_plans().get(str(int(match[1])))
    if entry is None:
        raise InputError(
            "this host has not imported that plan; whoever runs it can add the country's plans "
            "with `pension-explorer import-ppd`"
        )
    if match[2] not in entry["years"]:
        reason = entry["skipped"].get(match[2], "the import has no figures for it")
        raise InputError(
            f"that year of {entry['name']} cannot be used, because {reason}; "
            f"its latest usable year is ppd-{match[1]}-{max(entry['years'])}"
        )
    return imported_plan(match[1], int(match[2]), entry)


def imported_plan(ppd_id: str, year: int, entry: dict[str, Any]) -> Plan:
    shared = {name: entry[name] for name in ("name", "state", "level", "teachers")}
    if known := known_by_ppd_id().get(int(ppd_id)):
        shared |= {name: getattr(known, name) for name in _KNOWN_OF_EVERY_YEAR}
    law, figures = stated_laws().get(int(ppd_id)), entry["years"][str(year)]
    if law and year in law.periods:
        figures = figures | {"reported_period": law.periods[year]}
    return Plan(
        id=f"ppd-{ppd_id}-{year}",
        year=year,
        source=f"Public Plans Data (CRR, MissionSquare, NASRA, GFOA), fiscal {year}",
        ppd_id=int(ppd_id),
        history=tuple(past for past in entry["history"] if past[0] < year),
        **shared,
        **figures,
    )


def listings() -> list[Listing]:
    """The built-in plans, then the latest year of each imported plan."""
    found = [Listing(plan.id, plan.label) for plan in built_in_plans().values()]
    for key, entry in imported_plans().items():
        year = max(entry["years"])
        found.append(Listing(f"ppd-{key}-{year}", f"{entry['name']}, {year}"))
    return found
