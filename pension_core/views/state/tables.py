"""The state's plans, its next ten budgets, and every state's rank."""

from dataclasses import replace

from pension_core.analysis.outlook import Outlook
from pension_core.plans import places
from pension_core.results.table import Heading, Table
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, rate, whole_percent
from pension_core.views.common import date_tile, law_words, wording
from pension_core.views.common.budget import BUDGET
from pension_core.views.state.charts import shares_words, taxes_words
from pension_core.views.state.summed import Summed

_PLANS: tuple[Heading, ...] = (
    ("name", "Plan", Unit.TEXT),
    ("plan", "Its name in a link", Unit.TEXT),
    ("year", "Valuation year", Unit.PLAIN),
    ("assets", "Assets", Unit.DOLLARS),
    ("liability", "Liability", Unit.DOLLARS),
    ("funded_ratio", "Funded ratio", Unit.PERCENT),
    ("unfunded_liability", "Unfunded liability", Unit.DOLLARS),
    ("liability_discounted", "Liability at the discount rate", Unit.DOLLARS),
    ("employer_rate", "Employer rate, next budget", Unit.PERCENT),
    ("employers", "Employers pay", Unit.DOLLARS),
    ("state", "The state's part", Unit.DOLLARS),
    ("loss_adds", "A loss adds, a year", Unit.DOLLARS),
)
_A_TIE = 0.55  # of the unfunded liability; below this, no plan holds most of it


def plans(state: Summed) -> Table:
    rows = [
        (
            *(plan.name, plan.id, plan.year, plan.assets, plan.liability),
            *(plan.assets / plan.liability, plan.liability - plan.assets, part.discounted),
            *(part.budget["employer_rate"][0], part.employers[0], part.budget["state"][0]),
            part.loss.to_payments,
        )
        for part in state.together.parts
        for plan in [part.plan]
    ]
    return Table.from_rows("plans", wording.capitalized(state.its_plans), _PLANS, rows)


def _finding(state: Summed) -> str:
    owed = {x.finances.name: x.finances.liability - x.finances.assets for x in state.plans}
    name, most = max(owed.items(), key=lambda pair: pair[1])
    if len(owed) == 1:
        return f"{name} {'is short by' if most > 0 else 'has a surplus of'} {dollars(abs(most))}"
    if most <= 0:
        return "Each plan reports a surplus"
    if min(owed.values()) <= 0:
        return f"Only {name} has an unfunded liability"
    if (share := most / sum(owed.values())) < _A_TIE:
        return "The plans share the unfunded liability about equally"
    return f"{name} holds {whole_percent(share)} of the unfunded liability"


def _date(each: Scenario, ahead: Outlook) -> tuple[str, str]:
    """As on its own page; and whose date that is, unless it is ours."""
    tile = date_tile.date_headline(each, ahead)
    target = each.target_funded_ratio
    shown = tile.shown + (f" ({rate(target)})" if target != 1 else "")
    return shown, f" {tile.shown} is {tile.detail}." if tile.basis == "reported" else ""


def summary(state: Summed) -> Table:
    together, rows, laws = state.together, list[tuple[object, ...]](), []
    for each, ahead, part in zip(state.plans, state.outlooks, together.parts, strict=True):
        plan, (date, whose) = part.plan, _date(each, ahead)
        owed = plan.assets / plan.liability, plan.liability - plan.assets
        rows.append((plan.name, plan.year, *owed, part.budget["employer_rate"][0], date))
        doubt = " (not verified)" if law_words.is_unverified(each) else ""
        rule = law_words.rule_words(each).replace(doubt, "") + doubt
        laws.append(f"{state.short_name(each)}: {rule}.{whose}")
    if is_several := len(rows) > 1:
        owed = together.assets / together.liability, together.liability - together.assets
        rows.append(("Together", "", *owed, together.budget["employer_rate"][0], ""))
    headings = [
        ("name", "Plan", Unit.TEXT),
        ("year", "Year", Unit.PLAIN),
        ("funded_ratio", "Funded", Unit.WHOLE_PERCENT),
        ("unfunded_liability", "Unfunded", Unit.BRIEF_DOLLARS),
        ("employer_rate", f"Employer rate, {state.first_year}", Unit.PERCENT),
        ("funded_by", "Funded by", Unit.PLAIN),
    ]
    whose = "on your figures" if state.is_typed else "as reported"
    table = Table.from_rows(
        "summary",
        _finding(state),
        headings,
        rows,
        caption=" ".join(laws),
        total=len(rows) - 1 if is_several else None,
        stands_with_charts=True,
        subtitle=f"Funding {whose}; rates and dates under current law, modeled",
    )
    opens = [*(each.plan for each in state.plans), ""][: len(rows)]
    name, *others = table.columns
    known = (replace(x, on_page=any(cell is not None for cell in x.cells())) for x in others)
    return replace(table, columns=[replace(name, opens=opens), *known])


def budget(state: Summed) -> Table:
    columns, years = state.together.budget, state.together.years
    headings = [
        *BUDGET,
        ("state_at_least", "The state, at least", Unit.DOLLARS),
        ("employers_over_taxes", "Employers' cost over state taxes", Unit.FINE_PERCENT),
    ]
    unknown = bool(state.unknown_shares)
    labels = {"state": wording.capitalized(state.payer)}
    labels |= {"other_employers": "All employers"} if unknown else {}
    left_out = set() if state.state_pays else {"state", "share_of_taxes"}
    left_out |= {"employers_over_taxes"} if state.state_pays else set()
    left_out |= set() if unknown and columns["state_at_least"].any() else {"state_at_least"}
    title = f"Who pays what to {state.its_plans}, {years[0]} to {years[-1]}"
    caption = f"Modeled under current law, with {state.earning}."
    caption += f" {shares_words(state)} {taxes_words(state)}"
    table = Table.from_columns("budget", title, headings, columns, caption)
    shown = [
        replace(
            x, label=labels.get(x.name, x.label), on_page=has_figures and x.name not in left_out
        )
        for x in table.columns
        for has_figures in [x.cells()[0] is not None]
    ]
    return replace(table, columns=shown)


def states(state: Summed) -> Table:
    ranking, at = state.ranking, rate(state.common_rate)
    headings = [
        ("state", "State", Unit.TEXT),
        ("rank", "Rank", Unit.PLAIN),
        ("funded_ratio_discounted", f"Funded at {at}", Unit.PERCENT),
    ]
    rows = [(places.state_name(x), ranking.rank(x), ratio) for x, ratio in ranking.ratios.items()]
    caption = "Our model of each state's main plans. The District takes no state's place."
    marked = list(ranking.ratios).index(state.code), 0
    return Table.from_rows(
        "states", "Every state's rank", headings, rows, caption=caption, marked=marked
    )
