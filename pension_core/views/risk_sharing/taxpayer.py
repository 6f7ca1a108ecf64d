"""What a linked annuity saves the sponsor."""

from collections.abc import Sequence
from dataclasses import replace

from pension_core.analysis.pensioner import annuity_values
from pension_core.analysis.sponsor import Linking, Reformed
from pension_core.numeric import Series
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, gap, with_level
from pension_core.results.table import Table
from pension_core.risk_sharing.annuities import RETIREMENT_AGE
from pension_core.risk_sharing.reform import SOCIAL_SECURITY_RATE
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, percent, rate, years_text
from pension_core.views.common import credits
from pension_core.views.common.wording import with_article

LARGER_SAVING = (
    "For all states, our saving in contributions is well above the authors', because our cost of "
    "today's benefits is."
)
_HURDLE_AXIS = Axis("Hurdle", Unit.RATE)


def cola_words(now: Linking) -> str:
    size = rate(now.cola.rate)
    size = with_article(size) if now.cola.is_known else f"an assumed {size}"
    kind = "simple " if now.cola.is_simple else ""
    return f"{size} {kind}COLA" if now.cola.rate else "no COLA"


def needed(*demands: float) -> str:
    """Below zero, it is no increase."""
    return "increase needed" if min(demands) >= 0 else "change needed"


def unlinked(s: Scenario) -> str:
    """A name for the benefits that the linked annuity is measured against."""
    return "With a COLA instead" if s.finances.already_linked else "Today's benefits"


def _credit(s: Scenario, also: str, *more: Key) -> credits.Credit:
    keys = P.hurdle, P.floor, P.applies_to, P.real_rate, P.inflation, P.volatility, *more
    assumptions = credits.assumed(s, f"{s.finances.label} data", *keys, also=f"against {also}")
    source = credits.plan_source(s, credits.SHARING_PAPER)
    line = f"{s.finances.name} {s.finances.year}. Modeled after {credits.SHARING_PAPER}."
    if totals := s.finances.status_quo:
        source += f" Liabilities before the change: {totals.source}."
    return credits.Credit(assumptions, source, line)


def _drawn(s: Scenario, chart: Chart, curves: Sequence[Series], old: float, new: float) -> Chart:
    """With no floor and with one, against today's benefits; the reader's saving is shaded."""
    bare = Line("No floor", *curves[0], palette.MAIN, compared=not s.floor)
    floored = Line("With a floor", *curves[1], palette.SECOND, compared=s.floor)
    lines = with_level([bare, floored], unlinked(s), old, palette.AS_IT_IS)
    chosen, mark = floored if s.floor else bare, Mark(chart.y.unit.show(new), s.hurdle, new)
    saving = gap(chosen.x, chosen.y, lines[-1].y, chosen.style.color)
    return replace(chart, lines=lines, marks=[mark], shading=[saving])


def hurdle_charts(s: Scenario, now: Linking, reform: Reformed) -> list[Chart]:
    owed, demanded = zip(now.by_hurdle(floor=False), now.by_hurdle(floor=True), strict=True)
    before, after = now.before.abo, reform.after.abo
    liability = Chart(
        "liability_by_hurdle",
        f"The liability goes from {dollars(before)} to {dollars(after)}",
        f"{s.finances.name}: market value of earned benefits (ABO), dollars",
        _HURDLE_AXIS,
        Axis("Liability, dollars", Unit.DOLLARS, (0, before * 1.25)),
        *_credit(s, cola_words(now)),
        caption=f"At this hurdle the floor costs {dollars(reform.floor_cost)}.",
    )
    unit, of, label = Unit.DOLLARS, "a year", "dollars"
    if now.payroll:
        unit, of, label = Unit.PERCENT, "of payroll", "% of payroll"
    old, new = now.demand_drawn(now.before), now.demand_drawn(reform.after)
    assets, paid = dollars(now.sponsor.assets), dollars(now.sponsor.contributions)
    against = f"{cola_words(now)}; from assets of {assets} and contributions of {paid} a year"
    demand = Chart(
        "demand_by_hurdle",
        f"The {needed(old, new)} goes from {unit.show(old)} to {unit.show(new)} {of}",
        f"Extra contributions to fund the market value in {years_text(s.amortization_years)}, "
        f"{label}",
        _HURDLE_AXIS,
        Axis(f"Increase needed, {label}", unit),
        *_credit(s, against, P.payroll_growth, P.wage_risk),
        caption="Below zero, present contributions are more than enough.",
    )
    return [_drawn(s, liability, owed, before, after), _drawn(s, demand, demanded, old, new)]


