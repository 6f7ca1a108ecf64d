"""Each plan once, built in or imported, with its years."""

import re
from functools import lru_cache
from typing import NamedTuple

from pension_core.plans.catalog import built_in_plans
from pension_core.plans.places import state_name
from pension_core.plans.plan import Plan
from pension_core.plans.store import import_stamp, imported_plans

NATION = "US"


class Entry(NamedTuple):
    name: str
    state: str
    years: dict[int, str]  # each year's id, the newest first
    search_text: str

    @property
    def newest(self) -> str:
        return next(iter(self.years.values()))

    @property
    def is_built_in(self) -> bool:
        return any(name in built_in_plans() for name in self.years.values())


def _search_words(name: str, state: str, teachers: bool) -> str:
    """With the short names that people use: TRS, OPERS, CalPERS."""
    full = state_name(state)
    kinds = re.findall(r"\b[A-Z]{3,5}\b", name.replace("PERF", "PERS"))
    kinds += ["TRS", "STRS"] if teachers or "Teacher" in name else []
    short = [start + kind for kind in kinds for start in ("", full[:1], full[:3], state)]
    return " ".join([name, full, state, *short, "Teachers" if teachers or "TRS" in name else ""])


def directory() -> tuple[Entry, ...]:
    """By state, the built-in plans first. Where both have a year, the built-in one is used."""
    return _directory(import_stamp())


def main_plans(state: str = "") -> list[Entry]:
    """The built-in ones, so that a state's sums are the same on every host."""
    return [x for x in directory() if x.is_built_in and x.state == (state or x.state) != NATION]


def years_of(plan: Plan) -> dict[int, str]:
    """Each year's id, the newest first."""
    return next((x.years for x in directory() if plan.id in x.years.values()), {plan.year: plan.id})


@lru_cache(maxsize=1)
def _directory(_stamp: object) -> tuple[Entry, ...]:
    found: dict[str, Entry] = {}
    for key, each in imported_plans().items():
        words = _search_words(each["name"], each["state"], each["teachers"])
        years = {int(year): f"ppd-{key}-{year}" for year in each["years"]}
        found[key] = _entry(each["name"], each["state"], years, f"{words} {each['full_name']}")
    for plan in built_in_plans().values():
        key = str(plan.ppd_id or plan.name)
        known = found.get(key, Entry("", "", {}, ""))
        words = _search_words(plan.name, plan.state, plan.teachers or plan.also_teachers)
        words += f" {plan.aliases} {'' if plan.teachers else 'Employees'} {known.search_text}"
        found[key] = _entry(plan.name, plan.state, known.years | {plan.year: plan.id}, words)
    return tuple(
        sorted(found.values(), key=lambda x: (state_name(x.state), not x.is_built_in, x.name))
    )


def _entry(name: str, state: str, years: dict[int, str], words: str) -> Entry:
    newest_first = dict(sorted(years.items(), reverse=True))
    return Entry(name, state, newest_first, " ".join(dict.fromkeys(words.split())))
