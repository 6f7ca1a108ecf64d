"""What the buttons of the bill's editor do to the link."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.versions import tab_queries, versions
from pension_core.views.bill.solved import starting_goal
from pension_core.views.view import Panel


class Tabs(NamedTuple):
    each: list[tuple[str, str, bool]]  # its name, its query, and whether it is in view
    with_a_copy: str | None
    without_this_one: str | None


def tabs(s: Scenario) -> Tabs:
    queries = tab_queries(s)
    pairs = zip(versions(s), queries.each, strict=True)
    each = [(version.name, query, version.is_in_view) for version, query in pairs]
    return Tabs(each, queries.with_a_copy, queries.without_this_one)


def query_of(values: Mapping[Key, Any]) -> str:
    given = ((key, value) for key, value in values.items() if value is not None)
    return urlencode({str(key): PARAMETERS[key].kind.write(value) for key, value in given})


def solving_query(s: Scenario, card: Panel) -> str:
    key = card.solvable[0]
    return query_of({P.solve_for: key, **starting_goal(s, key)})
