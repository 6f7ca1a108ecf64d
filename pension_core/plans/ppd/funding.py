"""What a plan's rows say of how it is funded, as far as that can be believed."""

from typing import Any

from pension_core.funding.law import Rule
from pension_core.plans.plan import TYPICAL_EXPENSES
from pension_core.plans.ppd.rate_years import applies_to, rate_for, undated_rate
from pension_core.plans.ppd.table import ByYear, Figures

# All ours.
_STATUTORY_GAP = 0.10  # a statutory rate further than this from what was paid leaves something out
_PAYS_REQUIRED = 0.95
_MOST_EXPENSES = 0.05  # of payroll
_RETIREES_YEARS_OF_BENEFITS = (5, 20)
_MOST_RETIREES_SHARE = 0.99
_MEAN_PENSION = (2_000, 200_000)  # dollars a year
_YEARS_BACK = 3  # for terms that seldom change

_OPEN, _FIXED_PERIOD, _CLOSED, _AGGREGATE = 1, 2, 3, 4  # the publisher's codes


def funding_record(
    year: int, years: ByYear, usual_rate: float | None, caveats: list[str]
) -> dict[str, Any]:
    """In millions and percent. Adds a caveat for whatever has to be assumed."""
    figures = years[year]
    recent: Figures = {}
    for earlier in range(year - _YEARS_BACK, year + 1):
        recent |= years.get(earlier, {})
    record: dict[str, Any] = {
        "level_dollar": recent.get("level_percent") == 0,
        "pays_required": recent.get("share_paid", 0) >= _PAYS_REQUIRED,
    }
    if 0 <= recent.get("smoothing_years", -1) <= 10:
        record["smoothing_years"] = max(round(recent["smoothing_years"]), 1)
    else:
        caveats.append("No smoothing period is reported; we take the usual 5 years as the plan's.")
    if 1 <= figures.get("reported_period", 0) <= 100:
        record["reported_period"] = figures["reported_period"]
    if rule := _coded_rule(year, years, recent):
        record["coded_rule"] = rule

    owed, (low, high) = figures.get("retiree_liability", 0), _RETIREES_YEARS_OF_BENEFITS
    most = min(high * figures["benefits"], _MOST_RETIREES_SHARE * figures["liability"])
    if low * figures["benefits"] <= owed <= most:
        record["retiree_liability"] = round(owed / 1000, 6)

    count, (low, high) = figures.get("retirees", 0), _MEAN_PENSION
    if count >= 1 and low <= figures["benefits"] * 1000 / count <= high:
        record["retirees"] = round(count)

    if payroll := figures.get("payroll"):
        expenses = abs(figures.get("expenses", payroll)) / payroll
        if expenses > _MOST_EXPENSES:
            expenses = TYPICAL_EXPENSES
            caveats.append(
                f"No usable expenses are reported; we assume the median, {expenses:.2%} of payroll."
            )
        record["expenses"] = round(expenses * 100, 4)
        paid = usual_rate or figures.get("contributions", 0) / payroll
        if statutory := _statutory_rate(year, years, paid, caveats):
            record["statutory_rate"] = round(statutory * 100, 4)
    return record


def _statutory_rate(year: int, years: ByYear, paid: float, caveats: list[str]) -> float | None:
    """That for the first projected year, else for the year itself; never a later year's."""

    def is_near(rate: float | None) -> bool:
        return bool(rate and abs(rate - paid) <= _STATUTORY_GAP * paid)

    for wanted in (year + 1, year):
        if is_near(rate := rate_for("statutory_rate", wanted, year, years)):
            caveats.append(f"Today's rate is the statutory {rate:.2%}, for fiscal {wanted}.")
            break
    else:
        rate = undated_rate("statutory_rate", year, years)
    own, starts = years[year].get("statutory_rate"), applies_to(year, years)
    if starts and starts > year + 1 and own != rate and is_near(own):
        caveats.append(
            f"The statutory rate of {own:.2%} is for fiscal {starts}, so it is not today's rate."
        )
    return rate if is_near(rate) else None


def _coded_rule(year: int, years: ByYear, recent: Figures) -> Rule | None:
    """The codes describe a period, not a law. docs/import.md says how often this is right."""
    if recent.get("cost_method") == _AGGREGATE:
        return "aggregate"
    if recent.get("period_code") in (_FIXED_PERIOD, _CLOSED):
        return "closed"
    if recent.get("period_code") != _OPEN:
        return None
    # Most "open" periods only measure a fixed rate. One that sets the rate stays put, and is paid.
    now, before = (years.get(each, {}).get("reported_period") for each in (year, year - 1))
    is_paid = recent.get("share_paid", 0) >= _PAYS_REQUIRED and not recent.get("statutory_rate")
    return "open" if now and now == before and is_paid else "fixed"
