"""What a chat or an email shows of a link, to someone who may never open it."""

from typing import NamedTuple

from layouts.page import Page
from pension_core.scenario.parameters import P
from pension_core.views.common.wording import ended

_NO_ANSWER = "Estimates of what US public pension plans cost, and of what a bill would change."


class Preview(NamedTuple):
    title: str
    description: str


def preview_of(page: Page) -> Preview:
    s, question, result = page.scenario, page.view.question, page.result
    if s.problems:
        return Preview(question, "Part of this link could not be read. Open it to see which.")
    if not page.runs_a_model:
        return Preview(question, result.answer)
    # A link that names no plan may have lost it on the way.
    if page.needs_totals or not s.given.keys() & {P.plan, P.state}:
        return Preview(question, _NO_ANSWER)
    caveat = "An estimate from reported totals, not an actuary's figure."
    subject = result.subject or s.finances.label
    return Preview(f"{subject}: {question}", f"{ended(result.answer)} {caveat}")
