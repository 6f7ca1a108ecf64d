"""The small print that lets a chart stand alone: what it assumes, and where it comes from."""

import re
import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from pension_core.benefits.formula import Formula
from pension_core.data_files import reference
from pension_core.funding.law import AMORTIZING, PolicyName
from pension_core.guides import papers
from pension_core.plans.credit import DATA_TERMS
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import PARAMETERS, P
from pension_core.scenario.scenario import Scenario
from pension_core.units import in_sentence, listed, rate, years_text
from pension_core.views.common import bills, law_words
from pension_core.views.common.wording import capitalized, ended, named_policy, plan_name

TARGET_PAPER = "Costrell (2016)"
SUBSIDY_PAPER = "Costrell and McGee (2017)"
KANSAS_PAPER = "Costrell (2020)"
FUNDING_PAPER = "Costrell and McGee (2020)"
SHARING_PAPER = "Novy-Marx and Rauh (2012)"
PLANS_DATA = "Public Plans Data (CRR, MissionSquare, NASRA, GFOA)"
PLANS_DATA_TERMS = f"Public Plans Data has its own terms of use: {DATA_TERMS}."
MORTALITY_SOURCE = "Built-in mortality: Society of Actuaries, Pub-2010, RP-2014 and RP-2000 tables."


_shortened = lru_cache(128)(textwrap.shorten)


class Credit(NamedTuple):
    """Every chart is made as Chart(name, title, subtitle, x, y, *credit, ...)."""

    assumptions: str
    source: str
    line: str


def _setting(s: Scenario, key: Key) -> str:
    """A chart that names the period uses a number of years, even where current law has none."""
    if key == P.amortization_years:
        return f"{in_sentence(PARAMETERS[key].label)} {years_text(s.amortization_years)}"
    return s.setting(key)


def assumed(s: Scenario, subject: str, *keys: Key, also: str = "") -> str:
    words = "; ".join(filter(None, [subject, *(_setting(s, key) for key in keys), also]))
    return words if subject else capitalized(words)


def entrants(s: Scenario) -> str:
    return "its entrants" if s.shows_earlier_tier else "new hires"


def whose_formula(s: Scenario) -> str:
    """The plan's name is shorter than its formula's, and better known."""
    formula = s.edited_formula
    is_its_own = s.formula == s.finances.formula and not (s.edits or s.formula_file)
    is_its_own = is_its_own and not (s.shows_earlier_tier or s.is_own_terms)
    return s.finances.name if is_its_own or formula is None else formula.name


def for_formula(
    s: Scenario, paper: str, *keys: Key, also: str = "", valued_at: float | None = None
) -> Credit:
    formula, at = s.edited_formula, rate(valued_at or s.assumed_return)
    subject = f"{formula.name if formula else s.finances.label}, {entrants(s)}"
    return Credit(
        assumed(s, subject, *s.edits, *keys, also=also),
        formula_source(formula, paper) if formula else plan_source(s, paper),
        f"{whose_formula(s)}, {entrants(s)}; {at}. Modeled after {paper}.",
    )


def for_steady_state(s: Scenario, paper: str, also: str = "", of_the_plan: bool = False) -> Credit:
    rates = (P.assumed_return, P.actual_return, P.payroll_growth)
    typed = [key for key in (P.normal_cost, P.pay_go, P.amortization_method) if key in s.given]
    keys = (*rates, P.amortization_years, P.target_funded_ratio, *typed)
    if of_the_plan:
        return for_plan(s, paper, *keys, also=also)
    return for_formula(s, paper, *keys, also=also, valued_at=s.actual_return)


def for_plan(s: Scenario, paper: str, *keys: Key, also: str = "") -> Credit:
    subject = f"{s.finances.name}, {law_words.valuation_words(s)}"
    unusual = (key for key in (P.asset_basis, P.timing, P.expenses) if key in s.given)
    line = f"{rate(s.actual_return)} return"
    if s.names_a_bill:
        subject, line = f"{subject}; with the bill ({bills.named(s)})", f"with the bill; {line}"
    assumptions = assumed(s, subject, *keys, *unusual, also=also)
    return Credit(assumptions, plan_source(s, paper), projection_line(s, line))


def projection_line(s: Scenario, about: str) -> str:
    if law_words.has_typed_returns(s):
        year, earned = s.returns_since[-1]
        about += f", after {rate(earned)} in {year}"
    is_unverified = s.policy == "current" and law_words.is_unverified(s)
    return plan_line(s, about + ("; funding rule not verified" if is_unverified else ""))


def plan_line(s: Scenario, about: str, made: str = "Modeled from") -> str:
    is_hers = s.has_typed_numbers or s.cash_flows or s.bases or s.law_is_typed
    data = "your figures" if is_hers else re.split(r" \(|,", s.finances.source)[0]
    data = "its valuation" if "valuation" in s.finances.source and not is_hers else data
    return f"{s.finances.name} {s.finances.year}; {about}. {made} {data}."


def for_projection(
    s: Scenario, policies: Sequence[PolicyName], *more: Key, paper: str = FUNDING_PAPER
) -> Credit:
    keys = [P.assumed_return, P.actual_return, P.payroll_growth, *more]
    if "stabilize-debt" in policies and P.discount_rate not in keys:
        keys.append(P.discount_rate)
    if len(policies) == 1:
        return for_plan(s, paper, *keys, also=named_policy(s, policies[0]))
    if set(policies) & set(AMORTIZING):
        keys += [P.amortization_years, P.target_funded_ratio, P.amortization_method]
    keys += [P.fixed_rate] if "fixed-rate" in policies else []
    also = f"{named_policy(s, 'current')}; the others are what-ifs" if "current" in policies else ""
    return for_plan(s, paper, *keys, also=also or "what-if policies")


def formula_source(formula: Formula, paper: str) -> str:
    terms = _shortened(formula.source, 200, placeholder="…") or "the reader's formula"
    return f"Our model, after {paper}. Terms: {ended(terms)}"


def plan_source(s: Scenario, paper: str) -> str:
    files = [name for name, is_in in (("cash flows", s.cash_flows), ("bases", s.bases)) if is_in]
    flows = f" {capitalized(listed(files))} loaded by the reader." if files else ""
    return f"Our model, after {paper}. Data: {s.finances.source}.{flows}"


def state_sources(*figures: str) -> list[str]:
    return [f"{name.capitalize()}: {reference('states')[f'{name}_source']}." for name in figures]


def sources(s: Scenario, *cited: str, formulas: Sequence[Formula | None] = ()) -> list[str]:
    lines = [papers()[paper] for paper in cited]
    lines.append(f"Finances of {plan_name(s)}: {s.finances.source}.")
    lines += [PLANS_DATA_TERMS] if "Public Plans Data" in s.finances.source else []
    lines += filter(None, [law_words.source(s)])
    for formula in filter(None, formulas):
        lines += [f"{formula.name}: {ended(formula.source)}"] if formula.source else []
        lines += [f"Members: {ended(formula.members.source)}"] if formula.members.source else []
        lines.append(MORTALITY_SOURCE)
    return list(dict.fromkeys(lines))
