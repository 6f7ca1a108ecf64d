"""Why a plan's unfunded liability changed, from its yearly totals at market value.

With a the assumed return at the start of a year, and m = (1 + a)^0.5 for flows at mid-year:

    paid too little   a (L - A) + (normal cost + expenses - contributions) m
    returns           A (1 + a) + (contributions - benefits - expenses) m, less the next year's A
    assumed return    the next year's L, less what it would be at a
    all else          the rest of the change in L - A
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pension_core.numeric import Floats, read_only
from pension_core.plans.catalog import find_plan
from pension_core.plans.current_law import baseline_of
from pension_core.plans.directory import years_of
from pension_core.plans.plan import Plan
from pension_core.plans.store import import_stamp, imported_plans

_USUAL_YEARS_BACK = 20
_MARKET_GAP = 1.3  # ours; further from the smoothed assets, a market value may be a slip


class ByCause(NamedTuple):
    paid_too_little: float
    returns: float
    assumed_return: float
    all_else: float


class _Past(NamedTuple):
    years: list[int]  # those that were reported
    gaps: Floats  # [those years]: the unfunded liability
    so_far: Floats  # [those years, cause]: added up from the first


class Causes(NamedTuple):
    """Of one plan or several, each from its own first year on record at or after the one asked."""

    amounts: ByCause
    opening: float
    closing: float
    spans: list[tuple[int, int]]  # each plan's first and last year
    bridged: list[int]  # years between them for which a plan has no figures
    earliest: int  # on record

    @property
    def since(self) -> int:
        return min(first for first, _ in self.spans)


def _assets(plan: Plan) -> float | None:
    """The market value, unless it covers more than the liability does."""
    if plan.market_assets_overstated:
        return plan.assets
    if plan.assets / _MARKET_GAP <= (plan.market_assets or 0) <= plan.assets * _MARKET_GAP:
        return plan.market_assets
    return plan.assets if plan.smoothing_years < 2 else None


def _paid(plan: Plan) -> float:
    return plan.contributions or plan.contribution_rate * plan.payroll


@lru_cache(maxsize=16)
def _past(name: str, _stamp: object) -> _Past | None:
    last = find_plan(name)
    if str(last.ppd_id) not in imported_plans():
        return None
    earlier = [find_plan(x) for year, x in sorted(years_of(last).items()) if year < last.year]
    plans = [x for x in (*earlier, last) if _assets(x) is not None and _paid(x)]
    if len(plans) < 2:
        return None
    known = [plan.year for plan in plans]
    years = np.arange(known[0], known[-1] + 1)

    def yearly(figures: Sequence[float | None]) -> Floats:
        """A year that is missing lies on the line between its neighbors."""
        return np.interp(years, known, np.array(figures, float))

    payroll, liability = yearly([x.payroll for x in plans]), yearly([x.liability for x in plans])
    cost, expenses = yearly([x.normal_cost for x in plans]), yearly([x.expenses for x in plans])
    paid_in = yearly([*map(_paid, plans)]) - expenses * payroll
    paid_out = yearly([x.benefits for x in plans])
    owed_at, reported = baseline_of(last).flows.valued_at, dict(zip(known, plans, strict=True))
    assets, rate = _assets(plans[0]) or 0.0, plans[0].assumed_return
    gaps, steps = [liability[0] - assets], [np.zeros(len(ByCause._fields))]
    for t, year in enumerate(years[1:].tolist(), start=1):
        carry, now = (1 + rate) ** 0.5, reported.get(year)
        too_little = rate * gaps[-1] + (cost[t - 1] * payroll[t] - paid_in[t]) * carry
        expected = assets * (1 + rate) + (paid_in[t] - paid_out[t]) * carry
        assets, new = (_assets(now) or 0.0, now.assumed_return) if now else (expected, rate)
        revalued = liability[t] * (1 - owed_at(rate).liability[0] / owed_at(new).liability[0])
        named = too_little, expected - assets, revalued
        gaps.append(liability[t] - assets)
        steps.append(np.array([*named, gaps[-1] - gaps[-2] - sum(named)]))
        rate = new
    places = np.subtract(known, known[0])
    return read_only(_Past(known, np.array(gaps)[places], np.cumsum(steps, axis=0)[places]))


def causes(plans: Sequence[Plan], since: int | None) -> Causes | None:
    """None unless every plan has a history. A year that is too late gives the last step."""
    pasts = [past for plan in plans if (past := _past(plan.id, import_stamp()))]
    if not pasts or len(pasts) < len(plans):
        return None
    since = since or max(past.years[-1] for past in pasts) - _USUAL_YEARS_BACK
    each = [(x, int(np.searchsorted(x.years[:-2], since))) for x in pasts]
    spans = [(x.years[start], x.years[-1]) for x, start in each]
    missing = (set(range(*span)) - set(x.years) for x, span in zip(pasts, spans, strict=True))
    return Causes(
        ByCause(*np.sum([x.so_far[-1] - x.so_far[start] for x, start in each], axis=0).tolist()),
        float(sum(x.gaps[start] for x, start in each)),
        float(sum(x.gaps[-1] for x in pasts)),
        spans,
        sorted(set[int]().union(*missing)),
        min(x.years[0] for x in pasts),
    )
