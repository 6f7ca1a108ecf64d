"""Reads and writes the query string that holds a scenario."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

from pension_core import limits
from pension_core.errors import InputError, quoted
from pension_core.files.packing import CUT_SHORT
from pension_core.plans.catalog import CUSTOM
from pension_core.scenario.bill_keys import GOAL_UNITS, MOST_VERSIONS
from pension_core.scenario.consistency import CHECKS, missing_totals
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.kinds import Kind, Number, Packed
from pension_core.scenario.parameters import OF_A_BILL, OF_A_VERSION, P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.settings import NEWEST_VERSION, Problem

LINK_VERSIONS = tuple(map(str, range(1, NEWEST_VERSION + 1)))
NEW_PAGE = f"v={LINK_VERSIONS[-1]}"  # the query of a page that is opened with none
BASELINE_PREFIX = "base."
VERSION_PREFIXES = tuple(f"b{number}." for number in range(2, MOST_VERSIONS + 1))
FILE_KEYS = dict.fromkeys(  # in order, and quick to look up
    prefix + key
    for prefix in ("", BASELINE_PREFIX, *VERSION_PREFIXES)
    for key, parameter in PARAMETERS.items()
    if isinstance(parameter.kind, Packed)
)


def query_in(text: str) -> str:
    """The query, whether it stands alone or in a pasted link."""
    text = text.strip().removeprefix("<")
    if re.match(r"https?://|/|[^=&?]*\?", text, re.IGNORECASE):
        return text.removesuffix(">").partition("#")[0].partition("?")[2]
    return text


def as_query(given: object) -> str:
    """From what a Python caller passes: nothing, a query, a link, or values by key."""
    if isinstance(given, Mapping):
        return urlencode({key: _as_text(each) for key, each in given.items() if each is not None})
    if not isinstance(given, str | None):
        raise InputError(f'{quoted(given)} is not a query; give "key=value&key=value", or a dict.')
    return query_in(given or "")


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ",".join(map(str, value)) or "none" if isinstance(value, list | tuple) else str(value)


def read_link(query: str) -> Scenario:
    """Never fails: a bad value becomes a Problem, and the rest of the link is kept."""
    pairs = parse_qsl(query.strip().removeprefix("?"), errors="replace")
    # Mail systems turn & into &amp;.
    texts = {key.strip().lower().removeprefix("amp;"): text.strip() for key, text in pairs}
    problems = _cut_before_a_file(query.strip())
    version = _version(texts, "v", "1", problems)
    pinned_version = _version(texts, f"{BASELINE_PREFIX}v", str(version), problems)
    pinned = {
        key.removeprefix(BASELINE_PREFIX): text
        for key, text in texts.items()
        if key.startswith(BASELINE_PREFIX) and key.removeprefix(BASELINE_PREFIX) in PARAMETERS
    }
    own = _scenario({key: text for key, text in texts.items() if key in PARAMETERS}, "", version)
    baseline = _scenario(pinned, BASELINE_PREFIX, pinned_version) if pinned else None
    own.problems = (*problems, *own.problems, *(baseline.problems if baseline else ()))
    if baseline and baseline.lacks:
        fault = f"the baseline is left out. {missing_totals(baseline)}"
        own.problems += tuple(
            Problem(BASELINE_PREFIX + key, text, fault if key == "plan" else "")
            for key, text in pinned.items()
        )
    else:
        own.pinned = baseline
    _add_versions(own, texts)
    prefixes = "", BASELINE_PREFIX, *VERSION_PREFIXES
    own.unknown_keys = tuple(
        key for key in texts if not any(key.removeprefix(x) in PARAMETERS for x in prefixes)
    )
    return own


def _cut_before_a_file(query: str) -> list[Problem]:
    """A long link that ends in a file's key, or in the start of one."""
    end = query.rpartition("&")[2]
    keys = (key for key in FILE_KEYS if f"{key}=".startswith(end))
    key = next(keys, "") if len(query) > limits.SAFE_LINK_CHARACTERS / 2 and end else ""
    return [Problem(key, end, CUT_SHORT)] if key else []


def _add_versions(own: Scenario, texts: dict[str, str]) -> None:
    """A gap in their numbers closes."""
    shared = {key: texts[key] for key in own.given if key not in OF_A_VERSION}
    found: list[Scenario] = []
    for prefix in VERSION_PREFIXES:
        keys = (key for key in PARAMETERS if prefix + key in texts)
        if not (stated := {key: texts[prefix + key] for key in keys}):
            continue
        prefix = VERSION_PREFIXES[len(found)]
        its_own = {key: text for key, text in stated.items() if key in OF_A_VERSION}
        found.append(_scenario({**shared, **its_own}, prefix, own.version))
        own.problems += tuple(x for x in found[-1].problems if x.key[len(prefix) :] in its_own)
        own.problems += tuple(
            Problem(prefix + key, text, f"all versions share it; use {key} with no prefix")
            for key, text in stated.items()
            if key not in its_own
        )
    own.other_bills = tuple(
        {key: value for key, value in each.given.items() if key in OF_A_VERSION} for each in found
    )
    vars(own)["other_versions"] = found  # checking them has enacted their bills already


