"""One redraw of a page: its regions as HTML, and its charts as figures."""

from collections.abc import Mapping
from typing import Any

from layouts.charts.canvas import Size
from layouts.charts.figure import figure_of
from layouts.page import Page
from pension_core.results.axes import Span, y_span
from pension_core.scenario.link import write_link
from pension_core.scenario.parameters import P

_TOUR = {P.tour, P.step}
ON_A_LAPTOP = (505, 215)  # a plot's size, until the browser has measured it


def drawing(
    page: Page, sizes: Mapping[str, tuple[int, int]], held: Mapping[str, Span]
) -> dict[str, Any]:
    """`held` has the axes that must stay as they are during a drag."""
    s = page.scenario
    own = {chart.name: y_span(chart) for chart in page.sections.charts}
    spans = {name: held.get(name, span) for name, span in own.items()}
    usual = next(iter(sizes.values()), ON_A_LAPTOP)
    return {
        "query": write_link(s, keep_problems=True)
        if s.problems or s.given.keys() & _TOUR
        else page.query,
        "usableQuery": page.query,
        "title": page.title,
        "fillsScreen": page.fills_screen,
        "announcement": f"{page.result.answer}. {page.result.comparison}",
        "figures": {
            each.name: figure_of(each, Size.on_page(*sizes.get(each.name, usual)), spans[each.name])
            for each in page.sections.charts
        },
        "spans": spans,
        "isInterim": spans != own or page.is_rough,  # so that it is asked for again at rest
    }
