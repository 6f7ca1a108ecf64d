"""Decides which years of a plan can be used, and says what is assumed for missing fields."""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from pension_core.plans.plan import YEARS_OF_BENEFITS, PastYear, Plan
from pension_core.plans.ppd import built_in, cross_checks
from pension_core.plans.ppd.funding import funding_record
from pension_core.plans.ppd.rate_years import applies_to
from pension_core.plans.ppd.returns import returns_since, sound_returns
from pension_core.plans.ppd.table import MAIN_RATES, ByYear, Figures, RawPlan
from pension_core.plans.ppd.units import years_in_another_unit

# Ours, from the medians of the July 2023 release for fiscal 2021.
_TYPICAL = {"normal_cost": 0.1412, "member_rate": 0.0747, "inflation": 0.025}
_REAL_PAYROLL_GROWTH = 0.005  # ours
_LABELS = {
    "normal_cost": "normal cost",
    "member_rate": "member rate",
    "inflation": "inflation assumption",
    "payroll_growth": "payroll growth assumption",
    "assumed_return": "assumed return",
}
# Outside these a rate is a slip or a placeholder. A payroll growth of 0 means level dollar.
_PLAUSIBLE = {
    "normal_cost": (0.005, 0.7),
    "member_rate": (0.0, 0.3),
    "inflation": (0.005, 0.06),
    "payroll_growth": (0.005, 0.06),
    "assumed_return": (0.01, 0.12),
}
_HISTORY = PastYear._fields[1:]
_MONEY = (*_HISTORY, "market_assets")
_TEACHERS, _STATE = 2, 0
ESTIMATED_COST = "The normal cost is the publisher's estimate, not a rate that the plan reported."


class Checked(NamedTuple):
    years: ByYear  # without the figures that cannot be believed
    set_aside: dict[int, list[str]]  # what to say of those
    unusable: dict[int, str]  # and why
    followed: list[Plan]


def checked(raw: RawPlan, known: Plan | None, to_follow: Sequence[Plan] = ()) -> Checked:
    """`known` is the same plan as it is built in, against which a lone year can be checked.

    `to_follow` are its built-in years, if the figures are to be put on their basis.
    """
    years = {year: _tidied(figures) for year, figures in sorted(raw.years.items())}
    followed = built_in.same_plan(years, to_follow)
    built_in.take_closure(years, followed)
    of_payroll = built_in.take_payroll_basis(years, followed)
    unreadable = years_in_another_unit(raw, known) | raw.unreadable
    unreadable |= {
        year: "the year has not come yet" for year in years if year > date.today().year + 1
    }
    set_aside = cross_checks.set_aside_odd_rates(years, known)
    for year, figures in years.items():
        set_aside[year] += _impossible_rates(raw.years[year])
        set_aside[year] += cross_checks.set_aside_odd_market_assets(figures)
        set_aside[year] += built_in.set_aside_unpaid_member_rate(year, figures, followed)
        set_aside[year] += [of_payroll[year]] if year in of_payroll else []
    reasons = {year: unreadable.get(year) or _why_unusable(year, years) for year in years}
    return Checked(years, set_aside, {year: why for year, why in reasons.items() if why}, followed)


