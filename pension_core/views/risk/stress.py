"""The stress tests, each with contributions adjusting and frozen."""

from dataclasses import dataclass, replace

import numpy as np

from pension_core.funding import markets
from pension_core.funding.cash_flows import Books
from pension_core.funding.policies import Policy
from pension_core.funding.projection import Projection, project
from pension_core.results import palette
from pension_core.results.chart import Chart, Line
from pension_core.results.table import Table
from pension_core.results.units import Unit, dollars, percent, rate
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import trajectories, wording
from pension_core.views.common.money import money, payer_words


@dataclass(frozen=True)
class Stress:
    words: str
    adjusting: Projection
    frozen: Projection
    frozen_at: str


def adjusting_policy(s: Scenario) -> str:
    """The reader's policy, unless it is one that never answers a loss."""
    return "open" if s.policy in ("fixed-rate", "pay-go") else s.policy


def stress_tests(s: Scenario) -> dict[str, Stress]:
    low = rate(s.assumed_return - markets.LOW_RETURN_GAP)
    tests = {
        "low-returns": (
            f"returns of {low} every year",
            markets.low_returns(s.assumed_return, s.years),
        ),
        "crash": (
            f"a {rate(markets.CRASH_LOSS)} loss, then {markets.CRASH_AFTERMATH_YEARS} "
            f"years at {low}",
            markets.crash_returns(s.assumed_return, s.years),
        ),
        "shock": (
            f"a return of {rate(s.shock)} in {s.finances.year + s.shock_year}",
            markets.shocked_returns(s.actual_return, s.years, s.shock, s.shock_year),
        ),
    }
    adjusting = s.funding_policy(adjusting_policy(s), s.smoothing_years)
    books, frozen, frozen_at = _freeze(s)
    return {
        name: Stress(
            words, project(s.books, adjusting, returns), project(books, frozen, returns), frozen_at
        )
        for name, (words, returns) in tests.items()
    }


def _freeze(s: Scenario) -> tuple[Books, Policy, str]:
    """The books and the policy under which contributions stay frozen, and their level in words."""
    # A closed plan freezes its dollars, as it has no lasting payroll to freeze a share of.
    books = replace(s.books, payroll=np.ones_like(s.books.payroll)) if s.is_closed else s.books
    if s.policy == "fixed-rate" and not s.is_closed:
        level = s.fixed_rate
    else:
        planned = project(
            s.books, s.funding_policy(adjusting_policy(s)), np.array([s.assumed_return])
        )
        level = planned.contributions[1] / books.payroll[1]
    words = f"{dollars(level)} a year" if s.is_closed else f"{percent(level)} of payroll"
    return books, Policy("fixed-rate", fixed_rate=level), words


def stress_charts(s: Scenario, test: Stress) -> list[Chart]:
    years, unit = trajectories.years_shown(s), money(s)
    paths = (
        ("Contributions adjust", test.adjusting, palette.MAIN),
        ("Contributions frozen", test.frozen, palette.SECOND),
    )
    smoothing = ["smoothing_years"] if s.smoothing_years > 1 else []
    assumptions = wording.plan_assumptions(
        s,
        "assumed_return",
        "payroll_growth",
        *(["actual_return"] if s.stress == "shock" else []),
        *(["discount_rate"] if s.policy == "stabilize-debt" else []),
        *smoothing,
        also=f"stress: {test.words}; what-if policy: "
        f"{wording.policy_words(s, adjusting_policy(s))}",
    )
    source = wording.plan_source(s, wording.FUNDING_PAPER)
    year, adjusted = trajectories.last_known(years, test.adjusting.funded_ratio)
    frozen = f"{wording.funded(trajectories.last_known(years, test.frozen.funded_ratio)[1])} funded"
    if test.frozen.empties_in:
        frozen = f"empty in {s.finances.year + test.frozen.empties_in}"
    paid = trajectories.paid(s, test.adjusting.contributions)
    return [
        Chart(
            "stress_funded",
            f"Under stress, the plan is {wording.funded(adjusted)} funded in {year} if "
            f"contributions adjust, and {frozen} if frozen at {test.frozen_at}",
            f"{s.finances.name}: funded ratio with {test.words}",
            trajectories.YEAR,
            trajectories.FUNDED_AXIS,
            assumptions,
            source,
            [
                Line(label, years, path.funded_ratio, style, compared=True)
                for label, path, style in paths
            ],
            switches=("stress",),
        ),
        Chart(
            "stress_contributions",
            f"Adjusting takes contributions from {unit.unit.show(paid[1])} to at most "
            f"{unit.words(np.nanmax(paid))}"
            if np.nanmax(paid) > paid[1]
            else "Even under stress, this policy never asks for more than its first "
            f"{unit.words(paid[1])}",
            f"{s.finances.name}: paid by {payer_words(s)} with {test.words}",
            trajectories.YEAR,
            unit.axis("Contributions", 0.6),
            assumptions,
            source,
            [
                Line(label, years, trajectories.paid(s, path.contributions), style, compared=True)
                for label, path, style in paths
            ],
            caption=f"Members and employers together stay frozen at {test.frozen_at} until the "
            "fund is empty, and then cover the benefits. That is the chosen policy's first "
            "payment; choose the fixed rate policy to set another.",
        ),
    ]


def stress_table(s: Scenario, tests: dict[str, Stress]) -> Table:
    last = s.finances.year + s.years
    rows = [
        (
            test.words[0].upper() + test.words[1:],
            np.nanmax(trajectories.paid(s, test.adjusting.contributions)),
            test.adjusting.funded_ratio[-1],
            test.frozen.funded_ratio[-1],
            test.frozen.empties_in and s.finances.year + test.frozen.empties_in,
        )
        for test in tests.values()
    ]
    return Table.from_rows(
        "stress_tests",
        "The three stress tests",
        [
            ("stress", "Stress", Unit.TEXT),
            ("highest_contribution", "Adjusting: highest payment", money(s).unit),
            ("funded_adjusting", f"Adjusting: funded in {last}", Unit.WHOLE_PERCENT),
            ("funded_frozen", f"Frozen: funded in {last}", Unit.WHOLE_PERCENT),
            ("empty_in", "Frozen: empty in", Unit.PLAIN),
        ],
        rows,
        caption=f"Frozen means at {tests[s.stress].frozen_at}. In the last column, n/a means that "
        f"the fund lasts to {last}.",
        marked=(list(tests).index(s.stress), 0),
    )
