"""The models on their own, and how their cost grows with the work."""

import csv
import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measure import Row, fresh_rate, milliseconds, peak_megabytes, under
from pension_core import run_view
from pension_core.benefits.cost_rates import cost_surface
from pension_core.funding.projection import project
from pension_core.funding.risk import simulate
from pension_core.plans.ppd.records import plan_record
from pension_core.plans.ppd.table import read_plans
from pension_core.scenario.link import parse_scenario
from pension_core.views.bill.solved import solution
from tests.inputs import made_up_flows
from tests.models.plain_loop import plain_cost_rates

PLAN = parse_scenario("v=2")
_GOALS = {
    "a COLA's cost": ("solve_for=one_time_cola", 50),
    "a deposit's funding period": ("solve_for=deposit&solve_goal=funding_period", 15),
    "a new tier's multiplier": (
        "normal_retirement_age=65&solve_for=multiplier&solve_goal=new_hire_cost_change",
        0,
    ),
    "all members' multiplier": ("solve_for=members_multiplier", 500),
}


def _growth_factors(years: int, paths: int) -> np.ndarray:
    return np.exp(np.random.default_rng(0).normal(0.068, 0.12, (years, paths)))


def _simulate(years: int = 50, paths: int = 10_000) -> None:
    """With the drawing of its returns, which the dashboard keeps between requests."""
    simulate(PLAN.current_law, _growth_factors(years, paths) - 1)


def _solve(query: str, goal: float) -> None:
    """The goal differs a little each time, so that no answer is remembered."""
    value = (goal or 0.5) * fresh_rate() / 7
    solution(parse_scenario(f"v=3&{query}&solve_value={value}"))


def speeds() -> Iterator[Row]:
    formula = PLAN.edited_formula
    surface = milliseconds(lambda: cost_surface(formula, *[fresh_rate() / 100] * 2).cost_rate, 201)
    loop = milliseconds(lambda: plain_cost_rates(formula, 0.07, 0.07), 5)
    yield under("A whole cost surface at a new rate", surface, 1, "ms")
    yield Row(
        "The same, against a plain loop",
        f"{loop / surface:.0f} times faster",
        "at least 100",
        loop / surface >= 100,
    )
    design = milliseconds(
        lambda: run_view("plan-design", f"formula=kpers-3&assumed_return={fresh_rate()}")
    )
    yield under("Both Kansas formulas with all their variants", design, 20, "ms")
    one_path = milliseconds(lambda: project(replace(PLAN.current_law), np.full(50, 0.07)))
    yield under("One 50-year projection", one_path, 2, "ms")
    works = _simulate, partial(_growth_factors, 50, 10_000)  # in turns, to share any slow spell
    paths, draws = np.median([[milliseconds(work, 3) for work in works] for _ in range(15)], axis=0)
    yield under("10,000 paths over 50 years, with draws and percentiles", paths, 40, "ms")
    yield under("The same, against drawing and exponentiating", paths / draws, 3.5, "times")
    yield under("The same, peak memory", peak_megabytes(_simulate), 100, "MB")
    sharing = milliseconds(lambda: run_view("risk-sharing", f"equity_premium={fresh_rate()}"))
    yield under("The risk-sharing view, with a new simulation", sharing, 50, "ms")
    for what, (query, goal) in _GOALS.items():
        yield under(f"Solving for {what}", milliseconds(partial(_solve, query, goal), 9), 200, "ms")


def _repeated(ppd: Path, times: int) -> bytes:
    """The file with each plan repeated under new ids."""
    header, *rows = csv.reader(io.StringIO(ppd.read_text("latin-1")))
    column = header.index("ppd_id")
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(header)
    for copy in range(times):
        writer.writerows(
            [*row[:column], int(float(row[column])) + 1000 * copy, *row[column + 1 :]]
            for row in rows
        )
    return text.getvalue().encode("latin-1")


def _import(data: bytes) -> None:
    for raw in read_plans(data).values():
        plan_record(raw)


def _cash_flows(rows: int) -> list[list]:
    header, first = made_up_flows.CLEAN[:2]
    others = [f"Other {n}" for n in range(20)]
    return [header + others, *([first[0] + n, *first[1:], *range(20)] for n in range(rows))]


def growth(ppd: Path) -> Iterator[Row]:
    pairs: dict[str, tuple[Callable[[], None], ...]] = {
        "10,000 to 100,000 paths": (_simulate, partial(_simulate, paths=100_000)),
        "10 to 100 years": (partial(_simulate, years=10), partial(_simulate, years=100)),
        **{
            f"A cash-flow {kind} of 190 rows, and of 1,900": tuple(
                partial(made_up_flows.read, save(_cash_flows(rows))) for rows in (190, 1900)
            )
            for kind, save in (("CSV", made_up_flows.as_csv), ("workbook", made_up_flows.as_xlsx))
        },
        "The import, and ten times its rows": tuple(
            partial(_import, _repeated(ppd, n)) for n in (1, 10)
        ),
    }
    for what, works in pairs.items():
        (short, long), (small, large) = (
            [measure(work) for work in works]
            for measure in (partial(milliseconds, repeats=1), peak_megabytes)
        )
        yield Row(
            what,
            f"{short:,.0f} to {long:,.0f} ms (x{long / short:.1f}); {small:.0f} to {large:.0f} MB "
            f"(x{large / small:.1f})",
        )
