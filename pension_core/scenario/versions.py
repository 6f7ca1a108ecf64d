"""Several bills in one link. The one in view has the plain keys, so every page shows it."""

from typing import NamedTuple

from pension_core.scenario.bill_keys import MOST_VERSIONS
from pension_core.scenario.declaring import Key
from pension_core.scenario.link import link_of, version_pairs
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario

_Texts = dict[str, str]


class Version(NamedTuple):
    name: str
    scenario: Scenario
    is_in_view: bool


def _place(s: Scenario) -> int:
    return min(s.bill_place, len(s.other_bills) + 1) - 1


def versions(s: Scenario) -> list[Version]:
    """In the order of their tabs. No two have one name."""
    every, found = list(s.other_versions), list[Version]()
    every.insert(_place(s), s)
    for number, each in enumerate(every, start=1):
        name = each.bill_name or (f"Version {number}" if len(every) > 1 else "The bill")
        while name in (earlier.name for earlier in found):
            name += f" ({number})"
        found.append(Version(name, each, each is s))
    return found


def name_of(s: Scenario) -> str:
    return versions(s)[_place(s)].name


def _in_order(s: Scenario) -> list[_Texts]:
    own, *others = version_pairs(s, keep_problems=True)
    others.insert(_place(s), own)
    return others


def _showing(s: Scenario, every: list[_Texts], place: int) -> str:
    ordered = [every[place], *every[:place], *every[place + 1 :]]
    return link_of(s, ordered, place + 1, keep_problems=True)


class TabQueries(NamedTuple):
    each: list[str]
    with_a_copy: str | None  # of the version in view, less what names it; None if there is no room
    without_this_one: str | None


def tab_queries(s: Scenario) -> TabQueries:
    every, place = _in_order(s), _place(s)
    own = P.bill_name, P.official_liability, P.official_cost
    copy = {key: text for key, text in every[place].items() if Key(key) not in own}
    others = [*every[:place], *every[place + 1 :]]
    return TabQueries(
        [_showing(s, every, each) for each in range(len(every))],
        _showing(s, [*every, copy], len(every)) if len(every) < MOST_VERSIONS else None,
        _showing(s, others, max(place - 1, 0)) if others else None,
    )
