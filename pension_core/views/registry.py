"""Every page by name, and the one way to run it."""

from collections.abc import Mapping
from dataclasses import replace

from pension_core.errors import InputError, quoted
from pension_core.results.result import Result
from pension_core.scenario.consistency import likely_slips
from pension_core.scenario.link import as_query, parse_scenario, refuse_problems
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.views import learn
from pension_core.views.briefing import briefing_view
from pension_core.views.common.wording import plan_name
from pension_core.views.compare import compared
from pension_core.views.left_out import saying_what_it_shows
from pension_core.views.models import MODEL_VIEWS
from pension_core.views.published import beside_the_paper
from pension_core.views.trust import page as trust
from pension_core.views.untouched import beside_current_policy
from pension_core.views.view import View

_BRIEFING = briefing_view(lambda name, s: (find_view(name), run_view(name, s)))
VIEWS = MODEL_VIEWS | {x.name: x for x in (_BRIEFING, learn.TOURS, learn.GLOSSARY, trust.VIEW)}
MENU = {
    "Overview": ("overview",),
    "Price a bill": ("bill",),
    "Funding": ("funding", "steady-state"),
    "Benefits": ("cross-subsidies", "plan-design"),
    "Risk": ("risk", "risk-sharing"),
    "States": ("state",),
    "Briefing": ("briefing",),
    "Learn": ("trust", "tours", "glossary"),
}
REACHED_FROM = {"plans": "state"}  # a page that the menu does not list
_MOST_KEYS_NAMED = 5
_EARLIER = ("previous-tier", "oldest-tier")


def find_view(name: str) -> View:
    if name not in VIEWS:
        raise InputError(f"There is no view {quoted(name)}; use one of {', '.join(VIEWS)}.")
    return VIEWS[name]


def run_view(name: str, scenario: Scenario | Mapping[str, object] | str | None = "") -> Result:
    """One page's result for a query, a link, or a dict of its keys. Raises InputError if bad."""
    view = find_view(name)
    s = scenario if isinstance(scenario, Scenario) else parse_scenario(as_query(scenario))
    if s.lacks and name in MODEL_VIEWS:
        refuse_problems(s)
    result = view.build(s)
    warnings = _ignored_keys(s)
    if name in MODEL_VIEWS:
        result = replace(
            result, blocks=[*result.blocks, *beside_the_paper(name, s, result.figures)]
        )
        result = (compared if s.pinned else beside_current_policy)(view, s, result)
        result = saying_what_it_shows(view, s, result)
        warnings += [
            *s.finances.doubts,
            *result.warnings,
            *_formula_warnings(view, s),
            *likely_slips(s),
        ]
    else:
        warnings += result.warnings
    if result.about_the_bill:
        warnings.insert(0, result.about_the_bill.detail)
    warnings = list(dict.fromkeys(filter(None, warnings)))
    return replace(result, warnings=warnings, notes=[note for note in result.notes if note])


def _ignored_keys(s: Scenario) -> list[str]:
    named = ", ".join(quoted(key) for key in s.unknown_keys[:_MOST_KEYS_NAMED])
    return [f"Ignored in the link, being unknown: {named}."] if named else []


def _formula_warnings(view: View, s: Scenario) -> list[str]:
    controls = view.controls(s)
    if not {P.formula_file, P.vesting_years} & set(controls):
        return []
    warnings = []
    if s.unapplied_edits_warning:
        warnings.append(s.unapplied_edits_warning)
    names_a_tier = s.tier != "newest" or (P.versus in controls and s.versus in _EARLIER)
    if names_a_tier and P.salary in controls and len(s.tiers) < 2:
        warnings.append("No earlier tier of this formula is known, so its own terms are shown.")
    formula = s.unedited_formula
    is_the_bills = s.is_own_terms or (P.new_tier in controls and s.has_a_known_pension)
    is_borrowed = not s.has_its_own_members or s.finances.name != s.reported_plan.name
    if formula and is_borrowed and not is_the_bills:
        warnings.append(
            f"Benefit terms here are those of {formula.name}, which may not be the formula of "
            f"{plan_name(s)}."
        )
    return warnings
