"""Every plan on the same measures. Each row is what its own overview shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np

from pension_core.analysis.money import head_count
from pension_core.analysis.outlook import funding_period_of, todays_rate
from pension_core.analysis.subsidies import as_planned
from pension_core.funding.baseline import Baseline
from pension_core.funding.law import Basis
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.many_plans import ManyPlans
from pension_core.numeric import Floats, ratio, read_only
from pension_core.plans import places
from pension_core.plans.catalog import find_plan, known_by_ppd_id
from pension_core.plans.current_law import baseline_of
from pension_core.plans.directory import NATION, Entry, directory, main_plans
from pension_core.plans.formulas import built_in_formulas
from pension_core.plans.plan import Plan
from pension_core.plans.statutes import NEXT_BUDGET_YEAR, by_year
from pension_core.plans.store import import_stamp

Measure = Literal[
    "funded_ratio",
    "funded_ratio_discounted",
    "current_rate",
    "assumed_return",
    "funding_period",
    "per_household",
    "against_taxes",
    "loser_share",
]
_WEIGHTS: dict[Measure, str] = {
    "funded_ratio": "liability",
    "funded_ratio_discounted": "discounted",
    "current_rate": "payroll",
    "assumed_return": "liability",
}
NOT_ADDED_UP: tuple[Measure, ...] = ("funding_period", "loser_share")
PlanKind = Literal["all", "main", "state", "teachers", "general", "combined", "local"]


class OwnPlan(NamedTuple):
    """In the year, and with the figures and law, that the reader has chosen."""

    plan: Plan
    current_law: Baseline


@lru_cache(maxsize=3)
def _known(_stamp: object, is_all: bool, with_known_returns: bool) -> tuple["Compared", ManyPlans]:
    """Each one's newest year, and what no slider moves."""
    entries = [entry for entry in directory() if entry.state != NATION] if is_all else main_plans()
    plans, rows = [], []

    def flows_of(entry: Entry) -> CashFlows:
        """Notes the plan's figures on the way, so that one plan's payments are held at a time."""
        plans.append(plan := find_plan(entry.newest))
        returns = by_year(plan.known_returns) if with_known_returns else ()
        rows.append(_row(plan, current_law := baseline_of(plan, known_returns=returns)))
        return current_law.flows

    flows = ManyPlans.of(map(flows_of, entries))
    columns = {name: read_only(np.array([row[name] for row in rows], float)) for name in rows[0]}
    return Compared(plans, [entry.name for entry in entries], columns), read_only(flows)


def _row(plan: Plan, current_law: Baseline) -> dict[str, float | None]:
    counted, formula = head_count(plan, "household"), built_in_formulas().get(plan.formula or "")
    losers = formula and as_planned(formula, plan.assumed_return, plan.assumed_return).spread
    law, period = current_law.law, funding_period_of(current_law)
    is_dated = not law.has_no_date and law.basis not in (Basis.NO_RATE, Basis.REQUIRED)
    year = plan.year + period if period and is_dated else 0
    return {
        "assets": plan.assets,
        "liability": plan.liability,
        "payroll": plan.payroll,
        "current_rate": todays_rate(current_law),
        "assumed_return": plan.assumed_return,
        "funding_period": period,
        "funding_year": year if year >= NEXT_BUDGET_YEAR - 1 else None,
        "is_dated": is_dated,  # else its law sets no date, or the period is only our assumption
        "loser_share": losers.loser_share if losers else None,
        "households": counted.heads if counted else None,
        "taxes": places.taxes(plan.state) if plan.level == "state" else None,
    }


def kind_of(plan: Plan) -> PlanKind:
    if plan.level == "local":
        return "local"
    return "teachers" if plan.teachers else "combined" if plan.also_teachers else "general"


def _is_of(kind: PlanKind, plan: Plan) -> bool:
    own = kind_of(plan)
    if kind == "main":
        return plan.ppd_id is not None and plan.ppd_id in known_by_ppd_id()
    if kind in ("all", "state"):
        return kind == "all" or own != "local"
    return own == kind or (own == "combined" and kind != "local")


