"""Reads the columns that the models need from any layout of Public Plans Data."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from pension_core import limits
from pension_core.errors import InputError, quoted
from pension_core.files import cells
from pension_core.files.sheets import FoundTable, find_tables, plain_name
from pension_core.files.workbook import Cell, Row
from pension_core.plans.ppd.json_extract import json_table
from pension_core.printable import printable

TEXTS = {"PlanName": "name", "PlanFullName": "full_name", "StateAbbrev": "state"}
NUMBERS = {
    "PlanType": "plan_type",
    "AdministeringGovt": "government",
    "SocSecCovered": "social_security",
    "PlanClosed": "closed",
    "PlanYearClosed": "year_closed",
    "ActAssets_GASB": "assets",
    "ActLiabilities_GASB": "liability",
    "ActFundedRatio_GASB": "funded_ratio",
    "MktAssets_net": "market_assets",
    "payroll": "payroll",
    "ActiveSalaries": "salaries",
    "expense_TotBenefits": "benefits",
    "expense_refunds": "refunds",
    "NormCostRate_tot": "normal_cost",
    "NormCostRate_tot_est": "cost_is_estimated",
    "ContributionFY": "rates_year",
    "NormCostRate_EE": "member_rate",
    "contrib_EE_regular": "member_contributions",
    "contrib_ER_regular": "by_employers",
    "contrib_ER_state": "by_state",
    "contrib_ER_tot": "by_all_employers",
    "contrib_tot": "contributions",
    "InvestmentReturnAssumption_GASB": "assumed_return",
    "InflationAssumption_GASB": "inflation",
    "PayrollGrowthAssumption": "payroll_growth",
    "expense_AdminExpenses": "expenses",
    "PVFB_retiree": "retiree_liability",
    "beneficiaries_tot": "retirees",
    "ReqContRate_tot_Stat": "statutory_rate",
    "ReqContRate_tot": "required_rate",
    "PercentReqContPaid": "share_paid",
    "UAALAmortPeriod_GASB": "reported_period",
    "FundingMethCode1_GASB": "level_percent",
    "FundingMethCode2_GASB": "period_code",
    "ActCostMethCode_GASB": "cost_method",
    "AssetSmoothingPeriod_GASB": "smoothing_years",
    "InvestmentReturn_1yr": "earned",
}
# Inflation comes before payroll growth, whose stand-in is built on it.
MAIN_RATES = ("assumed_return", "normal_cost", "member_rate", "inflation", "payroll_growth")
TOTALS = ("liability", "assets", "payroll", "benefits")
# A year is still usable if one of these cannot be read.
_DISPENSABLE = {"expenses", "retiree_liability", "statutory_rate", "share_paid", "reported_period"}
_DISPENSABLE |= {"level_percent", "smoothing_years", "funded_ratio", "required_rate", "plan_type"}
_DISPENSABLE |= {"by_employers", "by_state", "by_all_employers"}
_DISPENSABLE |= {
    "period_code",
    "cost_method",
    "earned",
    "retirees",
    "cost_is_estimated",
    "rates_year",
}
_YES_OR_NO = {"yes": 1, "true": 1, "no": 0, "false": 0}
_CODES = {
    "closed": _YES_OR_NO | {"closed": 1, "open": 0},
    "social_security": _YES_OR_NO,
    "cost_is_estimated": _YES_OR_NO | {"estimated": 1, "notestimated": 0},
    "government": {"state": 0, "county": 1, "city": 2, "school": 5},
    "plan_type": {"trs": 2, "teachers": 2},
    "level_percent": {"levelpercent": 1, "leveldollar": 0},
    "period_code": {"open": 1, "fixed": 2, "closed": 3},
    "cost_method": {"aggregate": 4, "aggregatecost": 4},
}
VARIABLES = ("ppd_id", "fy", *TEXTS, *NUMBERS)
_REQUIRED = (
    "ppd_id",
    "fy",
    "PlanName",
    "ActLiabilities_GASB",
    "payroll",
    "expense_TotBenefits",
    "InvestmentReturnAssumption_GASB",
    "ActAssets_GASB or MktAssets_net",
)
_PARTS = ("EEGroupID", "TierID")  # above zero, a row is for only some of a plan's members
# The publisher's data browser writes 0 for a blank. None of these is ever truly 0.
_NEVER_ZERO = (
    "liability",
    "assets",
    "assumed_return",
    "normal_cost",
    "inflation",
    "reported_period",
)
_SELDOM_ZERO = ("member_rate", "member_contributions", "expenses", "share_paid", "smoothing_years")
_BEFORE_TEXT = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # byte-order marks and space, in any encoding

# A year's figures in the publisher's units: thousands of dollars and fractions.
Figures = dict[str, float]
ByYear = dict[int, Figures]


@dataclass
class RawPlan:
    years: ByYear = field(default_factory=dict)
    texts: dict[int, dict[str, str]] = field(default_factory=dict)
    unreadable: dict[int, str] = field(default_factory=dict)
    part_rows: int = 0  # for a group or a tier; they are not read
    caveats: list[str] = field(default_factory=list)  # these two hold for every year
    doubts: list[str] = field(default_factory=list)


def read_plans(
    data: bytes, report: Callable[[str], None] = lambda line: None
) -> dict[int, RawPlan]:
    rows: _Rows = {}
    part_rows: Counter[int] = Counter()
    lacking, delimiter = {}, None
    tables = _tables(data, report)
    if (first := next(tables, None)) is None:
        raise InputError("This is not Public Plans Data: no row has the headers ppd_id and fy.")
    for table in chain([first], tables):
        places, delimiter = _places(table.header), table.delimiter
        if missing := [x for x in _REQUIRED if places.keys().isdisjoint(x.split(" or "))]:
            lacking[table.sheet] = ", ".join(missing)
        elif unnamed := _add_rows(table, places, rows, part_rows):
            report(f"Skipped rows that have figures but no ppd_id: {unnamed:,}.")
    if lacking and not rows:
        raise InputError(f"The file lacks these columns: {min(lacking.values(), key=len)}.")
    for sheet, columns in lacking.items():
        report(f"Skipped sheet {quoted(sheet)}, which lacks {columns}.")

    rates = filter(None, (row.get("InvestmentReturnAssumption_GASB") for row in rows.values()))
    mark = cells.decimal_mark(islice(rates, 500), "Download the file again")
    mark = mark or cells.usual_mark(delimiter)
    plans: dict[int, RawPlan] = {}
    for (ppd_id, year), row in rows.items():
        plan = plans.setdefault(ppd_id, RawPlan(part_rows=part_rows[ppd_id]))
        plan.texts[year] = {
            key: " ".join(printable(str(row.get(name, ""))).split()) for name, key in TEXTS.items()
        }
        figures = plan.years[year] = {}
        for name, key in NUMBERS.items():
            if not cells.is_missing(cell := row.get(name, "")):
                try:
                    figures[key] = _number(key, cell, mark)
                except ValueError as error:
                    if key not in _DISPENSABLE:
                        plan.unreadable[year] = f"in {name}, {error}"
    _blank_false_zeros([figures for plan in plans.values() for figures in plan.years.values()])
    return plans


def _places(header: list[str]) -> dict[str, list[int]]:
    """A file that was merged by hand may have a column twice."""
    wanted = {plain_name(name): name for name in (*VARIABLES, *_PARTS)}
    places: dict[str, list[int]] = {}
    for place, name in enumerate(map(plain_name, header)):
        if name in wanted:
            places.setdefault(wanted[name], []).append(place)
    return places


def _number(name: str, cell: Cell, mark: str) -> float:
    """Statistics programs write a code's label in its place."""
    if name in _CODES and (code := _CODES[name].get(plain_name(cell))) is not None:
        return code
    if name == "rates_year":
        return cells.year(cell) or 0
    return cells.number(cell, mark)


