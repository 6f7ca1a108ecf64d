"""The glossary, the presets, the guided tours and the ready-made briefings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from types import MappingProxyType

from pension_core.data_files import reference


@dataclass(frozen=True)
class Link:
    label: str
    view: str
    query: str
    detail: str = ""
    is_a_detour: bool = False  # it leaves the reader's scenario, so she is offered the way back


@dataclass(frozen=True)
class ReadyMade:
    title: str
    about: str
    blocks: list[str]  # each a view, "/" and a block's name


@cache
def ready_made() -> Mapping[str, ReadyMade]:
    return MappingProxyType({name: ReadyMade(**x) for name, x in reference("briefings").items()})


@dataclass(frozen=True)
class Step:
    label: str
    text: str
    view: str
    query: str
    chart: str


@dataclass(frozen=True)
class Tour:
    name: str
    title: str
    paper: str
    steps: tuple[Step, ...]

    def link_to(self, number: int) -> Link:
        step = self.steps[number - 1]
        query = f"{step.query}&tour={self.name}&step={number}"
        return Link(step.label, step.view, query, is_a_detour=True)


@dataclass(frozen=True)
class Preset:
    """data/guides.toml explains the fields."""

    label: str
    cites: str
    query: str
    any_plan: str | None = None
    points_below: Mapping[str, float] = field(default_factory=dict)


def glossary_topics() -> dict[str, dict[str, tuple[str, str]]]:
    return reference("glossary")


@cache
def glossary() -> Mapping[str, tuple[str, str]]:
    """Each term and its meaning, by id."""
    terms = {name: term for topic in glossary_topics().values() for name, term in topic.items()}
    return MappingProxyType(dict(sorted(terms.items(), key=lambda pair: pair[1][0].lower())))


def papers() -> dict[str, str]:
    """Full citations by short name."""
    return dict(reference("guides")["papers"])


@cache
def tours() -> dict[str, Tour]:
    found = {}
    for name, tour in reference("guides")["tours"].items():
        steps = tuple(Step(**step) for step in tour["steps"])
        found[name] = Tour(name, tour["title"], tour["paper"], steps)
    return found


def presets(view: str) -> list[Preset]:
    return [Preset(**each) for each in reference("guides")["presets"].get(view, ())]
