"""Blocks chosen from any pages, in the reader's order and under her words."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from string import ascii_uppercase
from typing import NamedTuple

from pension_core import limits
from pension_core.errors import InputError
from pension_core.files.packing import unpack
from pension_core.files.picks import Pick, Picks, picks_from
from pension_core.guides import Link, ready_made
from pension_core.results.chart import Chart
from pension_core.results.result import Answer, Briefing, Chosen, Prose, Result
from pension_core.results.table import Table
from pension_core.scenario.declaring import PARAMETERS
from pension_core.scenario.link import parse_scenario, write_link
from pension_core.scenario.parameters import OF_A_VERSION, OF_ONE_PAGE, TYPED_FIGURES, P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.states import moved_to_its_state, state_of
from pension_core.views.assumptions import Pairs, assumptions, in_a_sentence
from pension_core.views.common.law_words import valuation_words
from pension_core.views.common.wording import capitalized, sentences_in
from pension_core.views.view import View

NAME, ANSWER = "briefing", "answer"
Run = Callable[[str, Scenario], tuple[View, Result]]
_HOW = (
    "Choose “Add to briefing” under ⋯ on any chart or table. Each keeps the scenario that it came "
    "from. Your draft stays in this browser."
)
_MOST_SETTINGS_NAMED = 3
_NAMED = {*TYPED_FIGURES, P.known_returns}  # by a scenario's first words


class _Source(NamedTuple):
    """A page, for one scenario."""

    view: View
    s: Scenario
    result: Result

    @property
    def scenario(self) -> str:
        """What makes two blocks' scenarios the same."""
        shown = [key for key in self.s.given if not PARAMETERS[key].changes_numbers]
        bare = write_link(self.s.with_values(dict.fromkeys(shown), self.s.pinned))
        return f"{self.result.subject}?{bare}"

    @property
    def label(self) -> str:
        s, result = self.s, self.result
        if not (controls := self.view.controls(s)):
            return self.view.title
        plain, moved = Scenario({P.plan: s.plan}, version=s.version), []
        has_a_bill = self.view.shows_the_bill and s.names_a_bill
        if has_a_bill:
            moved.append(f"with {s.bill_name or 'a bill'}: {s.bill}")
        for key in dict.fromkeys(controls):
            is_moved = key in s.given and PARAMETERS[key].changes_numbers and key not in _NAMED
            is_moved = is_moved and not (has_a_bill and key in OF_A_VERSION)
            if is_moved and (result.subject or getattr(s, key) != getattr(plain, key)):
                moved.append(s.setting(key))
        if more := len(moved[_MOST_SETTINGS_NAMED:]):
            moved[_MOST_SETTINGS_NAMED:] = [f"{more} more"]
        typed = ", on supplied figures" if s.has_typed_numbers else ""
        subject = capitalized(result.basis) or f"{s.finances.name}, {valuation_words(s)}{typed}"
        return "; ".join([subject, *moved, *(["against a baseline"] if s.pinned else [])])

    def block(self, name: str) -> Answer | Chart | Table | None:
        result = self.result
        if name == ANSWER and result.headlines:
            words = " ".join(filter(None, [result.explanation, result.comparison]))
            return Answer(ANSWER, result.answer, result.headlines, words, result.caveat)
        # Its controls belong to its page.
        if chart := result.charts.get(name):
            return replace(chart, fold=None, switches=())
        tables = (x for x in (*result.blocks, *result.data_tables) if isinstance(x, Table))
        table = next((each for each in tables if each.name == name), None)
        return table and replace(table, fold=None, rest=None, order=None, anchors=())


def _ready_made(s: Scenario, source: Callable[[str, str], _Source]) -> Picks:
    assert s.ready_made
    made, s = ready_made()[s.ready_made], moved_to_its_state(s)
    pairs = [each.split("/") for each in made.blocks]
    if pairs[0][0] == "state" and state_of(s) is None:
        raise InputError(f"{s.finances.name} belongs to no state; choose one for a state brief.")
    bare = s.with_values(dict.fromkeys(OF_ONE_PAGE) | {P.tour: None, P.step: None}, s.pinned)
    queries = {"state": write_link(bare.with_values({P.state: s.state}, s.pinned))}
    picks = [Pick(view=x, block=name, query=queries.get(x, write_link(bare))) for x, name in pairs]
    found = tuple(x for x in picks if source(x.view, x.query).block(x.block))
    subject = source(picks[0].view, picks[0].query).result.subject or s.finances.name
    return Picks(version=1, title=f"{made.title}: {subject}", blocks=found)


def _unique(names: Sequence[str]) -> Iterator[str]:
    for place, name in enumerate(names):
        yield f"{name}_{place + 1}" if name in names[:place] else name