def _header_score(header: list[str]) -> float:
    names = set(map(plain_name, header))
    known = len(names.intersection(map(plain_name, VARIABLES)))
    if {"ppdid", "fy"} <= names:
        return 1
    return known / (len(VARIABLES) + 1) if known > 2 else 0


def _blank_false_zeros(every_year: list[Figures]) -> None:
    """In a file with no blanks, and zeros where none can be, a zero may stand for a blank."""
    has_blanks = len({len(figures) for figures in every_year}) > 1
    if has_blanks or not any(each.get(name) == 0 for each in every_year for name in _NEVER_ZERO):
        return
    for figures in every_year:
        if figures.get("level_percent") == 0 and not figures.get("reported_period"):
            del figures["level_percent"]
        for name in _SELDOM_ZERO:
            if figures.get(name) == 0:
                del figures[name]


_Rows = dict[tuple[int, int], dict[str, Cell]]


def _add_rows(
    table: FoundTable, places: dict[str, list[int]], rows: _Rows, part_rows: Counter[int]
) -> int:
    """Those for a whole plan go into `rows`. Gives the count of rows with figures but no id."""
    unnamed = 0
    of_sheet = f" of sheet {quoted(table.sheet)}" if table.sheet else ""
    repeated = [(name, place) for name, (_, *others) in places.items() for place in others]
    width = max(index for index, cell in enumerate(table.header) if cell) + 1
    last: tuple[int, Row] = (0, list(table.header))
    for number, row in table.rows:
        named = {name: row[at[0]] for name, at in places.items() if at[0] < len(row)}
        where, fy = f"Row {number}{of_sheet}", named.get("fy", "")
        liability = named.get("ActLiabilities_GASB", "")
        ppd_id = str(named.get("ppd_id", "")).strip().removesuffix(".00").removesuffix(".0")
        if not (ppd_id.isascii() and ppd_id.isdigit() and len(ppd_id) <= 6):
            if not cells.is_missing(liability) and cells.year(fy):
                unnamed += 1
            continue
        for name, place in repeated:
            if place < len(row) and row[place] != named[name]:
                raise InputError(f"{where} differs in two columns headed {name}. Keep one.")
        last = number, row
        if table.delimiter and any(row[len(table.header) :]):
            raise InputError(
                f"Row {number} has more cells than the headers. Download the file again."
            )
        if any(cells.count(named.get(name, "")) for name in _PARTS):
            part_rows[int(ppd_id)] += 1
            continue
        if (year := cells.year(fy)) is None:
            if cells.is_missing(liability):
                continue
            raise InputError(f"{where}: fy is {quoted(fy)}, not a year.")
        if rows.setdefault((int(ppd_id), year), named) != named:
            raise InputError(f"{where} repeats plan {ppd_id} in {year} with other figures.")
    if table.delimiter and len(last[1]) < width:
        raise InputError(f"The file stops in the middle of row {last[0]}. Download it again.")
    return unnamed


def _tables(data: bytes, report: Callable[[str], None]) -> Iterator[FoundTable]:
    start = data[:400].lstrip(_BEFORE_TEXT)
    if start.startswith((b"[", b"{")):
        return iter([json_table(data, (*VARIABLES, *_PARTS), report)])
    if start.startswith(b"<"):
        raise InputError("This is a web page, not data: perhaps an error or a sign-in page.")
    return find_tables(data, _header_score, limits.IMPORTED_WORKBOOK)
