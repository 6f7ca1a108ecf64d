"""Checks a year's figures against one another, and against the years around it."""

import math
from collections.abc import Iterator
from statistics import median

from pension_core.plans.plan import Plan
from pension_core.plans.ppd.rate_years import rate_for, undated_rate
from pension_core.plans.ppd.table import TOTALS, ByYear, Figures

# All ours.
_RATIO_DOUBTED, _RATIO_REFUSED = 0.01, 0.05  # between the funded ratio reported and the one implied
_JUMP_DOUBTED, _JUMP_REFUSED = 1.4, 3.0  # a total over its neighbors'
_COST_LEAP, _COST_PER_POINT = 1.5, 1.25  # a point of return may move a normal cost so much more
_YEARS_REMEMBERED = 5
ONE_OFF, _FAR_ABOVE = 1.4, 2.0
_LARGE_SHARE = 0.15  # of all contributions
_MARKET_APART = 9.0  # short of a misplaced decimal point
_MEMBERS_PAY_SOMETHING = (0.01, 0.3)  # of payroll
_MEMBERS_GAP = 1.5  # between their rate and what they paid


def _ratios_differ(figures: Figures, beyond: float) -> str | None:
    """The funded ratio that its assets and liability imply, and the one reported."""
    if "assets" not in figures or not (reported := figures.get("funded_ratio", 0)) > 0:
        return None
    implied = figures["assets"] / figures["liability"]
    reported /= 100 if reported > 5 else 1
    fault = f"its assets are {implied:.1%} of its liability, but it reports {reported:.1%}"
    return fault if abs(implied - reported) > beyond else None


def is_far(multiple: float, beyond: float) -> bool:
    """Up or down."""
    return not 1 / beyond <= multiple <= beyond


def _jump(name: str, year: int, years: ByYear, beyond: float) -> float | None:
    """Over last year's, unless next year bears it out. A year after a slip is no slip itself."""
    before, now, after, earlier = (years.get(year + n, {}).get(name) for n in (-1, 0, 1, -2))
    if not (before and now):
        return None
    others = filter(None, (before, after, earlier))
    return now / before if all(is_far(now / each, beyond) for each in others) else None


def _moved(name: str, multiple: float) -> str:
    verb = f"jump {multiple:.1f}-fold" if multiple > 1 else f"fall by {1 - multiple:.0%}"
    verb = verb if name.endswith("s") else verb.replace(" ", "s ", 1)
    return f"its {name.replace('_', ' ')} {verb} in one year"


def repeats(now: float, before: float | None) -> bool:
    """Exactly, or with one of them rounded to the million."""
    if before is None or not math.isclose(now, before, rel_tol=1e-3):
        return False
    return abs(now - before) < 1 or round(now, -3) == before or round(before, -3) == now


def contradiction(year: int, years: ByYear) -> str | None:
    """Why the year cannot be used."""
    figures = years[year]
    if "assets" in figures and repeats(figures["assets"], years.get(year - 1, {}).get("assets")):
        return f"its assets are carried forward from {year - 1}, beside a new liability"
    if fault := _ratios_differ(figures, _RATIO_REFUSED):
        return fault
    is_winding_down = figures.get("closed") == 1
    for name in TOTALS:
        multiple = _jump(name, year, years, _JUMP_REFUSED)
        if multiple and not (is_winding_down and name == "payroll" and multiple < 1):
            return _moved(name, multiple)
    return None


def doubts(year: int, years: ByYear) -> Iterator[str]:
    """What is odd about a year that is still used."""
    figures, before = years[year], years.get(year - 1, {})
    if fault := _ratios_differ(figures, _RATIO_DOUBTED):
        yield fault
    for name in ("liability", "benefits", "payroll", "assumed_return"):
        is_winding_down = name == "payroll" and figures.get("closed") == 1
        if (multiple := _jump(name, year, years, _JUMP_DOUBTED)) and not is_winding_down:
            yield _moved(name, multiple)
    if multiple := _jump("member_rate", year, years, _JUMP_REFUSED):
        yield _moved("member_rate", multiple)
    elif (multiple := _jump("member_rate", year, years, _JUMP_DOUBTED)) and _unpaid(figures):
        yield f"{_moved('member_rate', multiple)}, but what members paid does not"
    if _only_members_paid(figures) and _only_members_paid(before) is False:
        yield "it shows no contributions from employers"
    elif _state_drops_out(figures, before):
        yield "it shows nothing from the state, which paid a large share the year before"
    elif (multiple := _jump("contributions", year, years, _FAR_ABOVE)) and multiple < 1:
        yield _moved("contributions", multiple)


def _unpaid(figures: Figures) -> bool:
    paid = members_paid(figures)
    return bool(paid and is_far(figures["member_rate"] / paid, _JUMP_DOUBTED))


def _only_members_paid(figures: Figures) -> bool | None:
    if not {"contributions", "member_contributions"} <= figures.keys():
        return None
    return figures["contributions"] <= figures["member_contributions"]


