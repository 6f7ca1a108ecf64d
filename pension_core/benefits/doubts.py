"""Terms of a formula that are odd or have no effect. They may be meant, so they only warn."""

from collections.abc import Iterator
from itertools import pairwise

from pension_core.benefits.formula import Formula, PensionTerms, Rule
from pension_core.benefits.members import Members

# Each has no effect without the other field.
_NEEDS = {
    "pay_cap_growth": "pay_cap",
    "cola_limit_growth": "cola_limit",
    **dict.fromkeys(["cola_delay", "cola_from_age", "cola_limit"], "cola"),
}
# Ours.
_LIKE_MONTHS = (12, 24, 36)
_MONTHLY_CUT = 0.007  # plans cut up to two thirds of a percent a month
_LOW_RAISES = 0.015  # below any plan's inflation
_LIKE_AN_AGE, _LONG_SERVICE, _NO_AGE = 18, 45, 10
_LIKE_POINTS = 75  # the lowest usual rule of N, and above any plan's retirement age
_LEAST_DOLLARS = {"cola_limit": 5000, "pay_cap": 25_000, "starting_salary": 15_000}


def doubts_about(formula: Formula) -> list[str]:
    found = (*_about_terms(formula), *_about_members(formula.members))
    return [f"Check the formula file: {words}." for words in found]


def _about_terms(formula: Formula) -> Iterator[str]:
    terms = dict(formula.benefit) | dict(formula.members)
    for name, needed in _NEEDS.items():
        if terms.get(name) and not terms[needed]:
            yield f"{name} has no effect without {needed}"
    if terms.get("cola_max") is not None and terms["cola_max"] < terms["cola"]:
        yield "cola is above cola_max, and it is cola that is priced"
    for name in ("final_average_years", "cola_delay"):
        if terms.get(name) in _LIKE_MONTHS:
            yield f"{name} = {terms[name]} means years, not months"
    for name, least in _LEAST_DOLLARS.items():
        if (dollars := terms.get(name)) and dollars < least:
            yield f"{name} = {dollars} means dollars a year, not a month"
    if not isinstance(formula.benefit, PensionTerms):
        return
    rules = formula.benefit.eligibility
    for number, rule in enumerate(rules, start=1):
        if (rule.age or 0) >= _LIKE_POINTS:
            yield f"age = {rule.age:g} is an age; for a rule of {rule.age:g}, use age_plus_service"
        if 0 < (cut := rule.reduction_per_year or 0) < _MONTHLY_CUT:
            yield f"reduction_per_year = {cut * 100:g} is a year's cut, not a month's"
        if rule.is_early and any(_opens_first(full, rule) for full in rules if not full.is_early):
            yield f"early retirement (rule {number}) has no effect, as a full pension comes first"


def _opens_first(full: Rule, early: Rule) -> bool:
    conditions = ("age", "service", "age_plus_service")
    return all((getattr(full, x) or 0) <= (getattr(early, x) or 0) for x in conditions)


def _about_members(members: Members) -> Iterator[str]:
    if any(curve.rates[max(curve.rates)] < _LOW_RAISES for curve in members.raises):
        yield f"late raises are under {_LOW_RAISES:.1%}; give them in percent, with inflation"
    for name in ("raises", "withdrawal", "early_retirement", "retirement"):
        curves = getattr(members, name)
        starts = [(curve.from_entry_age, curve.from_service) for curve in curves]
        if any(
            later[0] <= earlier[0] and later[1] <= earlier[1] for earlier, later in pairwise(starts)
        ):
            yield f"a table of {name} has no effect, as the next one replaces all of it"
        for curve in (each for each in curves if len(each.rates) > 1):
            # Members retire after long service, but they quit and get raises from the start.
            is_late = name.endswith("retirement") or curve.from_service
            too_late = _LONG_SERVICE if is_late else _LIKE_AN_AGE
            if curve.by == "service" and min(curve.rates) >= too_late:
                yield f"a table of {name} is by service, but its points look like ages"
            if curve.by == "age" and 0 < min(curve.rates) < _NO_AGE:
                yield f"a table of {name} is by age, but its points look like service"
