"""Fills in the HTML templates."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from layouts.tables import table_rows
from pension_core import guides
from pension_core.exports.report import PRODUCT
from pension_core.plans.credit import DATA_TERMS
from pension_core.results.chart import Chart
from pension_core.results.result import Answer
from pension_core.results.table import Table
from pension_core.scenario.folds import FOLDS
from pension_core.scenario.link import NEW_PAGE
from pension_core.units import Unit
from pension_core.views.registry import MENU, REACHED_FROM, VIEWS

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "templates"),
    autoescape=True,  # readers' text stays text
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.globals.update(
    DATA_TERMS=DATA_TERMS,
    PRODUCT=PRODUCT,
    VIEWS=VIEWS,
    Unit=Unit,
    glossary=guides.glossary(),
    FOLDS=FOLDS,
    MENU=MENU,
    NEW_PAGE=NEW_PAGE,
    REACHED_FROM=REACHED_FROM,
    table_rows=table_rows,
)
_TEMPLATES.tests.update(
    chart=lambda block: isinstance(block, Chart),
    table=lambda block: isinstance(block, Table),
    answer=lambda block: isinstance(block, Answer),
)


def render(template: str, **values: Any) -> str:
    return _TEMPLATES.get_template(f"{template}.html").render(values)


def widget(name: str) -> Any:
    """A macro of widgets.html."""
    return getattr(_TEMPLATES.get_template("widgets.html").module, name)