def _version(texts: dict[str, str], key: str, default: str, problems: list[Problem]) -> int:
    text = texts.pop(key, default)
    if text not in LINK_VERSIONS:
        known = f"v=1 to v={NEWEST_VERSION}"
        problems.append(Problem(key, text, f"this release reads links with {known}"))
    return int(text if text in LINK_VERSIONS else default)


def parse_scenario(query: str = "") -> Scenario:
    """The scenario in a query string. Raises InputError, naming each value that is not allowed."""
    scenario = read_link(query)
    refuse_problems(scenario)
    return scenario


def refuse_problems(scenario: Scenario) -> None:
    faults = [*(problem.message for problem in scenario.problems), missing_totals(scenario)]
    if any(faults):
        raise InputError(" ".join(filter(None, faults)))


def write_link(scenario: Scenario, keep_problems: bool = False) -> str:
    """The version, the plan, and whatever differs from the defaults."""
    bills = version_pairs(scenario, keep_problems)
    return link_of(scenario, bills, scenario.bill_place, keep_problems)


def version_pairs(scenario: Scenario, keep_problems: bool) -> list[dict[str, str]]:
    """The keys of each version of the bill, without their prefixes; the one in view first."""
    found = []
    every = zip(("", *VERSION_PREFIXES), (scenario, *scenario.other_versions), strict=False)
    for prefix, each in every:
        pairs = _pairs(each)
        if keep_problems:
            refused = (x for x in scenario.problems if x.key.startswith(prefix))
            pairs |= {x.key.removeprefix(prefix): x.text for x in refused}
        found.append({key: text for key, text in pairs.items() if key in OF_A_VERSION})
    return found


def link_of(
    scenario: Scenario, bills: list[dict[str, str]], place: int, keep_problems: bool
) -> str:
    """The scenario's plan, law and markets, with these versions of a bill."""
    own, *others = bills
    kept = (x for x in _pairs(scenario).items() if x[0] in own or x[0] not in OF_A_VERSION)
    pairs = {"v": str(scenario.version), **dict(kept), **own, P.bill_place: str(place)}
    if place == 1:
        del pairs[P.bill_place]
    for prefix, texts in zip(VERSION_PREFIXES, others, strict=False):
        # With no key at all, a version would drop out of the link.
        pairs |= {prefix + key: text for key, text in (texts or {P.examples: "none"}).items()}
    if scenario.pinned:
        pairs |= {BASELINE_PREFIX + key: text for key, text in _pairs(scenario.pinned).items()}
        if scenario.pinned.version != scenario.version:
            pairs[f"{BASELINE_PREFIX}v"] = str(scenario.pinned.version)
    if keep_problems:
        pairs |= {x.key: x.text for x in scenario.problems if not _is_a_versions(x.key)}
    # Files come last, so that a cut falls in one, where it cannot go unnoticed.
    ordered = sorted(pairs.items(), key=lambda pair: pair[0] in FILE_KEYS)
    return urlencode(ordered, safe=",:", quote_via=quote, errors="replace")


def _is_a_versions(key: str) -> bool:
    return any(key.removeprefix(prefix) in OF_A_VERSION for prefix in ("", *VERSION_PREFIXES))


def _pairs(scenario: Scenario) -> dict[str, str]:
    """Kept with the scenario, of which one page writes many links."""
    if "pairs" not in vars(scenario):
        vars(scenario)["pairs"] = _differing(scenario)
    return dict(vars(scenario)["pairs"])


def _differing(scenario: Scenario) -> dict[str, str]:
    given = scenario.given
    keys = (x for x in filter(given.__contains__, PARAMETERS) if given[x] != scenario.default_of(x))
    differing: dict[str, str] = {key: PARAMETERS[key].kind.write(given[key]) for key in keys}
    named = {
        str(key): PARAMETERS[key].kind.write(scenario.link_value(key)) for key in dated(scenario)
    }
    return {"plan": scenario.plan, **named, **differing}


def dated(s: Scenario) -> list[Key]:
    """The defaults that a link writes out, so that newer data never moves it."""
    if s.version < 3 or s.lacks:
        return []
    returns = [P.known_returns] if s.plan != CUSTOM else []
    return returns + ([P.effective_year] if s.given.keys() & OF_A_BILL else [])


def kind_of(key: Key, goal: str) -> Kind[Any]:
    """The value to solve for is in the unit of its goal."""
    kind = PARAMETERS[key].kind
    if key != P.solve_value or not isinstance(kind, Number):
        return kind
    return replace(kind, unit=GOAL_UNITS.get(goal.lower(), "$ million"))


def _scenario(texts: Mapping[Any, str], prefix: str, version: int) -> Scenario:
    given, problems = {}, []
    for key, text in zip(map(Key, texts), texts.values(), strict=True):
        try:
            if text:
                given[key] = kind_of(key, texts.get(P.solve_goal, "")).parse(text)
        except InputError as error:
            problems.append(Problem(key, text, str(error)))
    scenario = Scenario(given, version=version)
    for key, check in CHECKS:
        if key in scenario.given and (fault := check(scenario)):
            problems.append(Problem(key, texts[key], fault))
            scenario = scenario.with_values({key: None})
    scenario.problems = tuple(replace(each, key=prefix + each.key) for each in problems)
    return scenario
