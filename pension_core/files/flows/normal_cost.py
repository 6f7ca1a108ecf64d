"""Makes sure that a table's normal cost is the whole of it, for everyone on its payroll."""

from collections.abc import Iterator

from pension_core.errors import InputError
from pension_core.files.figures import stated_units
from pension_core.files.flows import words
from pension_core.files.flows.amounts import Figures, added
from pension_core.files.flows.checks import Totals, falls_away, rounded
from pension_core.files.flows.columns import Columns, FlowColumn
from pension_core.files.table import LoadedTable
from pension_core.files.workbook import Rows

# Ours.
_POSSIBLE = (0.005, 1.0)  # of payroll
_NEAR_REPORTED = 1.25
_OF_EMPLOYERS = r"employer\S* (contrib|share|portion|normal|cost|rate)|net of (member|employee)"


def rates_among(rows: Rows, columns: Columns, figures: Figures) -> list[FlowColumn]:
    """Those marked as rates, and the others too if they are too small to be money."""
    costs = columns["normal_cost"]
    plain = [x for x in costs if not x.is_marked_a_rate(row for _, row in rows)]
    most = max(added(figures, plain), default=0)
    payroll = max(added(figures, columns.get("payroll", columns["benefits"])))
    too_small = 0 < most < min(100.0, _POSSIBLE[0] * payroll) or most < 1 < payroll / 20
    return [x for x in costs if x not in plain or (too_small and not stated_units(x.header))]


def in_dollars(
    money: list[float], rates: list[float], payroll: list[float], remarks: list[str]
) -> list[float]:
    """One payer's share may be money and the other's a rate."""
    costs = money or [0.0] * len(payroll)
    if rates:
        scale = 100 if max(rates) > 1 else 1
        what = "Part of the normal cost" if money else "Normal cost"
        remarks.append(f"{what} was read as a rate of payroll, {rates[0] / scale:.2%} at first.")
        costs = [x + rate / scale * pay for x, rate, pay in zip(costs, rates, payroll, strict=True)]
    if payroll[0] and not _POSSIBLE[0] <= costs[0] / payroll[0] <= _POSSIBLE[1]:
        raise InputError(
            f"The first year's normal cost would be {rounded(costs[0] / payroll[0] * 100)}% of "
            'payroll. If the column holds rates, put "%" in its header; if money, its unit.'
        )
    return costs


def doubts(
    table: LoadedTable,
    taken: list[FlowColumn],
    costs: list[float],
    payroll: list[float],
    totals: Totals,
    without_hires: str | None,
) -> Iterator[tuple[str, str | None]]:
    """What the figures put in doubt, and if the file's words agree, why it is only a part."""
    rates = [cost / pay for cost, pay in zip(costs, payroll, strict=True) if pay]
    if costs[-1] < costs[0] and payroll[-1] >= payroll[0] > 0 and falls_away(rates):
        is_said = without_hires or all(words.leaves_out_hires(x.header) for x in taken)
        is_a_part = is_said and without_hires != "everything"
        yield (
            "The normal cost falls away and the payroll does not. Check that both cover the same "
            "members; if not, choose none for the normal cost.",
            "it is present members' and the payroll is everyone's" if is_a_part else None,
        )
    expected = totals.normal_cost * payroll[0]
    if expected and not 1 / _NEAR_REPORTED <= costs[0] / expected <= _NEAR_REPORTED:
        is_low = rates[0] < totals.normal_cost - totals.member_rate / 2
        is_said = words.says(" ".join([table.notes, *table.header]), _OF_EMPLOYERS)
        is_a_part = is_low and is_said and not (taken[1:] or taken[0].says(words.WHOLE_OR_GROSS))
        yield (
            f"The first year's normal cost is {rates[0]:.1%} of payroll, and the plan reports "
            f"{totals.normal_cost:.1%}. Check that it is the total, with the members' share; if "
            "not, choose none.",
            "it seems to be only the employers' share" if is_a_part else None,
        )
