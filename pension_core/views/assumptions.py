"""The settings behind a page's result, in words."""

from pension_core.results.result import Result
from pension_core.scenario.declaring import COMPUTED, PARAMETERS, Key
from pension_core.scenario.kinds import Packed
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import in_sentence
from pension_core.views.bill import provisions
from pension_core.views.common.law_words import mark_of_key
from pension_core.views.view import View

Pairs = list[tuple[str, str]]
_OF_ANY_PROJECTION: tuple[Key, ...] = (
    P.policy,
    P.plan_rule,
    P.assumed_return,
    P.payroll_growth,
    P.known_returns,
)
_OF_ANY_PROJECTION += (P.asset_basis, P.smoothing_years, P.expenses)


def assumptions(view: View, s: Scenario, result: Result, main_only: bool = False) -> Pairs:
    """Each setting's label and value, then the baseline's plan and whatever differs in it."""
    if result.briefing:
        return list(result.briefing.assumptions)
    base = s.pinned
    switches = [key for chart in result.charts.values() for key in chart.switches]
    controls = [*view.controls(s), *switches]
    if view.shows_the_bill and s.names_a_bill:
        controls += [P.effective_year, *(key for x in provisions.panels(s) for key in x.keys)]
    if not controls:  # no scenario bears on a page such as the glossary
        return []
    keys = list(dict.fromkeys([P.state if result.subject else P.plan, *controls]))
    if main_only:
        in_view = (key for panel in view.panels_for(s) if not panel.title for key in panel.keys)
        main = {*s.given, *in_view, *result.unset, *_OF_ANY_PROJECTION}
        keys = [key for key in keys[1:] if key in main]
    own = [
        (PARAMETERS[key].label, _as_the_page_has_it(s, key, result))
        for key in keys
        if key in s.given or not isinstance(PARAMETERS[key].kind, Packed)
    ]
    if base is None:
        return own
    differing = [
        key
        for key in dict.fromkeys([*keys, *view.controls(base)])
        if PARAMETERS[key].changes_numbers and getattr(s, key) != getattr(base, key)
    ]
    return own + [
        (f"Baseline {in_sentence(PARAMETERS[key].label)}", shown(base, key))
        for key in dict.fromkeys([P.plan, *differing])
    ]


def _as_the_page_has_it(s: Scenario, key: Key, result: Result) -> str:
    if key in s.given or (unset := result.unset.get(key)) is None:
        return shown(s, key)
    return unset.shown or PARAMETERS[key].kind.show(unset.value)


def in_a_sentence(pairs: Pairs) -> str:
    in_force = (pair for pair in pairs if pair[1] not in ("not set", "computed"))
    settings = "; ".join(f"{in_sentence(label)}: {value}" for label, value in in_force)
    return settings and f"{settings}."


def shown(s: Scenario, key: Key) -> str:
    if key == P.formula_file and s.formula_file and s.unedited_formula:
        return s.unedited_formula.name
    is_computed = PARAMETERS[key].default is COMPUTED and key not in s.given
    return "computed" if is_computed else s.shown(key) + mark_of_key(s, key)
