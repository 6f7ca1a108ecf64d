"""Which of a release's years can follow a plan's file. It asks more of them than an import does."""

from pension_core.plans.plan import Plan
from pension_core.plans.ppd.cross_checks import repeats
from pension_core.plans.ppd.payroll import Payroll, jumps, payroll_of
from pension_core.plans.ppd.records import Checked
from pension_core.plans.ppd.table import ByYear


def why_unsound(year: int, release: Checked, last: Plan) -> str | None:
    if year in release.unusable:
        return release.unusable[year]
    figures = release.years[year]
    if "assets" not in figures:
        return "it reports no actuarial assets"
    for name in ("assets", "liability"):
        held = getattr(last, name) / 1000
        if round(figures[name], -2) == round(held, -2) or repeats(figures[name], held):
            return f"it repeats the {name} of {last.year}"
    if jumps(figures["liability"], last.liability / 1000, year - last.year):
        return f"its liability is implausible beside that of {last.year}"
    if payroll_after(year, release.years, last) is None:
        return f"its payroll is implausible beside that of {last.year}"
    return None


def payroll_after(year: int, years: ByYear, last: Plan) -> Payroll | None:
    """On the last file's basis."""
    return payroll_of(year, years, last.year, last.payroll / 1000, last.closed)
