"""All that is known about one page for one link, and its parts as HTML."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from markupsafe import Markup

from layouts import bill_editor
from layouts.controls import Control, control_for
from layouts.rendering import render, widget
from layouts.sections import Sections, arranged
from layouts.site import Site
from pension_core import guides, limits
from pension_core.errors import quoted
from pension_core.exports.report import FRONT_PAGE, PRODUCT, Report
from pension_core.plans.catalog import CUSTOM
from pension_core.plans.places import state_name
from pension_core.plans.store import imported_plans
from pension_core.results.result import Result
from pension_core.results.table import Table
from pension_core.scenario.consistency import missing_totals
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.link import FILE_KEYS, VERSION_PREFIXES, read_link, write_link
from pension_core.scenario.parameters import OF_ONE_PAGE, P
from pension_core.scenario.presets import PresetLinks, preset_links
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.settings import Problem
from pension_core.scenario.states import state_of
from pension_core.scenario.versions import versions
from pension_core.views.common.law_words import valuation_words
from pension_core.views.models import MODEL_VIEWS
from pension_core.views.registry import run_view
from pension_core.views.view import FOUR, Panel, View, valuation_panel

_WHERE_TO_LOOK = (
    "They are in the summary of the plan's actuarial valuation. Type money in millions of dollars. "
    "Add today's contribution rate to see when the plan would be fully funded."
)


_OF_THE_VIEW = {P.show, P.tour, P.step, P.sort, P.examples, P.bill_place}


def _without(keys: Collection[str], query: str) -> str:
    return "&".join(pair for pair in query.split("&") if pair.partition("=")[0] not in keys)


def _withheld(result: Result, count: int) -> Result:
    """The charts stay, faded and with no finding, so that the page keeps its shape."""
    faded = [
        replace(chart, title="Without that value" if count == 1 else "Without those values")
        for chart in result.opening_charts
    ]
    answer = (
        f"There is no answer until {'one value is' if count == 1 else 'some values are'} corrected"
    )
    return Result(
        answer, blocks=faded, hints=result.hints, subject=result.subject, unset=result.unset
    )


@dataclass(frozen=True)
class Embed:
    chart: str
    sliders: bool


@dataclass(frozen=True)
class Page:
    site: Site
    origin: str
    view: View
    scenario: Scenario
    embed: Embed | None = None
    is_dragged: bool = False
    closed_groups: Collection[str] = ()  # of controls, which the browser keeps as they are

    def with_only_what_is_open(self, is_dragged: bool, closed_groups: Collection[str]) -> "Page":
        """For a redraw. A tour or an embed may show a folded chart, and a paper its figures."""
        s = self.scenario
        if not (self.embed or s.tour or s.follows_the_papers):
            s.folds_wanted = s.show
        return replace(self, is_dragged=is_dragged, closed_groups=closed_groups)

    @property
    def is_rough(self) -> bool:
        """Whether a simulation has fewer paths than the link asks for, so as to keep up."""
        s = self.scenario
        simulates = self.view.name == "risk" or (
            self.view.name == "bill" and "simulation" in s.show
        )
        return self.is_dragged and simulates and s.paths > limits.DRAGGING_PATHS

    @cached_property
    def result(self) -> Result:
        if self.needs_totals:
            missing = missing_totals(self.scenario, with_keys=False)
            answer = "Type your plan's totals to see where it stands"
            why = missing or "Correct the figure named above."
            return Result(answer, explanation=why, scope=_WHERE_TO_LOOK)
        s, fewer = self.scenario, {P.paths: limits.DRAGGING_PATHS}
        if self.is_rough:
            s = s.with_values(fewer, s.pinned and s.pinned.with_values(fewer))
        result = run_view(self.view.name, s)
        return _withheld(result, len(self.scenario.problems)) if self.is_withheld else result

    @property
    def needs_totals(self) -> bool:
        return self.runs_a_model and bool(self.scenario.lacks)

    @property
    def runs_a_model(self) -> bool:
        return self.view.name in MODEL_VIEWS

    @property
    def title(self) -> str:
        subject = self.result.subject or self.scenario.finances.label
        plan = f"{subject} · " if self.runs_a_model and not self.is_withheld else ""
        return f"{self.view.question} · {plan}{PRODUCT}"

    @cached_property
    def query(self) -> str:
        """The scenario as it was run: without the tour, or values that could not be used."""
        return _without((P.tour, P.step), write_link(self.scenario))

    @cached_property
    def query_elsewhere(self) -> str:
        """What follows her to another page."""
        return _without(OF_ONE_PAGE, self.query)

    def ready_made_query(self, name: str) -> str:
        state = f"&{P.state}={self.scenario.state}" if self.scenario.state else ""
        return f"{self.query_elsewhere}{state if name == 'state' else ''}&{P.ready_made}={name}"

    @property
    def ready_made(self) -> dict[str, guides.ReadyMade]:
        """Those that the scenario allows."""
        has_a_state, every = bool(state_of(self.scenario)), guides.ready_made().items()
        allowed = {name: each for name, each in every if name != "state" or has_a_state}
        return {} if self.scenario.lacks else allowed

    @property
    def map_query(self) -> str:
        """An import adds plans that a state's page leaves out."""
        return self.query_elsewhere + (f"&{P.kind}=main" if imported_plans() else "")

    @property
    def current_policy_query(self) -> str:
        """For a version 1 link: the same plan and assumptions, funded as the plan is."""
        s = self.scenario
        is_its_own = self.runs_a_model and not (
            self.tour or self.needs_totals or self.result.subject
        )
        if not (s.follows_the_papers and is_its_own):
            return ""
        return write_link(s.as_the_plan_is_funded())

    @property
    def address(self) -> str:
        return self.origin + self.site.page(self.view.name, self.query)

    @property
    def report(self) -> Report:
        return Report(self.view, self.scenario, self.result, self.address)

    @cached_property
    def tour(self) -> guides.Tour | None:
        s = self.scenario
        tour = guides.tours().get(s.tour or "")
        return tour if tour and tour.steps[s.step - 1].view == self.view.name else None

    @property
    def has_left_the_step(self) -> bool:
        assert self.tour is not None
        s = self.scenario
        return write_link(s) != write_link(read_link(self.tour.link_to(s.step).query))

    @cached_property
    def sections(self) -> Sections:
        if self.embed:
            chart = self.result.charts.get(self.embed.chart)
            return Sections([chart] if chart else [], [], {})
        if self.result.briefing:
            return Sections(list(self.result.blocks), [], {})
        leading = self.tour.steps[self.scenario.step - 1].chart if self.tour else ""
        return arranged(self.result.blocks, self.scenario, leading)

    @property
    def fills_screen(self) -> bool:
        return self.view.name == FRONT_PAGE and not (self.embed or self.needs_totals)

    def cuts(self, table: Table) -> bool:
        """Whether only the table's first rows are shown."""
        is_long = len(table.first_rows) < len(table.columns[0].values)
        return bool(table.rest) and table.rest not in self.scenario.show and is_long

    @property
    def plan_about(self) -> str:
        plan = self.scenario.finances
        who = " teachers" if plan.teachers else ""
        members = state_name(plan.state) + who if plan.state else ""
        return " · ".join(filter(None, [members, valuation_words(self.scenario)]))

    @property
    def presets(self) -> list[PresetLinks]:
        return (
            [] if self.embed or self.needs_totals else preset_links(self.view.name, self.scenario)
        )

    @cached_property
    def panels(self) -> list[Panel]:
        if self.needs_totals:
            return [] if self.embed else [valuation_panel(self.scenario)]
        panels = list(self.view.panels_for(self.scenario))
        if self.embed:
            cards = [panel for panel in panels if panel.removes]
            main = [x for x in panels if not x.is_the_bills and (not x.title or x.keys == FOUR)]
            return (cards or main) if self.embed.sliders else []
        # The figures stay where they were typed when the last total brings the other controls.
        figures = valuation_panel(self.scenario)
        is_custom = self.scenario.plan == CUSTOM
        return sorted(panels, key=lambda panel: not (is_custom and panel == figures))

    def fault(self, problem: Problem) -> str:
        """By its control's label, with the version or the baseline that it is in."""
        s, (prefix, _, key) = self.scenario, problem.key.rpartition(".")
        others = (each.name for each in versions(s) if not each.is_in_view)
        where = dict(zip(VERSION_PREFIXES, others, strict=False)).get(f"{prefix}.", "the baseline")
        label = PARAMETERS[Key(key)].label if key in PARAMETERS else "The link's version"
        value = "this" if key in FILE_KEYS else quoted(problem.text)
        words = f"{label}: {value} cannot be used; {problem.reason}"
        return f"In {where}. {words}" if prefix else words

    @cached_property
    def is_withheld(self) -> bool:
        """A value that bears on it was refused, so the answer would be to another question."""
        bearing = (x.key.rpartition(".")[2] for x in self.scenario.problems)
        has_one = any(key not in _OF_THE_VIEW for key in bearing)
        return has_one and self.runs_a_model and not self.needs_totals

    def has_changed(self, panel: Panel) -> bool:
        return any(self.control(key).is_set for key in panel.keys if key in self.scenario.given)

    @property
    def tabs(self) -> bill_editor.Tabs:
        return bill_editor.tabs(self.scenario)

    query_of = staticmethod(bill_editor.query_of)

    def solving_query(self, card: Panel) -> str:
        return bill_editor.solving_query(self.scenario, card)

    def control(self, key: Key, among: Sequence[Key] = ()) -> Control:
        """`among` narrows a choice of keys to those."""
        control = control_for(key, self.scenario, self.result.hints.get(key, ""))
        if unset := self.result.unset.get(key):
            is_moved = key in self.scenario.given or control.problem
            own = {} if is_moved else {"value": unset.value, "hint": unset.hint}
            control = replace(control, own=None, **own)
        options = tuple((each, PARAMETERS[each].label) for each in among)
        return replace(control, own_options=options) if among else control

    def controls(self, keys: Iterable[Key]) -> Markup:
        """A template takes several times as long over so many."""
        return Markup("".join(self._control_html(key) for key in keys))

    def _control_html(self, key: Key) -> str:
        if key in FILE_KEYS:
            return str(widget("file")(self, self.control(key)))
        return self.control(key).html()

    def html(self, template: str, **values: Any) -> str:
        return render(template, page=self, site=self.site, s=self.scenario, **values)

    def regions(self) -> dict[str, str]:
        """By element id. They can be read before any script runs."""
        names = ("problems",) if self.embed else ("menu", "answer")
        return {name: self.html(name).strip() for name in (*names, "controls", "charts", "more")}
