"""The papers' figures, and how ours stand to them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from pension_core.data_files import reference
from pension_core.results.result import Block, Prose
from pension_core.results.table import Table
from pension_core.scenario.declaring import Key
from pension_core.scenario.link import parse_scenario
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import MINUS, Unit

_SCALES = {"%": 0.01, "trillion": 1e12, "billion": 1e9}


@dataclass(frozen=True)
class Published:
    paper: str
    where: str
    view: str
    is_inferred: bool  # one of our inputs comes from its table, so it is no independent check
    query: str
    detail: str  # the part of the query that sets it apart within its group
    figure: str
    printed: str
    cause: str

    @cached_property
    def scenario(self) -> Scenario:
        return parse_scenario(self.query)

    @cached_property
    def _numbers(self) -> list[str]:
        return re.findall(r"-?[\d.]+", self.printed.replace(",", ""))

    @property
    def _scale(self) -> float:
        return next((scale for word, scale in _SCALES.items() if word in self.printed), 1.0)

    @property
    def value(self) -> float:
        """The printed number, or the middle of a printed range."""
        return sum(map(float, self._numbers)) / len(self._numbers) * self._scale

    @property
    def unit(self) -> Unit:
        signs = {"%": Unit.PERCENT, "$": Unit.DOLLARS}
        return next((unit for sign, unit in signs.items() if sign in self.printed), Unit.PLAIN)

    def agrees_with(self, ours: float) -> bool:
        """Whether ours rounds to what is printed, or lies in the printed range."""
        low, high = self._numbers[0], self._numbers[-1]
        half_digit = 0.5 * 10.0 ** -len(low.partition(".")[2]) + 1e-9
        return float(low) - half_digit <= ours / self._scale <= float(high) + half_digit


Checked = tuple[Published, float]


@cache
def published_figures() -> list[Published]:
    found = []
    for group in reference("published")["groups"]:
        of_all = group["paper"], group["where"], group["view"], group.get("is_inferred", False)
        for detail, *rest in group["figures"]:
            query = "&".join(filter(None, [group["query"], detail]))
            found.append(Published(*of_all, query, detail, *rest))
    return found


def comparison_table(name: str, title: str, checked: Sequence[Checked], linked: bool) -> Table:
    known = reference("published")
    headings = [
        ("figure", "Figure", Unit.TEXT),
        ("where", "Where", Unit.TEXT),
        ("printed", "Published", Unit.TEXT),
        ("ours", "Ours", Unit.NUMBER),
        ("gap", "Gap", Unit.TEXT),
        ("cause", "Likely cause", Unit.TEXT),
        ("link", "Scenario", Unit.LINK),
    ]
    rows = [
        (
            known["labels"][each.figure] + (_setting(each) if linked and each.detail else ""),
            each.where + (" (not an independent check)" if each.is_inferred else ""),
            each.printed.replace("-", MINUS),
            ours,
            "none" if each.agrees_with(ours) else each.unit.show_change(ours - each.value),
            "" if each.agrees_with(ours) else known["causes"][each.cause]["label"],
            f"{each.view}?{each.query}",
        )
        for each, ours in checked
    ]
    units = [each.unit for each, _ in checked]
    return Table.from_rows(
        name, title, headings if linked else headings[:-1], rows, row_units=units
    )


def _setting(each: Published) -> str:
    s, keys = each.scenario, [Key(pair.partition("=")[0]) for pair in each.detail.split("&")]
    return f" ({'; '.join(s.shown(key) if key == P.formula else s.setting(key) for key in keys)})"


def causes_of(checked: Sequence[Checked]) -> list[str]:
    causes = reference("published")["causes"]
    names = dict.fromkeys(each.cause for each, ours in checked if not each.agrees_with(ours))
    return [f"{causes[name]['label']}. {causes[name]['text']}" for name in names]


def beside_the_paper(view: str, s: Scenario, figures: dict[str, Any]) -> list[Block]:
    """For a scenario that a paper ran, its figures beside ours."""
    checked = [
        (each, figures[each.figure])
        for each in published_figures()
        if each.view == view and each.figure in figures and not any(s.differences(each.scenario))
    ]
    if not checked:
        return []
    title = f"This scenario in {checked[0][0].paper}"
    table = comparison_table("beside_the_paper", title, checked, linked=False)
    causes = causes_of(checked)
    return [table, *([Prose("gap_causes", "Why they differ", causes)] if causes else [])]
