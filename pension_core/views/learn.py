"""The guided tours and the glossary, as pages."""

from collections.abc import Iterable

from pension_core import guides
from pension_core.results.result import Prose, Result, folded
from pension_core.results.table import Table
from pension_core.scenario.presets import plan_in
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit
from pension_core.views.view import View


def tours(_: Scenario) -> Result:
    blocks = []
    for tour in guides.tours().values():
        plan = plan_in(tour.steps[0].query)
        about = f"The argument of {tour.paper}. It changes the plan to {plan}."
        links = [tour.link_to(number + 1) for number in range(len(tour.steps))]
        blocks.append(Prose(tour.name, tour.title, [about], links))
    answer = "Five papers on pension policy, each in a few steps"
    return Result(answer, blocks=blocks, sources=list(guides.papers().values()))


def _terms(name: str, title: str, terms: Iterable[tuple[str, str]]) -> Table:
    headings = [("term", "Term", Unit.TEXT), ("meaning", "Meaning", Unit.TEXT)]
    return Table.from_rows(name, title, headings, list(terms))


def glossary(_: Scenario) -> Result:
    funding, benefits, risk = (
        _terms(f"{topic}_terms", f"Terms about {topic}", terms.values())
        for topic, terms in guides.glossary_topics().items()
    )
    whole = _terms("glossary", "Every term", guides.glossary().values())
    blocks = [funding, *folded("benefit-words", benefits), *folded("risk-words", risk)]
    answer = "The field's terms, each in a line or two"
    return Result(answer, blocks=blocks, data_tables=[whole], main_table=whole)


TOURS = View("tours", "Tours", "What do the five papers say?", tours)
GLOSSARY = View("glossary", "Glossary", "What do the words mean?", glossary)