def measures_table(s: Scenario, now: Linking, reform: Reformed) -> Table:
    headings = [
        ("measure", "Measure", Unit.TEXT),
        ("before", unlinked(s), Unit.DOLLARS),
        ("no_floor", "Linked, no floor", Unit.DOLLARS),
        ("with_floor", "Linked, with a floor", Unit.DOLLARS),
    ]
    labels = ("Earned on today's pay (ABO)", "With raises (EAN)", "With all future service (PVB)")
    columns = ((x.abo, x.ean, x.pvb) for x in (now.before, reform.bare, reform.floored))
    title = f"The liability at market value, with {with_article(rate(s.hurdle))} hurdle"
    caption = f"After {credits.SHARING_PAPER}, Tables 3 and 4."
    rows = list(zip(labels, *columns, strict=True))
    marked = (0, 2 + s.floor)
    return Table.from_rows("liabilities", title, headings, rows, caption=caption, marked=marked)


def demands_table(s: Scenario, now: Linking, reform: Reformed) -> Table:
    headings = [
        ("benefits", "Benefits", Unit.TEXT),
        ("service_cost", "For new service", Unit.DOLLARS),
        ("legacy_debt", "For the unfunded liability", Unit.DOLLARS),
        ("total", "In all", Unit.DOLLARS),
        ("share_of_payroll", "Of payroll", Unit.PERCENT),
        ("per_household", "Per household", Unit.DOLLARS),
    ]
    rows = [
        (label + (", with wage risk" if wage_risk else ""), *now.demand(promises, wage_risk))
        for label, promises in ((unlinked(s), now.before), ("Linked annuity", reform.after))
        for wage_risk in (False, True)
    ]
    caption = f"After {credits.SHARING_PAPER}, Tables 5 and 6. Assets earn the real interest rate."
    title = "The rise in yearly contributions that reaches full funding"
    marked = (2 + s.wage_risk, 3)
    return Table.from_rows("revenue_demands", title, headings, rows, caption=caption, marked=marked)


def equivalents_table(s: Scenario, reform: Reformed) -> Table | None:
    saving, dc_rate, outside = reform.member_rise, reform.dc_rate, 1 - s.finances.in_social_security
    if saving is None or dc_rate is None:
        return None
    headings = [
        ("reform", "Reform", Unit.TEXT),
        ("term", "Its key term", Unit.TEXT),
        ("value", "Set at", Unit.PERCENT),
        ("borne_by", "Who carries the change", Unit.TEXT),
    ]
    rows = [
        ("Link pensions to returns", "Hurdle", s.hurdle, "Retirees, as risk"),
        ("Change member contributions", "Rise, as a share of pay", saving, "Workers, as cash"),
        ("Freeze the plan; start a collective DC", "Employer rate", dc_rate, "Workers, as risk"),
    ]
    joining = (
        f" Employers also pay {rate(SOCIAL_SECURITY_RATE)} for the {rate(outside)} of members who "
        "would have to join Social Security."
    )
    caption = f"After {credits.SHARING_PAPER}, Tables 6 and 7. {LARGER_SAVING}"
    caption += joining if outside > 0 else ""
    caption += " A rate below zero means that no freeze saves as much." if dc_rate < 0 else ""
    verb = "save" if saving >= 0 else "cost"
    title = f"Three reforms that each {verb} taxpayers {percent(abs(saving))} of payroll"
    return Table.from_rows("equivalent_reforms", title, headings, rows, caption=caption)


def annuities_table(now: Linking) -> Table:
    headings = [
        ("annuity", "Kind of pension", Unit.TEXT),
        ("value", "Market value, dollars", Unit.NUMBER),
        ("against_indexed", "Against an indexed one", Unit.SIGNED_PERCENT),
        ("rule_of_thumb", "By rule of thumb", Unit.SIGNED_PERCENT),
    ]
    labels = ["Never raised", f"With {cola_words(now)}", "Indexed to inflation", "Linked, no floor"]
    labels += ["Linked, with a floor", "Conditionally indexed (floor and ceiling)"]
    rows = [(label, *values) for label, values in zip(labels, annuity_values(now), strict=True)]
    caption = (
        f"After {credits.SHARING_PAPER}, section 2.2. The rule of thumb is duration times the "
        "hurdle's excess over the real interest rate; it overstates a large saving."
    )
    title = f"What a pension that starts at $1 a year is worth at {RETIREMENT_AGE}"
    return Table.from_rows("annuity_values", title, headings, rows, caption=caption)
