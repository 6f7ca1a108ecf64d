"""A page names the bill that it shows, and says which of a link's settings it leaves out."""

from dataclasses import replace

from pension_core.guides import Link
from pension_core.results.result import Result
from pension_core.scenario.link import write_link
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import listed
from pension_core.views.bill.page import VIEW as BILL_PAGE
from pension_core.views.common import bills
from pension_core.views.view import LEVERS, View

_MOVE_A_PROJECTION = (*LEVERS, P.payroll_growth, P.policy)


def saying_what_it_shows(view: View, s: Scenario, result: Result) -> Result:
    controls = view.controls(s)
    followers = {P.discount_rate, P.actual_return}.intersection(controls) - s.given.keys()
    used = {*controls, *([P.assumed_return] if followers else [])}
    unused = [s.setting(key) for key in _MOVE_A_PROJECTION if key in s.given.keys() - used]
    left_out, what = listed(unused), "settings" if len(unused) > 1 else "a setting"
    notes = [*result.notes, left_out and f"This page leaves out {what} in its link: {left_out}."]
    return replace(result, notes=notes, about_the_bill=_about_the_bill(view, s))


def _about_the_bill(view: View, s: Scenario) -> Link | None:
    def switch(label: str, words: str, to: View = view, **values: object) -> Link:
        other = s.with_values(
            {key: values[key] for key in (P.set_aside, P.policy) if key in values}, s.pinned
        )
        return Link(label, to.name, write_link(other), words)

    whole = s.changed(set_aside=None) if s.set_aside else s
    if view is BILL_PAGE:
        if s.set_aside:
            return switch(
                "Show it there too", "The other pages leave this bill aside.", set_aside=None
            )
        if not s.on_bases and P.policy in s.given:
            words = "A bill is priced against current law, not the what-if policy in this link."
            return switch("Use current law on every page", words, policy="current")
    elif not view.shows_the_bill:
        is_the_formula = len(s.stated_provisions) == 1 and s.edits_the_new_tier
        has_careers = P.salary in view.controls(s)
        if s.stated_provisions and not (is_the_formula and has_careers):
            but = (
                ", except for one member's dollars"
                if has_careers and whole.bill.changes_careers
                else ""
            )
            words = f"This page leaves out the bill {bills.named(whole)}{but}."
            return switch("Price it", words, BILL_PAGE)
    elif whole.names_a_bill:
        if s.set_aside:
            return switch("Bring it back", f"Set aside: {bills.named_aside(s)}.", set_aside=None)
        words = f"With the bill {bills.named(s)}.{bills.new_hires(s)}"
        return switch("Set it aside", words, set_aside=True)
    return None
