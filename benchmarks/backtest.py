"""Back-tests the cash-flow reconstruction five years ahead on Public Plans Data.

python -m benchmarks.backtest PPD.csv          errors from 2016 to 2021
python -m benchmarks.backtest PPD.csv --fit    the constants, from 2006-2016 alone
"""

import argparse
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from pension_core.funding.cash_flows import CashFlows
from pension_core.funding.reconstruction import Constants, earned_benefits, payroll_path
from pension_core.numeric import present_value, solve
from pension_core.plans.catalog import imported_plan
from pension_core.plans.plan import Plan
from pension_core.plans.plan_flows import cash_flows_of, reported_figures
from pension_core.plans.ppd.records import plan_record
from pension_core.plans.ppd.table import read_plans

AHEAD = 5
Pair = tuple[Plan, Plan]


def pairs_in(path: Path, start_years: Iterable[int]) -> list[Pair]:
    records = {str(key): plan_record(raw) for key, raw in read_plans(path.read_bytes()).items()}
    return [
        (imported_plan(key, year, record), imported_plan(key, year + AHEAD, record))
        for year in start_years
        for key, record in records.items()
        if {str(year), str(year + AHEAD)} <= record["years"].keys()
    ]


def ours(plan: Plan) -> CashFlows:
    return cash_flows_of(plan, plan.payroll_growth)


def crude(plan: Plan) -> CashFlows:
    """One shape for all plans: 6.5% growth fading as exp(-(t/tau)^2), gamma accruals."""
    years, rate = np.arange(241.0), plan.assumed_return

    def earned(tau: float) -> np.ndarray:
        return plan.benefits * 1.065**years * np.exp(-((years / tau) ** 2)) * (years > 0)

    tau = solve(lambda tau: present_value(earned(tau), rate) / plan.liability - 1, 1, 200)
    shape = years**3.2 * np.exp(-years / 8.5)
    payroll = payroll_path(plan.payroll, 0.03, closed=False)
    return CashFlows(
        payroll, earned(tau), plan.normal_cost * payroll, shape / present_value(shape, rate)
    )


def errors(pairs: list[Pair], method: Callable[[Plan], CashFlows]) -> pd.DataFrame:
    """Projected over reported, less one. The liability is valued at the later report's rate."""
    rows = []
    for start, end in pairs:
        flows = method(start)
        liability = flows.valued_at(end.assumed_return).liability[AHEAD]
        rows.append((liability / end.liability - 1, flows.benefits[AHEAD] / end.benefits - 1))
    return pd.DataFrame(rows, columns=["liability", "benefits"])


def fit(pairs: list[Pair]) -> Constants:
    """The most accurate constants among those whose far future is plausible.

    No five-year test sees a cliff 30 years out, so nine open plans in ten must never pay less in
    benefits than they did ten years before.
    """
    flows = {start.id: ours(start) for start, _ in pairs}

    def with_constants(constants: Constants, plan: Plan) -> CashFlows:
        return replace(flows[plan.id], earned=earned_benefits(reported_figures(plan), constants))

    def total_error(constants: Constants) -> float:
        return float(errors(pairs, partial(with_constants, constants)).abs().median().sum())

    def is_plausible(constants: Constants) -> bool:
        paid = np.array(
            [with_constants(constants, plan).benefits for plan, _ in pairs if not plan.closed]
        )
        return np.mean((paid[:, 10:] >= paid[:, :-10]).all(axis=1)) >= 0.9

    grid = product(
        (0.04, 0.045, 0.05, 0.055), (0.0, 0.1, 0.2, 0.3), (0.04, 0.06, 0.08), (2, 2.5, 3, 3.5, 4, 5)
    )
    return next(
        filter(is_plausible, sorted((Constants(*point) for point in grid), key=total_error))
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--fit", action="store_true")
    arguments = parser.parse_args()
    if arguments.fit:
        print(fit(pairs_in(arguments.file, range(2006, 2012))))
        return
    pairs = pairs_in(arguments.file, [2016])
    print(f"{len(pairs)} plans, 2016 to 2021; errors in percent")
    for name, method in (("ours", ours), ("crude", crude)):
        found = errors(pairs, method) * 100
        summary = {
            "median size": found.abs().median(),
            "90th percentile": found.abs().quantile(0.9),
        }
        print(f"\n{name}\n{pd.DataFrame({**summary, 'median, signed': found.median()}).round(2)}")


if __name__ == "__main__":
    main()
