"""How high the rate could go, and when; or, where the law holds it, what the fund risks."""

from pension_core.analysis.simulation import Odds, Peak, sampling_error
from pension_core.results.result import Headline
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, about, chance, percent, points
from pension_core.views.common import current_policy, headings, wording
from pension_core.views.common.money import payer_words
from pension_core.views.risk import fans


def _is_held(s: Scenario) -> bool:
    return s.under().law.is_capped or s.policy == "fixed-rate"


def _amount(s: Scenario, paid: float) -> str:
    return about(paid) if s.is_closed else f"{percent(paid)} of payroll"


def heading(s: Scenario, own: Odds, peak: Peak) -> str:
    if not _is_held(s):
        whose = " from employers" if s.payer == "employer" else ""
        claim = f"needs {_amount(s, peak.bad)}{whose} in {s.finances.year + peak.year}"
        return headings.sentence(s, "in 1 of 20 simulations", claim=claim)
    event, odds = f"falls {fans.LOW.lower()}", own.chances.fell_low
    if odds[0]:
        event, odds = "runs out of assets", own.chances.ran_out
    claim = f"{event} by {s.finances.year + s.years} in {chance(odds[-1])} of simulations"
    return headings.sentence(s, "with its rate fixed", claim=claim)


def _rate(s: Scenario, peak: Peak) -> Headline:
    whose = "Employer" if s.payer == "employer" else "Contribution"
    what, unit = f"{whose} rate", Unit.PERCENT
    if s.is_closed:
        what, unit = f"{whose} cost", Unit.ESTIMATE
    if _is_held(s):
        year = s.finances.year + current_policy.lead(s)
        detail = "fixed, so losses fall on the fund"
        return Headline(f"{what}, {year}", peak.first, unit, detail, "contribution_rate", year)
    detail = f"1 in 20 is higher in {s.finances.year + peak.year}; median {unit.show(peak.median)}"
    return Headline(f"{what} could reach", peak.bad, unit, detail, "percentile", basis=what)


def headlines(s: Scenario, own: Odds, peak: Peak) -> list[Headline]:
    last = s.finances.year + s.years

    def odds(label: str, value: float, remark: str = "") -> Headline:
        error = f", ±{points(sampling_error(value, s.paths))}"
        if value in (0, 1):
            error = f": in {'all' if value else 'none'} of {s.paths:,}"
        return Headline(label, value, Unit.PERCENT, f"chance by {last}{error}{remark}")

    median = own.funded_fan[-1, 2], Unit.WHOLE_PERCENT, "half of simulations do worse"
    second = Headline(f"Median funded ratio, {last}", *median, "percentile", last)
    if own.jumped is not None and not _is_held(s):
        second = odds(fans.JUMPS, own.jumped, "; with members'" if s.law.members_share else "")
    ran_out = odds("Assets run out", own.chances.ran_out[-1])
    return [_rate(s, peak), second, odds(fans.LOW, own.chances.fell_low[-1]), ran_out]


def explanation(s: Scenario, own: Odds, peak: Peak) -> str:
    plan, low = s.finances, fans.LOW.lower()
    ran_out = chance(own.chances.ran_out[-1]) if own.chances.ran_out[-1] else "none"
    last, fell_low = plan.year + s.years, own.chances.fell_low
    pay = f"{payer_words(s)} pay {_amount(s, peak.first)} in {plan.year + current_policy.lead(s)}"
    opening = f"With {wording.policy_words(s)}, {pay}"
    if s.on_bases and not _is_held(s):
        opening = f"{wording.capitalized(pay)} in the median simulation, and more after losses"
    if fell_low[0]:
        return (
            f"{opening}. {plan.name} is already {low}, and runs out of assets by {last} in "
            f"{ran_out} of the simulations."
        )
    return (
        f"{opening}. {plan.name} falls {low} by {last} in {chance(fell_low[-1])} of simulations, "
        f"and runs out of assets in {ran_out}."
    )
