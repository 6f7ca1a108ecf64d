"""The charts and tables, as Dash components."""

from collections.abc import Mapping
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.charts.figure import SCREEN, figure_of
from layouts.page import Page
from pension_core.results.axes import Span
from pension_core.results.chart import Chart
from pension_core.results.table import Table

_GRAPH_CONFIG: Any = {
    "displayModeBar": False,
    "showSendToCloud": False,
    "scrollZoom": False,
    "doubleClick": False,
}
# A component's id, and the values of its properties.
Parts = dict[str, dict[str, Any]]


class Fragment(Component):
    """HTML from our own templates; assets/scripts/fragment.js draws it.

    A table as one component redraws many times faster than as hundreds of html.Td.
    """

    _namespace = "explorer"
    _type = "Fragment"

    def __init__(self, **properties: Any) -> None:
        self._prop_names = self.available_properties = ["id", "className", "html"]
        self._valid_wildcard_attributes: list[str] = []
        self.available_wildcard_properties: list[str] = []
        super().__init__(**properties)


def initial_layout() -> html.Div:
    return html.Div([dcc.Store(id="request"), dcc.Store(id="frame"), html.Div(id="results")])


def parts_of(page: Page, spans: Mapping[str, Span]) -> Parts:
    parts: Parts = {}
    for block in page.blocks:
        if isinstance(block, Chart):
            parts[f"head-{block.name}"] = {"html": page.html("chart_head", chart=block)}
            parts[f"graph-{block.name}"] = {"figure": figure_of(block, SCREEN, spans[block.name])}
            parts[f"foot-{block.name}"] = {"html": page.html("chart_foot", chart=block)}
        elif isinstance(block, Table):
            parts[f"table-{block.name}"] = {"html": page.html("table_block", table=block)}
        else:
            parts[f"prose-{block.name}"] = {"html": page.html("prose", prose=block)}
    parts["closing-notes"] = {"html": page.html("embed_notes" if page.embed else "notes")}
    return parts


def components_of(parts: Parts) -> list[Component]:
    def fragment(name: str) -> Fragment:
        return Fragment(id=name, className=f"{name.partition('-')[0]}-part", **parts[name])

    components: list[Component] = []
    for name, properties in parts.items():
        kind, _, chart = name.partition("-")
        if kind == "graph":
            graph = dcc.Graph(
                id=name,
                config=_GRAPH_CONFIG,
                responsive=True,
                style={"height": SCREEN.height},
                **properties,
            )
            # Screen readers get the description in the chart's head instead of its loose labels.
            hidden: Any = {"aria-hidden": "true"}
            drawn = [
                fragment(f"head-{chart}"),
                html.Div(graph, **hidden),
                fragment(f"foot-{chart}"),
            ]
            components.append(html.Figure(drawn, id=f"chart-{chart}", key=name, className="chart"))
        elif kind not in ("head", "foot"):
            components.append(fragment(name))
    return components