def plan_record(
    raw: RawPlan, known: Plan | None = None, to_follow: Sequence[Plan] = ()
) -> dict[str, Any]:
    """The stored form of a plan, in millions and percent. It may have no usable year."""
    years, set_aside, unusable, followed = checked(raw, known, to_follow)
    usable, skipped, history = {}, {}, []
    for year, figures in years.items():
        if year not in unusable:
            usable[str(year)] = _year_record(year, years, set_aside[year], raw, followed)
            history.append([year, *(_millions(figures.get(name)) for name in _HISTORY)])
        elif not _is_placeholder(year, raw):
            skipped[str(year)] = unusable[year]
    latest = int(max(usable)) if usable else max(years)
    if usable and (since := returns_since(latest, sound_returns(years))):
        usable[str(latest)]["known_returns"] = {str(year): since[year] for year in since}
    for twin in followed:
        if record := usable.get(str(twin.year)):
            built_in.take_returns(record, twin, sound_returns(years))
            record["caveats"] += built_in.differences(record, twin)
    texts = raw.texts[latest]
    is_state = years[latest].get("government") == _STATE
    # The publisher files university plans with the teachers', but they have no pupils.
    is_teachers = years[latest].get("plan_type") == _TEACHERS and "Universit" not in texts["name"]
    return {
        "name": texts["name"][:60] or "Unnamed plan",
        "full_name": texts["full_name"][:120],
        "state": texts["state"].upper()[:2],
        "level": "state" if is_state else "local",
        "teachers": is_state and is_teachers,
        "years": usable,
        "skipped": skipped,
        "history": history,
    }


def _is_placeholder(year: int, raw: RawPlan) -> bool:
    has_totals = any(raw.years[year].get(name, 0) >= 1 for name in ("liability", "assets"))
    return not has_totals and year not in raw.unreadable


def _tidied(raw: Figures) -> Figures:
    figures = dict(raw)
    if benefits := raw.get("benefits"):
        figures["benefits"] = abs(benefits) + abs(raw.get("refunds", 0))
    figures["payroll"] = raw.get("payroll") or raw.get("salaries", 0)
    for name in _MONEY:
        lowest = 0 if name == "member_contributions" else 1  # some plans ask nothing of members
        if not lowest <= figures.get(name, -1) < 1e11:
            figures.pop(name, None)
    for name, (low, high) in _PLAUSIBLE.items():
        if not low <= figures.get(name, -1) <= high:
            figures.pop(name, None)
    return figures


def _impossible_rates(raw: Figures) -> list[str]:
    return [
        f"The reported {_LABELS[name]} of {raw[name]:.2%} is set aside as implausible."
        for name, (low, high) in _PLAUSIBLE.items()
        if raw.get(name) and not low <= raw[name] <= high
    ]


def _is_closed(year: int, figures: Figures) -> bool:
    return figures.get("closed") == 1 and figures.get("year_closed", year) <= year


def _why_unusable(year: int, years: ByYear) -> str | None:
    figures, before = years[year], years.get(year - 1, {})
    for name in ("liability", "benefits"):
        if name not in figures:
            return f"it reports no {name}"
    if "assets" not in figures and "market_assets" not in figures:
        return "it reports no assets"
    if cross_checks.repeats(figures["liability"], before.get("liability")):
        return f"its liability is carried forward from {year - 1}, which would misstate its funding"
    if _latest("assumed_return", year, years) is None:
        return "it reports no assumed return"
    fewest, most = YEARS_OF_BENEFITS
    if not fewest <= figures["liability"] / figures["benefits"] <= most:
        return "its liability and its benefits are out of all proportion"
    if "payroll" not in figures and not _is_closed(year, figures):
        return "it reports no payroll"
    return cross_checks.contradiction(year, years)


def _latest(name: str, year: int, years: ByYear) -> int | None:
    return max((each for each in years if each <= year and name in years[each]), default=None)


