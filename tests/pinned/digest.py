"""A view's numbers as a few readable lines, so that a change to any of them shows as a diff."""

import re
from pathlib import Path

from pension_core import run_view
from pension_core.results.result import Prose
from pension_core.results.table import Table

_RUNS_DRY = "policy=fixed-rate&fixed_rate=12"
_SMALLER = "other_policies=none&years=30"
# Between them: each unit and payer, a baseline, a fund that empties and a plan with no payroll.
SCENARIOS = {
    "overview": [
        "v=3",
        "v=3&plan=illinois-trs-2025&assumed_return=6.5",
        "v=3&plan=wisconsin-rs-2024&known_returns=2025:-10",
        "v=2",
        "v=2&plan=texas-trs-2024&assumed_return=6.5&actual_return=6&amortization_years=25",
        "plan=calstrs-2022",
        "plan=kpers-2022&assumed_return=6&actual_return=7&discount_rate=4&payer=employer",
        f"plan=texas-trs-2022&{_RUNS_DRY}&units=household&base.plan=calstrs-2018",
        "plan=wisconsin-2010&payroll=0&policy=closed&amortization_years=10",
    ],
    "bill": [
        "v=2&plan=texas-trs-2024&cola_steps=2020:2,2013:4&bond=5000&new_tier=kpers-3&paths=500",
        "v=2&cola_cut=50&employer_rate_change=-2&assumed_return=6.5&effective_year=2027&paths=500",
    ],
    "cross-subsidies": [
        "assumed_return=7.5&discount_rate=6&horizon=short-run",
        "formula=kpers-2&actual_return=6&horizon=steady-state&entry_age=30&base.formula=kpers-3",
    ],
    "steady-state": [
        "assumed_return=7.7&actual_return=7.2&payroll_growth=3.7&target_funded_ratio=80",
        "plan=us-states-2010&normal_cost=15&pay_go=35&actual_return=7&base.plan=us-states-2010",
    ],
    "plan-design": [
        "formula=kpers-3&assumed_return=7.75",
        "multiplier=2.2&member_rate=10&versus=defined-contribution&career_axis=service",
    ],
    "funding": [
        f"v=3&plan=kentucky-ers-2025&{_SMALLER}&actual_return=4",
        f"v=3&plan=new-york-ers-2025&{_SMALLER}&one_time_cola=2",
        "v=2&plan=kpers-2025&discount_rate=5",
        "plan=calstrs-2018&assumed_return=6&discount_rate=4&policy=stabilize-debt",
        f"plan=texas-trs-2022&{_RUNS_DRY}&{_SMALLER}&units=pupil&payer=employer",
        f"policy=layered&actual_return=6&{_SMALLER}&units=dollars&base.years=30",
    ],
    "risk": [
        "v=2&plan=kpers-2025&paths=500",
        "paths=500&smoothing_years=5&stress=crash",
        f"paths=500&{_RUNS_DRY}&units=todays-dollars&payer=employer&stress=shock&base.paths=500",
    ],
    "risk-sharing": [
        "plan=us-states-2010",
        "floor=yes&wage_risk=yes&applies_to=actives&retired_in=2000&base.plan=calstrs-2022",
        "plan=kpers-2022&payroll=0&real_rate=2.5",
    ],
    "state": [
        "v=3&state=tx",
        "v=3&plan=ohio-strs-2025&assets=80000&discount_rate=5&actual_return=6",
    ],
    "plans": ["v=2&discount_rate=5&measure=against_taxes&kind=teachers"],
    "trust": [""],
}
_NUMBER = re.compile(r"[+\u2212]?\$?\d[\d,]*(?:\.\d+)?%?")
_SHOWN_WHOLE = 5


def stored_at(view):
    return Path(__file__).with_name(f"{view}.txt")


def digest(view):
    return "\n".join(f"[{query}]\n{_digest(run_view(view, query))}" for query in SCENARIOS[view])


def _digest(result):
    """Of sentences only the numbers are kept, so that rewording one is no change."""
    lines = {name: _values([value]) for name, value in result.figures.items()}
    lines["headlines"] = _values([each.value for each in result.headlines], alike=False)
    details = (f"{each.detail} {each.change}" for each in result.headlines)
    lines["said"] = _numbers_in(result.answer, result.explanation, result.comparison, *details)
    lines["noted"] = _numbers_in(*result.warnings, *result.notes, *result.hints.values())
    blocks = {block.name: block for block in result.blocks}
    for name, block in blocks.items():
        if isinstance(block, Prose) and not block.links:
            lines[f"{name}, said"] = _numbers_in(*block.paragraphs)
    for name, table in result.tables.items():
        block = blocks.get(name, table)
        marks = [] if isinstance(block, Table) else block.marks
        lines[f"{name}, said"] = _numbers_in(block.title, block.caption, *(m.text for m in marks))
        for column in table.columns:
            if not column.unit.is_words:
                cells = [None if isinstance(x, str) else x for x in column.cells()]
                lines[f"{name}.{column.name}"] = _values(cells)
    return "".join(f"{name}: {text}\n" for name, text in lines.items() if text)


def _numbers_in(*texts):
    return " ".join(number.rstrip(",") for number in _NUMBER.findall(" ".join(texts)))


def _values(values, alike=True):
    """A short column whole. Of a long one: two first, last, and a mean that any cell moves."""
    known = [value for value in values if value is not None]
    noise = 1e-9 * (max(map(abs, known), default=0) if alike else 0) + 1e-12

    def shown(value):
        if value is None:
            return "-"
        # Rounding twice keeps a tie from falling differently on another processor.
        return "0" if abs(value) < noise else f"{float(f'{value:.9g}'):.5g}"

    if len(values) <= _SHOWN_WHOLE:
        return " ".join(map(shown, values))
    first, second, last = map(shown, (*values[:2], values[-1]))
    mean = sum(known) / len(known) if known else None
    return f"{first} {second} .. {last} (mean of {len(known)}: {shown(mean)})"
