"""The funding date's tile: the actuary's or the law's date first, and none invented."""

from typing import NamedTuple

from pension_core.analysis.outlook import Outlook, funding_period_of
from pension_core.funding.law import Basis
from pension_core.results.result import Headline
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, percent, years_text
from pension_core.views.common import reconciliation, wording
from pension_core.views.common.current_policy import has_assumed_period, has_passed, is_as_planned

_NEARLY = 0.95


class _Date(NamedTuple):
    year: int | None
    detail: str
    instead: str = ""


def date_headline(s: Scenario, ahead: Outlook) -> Headline:
    year, detail, instead = _date(s, ahead)
    is_ours = year in (None, s.finances.year + (ahead.funding_period or 0))
    is_explained = is_as_planned(s) and bool(
        reconciliation.against_its_actuary(s) or reconciliation.against_the_laws_date(s)
    )
    return Headline(
        wording.capitalized(wording.funding(s.target_funded_ratio)),
        year,
        Unit.PLAIN,
        detail,
        "funding_period",
        basis="year" if is_ours else "reported",
        change=_ours_before(s),
        is_explained=is_explained,
        instead=instead,
    )


def _date(s: Scenario, ahead: Outlook) -> _Date:
    valued_in, period = s.finances.year, ahead.funding_period
    ours = period and valued_in + period
    if has_passed(s, period):
        return _Date(None, "by now, in our model" if period else f"as of {valued_in}", "Reached")
    if s.under().law.has_no_date:
        return _Date(None, "each valuation resets the rate", "No date")
    if has_assumed_period(s):
        return _Date(None, f"we assume {years_text(s.own_period)} of payments", "Not known")
    if is_as_planned(s) and (theirs := reconciliation.its_actuarys_period(s)):
        return _Date(valued_in + theirs, f"its actuary's; ours: {ours or 'not in sight'}")
    if period is None:
        return _never(s, ahead)
    if not is_as_planned(s):
        return _Date(ours, "modeled" + _with_the_rate_held(s, period))
    if by_law := reconciliation.its_laws_date(s):
        detail = "its schedule's end" + (", estimated" if s.law.end_is_estimated else "")
        return _Date(by_law, detail + ("" if ours == by_law else f"; ours: {ours}"))
    return _Date(ours, "modeled" + _beside_the_law(s))


def _never(s: Scenario, ahead: Outlook) -> _Date:
    (year, ratio), near = ahead.funded.last(), _NEARLY * s.target_funded_ratio
    never = "Never" if ahead.empties_in else "Not in sight"
    if s.is_closed and ratio > near:
        return _Date(None, f"{wording.funded(ratio)} in {year}", "Nearly")
    if settles := ahead.settles.funded_ratio:
        levels = f"it levels off at {percent(settles)}"
        return _Date(None, levels, "Nearly" if settles > near else never)
    return _Date(None, "modeled", never)


def _beside_the_law(s: Scenario) -> str:
    law = s.current_law.law
    if s.policy == "current" and s.law.end_year and s.law.rule in ("closed", "fixed"):
        return f"; {'oldest debt' if law.basis is Basis.OLDEST else 'its law'}: {s.law.end_year}"
    is_held = law.basis is Basis.TODAYS_RATE and not law.fixes_rate
    return ", at what it pays today" if is_held else ""


def _with_the_rate_held(s: Scenario, period: int) -> str:
    is_reset = wording.resets_the_rate(s) and s.actual_return == s.assumed_return
    if not is_reset or s.current_law.law.has_no_date:
        return ""
    if (held := funding_period_of(s.enacted.rate_held)) == period or has_passed(s, held):
        return ""
    return f"; with the rate held, {'never' if held is None else s.finances.year + held}"


def _ours_before(s: Scenario) -> str:
    """Another scenario is set against our own date, where the tile opened on someone else's."""
    if is_as_planned(s) or s.policy != "current":
        return ""
    if not (period := funding_period_of(s.current_law)) or has_passed(s, period):
        return ""
    ours, by_law = s.finances.year + period, reconciliation.its_laws_date(s)
    was_ours = not reconciliation.its_actuarys_period(s) and by_law in (None, ours)
    return "" if was_ours else f"ours was {ours}"
