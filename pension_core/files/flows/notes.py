"""What the sentences around a cash-flow table say. They mention many things in passing."""

import re

from pension_core.errors import quoted
from pension_core.files.flows.words import FUTURE, PRESENT, RAISED_DIGIT, says, takes_in_hires

_PEOPLE = r"(\w+ )?(members?|employees|participants|staff|hires|entrants|actives)"
_HIRES = rf"({FUTURE} {_PEOPLE}|({_PEOPLE}|those|anyone) (who \w+ )?(hired|join\w*|enter\w*) after)"
_COUNTED = r"(includ|reflect|consider|anticipat|assum|project|valu|model|cover|count|show)\w*"
_NO_HIRES = (
    rf"{PRESENT} {_PEOPLE} only|only (\w+ ){{0,3}}{PRESENT} {_PEOPLE}|closed.group|"
    rf"(payments|benefits|cash flows) (\w+ ){{0,2}}(to|for) (the )?{PRESENT} {_PEOPLE}|"
    rf"\b(exclud\w+|ignor\w+|omit\w*|without|no|(not|\w+n't) {_COUNTED}) (\w+ ){{0,3}}{_HIRES}|"
    rf"{_HIRES}[^.;]{{0,40}} (are|is|were|have|has) (not (been )?{_COUNTED}|ignored|omitted|"
    r"excluded)(?! (from|in|by|to|for) (?!th(e|is|ese) (table|proj|exhibit|figure|amount|valu)))"
)
_AN_ASIDE = r"\bnot\b|\$ ?[1-9]|compar|unlike"
_A_MARK = rf"[*\u2020\u2021]|{RAISED_DIGIT}|[(\[]\d[)\]]"


def _sentences(text: str) -> list[str]:
    return re.split(r"[.;] (?![67])", text)


def _describing(text: str) -> list[str]:
    return [each for each in _sentences(text) if not re.search(_AN_ASIDE, each.lower())]


def without_asides(text: str) -> str:
    """The sentences that describe the table, and not what it is not or how it compares."""
    return ". ".join(_describing(text))


def leave_out_hires(text: str) -> bool:
    return says(text, _NO_HIRES) and not takes_in_hires(text)


def query_about_hires(text: str) -> str:
    """For words on the matter that no rule here understood."""
    topic = rf"{_HIRES}|{PRESENT} {_PEOPLE}|{_PEOPLE} (as of|on the valuation)|census|\bclosed\b"
    said = next((each for each in _sentences(text) if says(each, topic)), "")
    return f" Check that against the file's words: {quoted(said, 160)}." if said else ""


def put_refunds_in(benefits_header: str, footnotes: str) -> bool:
    """A note that names no subject is about the column that bears a mark."""
    subject = r"(benefits?|payments) (\w+ ){0,2}"
    if re.search(_A_MARK, benefits_header):
        subject = rf"({subject}|^[\W\d]*)"
    pattern = rf"{subject}includ\w+ (\w+,? ){{0,5}}refund|refunds (\w+ ){{0,2}}included in \w* ?ben"
    return any(says(each, pattern) for each in _describing(footnotes))


def speak_of_employers_cost(text: str) -> bool:
    pattern = r"employer\S* (contrib|share|portion|normal|cost|rate)|net of (member|employee)"
    return says(text, pattern)
