"""Puts the page of all plans together."""

from dataclasses import replace

from pension_core.analysis.all_plans import Compared, Measure, compared, kind_of
from pension_core.plans.credit import DATA_CREDIT
from pension_core.results.result import Block, Headline, Result
from pension_core.results.table import Column, Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.states import is_as_listed, own_plan
from pension_core.units import Unit, is_missing, rate
from pension_core.views.common import credits, wording
from pension_core.views.plans import charts, laws
from pension_core.views.plans.measures import LOOKS, does, in_words, valued
from pension_core.views.view import Panel, View

_IN_A_MEMO = ("name", "year", "funded_ratio", "funded_ratio_discounted", "current_rate")
_OF_THE_DEBT = ("per_household", "against_taxes")


def plans(s: Scenario) -> Result:
    hers = own_plan(s, max(s.version, 2))
    everyone = compared(s.kind, s.discount_rate, s.version > 2, hers)
    if not everyone.plans:
        return Result("There are no such plans here; local ones come with an import of their data")
    own = everyone.place_of(s.finances)
    blocks: list[Block | None] = [charts.state_map(s, everyone), charts.ranking(s, everyone)]
    figures = {f"median_{name}": everyone.median(name) for name in LOOKS}
    table = _table(s, everyone)
    first_rows = table.cut_to(table.first_rows, (*_IN_A_MEMO, s.measure))
    return Result(
        _answer(s, everyone, own),
        _headlines(s, everyone, own),
        {"plans": len(everyone.plans), "unfunded_discounted": everyone.unfunded, **figures},
        [*filter(None, blocks), table],
        notes=[
            "Contribution rates are members' and employers' together, and are higher where members "
            "are outside Social Security.",
            "Funding periods are ours, under each plan's own law, and count from its valuation. "
            "Their median leaves out plans whose law sets no date, or whose period we only assume.",
            "Amounts per household, and against a year's state taxes, are for state-run plans. "
            "Local governments pay part of many of those.",
        ],
        sources=[
            f"Plans' finances: {DATA_CREDIT} Each plan's own page names its release.",
            *credits.state_sources("households", "taxes"),
        ],
        scope=f"The plans are compared, {charts.dated(s, everyone)}, so markets differ "
        "between them.",
        main_table=replace(first_rows, title="The first plans in order, and yours"),
    )


def _answer(s: Scenario, everyone: Compared, own: int | None) -> str:
    middle, count = everyone.median(s.measure), len(everyone.counted(s.measure))
    against = f"the median of {count} plans is {in_words(s.measure, middle)}"
    if s.measure == "funding_period" and middle and (undated := laws.undated(everyone, own)):
        return f"{everyone.names[own or 0]} {undated.does}; {against}"
    if own is None or is_missing(value := float(everyone.measures[s.measure][own])):
        if middle is None:
            return "Most of these plans have no such figure"
        return f"The median of {count} plans {does(s, middle)}"
    when = "" if is_as_listed(s) else f"For {s.finances.year}, "
    when = "On your figures, " if s.has_typed_numbers else when
    name = wording.plan_name(s) if when else everyone.names[own]
    return f"{when}{name} {does(s, value)}; {against}"


def _headlines(s: Scenario, everyone: Compared, own: int | None) -> list[Headline]:
    def beside(name: Measure, term: str) -> Headline:
        look, middle = LOOKS[name], everyone.median(name)
        label = valued(s, name, look.heading)
        if own is None:
            return Headline(label, middle, look.unit, "median", term)
        value, detail = everyone.measures[name][own], f"median {look.unit.show(middle)}"
        if name == "funding_period" and (undated := laws.undated(everyone, own)):
            return Headline(label, None, look.unit, detail, term, instead=undated.figure)
        return Headline(label, None if is_missing(value) else value, look.unit, detail, term)

    return [
        beside("funded_ratio", "funded_ratio"),
        beside("funded_ratio_discounted", "discount_rate"),
        beside("current_rate", "contribution_rate"),
        beside("funding_period", "funding_period"),
    ]


def _column(s: Scenario, name: Measure, shown: Compared) -> Column:
    look = LOOKS[name]
    return Column(name, valued(s, name, look.heading), look.unit, shown.measures[name])


def _table(s: Scenario, everyone: Compared) -> Table:
    shown = everyone.by_state().get(s.state.upper(), everyone.only([])) if s.state else everyone
    order = s.sort or f"-{s.measure}"
    # The page has room for one of the two measures of the unfunded liability.
    asked = (x for x in (s.measure, order.removeprefix("-")) if x in _OF_THE_DEBT)
    left_out = set(_OF_THE_DEBT) - (set(asked) or {"per_household"})
    columns = [
        Column("name", "Plan", Unit.TEXT, shown.names, opens=[plan.id for plan in shown.plans]),
        Column("state", "State", Unit.TEXT, [plan.state for plan in shown.plans]),
        Column("year", "Year", Unit.PLAIN, [plan.year for plan in shown.plans]),
        *(
            replace(_column(s, name, shown), on_page=name not in left_out)
            for name in shown.measures
        ),
        *laws.columns(shown),
        Column("kind", "Kind", Unit.TEXT, list(map(kind_of, shown.plans)), on_page=False),
        Column("plan", "Its name in a link", Unit.TEXT, [x.id for x in shown.plans], on_page=False),
        Column("formula", "Formula", Unit.TEXT, [x.formula for x in shown.plans], on_page=False),
    ]
    title = f"Plans in {s.shown(P.state)}" if s.state else "Every plan"
    caption = (
        f"Revalued figures are our model's, at {rate(s.discount_rate)}. In the years to its "
        "target, n/a means that an open or aggregate rule sets no date; under any other rule, that "
        "it is not reached within a century."
    )
    marked = None if (own := shown.place_of(s.finances)) is None else (own, 0)
    table = Table("plans", title, columns, caption, marked, rest="every-plan")
    return table.sorted_by(order.removeprefix("-"), order.startswith("-"), P.sort)


def _panels(s: Scenario) -> list[Panel]:
    return [Panel("", (P.measure, P.discount_rate, P.kind, P.state))]


VIEW = View("plans", "All plans", "How do we compare?", plans, _panels, trust_line="funding-date")
