"""All that an export needs to know about one page."""

from dataclasses import dataclass, replace

from pension_core.results.chart import Chart
from pension_core.results.result import Block, Chosen, Prose, Result
from pension_core.scenario.scenario import Scenario
from pension_core.views.assumptions import assumptions
from pension_core.views.common.law_words import valuation_words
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
        return assumptions(self.view, self.scenario, self.result)

    @property
    def subject(self) -> str:
        has_a_plan = self.assumptions() and not self.result.briefing
        return self.result.subject or (self.scenario.finances.name if has_a_plan else "")

    @property
    def title(self) -> str:
        return self.result.answer if self.result.briefing else self.view.question

    def basis(self) -> str:
        """The plan and the year of its data, for a table that may be copied out alone."""
        s, result = self.scenario, self.result
        if result.briefing:
            return result.briefing.basis
        basis = result.basis or f"{s.finances.name}, {valuation_words(s)}"
        return f"Our model of {basis}. {result.caveat}".strip() if self.subject else ""

    def chosen(self, name: str) -> Chosen | None:
        """The block of that name, in a briefing."""
        every = self.result.briefing.chosen if self.result.briefing else ()
        return next((each for each in every if each.block.name == name), None)

    def remark_on(self, name: str) -> str:
        return chosen.remark if (chosen := self.chosen(name)) else ""

    def scenario_of(self, name: str) -> str:
        """In a briefing that has several."""
        chosen, briefing = self.chosen(name), self.result.briefing
        is_one_of_many = chosen and briefing and len(briefing.assumptions) > 1
        return f"{chosen.origin.label}." if chosen and is_one_of_many else ""

    def blocks(self) -> list[Block]:
        """The page's blocks, less words that are only there to steer or to excuse its charts."""
        steers_charts = bool(self.result.charts)
        return [
            block
            for block in self.result.blocks
            if not (
                isinstance(block, Prose) and (block.links or not block.heading) and steers_charts
            )
        ]

    def standing_alone(self, chart: Chart) -> Chart:
        """With the page's caveat, for an image or a slide that may be copied out."""
        chosen = self.chosen(chart.name)
        caveat = chosen.caveat if chosen else self.result.caveat
        return replace(chart, caption=f"{chart.caption} {caveat}".strip())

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
