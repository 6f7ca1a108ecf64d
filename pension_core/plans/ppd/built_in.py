"""What an import takes from the built-in years of the same plan, so that the two agree."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from pension_core.plans.plan import Plan
from pension_core.plans.ppd.cross_checks import is_far, is_not_what_members_paid
from pension_core.plans.ppd.payroll import SAME_BASIS, jumps, payroll_of
from pension_core.plans.ppd.returns import returns_since
from pension_core.plans.ppd.table import ByYear, Figures
from pension_core.units import listed

_SAME = 1.01  # two figures that are nearer differ only by rounding; ours
_COMPARED = ("assets", "liability", "payroll", "benefits")
_COMPARED_RATES = ("normal_cost", "member_rate", "assumed_return", "payroll_growth")


class Lent(NamedTuple):
    value: float
    plan: Plan


def same_plan(years: ByYear, built_in: Sequence[Plan]) -> list[Plan]:
    """Oldest first. Empty if the file's liabilities show another plan under their id."""
    owed = {year: x["liability"] for year, x in years.items() if "liability" in x}
    for plan in built_in if owed else ():
        near = min(owed, key=lambda year: abs(year - plan.year))
        if not jumps(owed[near], plan.liability / 1000, near - plan.year):
            return sorted(built_in, key=lambda plan: plan.year)
    return []


def take_closure(years: ByYear, built_in: Sequence[Plan]) -> None:
    """For rows that do not say whether the plan is closed."""
    for year, figures in years.items():
        if any(plan.closed and plan.year <= year for plan in built_in):
            figures.setdefault("closed", 1)


def take_payroll_basis(years: ByYear, built_in: Sequence[Plan]) -> dict[int, str]:
    """Each year follows the nearest built-in one that the file has. Gives what to say of it."""
    rows = [*(past for x in built_in for past in x.history), *(x.this_year for x in built_in)]
    known = {row.year: row.payroll / 1000 for row in rows if row.payroll}
    shown = [year for year in known if "payroll" in years.get(year, {})]
    is_closed = any(plan.closed for plan in built_in)
    changes: dict[int, tuple[float, str]] = {}
    for year, figures in years.items():
        if "payroll" not in figures:
            if year in known:
                changes[year] = known[year], "No payroll is reported; we use the built-in plan's."
        elif shown and is_far(figures.get("salaries", 0) / figures["payroll"], SAME_BASIS):
            near = min(shown, key=lambda each: (abs(each - year), -each))
            found = payroll_of(year, years, near, known[near], is_closed)
            if found and found.basis != "reported":
                how = "active members' salaries" if found.basis == "salaries" else "scaled"
                gap = figures["payroll"] / found.thousands - 1
                said = (
                    f"Payroll is {how}, to match the built-in plan's for {near}. The source's "
                    f"own figure is {abs(gap):.0%} {'higher' if gap > 0 else 'lower'}."
                )
                changes[year] = found.thousands, said
    for year, (payroll, _) in changes.items():
        years[year]["payroll"] = payroll
    return {year: said for year, (_, said) in changes.items()}


def lent(name: str, year: int, reported_in: int | None, built_in: Sequence[Plan]) -> Lent | None:
    """For a figure that a year lacks, unless the file has a newer one. Never from a later year."""
    for plan in reversed(built_in):
        is_ours = name == "normal_cost" and plan.normal_cost_is_assumed
        is_newer = reported_in != year and (reported_in or 0) <= plan.year <= year
        if is_newer and name in plan.model_fields_set and not is_ours:
            return Lent(getattr(plan, name), plan)
    return None


def set_aside_unpaid_member_rate(
    year: int, figures: Figures, built_in: Sequence[Plan]
) -> list[str]:
    """Only where a built-in year has one that fits what members paid, to stand in for it."""
    rate, other = figures.get("member_rate"), lent("member_rate", year, None, built_in)
    if not (rate and other and is_not_what_members_paid(rate, figures)):
        return []
    if is_not_what_members_paid(other.value, figures):
        return []
    del figures["member_rate"]
    return [f"The reported member rate of {rate:.2%} is set aside, being far from what was paid."]


def settled_rate(figures: Figures, twin: Plan) -> tuple[float, str] | None:
    """The same built-in year's rate, where that is not what was paid and the source is the same."""
    rate, paid = twin.statutory_rate or twin.current_rate, figures.get("contributions")
    if not (rate and twin.payroll):
        return None
    if is_far(figures.get("payroll", 0) * 1000 / twin.payroll, SAME_BASIS):
        return None
    if paid and twin.contributions and is_far(paid * 1000 / twin.contributions, _SAME):
        return None
    return rate, f"Today's rate is {rate:.2%} of payroll, as in the built-in {twin.id}."


def take_returns(record: dict[str, Any], twin: Plan, returns: dict[int, float]) -> None:
    """The file's returns since the year, with the built-in year's in their gaps. In percent."""
    held = {year: round(earned * 100, 2) for year, earned in twin.known_returns.items()}
    if held:
        since = returns_since(twin.year, held | returns)
        record["known_returns"] = {str(year): since[year] for year in since}
        if added := [str(year) for year in since if year not in returns]:
            record["caveats"].append(f"Returns for {listed(added)} are those of {twin.id}.")


def differences(record: dict[str, Any], twin: Plan) -> list[str]:
    """A caveat, if the two still differ."""
    scales = dict.fromkeys(_COMPARED, 1e6) | dict.fromkeys(_COMPARED_RATES, 0.01)
    pairs = {name: (record[name] * by, getattr(twin, name)) for name, by in scales.items()}
    names = [name.replace("_", " ") for name, x in pairs.items() if max(x) > min(x) * _SAME]
    if not names:
        return []
    return [f"This year is also built in, as {twin.id}, which differs in its {listed(names)}."]