@dataclass(frozen=True)
class Compared:
    """Arrays are [plan], with NaN where there is no figure."""

    plans: Sequence[Plan]
    names: Sequence[str]
    columns: dict[str, Floats]

    @cached_property
    def measures(self) -> dict[Measure, Floats]:
        columns = self.columns
        unfunded = columns["discounted"] - columns["assets"]
        return {
            "funded_ratio": ratio(columns["assets"], columns["liability"]),
            "funded_ratio_discounted": ratio(columns["assets"], columns["discounted"]),
            "current_rate": columns["current_rate"],
            "assumed_return": columns["assumed_return"],
            "funding_period": columns["funding_period"],
            "per_household": unfunded / columns["households"],
            "against_taxes": unfunded / columns["taxes"],
            "loser_share": columns["loser_share"],
        }

    def only(self, places: Sequence[int]) -> "Compared":
        plans, names = [self.plans[i] for i in places], [self.names[i] for i in places]
        chosen = np.array(places, dtype=int)
        return Compared(plans, names, {k: v[chosen] for k, v in self.columns.items()})

    def place_of(self, plan: Plan) -> int | None:
        """Whatever its year. Only the reader's own has no id in Public Plans Data."""
        ids = [each.ppd_id for each in self.plans]
        return ids.index(plan.ppd_id) if plan.ppd_id in ids else None

    def with_own(self, own: OwnPlan, discount_rate: float) -> "Compared":
        """In place of that plan's newest year, or after the others."""
        discounted = own.current_law.flows.valued_at(discount_rate).liability[0]
        row, place = _row(*own) | {"discounted": discounted}, self.place_of(own.plan)
        at = len(self.plans) if place is None else place

        def put(values: Any, value: object) -> list[Any]:
            return [*values[:at], value, *values[at + 1 :]]

        columns = {name: np.array(put(x, row[name]), float) for name, x in self.columns.items()}
        return Compared(put(self.plans, own.plan), put(self.names, own.plan.name), columns)

    def together(self, name: Measure) -> float:
        """As if they were one plan. What cannot be added up is the largest plan's."""
        if name in NOT_ADDED_UP:
            return float(self.measures[name][self.largest])
        has_one = np.isfinite(self.measures[name])
        if not has_one.any():
            return np.nan
        # Ratios and rates are weighted means; amounts per household and against taxes add up.
        weighed_by = _WEIGHTS.get(name)
        own = self.measures[name][has_one]
        if weighed_by is None:
            return float(own.sum())
        weights = self.columns[weighed_by][has_one]
        return float(own @ weights / weights.sum())

    @property
    def largest(self) -> int:
        return int(self.columns["liability"].argmax())

    def by_state(self) -> dict[str, "Compared"]:
        places: dict[str, list[int]] = {}
        for place, plan in enumerate(self.plans):
            places.setdefault(plan.state, []).append(place)
        return {state: self.only(own) for state, own in places.items() if state}

    def ranked(self, name: Measure) -> list[int]:
        """The places of those that have a figure, the highest first."""
        order = np.argsort(-self.measures[name], kind="stable")
        return list(order[np.isfinite(self.measures[name][order])].tolist())

    def counted(self, name: Measure) -> Floats:
        """The figures of which the median is taken."""
        values = self.measures[name]
        is_counted = self.columns["is_dated"] > 0 if name == "funding_period" else ~np.isnan(values)
        return values[is_counted]

    def median(self, name: Measure) -> float | None:
        if not len(values := self.counted(name)):
            return None
        if name == "funding_period":  # never is later than any year
            middle = np.median(np.nan_to_num(values, nan=np.inf))
            return float(middle) if middle < np.inf else None
        return float(np.median(values))

    @property
    def unfunded(self) -> float:
        return float((self.columns["discounted"] - self.columns["assets"]).sum())


def compared(
    kind: PlanKind, discount_rate: float, with_known_returns: bool, own: OwnPlan | None = None
) -> Compared:
    """The plans of the chosen kind, revalued at the discount rate."""
    stamp = import_stamp()
    known, flows = _known(stamp, bool(stamp) and kind != "main", with_known_returns)
    columns = known.columns | {"discounted": flows.liabilities_at(discount_rate)}
    everyone = Compared(known.plans, known.names, columns)
    if own and own.plan.state != NATION:
        everyone = everyone.with_own(own, discount_rate)
    return everyone.only([n for n, plan in enumerate(everyone.plans) if _is_of(kind, plan)])


def usual_return() -> float:
    """The median that the main plans assume."""
    return float(np.median(_known(import_stamp(), False, True)[0].columns["assumed_return"]))
