import random

import pytest

from layouts.charts.canvas import Size
from layouts.charts.figure import figure_of
from pension_core import run_view
from pension_core.plans.catalog import built_in_plans, listings
from pension_core.results.axes import y_span
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.link import read_link
from pension_core.views.models import MODEL_VIEWS
from pension_core.views.registry import VIEWS
from tests.views.corners import extremes, faults, settings_of

every_view = pytest.mark.parametrize("name", MODEL_VIEWS)
FEW_PATHS = "paths=100"


def check(name, query):
    result = run_view(name, read_link(query))
    assert faults(result) == [], query
    for chart in result.charts.values():
        assert figure_of(chart, Size.on_page(240, 120), y_span(chart))["data"], query
    return result


@every_view
@pytest.mark.parametrize("start", ["v=2&plan=calstrs-2024", "plan=kpers-2022"])
def test_each_end_of_each_range(name, start):
    keys = settings_of(MODEL_VIEWS[name], read_link(start))
    # Most keys are on several pages, so the older link's defaults need only every other one.
    for key in keys if "v=2" in start else keys[list(MODEL_VIEWS).index(name) % 2 :: 2]:
        for value in extremes(PARAMETERS[key]):
            check(name, f"{start}&{FEW_PATHS}&{key}={value}")


@every_view
def test_many_ends_at_once(name):
    draws = random.Random(name)

    def corner(prefix):
        plan = draws.choice(list(built_in_plans()))
        share = draws.choice([0.15, 0.5, 0.9])
        keys = [key for key in PARAMETERS if extremes(PARAMETERS[key]) and draws.random() < share]
        pairs = [f"{key}={draws.choice(extremes(PARAMETERS[key]))}" for key in keys]
        return "&".join(
            prefix + pair
            for pair in [f"v={draws.choice('123')}&{prefix}plan={plan}", *pairs, FEW_PATHS]
        )

    for _ in range(14):
        check(name, corner(""))
    for _ in range(4):
        check(name, f"{corner('')}&{corner('base.')}")


@every_view
def test_built_in_plans_have_every_table(name):
    """The invariants run every plan's newest year. Here, each year has a third of the views."""
    for plan in list(built_in_plans().values())[list(MODEL_VIEWS).index(name) % 3 :: 3]:
        query = f"v={max(2, plan.first_link_version)}&plan={plan.id}&{FEW_PATHS}"
        for table in check(name, query).tables.values():
            assert table.shown_rows(), (plan.id, table.name)


@every_view
def test_imported_plans(name, imported_plans):
    first = list(MODEL_VIEWS).index(name) % 5  # between them, the views take every plan
    for count, listing in enumerate(listings()[first :: 40 if name in ("plans", "state") else 5]):
        check(name, f"v={count % 3 + 1}&plan={listing.id}&{FEW_PATHS}")


@pytest.mark.parametrize("name", sorted(VIEWS.keys() - MODEL_VIEWS.keys()))
def test_pages_without_a_model_are_sound_too(name):
    assert faults(run_view(name)) == []
