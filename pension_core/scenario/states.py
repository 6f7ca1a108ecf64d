"""What a link says of a state, and of the reader's own plan among the others."""

from pension_core.analysis.all_plans import OwnPlan
from pension_core.plans.catalog import find_plan
from pension_core.plans.directory import main_plans, years_of
from pension_core.plans.places import state_names
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.parameters import OF_A_BILL, TYPED_FIGURES, P, default_plan
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.settings import NEWEST_VERSION

_FIGURES = {*TYPED_FIGURES, *LAW_TERMS, P.known_returns, P.bases, P.cash_flows}
_CONVENTIONS = {P.asset_basis, P.expenses, P.smoothing_years, P.timing, P.earlier_tiers}


def state_of(s: Scenario) -> str | None:
    code = (s.state or s.finances.state).upper()
    return code if code in state_names() else None


def _stated(s: Scenario) -> set[Key]:
    """A link names the known returns even where they are the plan's own."""
    are_its_own = dict(s.known_returns) == s.reported_plan.known_returns
    return set(s.given) - ({P.known_returns} if are_its_own else set())


def is_as_listed(s: Scenario) -> bool:
    """Its newest year as reported; or an older link's default, which she did not choose."""
    newest = next(iter(years_of(s.reported_plan).values()))
    is_listed = s.plan in (newest, default_plan(s.version))
    return is_listed and not _stated(s) & (_FIGURES | _CONVENTIONS)


def plan_alone(s: Scenario, version: int = NEWEST_VERSION) -> Scenario:
    """Its year, figures and law, with no bill and no slider."""
    kept = _FIGURES | _CONVENTIONS | (set() if s.finances.state else {P.payroll_growth})
    given = {key: value for key, value in s.given.items() if key in kept}
    return Scenario({**given, P.plan: s.plan}, version=version)


def own_plan(s: Scenario, version: int = NEWEST_VERSION) -> OwnPlan | None:
    if is_as_listed(s):
        return None
    alone = plan_alone(s, version)
    return OwnPlan(alone.finances, alone.current_law)


def plans_in(state: str, s: Scenario) -> list[Scenario]:
    """Its main plans under current law, the largest first."""
    own = s.finances.ppd_id if not is_as_listed(s) else None
    found = [
        plan_alone(s)
        if find_plan(entry.newest).ppd_id == own
        else Scenario({P.plan: entry.newest}, version=NEWEST_VERSION)
        for entry in main_plans(state)
    ]
    return sorted(found, key=lambda each: -each.finances.liability)


def moved_to_its_state(s: Scenario) -> Scenario:
    """The state's largest plan becomes hers, unless that would lose something that she chose."""
    if not s.state or s.state.upper() == s.finances.state or s.problems or s.other_bills:
        return s
    chosen = _stated(s) - {P.actual_return}
    if not is_as_listed(s) or any(PARAMETERS[x].belongs_to or x in OF_A_BILL for x in chosen):
        return s
    largest = plans_in(s.state.upper(), s)[0].plan
    moved = s.with_values({P.plan: largest, P.known_returns: None}, s.pinned)
    moved.unknown_keys = s.unknown_keys
    return moved
