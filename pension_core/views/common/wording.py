"""Phrases that several pages share."""

import math
from collections.abc import Sequence

from pension_core.funding.policies import PolicyName
from pension_core.plans.current_policy import Basis
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.kinds import Number
from pension_core.scenario.parameters import POLICIES, P
from pension_core.scenario.scenario import Scenario
from pension_core.units import percent, rate, whole_percent


def in_sentence(label: str) -> str:
    """Lower case, unless a further capital shows that it is a name."""
    return label[:1].lower() + label[1:] if label[1:] == label[1:].lower() else label


def ended(text: str) -> str:
    """With one period, whether or not its writer typed one."""
    return text if text.endswith((".", "?", "!", "…")) else f"{text}."


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def by_sign(value: float, above: str, below: str, level: str, within: float = 5e-4) -> str:
    return above if value > within else below if value < -within else level


def funded(ratio: float) -> str:
    """Far above full funding, or as a closed plan winds down, the digits mean nothing."""
    if 0.995 <= ratio < 0.9995:
        return percent(ratio)
    return whole_percent(ratio) if ratio < 5 else "over 500%"


def ordinal(count: int) -> str:
    last = 0 if 10 <= count % 100 <= 20 else count % 10
    return f"{count}{({1: 'st', 2: 'nd', 3: 'rd'}).get(last, 'th')}"


def years(count: float) -> str:
    return "1 year" if count == 1 else f"{count:g} years"


def setting(s: Scenario, key: Key) -> str:
    parameter = PARAMETERS[key]
    joint = " " if isinstance(parameter.kind, Number) else ": "
    return in_sentence(parameter.label) + joint + in_sentence(s.shown(key))


def policy_words(s: Scenario, name: PolicyName | None = None) -> str:
    """The policy as a phrase that follows "with"."""
    if (name := name or s.policy) == "current":
        return _current_policy_words(s)
    period, target = s.shown(P.amortization_years), whole_percent(s.target_funded_ratio)
    dollar = ", in level dollars" if s.is_closed or s.amortization_method == "level-dollar" else ""
    return {
        "open": f"payments toward {target} funding over a rolling {period}{dollar}",
        "closed": f"payments that aim at {target} funding in {period}{dollar}",
        "layered": f"each gap to {target} funding paid off over its own {period}{dollar}",
        "stabilize-debt": "the unfunded liability held level with payroll"
        if s.finances.payroll
        else "the unfunded liability paid at once, there being no payroll to hold it level with",
        "fixed-rate": f"contributions fixed at {percent(s.fixed_rate)} of payroll",
        "pay-go": "contributions equal to each year's benefits",
    }[name]


def _current_policy_words(s: Scenario) -> str:
    schedule, basis = s.course
    if basis is not Basis.TODAYS_RATE:
        level = "level payments that reach" if schedule.in_dollars else "a level rate that reaches"
        period = years(math.ceil(schedule.years))
        return f"{level} {whole_percent(schedule.target)} funding in {period}"
    if not schedule.years:
        return "the target met and the normal cost paid"
    today = "contributions" if s.is_closed else f"{percent(schedule.level)} of payroll"
    return f"today's {today} held until {whole_percent(schedule.target)} funded"


def named_policy(s: Scenario, name: PolicyName) -> str:
    """So that a what-if never passes for what the plan does."""
    is_own = name == "current" and s.course.basis is not Basis.READER
    return f"{'current' if is_own else 'what-if'} policy: {policy_words(s, name)}"


def policy_label(s: Scenario, name: PolicyName) -> str:
    if name != "current":
        return POLICIES[name]
    if s.course.basis is not Basis.READER:
        return "With the new tier" if s.edits_are_a_tier else POLICIES[name]
    return "Level payments" if s.course.schedule.in_dollars else "Level rate"


def scenario_label(s: Scenario, name: PolicyName) -> str:
    """For a policy that is drawn alone: what the reader has changed about the current one."""
    if name != "current":
        return POLICIES[name]
    if s.actual_return != s.assumed_return:
        return f"Earning {rate(s.actual_return)}"
    if s.assumed_return != s.finances.assumed_return:
        return f"At {rate(s.assumed_return)}"
    if s.target_funded_ratio != s.own_course.schedule.target:
        return f"{rate(s.target_funded_ratio)} target"
    is_moved = s.course.basis is Basis.READER
    return f"Over {years(s.amortization_years)}" if is_moved else policy_label(s, name)


def policy_column(s: Scenario, name: PolicyName) -> str:
    return "hold_debt_steady" if name == "stabilize-debt" else policy_label(s, name)
