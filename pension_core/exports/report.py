"""All that an export needs to know about one page."""

from dataclasses import dataclass, replace

from pension_core.results.chart import Chart
from pension_core.results.result import Block, Prose, Result
from pension_core.scenario.declaring import COMPUTED, PARAMETERS, Key
from pension_core.scenario.kinds import Packed
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import in_sentence
from pension_core.views.bill import provisions
from pension_core.views.common.law_words import mark_of_key, valuation_words
from pension_core.views.view import View

PRODUCT = "Pension Policy Explorer"
FRONT_PAGE = "overview"


@dataclass(frozen=True)
class Report:
    view: View
    scenario: Scenario
    result: Result
    link: str  # the page's full address, or only its path and query where no server is known

    def assumptions(self) -> list[tuple[str, str]]:
        """Each setting's label and value, then the baseline's plan and whatever differs in it."""
        s, base = self.scenario, self.scenario.pinned
        switches = [key for chart in self.result.charts.values() for key in chart.switches]
        controls = [*self.view.controls(s), *switches]
        if self.view.shows_the_bill and s.names_a_bill:
            controls += [P.effective_year, *(key for x in provisions.panels(s) for key in x.keys)]
        if not controls:  # no scenario bears on a page such as the glossary
            return []
        keys = list(dict.fromkeys([P.plan, *controls]))
        own = [
            (PARAMETERS[key].label, shown(s, key))
            for key in keys
            if key in s.given or not isinstance(PARAMETERS[key].kind, Packed)
        ]
        if base is None:
            return own
        differing = [
            key
            for key in dict.fromkeys([*keys, *self.view.controls(base)])
            if PARAMETERS[key].changes_numbers and getattr(s, key) != getattr(base, key)
        ]
        return own + [
            (f"Baseline {in_sentence(PARAMETERS[key].label)}", shown(base, key))
            for key in dict.fromkeys([P.plan, *differing])
        ]

    def basis(self) -> str:
        """The plan and the year of its data, for a table that may be copied out alone."""
        s = self.scenario
        basis = (
            f"Our model of {s.finances.name}, {valuation_words(s)}. {self.result.caveat}".strip()
        )
        return basis if self.assumptions() else ""

    def blocks(self) -> list[Block]:
        """The page's blocks, less any list of links that is there only to steer its charts."""
        steers_charts = bool(self.result.charts)
        return [
            block
            for block in self.result.blocks
            if not (isinstance(block, Prose) and block.links and steers_charts)
        ]

    def standing_alone(self, chart: Chart) -> Chart:
        """With the page's caveat, for an image or a slide that may be copied out."""
        return replace(chart, caption=f"{chart.caption} {self.result.caveat}".strip())

    def notes(self) -> list[str]:
        result = self.result
        return list(filter(None, (*result.warnings, *result.notes, result.scope, result.caveat)))

    def address_of(self, target: str) -> str:
        """Another page on the same server, from a view's name, "?" and a query."""
        view, _, query = target.partition("?")
        return page_address(self.link.partition("?")[0].rpartition("/")[0], view, query)


def page_address(base_url: str, view: str, query: str) -> str:
    path = "" if view == FRONT_PAGE else view
    return f"{base_url.rstrip('/')}/{path}?{query}".removesuffix("?")


def shown(s: Scenario, key: Key) -> str:
    if key == P.formula_file and s.formula_file and s.unedited_formula:
        return s.unedited_formula.name
    is_computed = PARAMETERS[key].default is COMPUTED and key not in s.given
    return "computed" if is_computed else s.shown(key) + mark_of_key(s, key)
