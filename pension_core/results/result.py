"""One view's answer to its question."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from pension_core.files.picks import Picks
from pension_core.guides import Link
from pension_core.results.chart import Chart
from pension_core.results.table import Table
from pension_core.scenario.declaring import Key
from pension_core.scenario.folds import Fold
from pension_core.units import Unit, is_missing


@dataclass(frozen=True)
class Headline:
    label: str
    value: float | None
    unit: Unit
    detail: str = ""
    term: str = ""  # its id in the glossary
    year: int | None = None
    basis: object = None  # what else must be the same for a baseline's to be comparable
    change: str = ""  # from the baseline, or from current law
    is_explained: bool = False  # the result's scope says why it differs from the plan's own
    instead: str = ""  # shown where there is no value

    @property
    def shown(self) -> str:
        return self.instead if self.instead and self.value is None else self.unit.show(self.value)

    @property
    def about(self) -> str:
        return "; ".join(filter(None, (self.detail, self.change)))


@dataclass(frozen=True)
class Prose:
    name: str
    heading: str = ""
    paragraphs: Sequence[str] = ()
    links: Sequence[Link] = ()
    fold: Fold | None = None


@dataclass(frozen=True)
class Offer:
    """Something that one click adds to the scenario; with no values, why it cannot be."""

    label: str
    detail: str
    values: dict[Key, Any]
    enabled_by: Key | None = None  # the setting that would make it possible


@dataclass(frozen=True)
class Answer:
    """The top of a page, as one of a briefing's blocks."""

    name: str
    title: str
    headlines: Sequence[Headline]
    explanation: str
    caveat: str
    fold: Fold | None = None

    def table(self) -> Table:
        headings = [("figure", "Figure", Unit.TEXT), ("value", "Value", Unit.NUMBER)]
        headings.append(("detail", "Detail", Unit.TEXT))
        rows = [(x.label, x.shown if x.value is None else x.value, x.about) for x in self.headlines]
        units = [each.unit for each in self.headlines]
        about = {"caption": f"{self.explanation} {self.caveat}".strip(), "row_units": units}
        return Table.from_rows(self.name, self.title, headings, rows, **about)


Block = Chart | Table | Prose | Answer


@dataclass(frozen=True)
class Chosen:
    """A block in a briefing."""

    block: Block  # under the reader's title, if she wrote one
    own_title: str
    remark: str
    origin: Link  # its label is the scenario in a line, and its detail the page's name
    caveat: str = ""  # its page's


@dataclass(frozen=True)
class Briefing:
    picks: Picks
    chosen: Sequence[Chosen]  # one for each of those
    assumptions: Sequence[tuple[str, str]]  # each scenario, and its settings
    basis: str = ""


class Unset(NamedTuple):
    """What a control stands at on this page until it is moved, in the link's units."""

    value: Any
    hint: str = ""
    shown: str = ""  # in a list of assumptions, where the value alone would mislead


def folded(fold: Fold, *blocks: Block | None) -> list[Block]:
    return [replace(block, fold=fold) for block in blocks if block]


@dataclass(frozen=True)
class Result:
    """Figures are unrounded, with rates as fractions and money in dollars."""

    answer: str  # the heading: one short sentence
    headlines: Sequence[Headline] = ()
    figures: dict[str, float | None] = field(default_factory=dict)
    blocks: Sequence[Block] = ()
    data_tables: Sequence[Table] = ()  # too long for the page; offered as downloads
    notes: Sequence[str] = ()
    sources: Sequence[str] = ()
    scope: str = ""  # what the reader must know before quoting the answer
    comparison: str = ""
    warnings: Sequence[str] = ()  # about the link, shown above the answer
    cautions: dict[Key, str] = field(default_factory=dict)  # for a comparison that changes the key
    hints: dict[Key, str] = field(default_factory=dict)  # shown under a control, by its key
    caveat: str = ""  # stated once on the page, and in every export and embed
    offers: Sequence[Offer] = ()
    explanation: str = ""  # the answer in full
    lead: str = ""  # the explanation's opening, where that belongs right under the heading
    solved: Offer | None = None  # the value that meets the reader's goal
    main_table: Table | None = None  # short enough for a memo
    about_the_bill: Link | None = None  # its detail is the first warning, which the link acts on
    subject: str = ""  # what it is about, if that is not the link's plan
    basis: str = ""  # then, what is modeled and from which data
    unset: dict[Key, Unset] = field(default_factory=dict)
    briefing: Briefing | None = None

    def __post_init__(self) -> None:
        for name, value in self.figures.items():
            plain = value if isinstance(value, int) or value is None else float(value)
            self.figures[name] = None if is_missing(plain) else plain

    @property
    def charts(self) -> dict[str, Chart]:
        return {block.name: block for block in self.blocks if isinstance(block, Chart)}

    @property
    def opening_charts(self) -> list[Chart]:
        return [chart for chart in self.charts.values() if not chart.fold]

    @property
    def tables(self) -> dict[str, Table]:
        """Every table, and the numbers behind every chart."""
        shown = (x for x in self.blocks if not isinstance(x, Prose))
        own = [*self.data_tables, *(x if isinstance(x, Table) else x.table() for x in shown)]
        return {table.name: table for table in own}