def _state_drops_out(now: Figures, before: Figures) -> bool:
    """Unless the total holds up, as when the state's share is only booked as employers'."""
    if now.get("by_state") or not all("contributions" in each for each in (now, before)):
        return False
    share = before.get("by_state", 0) / before["contributions"]
    return share > _LARGE_SHARE and now["contributions"] < before["contributions"] * (1 - share / 2)


def members_paid(figures: Figures) -> float | None:
    paid = figures.get("member_contributions", 0) / figures.get("payroll", float("inf"))
    return paid if _MEMBERS_PAY_SOMETHING[0] < paid < _MEMBERS_PAY_SOMETHING[1] else None


def is_not_what_members_paid(rate: float, figures: Figures) -> bool:
    paid = members_paid(figures)
    return bool(paid and is_far(rate / paid, _MEMBERS_GAP))


def set_aside_odd_market_assets(figures: Figures) -> list[str]:
    if "assets" not in figures or "market_assets" not in figures:
        return []
    if 1 / _MARKET_APART < figures["market_assets"] / figures["assets"] < _MARKET_APART:
        return []
    del figures["market_assets"]
    return ["Market assets are set aside, being out of all proportion to the actuarial ones."]


def set_aside_odd_rates(years: ByYear, known: Plan | None) -> dict[int, list[str]]:
    """Takes out rates that cannot be believed, and gives what to say of each year."""
    said: dict[int, list[str]] = {year: [] for year in years}
    sound: tuple[int, float, float] | None = None  # a year, its normal cost and its return
    for year, figures in years.items():
        if figures.get("member_rate") == 0 and members_paid(figures):
            del figures["member_rate"]
            said[year].append("A members' rate of 0 is set aside, because members contributed.")
        if (cost := figures.get("normal_cost")) is None:
            continue
        if _is_only_members_part(figures):
            del figures["normal_cost"]
            said[year].append(
                "The reported normal cost is set aside, being only the members' part."
            )
            continue
        last = sound or _built_in_cost(known)
        if last and _leaps(year, years, last):
            said[year].append(
                f"A normal cost of {cost:.2%} is set aside, being so far from {last[0]}'s; we use "
                f"that year's {last[1]:.2%}."
            )
            figures["normal_cost"] = last[1]
            was_estimated = sound and years[last[0]].get("cost_is_estimated")
            figures["cost_is_estimated"] = was_estimated or 0
        else:
            sound = year, cost, figures.get("assumed_return", last[2] if last else 0.07)
    return said


def _is_only_members_part(figures: Figures) -> bool:
    """The publisher gives it as the whole normal cost where employers' part is not reported."""
    return figures["normal_cost"] == figures.get("member_rate")


def _built_in_cost(plan: Plan | None) -> tuple[int, float, float] | None:
    if plan is None or plan.normal_cost_is_assumed:
        return None
    return plan.carried.get("normal_cost", plan.year), plan.normal_cost, plan.assumed_return


def _leaps(year: int, years: ByYear, last: tuple[int, float, float]) -> bool:
    """A new level is believed once the next year bears it out with a figure of its own."""
    (then, old, old_return), cost = last, years[year]["normal_cost"]
    if not 0 <= year - then <= _YEARS_REMEMBERED:
        return False
    points = abs(years[year].get("assumed_return", old_return) - old_return) * 100
    beyond, after = _COST_LEAP * _COST_PER_POINT**points, years.get(year + 1, {}).get("normal_cost")
    is_borne_out = after and after != cost and abs(after - cost) < abs(after - old)
    return is_far(cost / old, beyond) and not is_borne_out


def _paid(figures: Figures) -> float | None:
    is_known = {"contributions", "payroll"} <= figures.keys()
    return figures["contributions"] / figures["payroll"] if is_known else None


def _far_above_normal(year: int, years: ByYear) -> bool:
    """Even if last year was as high: windfalls can come in a row."""
    earlier = [paid for n in range(1, 6) if (paid := _paid(years.get(year - n, {})))]
    required = rate_for("required_rate", year, year, years)
    required = required or undated_rate("required_rate", year, years) or 0
    usual = max(median(earlier), required) if earlier else None
    return bool(usual and (_paid(years[year]) or 0) > _FAR_ABOVE * usual)


def current_rate(year: int, years: ByYear, normal_cost: float) -> tuple[float, str] | None:
    """A stand-in for the year's contribution rate, where that is missing or holds a windfall."""
    if "payroll" not in years[year]:
        return None
    this_year = _paid(years[year])
    known = [each for each in range(year - _YEARS_REMEMBERED, year) if _paid(years.get(each, {}))]
    earlier = [_paid(years[x]) or 0.0 for x in known if not _far_above_normal(x, years)][-3:]
    if not earlier:
        missing = "No contributions are reported; we take the normal cost as the current rate."
        return (normal_cost, missing) if this_year is None else None
    usual = median(earlier)
    if this_year is None:
        cause = "No contributions are reported"
    elif this_year > ONE_OFF * max(usual, earlier[-1]):
        cause = f"Contributions jump to {this_year:.1%} of payroll, perhaps by a one-off payment"
    else:
        return None
    said = f"{cause}; we take the median of the last years, {usual:.1%}, as the current rate."
    return usual, said
