"""The table of the next ten budgets, by payer."""

from dataclasses import replace

from pension_core.analysis.budget import TAX_GROWTH, StatesPart, by_payer
from pension_core.analysis.outlook import Outlook
from pension_core.data_files import reference
from pension_core.results.table import Table
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, about, rate
from pension_core.views.common import law_words, wording

BUDGET = (
    ("year", "Fiscal year", Unit.PLAIN),
    ("state", "The state", Unit.DOLLARS),
    ("other_employers", "Other employers", Unit.DOLLARS),
    ("members", "Members", Unit.DOLLARS),
    ("employer_rate", "Employer rate", Unit.PERCENT),
    ("share_of_taxes", "Share of state taxes", Unit.FINE_PERCENT),
)


def part_of_the_state(s: Scenario) -> StatesPart:
    is_the_laws = P.state_share not in s.corrections
    bears_changes = is_the_laws and s.law.state_bears_changes
    return StatesPart(
        s.law.state_share, is_the_laws, s.untouched.price.before if bears_changes else None
    )


def states_part(s: Scenario, ahead: Outlook, year: int) -> str:
    """A sentence, after a space, where the state is known to pay some of it."""
    if s.law.state_share is None or not (s.law.state_share or s.law.flat_payment):
        return ""
    part = about(by_payer(ahead.future, s.finances, part_of_the_state(s), year)["state"][0])
    mark = law_words.mark(s.law, "state_share")
    return f" The state's part is {'all of it' if s.law.state_share == 1 else part}{mark}."


def budget_table(s: Scenario, ahead: Outlook) -> Table:
    share, is_typed = s.law.state_share, P.state_share in s.corrections
    columns = by_payer(ahead.future, s.finances, part_of_the_state(s), s.budget_year)
    title = (
        f"Who pays what to {wording.plan_name(s)}, {columns['year'][0]} to {columns['year'][-1]}"
    )
    table = Table.from_columns("budget", title, BUDGET, columns)
    # A column with no figure is left to the files.
    shown = [replace(x, on_page=x.cells()[0] is not None) for x in table.columns]
    if share is None:
        shown[2] = replace(shown[2], label="All employers")
        caption = "We do not know the state's part. Type its share under “Current law” to see it."
    else:
        whose = " (as typed)" if is_typed else law_words.mark(s.law, "state_share")
        part = f"{rate(share)} of what employers do{whose}"
        if s.law.flat_payment and not is_typed:
            part = f"the flat payment, and {rate(share)} of the rest{whose}"
        if s.law.state_bears_changes and not is_typed:
            part += ", and any change from current law"
        caption = f"The state pays {part}. What it gives employers as general aid is left out."
    if shown[-1].on_page:
        year = reference("states")["taxes_year"]
        caption += (
            f" Its taxes are {year}'s (Census Bureau), grown {rate(TAX_GROWTH)} a year (ours)."
        )
    policy = wording.capitalized(wording.named_policy(s, s.policy))
    return replace(table, columns=shown, caption=f"Modeled. {policy}. {caption}")