def _main_rates(year: int, years: ByYear, followed: list[Plan], caveats: list[str]) -> Figures:
    """Adds a caveat for each that is not the year's own."""
    figures = years[year]
    rates: Figures = {}
    for name in MAIN_RATES:
        reported_in = _latest(name, year, years)
        if lent := built_in.lent(name, year, reported_in, followed):
            rates[name], basis = lent.value, f"as in the built-in {lent.plan.id}"
        elif reported_in is not None:
            rates[name], basis = years[reported_in][name], f"as in {reported_in}"
        elif name == "member_rate" and (paid := cross_checks.members_paid(figures)):
            rates[name], basis = paid, "as members paid in the year"
        elif name in _TYPICAL:
            rates[name], basis = _TYPICAL[name], "the median of all plans in 2021"
        else:
            rates[name] = min(rates["inflation"] + _REAL_PAYROLL_GROWTH, _PLAUSIBLE[name][1])
            basis = "half a point above inflation"
        if reported_in != year:
            is_set_aside = any(f"reported {_LABELS[name]}" in each for each in caveats)
            what = f"usable {_LABELS[name]}" if is_set_aside else _LABELS[name]
            caveats.append(f"No {what} is reported; we assume {rates[name]:.2%}, {basis}.")
        if name == "normal_cost" and reported_in and not lent:
            caveats += [ESTIMATED_COST] if years[reported_in].get("cost_is_estimated") == 1 else []
    own = [_LABELS[name] for name in ("normal_cost", "member_rate") if name in figures]
    if own and (starts := applies_to(year, years)) and starts > year + 1:
        caveats.append(
            f"The source gives the {' and the '.join(own)} for fiscal {starts}; we assume the "
            f"same from {year + 1}."
        )
    return rates


def _todays_rate_and_terms(
    year: int, years: ByYear, normal_cost: float, followed: list[Plan], caveats: list[str]
) -> dict[str, Any]:
    """A statutory rate in the file comes first, then the same built-in year's rate, then ours."""
    twin = next((plan for plan in followed if plan.year == year), None)
    settled = built_in.settled_rate(years[year], twin) if twin else None
    current = settled or cross_checks.current_rate(year, years, normal_cost)
    reported_in = _latest("smoothing_years", year, years)
    lent = built_in.lent("smoothing_years", year, reported_in, followed)
    said: list[str] = []
    if lent:
        years = years | {year: years[year] | {"smoothing_years": lent.value}}
        said.append(f"No smoothing period is reported; we take that of {lent.plan.id}.")
    record = funding_record(year, years, current[0] if current else None, said)
    if current:
        record["current_rate"] = round(current[0] * 100, 4)
        if "statutory_rate" not in record:
            caveats.append(current[1])
        elif not settled:  # the stand-in gives way to that rate, so only its cause is said
            caveats.append(f"{current[1].partition(';')[0]}.")
    if settled and twin and twin.statutory_rate:
        record.setdefault("statutory_rate", record["current_rate"])
        if not twin.current_rate:
            del record["current_rate"]
    caveats += said
    return record


def _year_record(
    year: int, years: ByYear, set_aside: list[str], raw: RawPlan, followed: list[Plan]
) -> dict[str, Any]:
    figures, caveats = years[year], [*set_aside, *raw.caveats]
    rates = _main_rates(year, years, followed, caveats)
    if "assets" not in figures:
        caveats.append("No actuarial assets are reported; we use market assets.")
    if figures.get("member_rate") == 0:
        caveats.append("The members' rate is reported as 0, so employers are taken to pay it all.")
    if "social_security" not in figures:
        caveats.append("Social Security coverage is not reported; we assume that members have it.")

    funding = _todays_rate_and_terms(year, years, rates["normal_cost"], followed, caveats)
    has_cost = _latest("normal_cost", year, years) or built_in.lent(
        "normal_cost", year, None, followed
    )
    odd = cross_checks.doubts(year, years)
    doubts = [f"Check this year against the plan's own report: {x}." for x in odd] + raw.doubts
    money = {name: _millions(figures[name]) for name in _MONEY if name in figures}
    return {
        "closed": _is_closed(year, figures),
        "in_social_security": 0 if figures.get("social_security") == 0 else 100,
        "assets": money.get("market_assets"),
        "payroll": 0.0,
        **money,
        **{name: round(rate * 100, 4) for name, rate in rates.items()},
        **funding,
        "normal_cost_is_assumed": not has_cost,
        "caveats": caveats,
        **({"doubts": doubts} if doubts else {}),
    }


def _millions(thousands: float | None) -> float | None:
    return None if thousands is None else round(thousands / 1000, 6)
