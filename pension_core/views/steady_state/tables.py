"""The paper's two tables, and the target implied by paying part of the bill."""

from collections.abc import Callable, Iterable
from typing import Any

from pension_core.data_files import reference
from pension_core.funding.steady_state import as_if_target
from pension_core.results.table import Table
from pension_core.results.units import Unit, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common.mature import Mature, funding_rule


def _with_own(values: Iterable[float], own: float) -> list[float]:
    return sorted([own, *(value for value in values if abs(value - own) > 5e-6)])


def paper_tables(s: Scenario) -> list[Table]:
    grid, growth = reference("steady_state")["grid"], 1 + s.payroll_growth
    returns = _with_own(
        (each * growth - 1 for each in grid["return_over_growth"]), s.assumed_return
    )
    overshoot = (1 + s.assumed_return) / (1 + s.actual_return)

    def settles(assumed: float, too_high: float, target: float) -> float | None:
        return funding_rule(s, assumed, (1 + assumed) / too_high - 1).funded_ratio(target)

    def table(
        name: str,
        title: str,
        columns: dict[float, str],
        own: float,
        cell: Callable[[float, float], float | None],
        caption: str,
    ) -> Table:
        headings = [
            ("assumed_return", "Assumed return", Unit.RATE),
            ("return_over_growth", "Return over growth", Unit.PERCENT),
            *((f"at_{value:.5g}", label, Unit.WHOLE_PERCENT) for value, label in columns.items()),
        ]
        rows = [
            [each, (1 + each) / growth - 1, *(cell(each, column) for column in columns)]
            for each in returns
        ]
        marked = (returns.index(s.assumed_return), 2 + list(columns).index(own))
        caption += " Your scenario is marked; 0% means an empty fund, and n/a no stable state."
        return Table.from_rows(name, title, headings, rows, caption=caption, marked=marked)

    targets = _with_own((each / 100 for each in grid["targets"]), s.target_funded_ratio)
    overshoots = _with_own(grid["assumed_over_actual"], overshoot)
    return [
        table(
            "by_target",
            "Where the funded ratio settles, by target",
            {each: f"Aim at {rate(each)}" for each in targets},
            s.target_funded_ratio,
            lambda assumed, target: settles(assumed, overshoot, target),
            "As the paper's Table 1.",
        ),
        table(
            "by_shortfall",
            "Where it settles, by how far returns fall short",
            {each: f"{rate(round(each - 1, 4))} short" for each in overshoots},
            overshoot,
            lambda assumed, too_high: settles(assumed, too_high, s.target_funded_ratio),
            "As the paper's Table 2, but at your target. A shortfall of 1% means that a dollar "
            "is assumed to grow to 1% more each year than it does: about one point of return.",
        ),
    ]


def as_if_rows(s: Scenario, settled: Mature) -> list[list[Any]]:
    books, example = s.books, reference("steady_state")["as_if_example"]

    def row(name: str, funded: float, required: float, normal_cost: float) -> list[Any]:
        target = as_if_target(funded, s.share_paid, required, normal_cost)
        return [
            name,
            funded,
            required,
            normal_cost,
            target,
            None if target is None else settled.rule.funded_ratio(target),
        ]

    funded = books.opening_assets / books.reported.liability[0]
    own: list[Any] = [
        f"{s.finances.label}, valued at {rate(s.assumed_return)}",
        funded,
        None,
        None,
        None,
        None,
    ]
    if not s.is_closed:
        normal_cost = books.reported.normal_cost[1] / books.payroll[1] - s.finances.member_rate
        debt_payment = (
            settled.rule.speed * (1 - funded) * books.reported.liability[0] / books.payroll[1]
        )
        own = row(own[0], funded, normal_cost + debt_payment, normal_cost)
    return [
        own,
        row(
            example["name"],
            *(example[key] / 100 for key in ("funded_ratio", "required", "normal_cost")),
        ),
    ]


def as_if_table(s: Scenario, rows: list[list[Any]]) -> Table:
    return Table.from_rows(
        "as_if",
        f"If employers paid only {rate(s.share_paid)} of the bill, it would be like aiming lower",
        [
            ("plan", "Plan", Unit.TEXT),
            ("funded_ratio", "Funded ratio", Unit.PERCENT),
            ("required", "Employers' bill", Unit.PERCENT),
            ("normal_cost", "Of which normal cost", Unit.PERCENT),
            ("as_if_target", "As if aiming at", Unit.PERCENT),
            ("settles_at", "Which settles at", Unit.PERCENT),
        ],
        rows,
        caption="The bill is the share of payroll required to aim at 100%; ours is modelled, and "
        "the share paid is your setting, not this plan's record. A plan with no debt has no "
        "such target.",
    )
