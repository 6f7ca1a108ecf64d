"""What linking pensions to returns does for a plan's sponsor (Novy-Marx and Rauh 2012)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pension_core.analysis.money import head_count
from pension_core.data_files import reference
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.cash_flows import Valued
from pension_core.liabilities.membership import Cola
from pension_core.numeric import Floats, Series, remaining_value
from pension_core.plans.catalog import find_plan
from pension_core.plans.plan import Plan
from pension_core.risk_sharing import annuities, reform
from pension_core.risk_sharing.annuities import Market
from pension_core.risk_sharing.reform import Promises, Sponsor


class Demand(NamedTuple):
    """The rise in yearly contributions that reaches full funding."""

    service: float
    legacy: float
    total: float
    of_payroll: float | None
    per_household: float | None
    service_per_household: float | None


class Annuity(NamedTuple):
    """The linked one."""

    hurdle: float
    floor: bool
    for_retirees_too: bool


@dataclass(frozen=True)
class Linking:
    """The plan as it is, and the COLA that a linked annuity would replace."""

    annuity: Annuity
    market: Market
    cola: Cola
    wage_risk: bool
    payroll: float | None  # if contributions can be a share of it
    before: Promises
    sponsor: Sponsor
    households: int | None

    @property
    def cola_growth(self) -> Floats:
        rate, years = self.cola.rate, annuities.YEARS_ON
        return 1 + rate * years if self.cola.is_simple else (1 + rate) ** years

    def after(self, hurdle: float, floor: bool) -> Promises:
        old = self.market.bonds * self.cola_growth
        new = annuities.linked(self.market, hurdle, floor)
        return reform.after_reform(self.before, old, new, self.annuity.for_retirees_too)

    def demand(self, promises: Promises, wage_risk: bool | None = None) -> Demand:
        with_risk = self.wage_risk if wage_risk is None else wage_risk
        needed = reform.demand_with_wage_risk if with_risk else reform.revenue_demand
        rise, homes = needed(promises, self.sponsor), self.households
        share = rise.total / self.payroll if self.payroll else None
        each = (x / homes if homes else None for x in (rise.total, rise.service))
        return Demand(rise.service, rise.legacy, rise.total, share, *each)

    def demand_drawn(self, promises: Promises) -> float:
        demand = self.demand(promises)
        return demand.total if demand.of_payroll is None else demand.of_payroll

    def by_hurdle(self, floor: bool) -> tuple[Series, Series]:
        """The liability, and the demand."""
        hurdles = np.union1d(np.arange(2, 19) / 200, self.annuity.hurdle)
        reformed = [self.after(each, floor) for each in hurdles.tolist()]
        liability, demand = np.array([(each.abo, self.demand_drawn(each)) for each in reformed]).T
        return Series(hurdles, liability), Series(hurdles, demand)


def sponsor_of(
    plan: Plan,
    baseline: Baseline,
    real_rate: float,
    years: int,
    real_growth: float | None,
    payroll_growth: float,
) -> Sponsor:
    """Extra contributions grow as given; or else with the payroll."""
    books = baseline.books
    contributions = plan.contribution_rate * plan.payroll if plan.payroll else plan.contributions
    assets = (plan.status_quo and plan.status_quo.assets) or books.opening_assets
    if real_growth is None:
        real_growth = (1 + (0.0 if books.is_closed else payroll_growth)) / (1 + plan.inflation) - 1
    return Sponsor(assets, contributions or 0.0, real_rate, real_growth, years)


def linking(
    plan: Plan,
    baseline: Baseline,
    sponsor: Sponsor,
    annuity: Annuity,
    market: Market,
    cola: Cola,
    wage_risk: bool,
) -> Linking:
    payroll = None if baseline.books.is_closed else plan.payroll
    households = counted.heads if (counted := head_count(plan, "household")) else None
    before = _promises(plan, baseline, market.real_rate)
    return Linking(annuity, market, cola, wage_risk, payroll, before, sponsor, households)


class Reformed(NamedTuple):
    """At the scenario's hurdle."""

    bare: Promises
    floored: Promises
    after: Promises  # the one that the reader chose
    floor_cost: float
    change: float  # in the liability, as a share of it
    member_rise: float | None  # that would save as much
    dc_rate: float | None  # the employers', in a collective DC plan that would


def reformed(now: Linking, plan: Plan) -> Reformed:
    bare, floored = (now.after(now.annuity.hurdle, floor) for floor in (False, True))
    after, saving, dc_rate = floored if now.annuity.floor else bare, None, None
    if now.payroll:
        old, outside = now.demand(now.before), 1 - plan.in_social_security
        saving = (old.total - now.demand(after).total) / plan.payroll
        service_cost = (old.service + now.sponsor.contributions) / plan.payroll
        dc_rate = reform.equivalent_dc_rate(service_cost, saving, plan.member_rate, outside)
    change = after.abo / now.before.abo - 1
    return Reformed(bare, floored, after, floored.abo - bare.abo, change, saving, dc_rate)


def _at_real_rate(plan: Plan, baseline: Baseline, real_rate: float) -> Valued:
    """As in the paper, the plan's own inflation comes out of its cash flows first."""
    return baseline.flows.valued_at((1 + real_rate) * (1 + plan.inflation) - 1)


def _promises(plan: Plan, baseline: Baseline, real_rate: float) -> Promises:
    valued = _at_real_rate(plan, baseline, real_rate)
    service_cost = float(valued.normal_cost[0])
    if (totals := plan.status_quo) is None:
        return _like_the_nation(plan, valued, baseline.books.is_closed)
    # The paper's totals are moved to another real rate as the plan's cash flows would be.
    as_printed = _at_real_rate(plan, baseline, reference("risk_sharing")["paper_real_rate"] / 100)
    scale = float(valued.liability[0] / as_printed.liability[0])
    if totals.accrual_rate is not None:
        accrued = totals.accrual_rate * totals.abo * (1 - reform.RETIREE_SHARE_OF_ABO)
        service_cost *= accrued / float(as_printed.normal_cost[0])
    abo, ean, pvb = (total * scale for total in (totals.abo, totals.ean, totals.pvb))
    return Promises(abo, ean, pvb, abo * reform.RETIREE_SHARE_OF_ABO, service_cost)


def _like_the_nation(plan: Plan, valued: Valued, is_closed: bool) -> Promises:
    """The plan's own EAN liability, split and extended in the nation's proportions."""
    nation = find_plan(reference("risk_sharing")["national_plan"])
    totals, ean = nation.status_quo, float(valued.liability[0])
    assert totals is not None
    workers, pvb = 1.0, ean * totals.pvb / totals.ean
    if is_closed:  # it has fewer workers, as its payroll shows, and no new ones
        workers = min(plan.payroll / plan.liability / (nation.payroll / nation.liability), 1.0)
        pvb = ean + float(remaining_value(valued.normal_cost, valued.rate)[0])
    abo = ean / (1 + workers * (totals.ean / totals.abo - 1))
    retirees = abo * (1 - workers * (1 - reform.RETIREE_SHARE_OF_ABO))
    return Promises(abo, ean, pvb, retirees, float(valued.normal_cost[0]))