def _missing(name: str, pick: Pick, why: str) -> Chosen:
    own_title = "This block cannot be shown"
    origin = Link("", pick.view, pick.query)
    return Chosen(Prose(name, pick.title or own_title, [why]), own_title, pick.remark, origin)


def _once(texts: Iterator[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def _assembled(picks: Picks, source: Callable[[str, str], _Source]) -> Result:
    chosen, used, warnings = list[Chosen](), dict[int, _Source](), []
    names = _unique([pick.block for pick in picks.blocks])
    for place, (name, pick) in enumerate(zip(names, picks.blocks, strict=True)):
        try:
            page = source(pick.view, pick.query)
            if (block := page.block(pick.block)) is None:
                raise InputError("Its page has no such block for that scenario, on this site.")
        except InputError as error:
            chosen.append(_missing(name, pick, str(error)))
            warnings.append(f"Block {place + 1} cannot be shown. {error}")
            continue
        used[place] = page
        titled = replace(block, name=name, title=pick.title or block.title)
        origin = Link(page.label, pick.view, write_link(page.s), page.view.title)
        chosen.append(Chosen(titled, block.title, pick.remark, origin, page.result.caveat))

    settings: dict[str, tuple[str, Pairs]] = {}
    for page in used.values():
        _, pairs = settings.setdefault(page.scenario, (page.label, []))
        pairs += [x for x in assumptions(page.view, page.s, page.result, True) if x not in pairs]
    letters = dict(zip(settings, ascii_uppercase, strict=False)) if len(settings) > 1 else {}

    def marked(page: _Source, text: str) -> str:
        return f"Scenario {letters[page.scenario]}: {text}" if letters and text else text

    for place, page in used.items():
        origin = replace(chosen[place].origin, label=marked(page, page.label))
        chosen[place] = replace(chosen[place], origin=origin)
    pages = list({id(page): page for page in used.values()}.values())
    named = [
        (f"Scenario {letters[key]} ({label})" if letters else label, in_a_sentence(pairs))
        for key, (label, pairs) in settings.items()
        if pairs
    ]
    stated = {each.block.caveat for each in chosen if isinstance(each.block, Answer)}
    only = "".join(f"{label}. " for label, _ in settings.values()) if not letters else ""
    return Result(
        picks.title or "Briefing",
        blocks=[each.block for each in chosen],
        notes=[x for x in _notes(pages, letters) if x not in stated],
        sources=_once(x for page in pages for x in page.result.sources),
        warnings=warnings,
        briefing=Briefing(picks, chosen, named, f"{only}Projections are ours, not an actuary's."),
    )


def _notes(pages: Sequence[_Source], letters: dict[str, str]) -> list[str]:
    """Each once, with the scenarios that it is about unless that is all of them."""
    about: dict[str, dict[str, None]] = {}
    for page in pages:
        result = page.result
        for text in filter(None, (*result.warnings, result.caveat, result.scope, *result.notes)):
            about.setdefault(text, {})[letters.get(page.scenario, "")] = None
    # One page's words may hold another's, or share their opening.
    seen, notes = set[tuple[str, ...]](), []
    for text, whose in about.items():
        new = [x for x in sentences_in(text) if (x, *whose) not in seen]
        seen |= {(x, *whose) for x in new}
        if new:
            mark = "" if len(whose) >= len(letters) else f" (Scenario {', '.join(whose)})"
            notes.append(" ".join(new) + mark)
    return notes


def _briefing(run: Run, s: Scenario) -> Result:
    paths: list[int] = []

    @cache
    def source(view: str, query: str) -> _Source:
        if view == NAME:
            raise InputError("A briefing cannot hold another.")
        scenario = parse_scenario(query)
        paths.append(scenario.paths + (scenario.pinned.paths if scenario.pinned else 0))
        if sum(paths) > limits.BRIEFING_PATHS:
            most = f"{limits.BRIEFING_PATHS:,} simulations"
            raise InputError(f"A briefing's scenarios may ask for {most} in all.")
        found, result = run(view, scenario)
        return _Source(found, scenario, result)

    picks = Picks(version=1)
    if s.blocks:
        picks = picks_from(unpack(s.blocks))
    elif s.ready_made:
        picks = _ready_made(s, source)
    if not picks.blocks:
        empty = Briefing(picks, (), ())
        return Result("Your briefing is empty", explanation=_HOW, briefing=empty)
    return _assembled(picks, source)


def briefing_view(run: Run) -> View:
    """It runs the other pages, which are listed beside it."""
    question = "What will the committee see?"
    build = partial(_briefing, run)
    return View(
        NAME, "Briefing", question, build, memo_title="Briefing", settled=moved_to_its_state
    )
