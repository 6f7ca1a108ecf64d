"""Why the unfunded liability changed, for a plan or for a state."""

from collections.abc import Sequence
from typing import NamedTuple

from pension_core.analysis.causes import ByCause, Causes, causes
from pension_core.plans.plan import Plan
from pension_core.plans.store import imported_plans
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Rows
from pension_core.results.result import Unset
from pension_core.results.table import Table
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, dollars, listed
from pension_core.views.common.credits import PLANS_DATA

NO_HISTORY = (
    "Why the unfunded liability changed is shown once whoever runs this site adds the plans' "
    "history, with “pension-explorer import-ppd”."
)
# Each cause: its label where it added and where it took away, and the same as a subject.
_WORDS = (
    ("Paid less than normal cost and interest", "Paid more than normal cost and interest"),
    ("Returns below the assumption", "Returns above the assumption"),
    ("Assumed return lowered", "Assumed return raised"),
    ("Benefit changes and all else", "Benefit changes and all else"),
)
_SUBJECTS = (
    ("Contribution shortfalls", "Contributions"),
    ("Weak returns", "Strong returns"),
    ("Lower assumed returns", "Higher assumed returns"),
)
_NAMES = (_WORDS[0][0], _WORDS[1][0], "Assumed return changed", _WORDS[3][0])


class Explained(NamedTuple):
    """With no history, all but the note is empty."""

    chart: Chart | None = None
    tables: Sequence[Table] = ()
    figures: dict[str, float | None] = {}  # noqa: RUF012
    unset: dict[Key, Unset] = {}  # noqa: RUF012
    note: str = ""
    warning: str = ""


def explained(s: Scenario, subject: str, plans: Sequence[Plan]) -> Explained:
    if (found := causes(plans, s.since)) is None:
        return Explained(note="" if imported_plans() else NO_HISTORY)
    headings = [("cause", "Cause", Unit.TEXT), ("amount", "Amount", Unit.DOLLARS)]
    title = f"Why the unfunded liability changed since {found.since}"
    rows = list(zip(_NAMES, found.amounts, strict=True))
    last = max(last for _, last in found.spans)
    is_off = s.since and s.since != found.since
    return Explained(
        _chart(subject, plans, found, last),
        [Table.from_rows("causes", title, headings, rows, caption=_caption(plans, found))],
        {"causes_since": found.since, "unfunded_change": found.closing - found.opening},
        {P.since: Unset(found.since)},
        "Causes are our estimates from yearly totals. “All else” is what the others leave: changes "
        "in benefits and in other assumptions, members' experience, and errors in the data.",
        f"The history has no start in {s.since}, so the causes run from {found.since}. It covers "
        f"{found.earliest} to {last}."
        if is_off
        else "",
    )


def _title(amounts: ByCause, since: int) -> str:
    """What is left over is no finding."""
    has_risen = sum(amounts) > 0
    place = amounts.index((max if has_risen else min)(amounts))
    if place == len(_SUBJECTS):
        change = f"{'risen' if has_risen else 'fallen'} by {dollars(abs(sum(amounts)))}"
        return f"The unfunded liability has {change} since {since}"
    did = "added most to" if has_risen else "took most off"
    return f"{_SUBJECTS[place][not has_risen]} {did} the unfunded liability since {since}"


def _gap(amount: float) -> str:
    return f"a {'shortfall' if amount >= 0 else 'surplus'} of {dollars(abs(amount))}"


def _caption(plans: Sequence[Plan], found: Causes) -> str:
    smoothed = listed([plan.name for plan in plans if plan.market_assets_overstated])
    parts = [f"At market value, {_gap(found.opening)} became {_gap(found.closing)}."]
    if smoothed:
        parts.append(f"We use smoothed assets for {smoothed}, whose market assets cover more.")
    if len(set(found.spans)) > 1:
        spans = zip(plans, found.spans, strict=True)
        parts.append(f"Years: {'; '.join(f'{x.name}, {a} to {b}' for x, (a, b) in spans)}.")
    if found.bridged:
        parts.append(f"Figures for {listed(list(map(str, found.bridged)))} are interpolated.")
    return " ".join(parts)


def _chart(subject: str, plans: Sequence[Plan], found: Causes, last: int) -> Chart:
    named = sorted(enumerate(found.amounts[:-1]), key=lambda pair: -pair[1])
    order = [*named, (len(named), found.amounts.all_else)]
    rows = Rows(
        [*(_WORDS[place][amount < 0] for place, amount in order), "Total change"],
        [*(amount for _, amount in order), sum(found.amounts)],
        [*(palette.LOSS if amount > 0 else palette.ACCENT for _, amount in order), palette.GRAY],
        marked=len(order),
    )
    return Chart(
        "why_it_changed",
        _title(found.amounts, found.since),
        f"{subject}: change by cause to {last}, at market value",
        Axis("Cause", Unit.TEXT),
        Axis("Change in the unfunded liability", Unit.SIGNED_ESTIMATE, name="amount"),
        f"{listed([plan.name for plan in plans])}, as reported; cash flows at mid-year",
        f"Our estimate from yearly totals. Data: {PLANS_DATA}.",
        "Our estimate from yearly totals in Public Plans Data.",
        rows=rows,
        caption=_caption(plans, found),
        switches=(P.since,),
    )
