"""Guesses a cash-flow table's columns: a total before its parts, and all that is paid once."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

from pension_core.files import cells
from pension_core.files.flows import words
from pension_core.files.flows.columns import (
    Columns,
    FlowColumn,
    every_column,
    headed,
    named,
    not_saying,
    saying,
)
from pension_core.files.flows.words import NEEDED, ROLES, Role
from pension_core.files.sheets import plain_name
from pension_core.files.table import LoadedTable, cell_at
from pension_core.files.workbook import Row


def best_guess(table: LoadedTable) -> Columns:
    """A role is left out if no column has it, or if several might."""
    every, distinct = every_column(table), _without_twins(table)
    row = table.rows[len(table.rows) // 2][1] if table.rows else []
    found = {role: _best(role, distinct) for role in ROLES}
    paid, totals = found["benefits"], saying(words.BARE_TOTAL, every)
    if paid and paid == saying(words.NO_COLA, paid):
        paid += not_saying(f"{words.NO_COLA}|{words.NOT_MONEY}", saying(words.COLA, distinct))
    if not headed("benefits", every) and words.role_of(table.title) == "benefits":
        found["benefits"] = totals if len(totals) == 1 else []

    def add_up(parts: list[FlowColumn], total: list[FlowColumn], within: float) -> bool:
        return math.isclose(_sum(table, row, parts), _sum(table, row, total), rel_tol=within)

    # A bare "Total" shows that the parts taken have others beside them.
    for role in NEEDED[1:]:
        parts = found[role]
        total = [x for x in totals if _are_parts(parts) and x > max(parts)][:1]
        between = every[min(parts).place : total[0].place] if total else []
        missed = [x.header for x in between if x not in parts + found["refunds"]]
        if missed and all(map(words.names_a_subgroup, missed)) and add_up(between, total, 5e-3):
            found[role], found["refunds"] = total, [x for x in found["refunds"] if x not in between]
    # A total of benefits may hold retirees' health care too.
    paid, health = found["benefits"], _health(every)
    pensions = [x for x in headed("benefits", every) if x not in paid]
    with_health = pensions + health, pensions + health + found["refunds"]
    if health and pensions and any(add_up(each, paid, 1e-3) for each in with_health):
        found["benefits"] = pensions
    # Each tier's rate is a share of its own payroll, so their sum means nothing.
    costs = found["normal_cost"]
    rates = [x for x in costs if x.is_marked_a_rate([row]) or _sum(table, row, [x]) < 1]
    if len(costs) > 1 and costs == rates and _are_parts(costs):
        del found["normal_cost"]
    return {role: group for role, group in found.items() if group}


def _without_twins(table: LoadedTable) -> list[FlowColumn]:
    """Tables set side by side repeat a column. Two tiers may be equal and yet both count."""
    distinct, seen = [], set()
    for column in every_column(table):
        role = words.role_of(column.header)
        name = plain_name(column.header.split("(")[0]) if _are_parts([column]) else role
        content = name, *column.cells(table.rows)
        if not role or content not in seen or column.says(words.WHOLE_OR_GROSS):
            distinct.append(column)
        seen.add(content)
    return distinct


def _are_parts(columns: list[FlowColumn]) -> bool:
    return bool(columns) and all(words.names_a_part(each.header) for each in columns)


def _health(every: list[FlowColumn]) -> list[FlowColumn]:
    return not_saying(words.NOT_AN_AMOUNT, saying(words.HEALTH, every))


def _sum(table: LoadedTable, row: Row, columns: Iterable[FlowColumn]) -> float:
    """Not a number if a cell is none."""
    try:
        mark = cells.decimal_mark(row) or cells.usual_mark(table.delimiter)
        return sum(abs(cells.number(cell_at(row, x.place) or 0.0, mark)) for x in columns)
    except ValueError:
        return math.nan


def _best(role: Role, every: list[FlowColumn]) -> list[FlowColumn]:
    found = headed(role, every)
    if role == "year":
        liked = (r"fiscal|\bfy", "calendar|plan", "^(?!valuation)", "")
        return [x for pattern in liked for x in saying(pattern, found)][:1]
    found = not_saying(words.DEFLATED, found) or found
    if role == "refunds" and not saying(words.WHOLE, found):
        return found
    if role != "normal_cost":
        return _whole_or_parts(found)
    # One payer's share is of no use without the other's.
    employers, members = saying(words.EMPLOYERS, found), saying(words.MEMBERS, found)
    if of_both := [x for x in found if x not in employers + members]:
        return _whole_or_parts(_amounts_first(of_both))
    if not members and not _are_parts(employers) and not saying(words.MAY_BE_OF_BOTH, employers):
        members = _member_contributions(every)
    shares = _amounts_first(employers), _amounts_first(members)
    is_a_pair = len(shares[0]) == len(shares[1]) == 1 and shares[0] != shares[1]
    return sorted(shares[0] + shares[1]) if is_a_pair else []


def _amounts_first(columns: list[FlowColumn]) -> list[FlowColumn]:
    return not_saying(words.RATE, columns) or columns


def _member_contributions(every: list[FlowColumn]) -> list[FlowColumn]:
    found = not_saying(words.NOT_MEMBERS_ALONE, saying(words.MEMBER_CONTRIBUTIONS, every))
    return [x for x in found if not words.role_of(x.header) and not _are_parts([x])]


def _whole_or_parts(found: list[FlowColumn]) -> list[FlowColumn]:
    parts = [x for x in found if _are_parts([x])]
    wholes = [x for x in found if x not in parts]
    wholes = not_saying("expense", wholes) or wholes
    totals, covered = saying(words.WHOLE, wholes), saying("covered|valuation", wholes)
    if len(wholes) > 1 and saying(words.SCENARIO, wholes):
        return []
    # Beside only death benefits and the like, a plain "Benefits" is the pensions.
    if len(wholes) == 1 and not totals and parts == saying(words.ANCILLARY, parts):
        return sorted(wholes + parts)
    subtotals = saying(words.WHOLE, parts)
    for liked in (
        saying(r"(?<!non.)pensionable|^db (?!.*\bdc\b)", wholes),
        # Beside a covered payroll, a total one may be everyone's, or may hold unpensioned pay.
        [x for x in totals if x in covered] or totals + covered,
        wholes,
        subtotals if subtotals != parts else [],  # if each part is called a total, they are added
    ):
        if liked:
            return liked if len(liked) == 1 else []
    return parts


def why_refunds_are_in(table: LoadedTable, row: Row, columns: Columns) -> str | None:
    paid = columns["benefits"]
    if saying(r"(and|\+|&|incl\w*\.?|with) refund|refunds? (and|&)", paid):
        return "the header says that the benefits hold them"
    # A note that names no subject is about the column that bears a mark.
    subject = r"(benefits?|payments) (\w+ ){0,2}"
    subject += r"|^[\W\d]*" if re.search(words.FOOTNOTE_MARK, paid[0].header) else ""
    note = rf"({subject})includ\w+ (\w+,? ){{0,5}}refund|refunds (\w+ ){{0,2}}included in \w* ?ben"
    if any(words.says(each, note) for each in words.describing(table.footnotes)):
        return "a note says that the benefits hold them"
    parts = [x for x in headed("benefits", every_column(table)) if x not in paid]
    total, refunds, rest = (_sum(table, row, x) for x in (paid, columns["refunds"], parts))
    return "the total of benefits holds them" if abs(total - rest - refunds) < refunds / 4 else None


def _missed(role: Role, taken: list[FlowColumn], every: list[FlowColumn]) -> list[FlowColumn]:
    """Columns that were left out, and that those taken may lack."""
    after = [x for x in every if x > min(taken) and x not in taken] if _are_parts(taken) else []
    run = takewhile(lambda x: x.header and words.names_a_subgroup(x.header), after)
    missed = not_saying(f"{words.NOT_MONEY}|{words.WHOLE}", run)
    if role != "benefits" or not taken or saying(f"{words.WHOLE}|incl|with ", taken):
        return missed
    extras = not_saying(words.NOT_AN_AMOUNT, saying(words.EXTRAS, every))
    missed += [x for x in extras if not words.role_of(x.header)]
    return sorted({*missed} - {*taken, *_health(every)})


def queries(role: Role, taken: list[FlowColumn], every: list[FlowColumn]) -> Iterator[str]:
    """About a guess."""
    if role in NEEDED[1:] and (missed := _missed(role, taken, every)[:4]):
        others = named(missed, " and ")
        yield f"Check whether {others} should be added to {role}; if so, choose their sum."
    totals, health = not_saying("pension", saying(words.WHOLE, taken)), _health(every)
    if role == "benefits" and totals and health:
        yield f"Check that {totals[0]} does not hold {health[0]}, which is no pension."
    if role == "normal_cost" and not taken and (costs := headed(role, every)[:4]):
        yield (
            f"Check that {named(costs, ' or ')} is only a part of the normal cost; if it is the "
            "total, choose it."
        )


def sums(role: Role, taken: list[FlowColumn], every: list[FlowColumn]) -> list[list[FlowColumn]]:
    """Those worth offering as a choice."""
    offered = [taken, headed(role, every), taken + _missed(role, taken, every)]
    if role == "normal_cost":
        paid_in = saying(words.MEMBER_CONTRIBUTIONS, every)[:4]
        offered += [sorted({cost, x}) for cost in headed(role, every)[:4] for x in paid_in]
    return [list(x) for x in dict.fromkeys(map(tuple, offered)) if len(x) > 1 and role != "year"]
