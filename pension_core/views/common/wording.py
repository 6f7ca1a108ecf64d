"""Phrases that several pages share."""

import textwrap
from collections.abc import Sequence

from pension_core.benefits.formula import Formula
from pension_core.results.guides import papers
from pension_core.results.units import percent, whole_percent
from pension_core.scenario.kinds import Number
from pension_core.scenario.parameters import PARAMETERS
from pension_core.scenario.scenario import Scenario

TARGET_PAPER = "Costrell (2016)"
SUBSIDY_PAPER = "Costrell and McGee (2017)"
KANSAS_PAPER = "Costrell (2020)"
FUNDING_PAPER = "Costrell and McGee (2020)"
SHARING_PAPER = "Novy-Marx and Rauh (2012)"
MORTALITY_SOURCE = "Built-in mortality: Society of Actuaries, RP-2014 and RP-2000 tables."
WHAT_IF = (
    "The funding policy is a what-if, not the plan's statute, and the projection is our model of "
    "the plan, not its actuary's."
)
NEW_HIRES = "Cost curves are modelled for new hires; members hired earlier may have other benefits."


def in_sentence(label: str) -> str:
    """Lower case, unless a further capital shows that it is a name."""
    return label[:1].lower() + label[1:] if label[1:] == label[1:].lower() else label


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def by_sign(value: float, above: str, below: str, level: str, within: float = 5e-4) -> str:
    return above if value > within else below if value < -within else level


def funded(ratio: float) -> str:
    """Far above full funding, or as a closed plan winds down, the digits mean nothing."""
    return whole_percent(ratio) if ratio < 5 else "over 500%"


def setting(s: Scenario, key: str) -> str:
    parameter = PARAMETERS[key]
    joint = " " if isinstance(parameter.kind, Number) else ": "
    return in_sentence(parameter.label) + joint + in_sentence(s.shown(key))


def formula_assumptions(s: Scenario, *keys: str, also: str = "") -> str:
    settings = [setting(s, key) for key in (*s.edits, *keys)]
    name = s.edited_formula.name if s.edited_formula else s.finances.label
    return "; ".join(filter(None, [f"{name}, new hires", *settings, also]))


def plan_assumptions(s: Scenario, *keys: str, also: str = "") -> str:
    unusual = [key for key in ("asset_basis",) if key in s.given]
    settings = [setting(s, key) for key in (*keys, *unusual)]
    return "; ".join(filter(None, [f"{s.finances.name}, {s.finances.year} data", *settings, also]))


def policy_words(s: Scenario, name: str | None = None) -> str:
    """The policy as a phrase that follows "with"."""
    years, target = s.shown("amortization_years"), whole_percent(s.target_funded_ratio)
    dollar = ", in level dollars" if s.is_closed or s.amortization_method == "level-dollar" else ""
    return {
        "open": f"payments toward {target} funding over a rolling {years}{dollar}",
        "closed": f"payments that aim at {target} funding in {years}{dollar}",
        "layered": f"each gap to {target} funding paid off over its own {years}{dollar}",
        "stabilize-debt": "debt held level with payroll"
        if s.finances.payroll
        else "all debt paid at once, there being no payroll to hold it level with",
        "fixed-rate": f"contributions fixed at {percent(s.fixed_rate)} of payroll",
        "pay-go": "contributions equal to each year's benefits",
    }[name or s.policy]


def formula_source(formula: Formula, paper: str) -> str:
    terms = textwrap.shorten(formula.source, 200, placeholder="…") or "the reader's formula"
    return f"Our model, after {paper}. Terms: {terms}."


def plan_source(s: Scenario, paper: str) -> str:
    flows = " Cash flows loaded by the reader." if s.cash_flows else ""
    return f"Our model, after {paper}. Data: {s.finances.source}.{flows}"


def sources(s: Scenario, *cited: str, formulas: Sequence[Formula | None] = ()) -> list[str]:
    lines = [papers()[paper] for paper in cited]
    lines.append(f"Finances of {s.finances.name}: {s.finances.source}.")
    for formula in filter(None, formulas):
        lines += [f"{formula.name}: {formula.source}."] if formula.source else []
        lines += [f"Members: {formula.members.source}."] if formula.members.source else []
        lines.append(MORTALITY_SOURCE)
    return list(dict.fromkeys(lines))
