"""Works out whom a cash-flow table covers: a GASB 67 table follows only today's members."""

from pension_core.errors import InputError, quoted
from pension_core.files.flows import words
from pension_core.files.flows.checks import ByRole, falls_away
from pension_core.files.flows.columns import Columns
from pension_core.files.flows.words import FUTURE, PRESENT, leaves_out_hires, says, takes_in_hires
from pension_core.files.table import LoadedTable

_PEAKS_WITHIN = 45  # years, ours: by then payments to present members have begun to fall
_PEOPLE = r"(\w+ )?(members?|employees|participants|staff|hires|entrants|actives)"
_HIRES = rf"({FUTURE} {_PEOPLE}|({_PEOPLE}|those|anyone) (who \w+ )?(hired|join\w*|enter\w*) after)"
_COUNTED = r"(includ|reflect|consider|anticipat|assum|project|valu|model|cover|count|show)\w*"
# Stricter than for a header, because notes mention many things in passing.
_NOTE_OF_NO_HIRES = (
    rf"{PRESENT} {_PEOPLE} only|only (\w+ ){{0,3}}{PRESENT} {_PEOPLE}|closed.group|"
    rf"(payments|benefits|cash flows) (\w+ ){{0,2}}(to|for) (the )?{PRESENT} {_PEOPLE}|"
    rf"\b(exclud\w+|ignor\w+|omit\w*|without|no|(not|\w+n't) {_COUNTED}) (\w+ ){{0,3}}{_HIRES}|"
    rf"{_HIRES}[^.;]{{0,40}} (are|is|were|have|has) (not (been )?{_COUNTED}|ignored|omitted|"
    r"excluded)(?! (from|in|by|to|for) (?!th(e|is|ese) (table|proj|exhibit|figure|amount|valu)))"
)
_ON_THE_MATTER = (
    rf"{_HIRES}|{PRESENT} {_PEOPLE}|{_PEOPLE} (as of|on the valuation)|census|\bclosed\b"
)
_GASB = r"fiduciary net position|funded\W+portion|single discount rate|cross.?over (test|date)"


def what_lacks_hires(
    table: LoadedTable, columns: Columns, amounts: ByRole, chosen: str | None, remarks: list[str]
) -> str | None:
    pay, paid = ([x.header for x in columns.get(role, ())] for role in words.NEEDED[1:])
    pay_is_theirs = pay and (falls_away(amounts["payroll"]) or all(map(leaves_out_hires, pay)))
    has_hires_apart = len(paid) > 1 and any(says(each, FUTURE) for each in paid)
    if not chosen and (has_hires_apart or any(map(takes_in_hires, paid))):
        if pay_is_theirs:
            raise InputError(
                "The benefits take in future hires, but the payroll does not. Choose the column of "
                "total payroll, or say whom the table covers."
            )
        return None
    title, benefits = ". ".join(words.describing(table.title)), amounts["benefits"]
    heading = " ".join([title, *table.header])
    is_said = any(map(leaves_out_hires, [*paid, title, table.sheet]))
    is_said |= says(table.notes, _NOTE_OF_NO_HIRES) and not takes_in_hires(table.notes)
    is_gasb = says(heading, _GASB) and not says(heading, "funding projection")
    could_be = len(benefits) <= _PEAKS_WITHIN or benefits[-1] < max(benefits)
    signs = {
        "you chose that": chosen,
        "the file says so": could_be and is_said,
        "it is laid out as GASB 67 asks": could_be and is_gasb and not takes_in_hires(title),
        "its payroll leaves out new hires": pay_is_theirs,
        "its benefits fall away": falls_away(benefits),
    }
    if why := next((sign for sign, is_seen in signs.items() if is_seen), None):
        remarks.append(
            f"Read as covering present members only, because {why}. Future hires are added from "
            "our model, which is fitted to the reported liability."
        )
        return "everything" if pay_is_theirs else "benefits"
    if not takes_in_hires(title):
        said = next((x for x in words.sentences(table.notes) if says(x, _ON_THE_MATTER)), "")
        query = f". Check that against the file's words: {quoted(said, 160)}"
        why_not = query if said else ", since nothing shows otherwise"
        remarks.append(f"Read as covering future hires too{why_not}.")
    return None
