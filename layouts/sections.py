"""Where on the page each of a result's blocks goes."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from pension_core.results.chart import Chart
from pension_core.results.result import Block, Prose
from pension_core.results.table import Table
from pension_core.scenario.folds import Fold
from pension_core.scenario.scenario import Scenario

MOST_CHARTS = 4


class Sections(NamedTuple):
    first: list[Block]  # right under the headline numbers
    rest: list[Block]
    folds: dict[Fold, list[Block]]  # with their charts only while they are open

    @property
    def charts(self) -> list[Chart]:
        inside = (block for blocks in self.folds.values() for block in blocks)
        return [block for block in (*self.first, *self.rest, *inside) if isinstance(block, Chart)]


def arranged(blocks: Sequence[Block], s: Scenario, leading: str = "") -> Sections:
    blocks = _led_by(leading, blocks)
    in_view = [block for block in blocks if not block.fold]
    first = list(takewhile(_stands_with_charts, in_view))
    rest = in_view[len(first) :]
    if len(first) % 2 and rest and isinstance(rest[0], Prose):  # it fills the empty place
        first.append(rest.pop(0))
    folds: dict[Fold, list[Block]] = {}
    for block in blocks:
        if block.fold:
            is_drawn = block.fold in s.show or (
                s.wants(block.fold) and not isinstance(block, Chart)
            )
            folds.setdefault(block.fold, []).extend([block] if is_drawn else [])
    return Sections(first, rest, folds)


def _stands_with_charts(block: Block) -> bool:
    return isinstance(block, Chart) or (isinstance(block, Table) and block.stands_with_charts)


def _led_by(name: str, blocks: Sequence[Block]) -> Sequence[Block]:
    """A tour's chart comes first. If it was folded, the last open chart may take its place."""
    lead = next((x for x in blocks if isinstance(x, Chart) and x.name == name), None)
    if lead is None:
        return blocks
    others = [block for block in blocks if block is not lead]
    surplus = [x.name for x in others if isinstance(x, Chart) and not x.fold][MOST_CHARTS - 1 :]
    moved = (replace(x, fold=lead.fold) if x.name in surplus else x for x in others)
    return [replace(lead, fold=None), *moved]
