"""Phrases that several pages share."""

import math
import re

from pension_core.analysis.outlook import Payment
from pension_core.funding.law import ON_BASES, Basis, FundingLaw, PolicyName
from pension_core.scenario.parameters import POLICIES, P
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, percent, rate, whole_percent, years_text
from pension_core.views.common import law_words


def ended(text: str) -> str:
    """With one period, whether or not its writer typed one."""
    return text if text.endswith((".", "?", "!", "…")) else f"{text}."


def sentences_in(text: str) -> list[str]:
    return re.split(r"(?<=\.) (?=[A-Z“])", text)


def capitalized(words: str) -> str:
    return words[:1].upper() + words[1:]


def with_article(figure: str) -> str:
    """As it is spoken: "a 7%", but "an 8%", "an 11%" and "an 80%"."""
    return f"{'an' if re.match(r'8|1[18](?![0-9])', figure) else 'a'} {figure}"


def plan_name(s: Scenario) -> str:
    """Within a sentence."""
    return s.finances.name.replace("Your plan", "your plan")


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


def funding(target: float) -> str:
    return "full funding" if target == 1 else f"{rate(target)} funding"


def at_target(target: float) -> str:
    return "fully funded" if target == 1 else f"{rate(target)} funded"


def paid(payment: Payment, in_dollars: str = "") -> str:
    """As a share of payroll where there is one; else in dollars, followed by those words."""
    if payment.of_payroll is None:
        return f"{dollars(payment.dollars)} {in_dollars or f'in {payment.year}'}"
    return f"{percent(payment.of_payroll)} of payroll"


def policy_words(s: Scenario, name: PolicyName | None = None) -> str:
    """The policy as a phrase that follows "with"."""
    if (name := name or s.policy) in ON_BASES:
        return _words_on_bases(s, name)
    period, target = years_text(s.amortization_years), whole_percent(s.target_funded_ratio)
    dollar = ", in level dollars" if s.is_closed or s.amortization_method == "level-dollar" else ""
    return {
        "open": f"payments toward {target} funding over a rolling {period}{dollar}",
        "closed": f"payments that aim at {target} funding in {period}{dollar}",
        "layered": f"each gap to {target} funding paid off over its own {period}{dollar}",
        "stabilize-debt": "the unfunded liability held level with payroll"
        if s.finances.payroll
        else "the unfunded liability paid at once, there being no payroll to hold it level with",
        "fixed-rate": f"contributions fixed at {percent(s.fixed_rate)} of payroll",
        "pay-go": f"contributions equal to each year's benefits, until {target} funded",
    }[name]


def resets_the_rate(s: Scenario) -> bool:
    return any(provision.resets_the_rate for provision in s.bill.provisions)


def _words_on_bases(s: Scenario, name: PolicyName) -> str:
    if s.bill.provisions and not resets_the_rate(s):
        return "the rate held" if s.enacted.moves_the_date else "the bill paid for"
    return _law_in_brief(s, s.under(name).law, is_reset=bool(s.bill.provisions))


def _law_in_brief(s: Scenario, law: FundingLaw, is_reset: bool = False) -> str:
    goal = whole_percent(law.target)
    if law.has_no_date:
        return "the rate reset by each valuation"
    if law.basis is Basis.TODAYS_RATE and not is_reset:
        if law.date <= law.lag and not law.fixes_rate:
            return f"the payments due at {goal} funding"
        rates = (
            "its fixed rates"
            if law.fixes_rate and law.policy == "current"
            else "today's contributions held"
        )
        return f"{rates} until {goal} funded"
    ends = law.date if law.date_is_chosen else max(base.end for base in law.bases)
    when = (
        f"by {s.finances.year + math.ceil(ends)}" if ends < math.inf else "no sooner than today's"
    )
    return f"payments that aim at {goal} funding {when}"


def _kind_of_policy(s: Scenario, is_its_law: bool) -> str:
    return law_words.whose(s).replace("Current", "current") if is_its_law else "what-if policy"


def own_policy_words(s: Scenario) -> str:
    """Without the bill."""
    return f"{_kind_of_policy(s, s.policy == 'current')}: {_law_in_brief(s, s.current_law.law)}"


def named_policy(s: Scenario, name: PolicyName) -> str:
    """So that a what-if never passes for what the plan does."""
    kind = _kind_of_policy(s, name == "current" and not resets_the_rate(s))
    return f"{kind}: {policy_words(s, name)}"


def policy_column(s: Scenario, name: PolicyName) -> str:
    """The released name of its line's column."""
    if name != "current":
        return {"stabilize-debt": "hold_debt_steady", "hold-rate": name}.get(name, POLICIES[name])
    if resets_the_rate(s):
        in_dollars = s.under(name).law.level_dollar > s.current_law.law.level_dollar
        return "Level payments" if in_dollars or s.is_closed else "Level rate"
    return "With the new tier" if s.edits and s.names_a_bill else "current_policy"


def policy_label(s: Scenario, name: PolicyName) -> str:
    if name != "current" or not s.bill.provisions:
        return POLICIES[name]
    if s.names_a_bill:
        return "With the bill"
    return "As changed" if resets_the_rate(s) else f"{rate(s.payroll_growth)} growth"


def scenario_label(s: Scenario, name: PolicyName) -> str:
    """For a policy that is drawn alone: what the reader has changed about the current one."""
    if name != "current" or s.names_a_bill:
        return policy_label(s, name)
    if s.actual_return != s.assumed_return:
        return f"Earning {rate(s.actual_return)}"
    if s.assumed_return != s.finances.assumed_return:
        return f"At {rate(s.assumed_return)}"
    if s.target_funded_ratio != s.current_law.law.target:
        return f"{rate(s.target_funded_ratio)} target"
    is_chosen = resets_the_rate(s) and P.amortization_years in s.given
    return f"Over {years_text(s.amortization_years)}" if is_chosen else policy_label(s, name)
