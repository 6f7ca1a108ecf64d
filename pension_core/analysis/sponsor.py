"""What linking pensions to returns does for a plan's sponsor (Novy-Marx and Rauh 2012)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pension_core.analysis.money import head_count
from pension_core.benefits.formula import PensionTerms
from pension_core.data_files import reference
from pension_core.liabilities.cash_flows import Valued
from pension_core.numeric import Floats, Series, remaining_value
from pension_core.plans.catalog import find_plan
from pension_core.risk_sharing import annuities, reform
from pension_core.risk_sharing.annuities import Market
from pension_core.risk_sharing.reform import Promises, Sponsor
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario


class Demand(NamedTuple):
    """The rise in yearly contributions that reaches full funding."""

    service: float
    legacy: float
    total: float
    of_payroll: float | None
    per_household: float | None
    service_per_household: float | None


@dataclass(frozen=True)
class Linking:
    """The plan as it is, and the COLA that a linked annuity would replace."""

    s: Scenario
    market: Market
    cola: float
    cola_is_simple: bool
    cola_growth: Floats
    before: Promises
    sponsor: Sponsor
    households: int | None

    def after(self, hurdle: float, floor: bool) -> Promises:
        old, new = (
            self.market.bonds * self.cola_growth,
            annuities.linked(self.market, hurdle, floor),
        )
        return reform.after_reform(self.before, old, new, self.s.applies_to == "all")

    def demand(self, promises: Promises, wage_risk: bool | None = None) -> Demand:
        with_risk = self.s.wage_risk if wage_risk is None else wage_risk
        rise = (reform.demand_with_wage_risk if with_risk else reform.revenue_demand)(
            promises, self.sponsor
        )
        share = None if self.s.is_closed else rise.total / self.s.finances.payroll
        each = (
            x / self.households if self.households else None for x in (rise.total, rise.service)
        )
        return Demand(rise.service, rise.legacy, rise.total, share, *each)

    def demand_drawn(self, promises: Promises) -> float:
        demand = self.demand(promises)
        return demand.total if demand.of_payroll is None else demand.of_payroll

    def by_hurdle(self, floor: bool) -> tuple[Series, Series]:
        """The liability, and the demand."""
        hurdles = np.union1d(np.arange(2, 19) / 200, self.s.hurdle)
        reformed = [self.after(each, floor) for each in hurdles.tolist()]
        liability, demand = np.array([(each.abo, self.demand_drawn(each)) for each in reformed]).T
        return Series(hurdles, liability), Series(hurdles, demand)


def growth_of_the_economy(s: Scenario) -> float | None:
    """Where the paper's rule has a figure, and the reader has not set payroll growth."""
    totals = s.finances.status_quo
    return totals.real_growth if totals and P.payroll_growth not in s.given else None


def linking(s: Scenario) -> Linking:
    plan, market = s.finances, Market(s.real_rate, s.inflation, s.volatility)
    benefit = s.edited_formula.benefit if s.edited_formula else None
    cola = s.inflation if s.cola is None else s.cola
    simple = isinstance(benefit, PensionTerms) and benefit.cola_type == "simple"
    growth = 1 + cola * annuities.YEARS_ON if simple else (1 + cola) ** annuities.YEARS_ON
    contributions = plan.contribution_rate * plan.payroll if plan.payroll else plan.contributions
    assets = (plan.status_quo and plan.status_quo.assets) or s.opening_assets
    real_growth = growth_of_the_economy(s)
    if real_growth is None:
        real_growth = (1 + (0.0 if s.is_closed else s.payroll_growth)) / (1 + plan.inflation) - 1
    sponsor = Sponsor(assets, contributions or 0.0, s.real_rate, real_growth, s.amortization_years)
    households = counted.heads if (counted := head_count(s, "household")) else None
    return Linking(s, market, cola, simple, growth, _promises(s), sponsor, households)


class Reformed(NamedTuple):
    """At the scenario's hurdle."""

    bare: Promises
    floored: Promises
    after: Promises  # the one that the reader chose
    floor_cost: float
    change: float  # in the liability, as a share of it
    member_rise: float | None  # that would save as much
    dc_rate: float | None  # the employers', in a collective DC plan that would


def reformed(now: Linking) -> Reformed:
    s, plan = now.s, now.s.finances
    bare, floored = now.after(s.hurdle, False), now.after(s.hurdle, True)
    after, saving, dc_rate = floored if s.floor else bare, None, None
    if not s.is_closed:
        old, outside = now.demand(now.before), 1 - plan.in_social_security
        saving = (old.total - now.demand(after).total) / plan.payroll
        service_cost = (old.service + now.sponsor.contributions) / plan.payroll
        dc_rate = reform.equivalent_dc_rate(service_cost, saving, plan.member_rate, outside)
    change = after.abo / now.before.abo - 1
    return Reformed(bare, floored, after, floored.abo - bare.abo, change, saving, dc_rate)


def _at_real_rate(s: Scenario, real_rate: float) -> Valued:
    """As in the paper, the plan's own inflation comes out of its cash flows first."""
    return s.flows.valued_at((1 + real_rate) * (1 + s.finances.inflation) - 1)


def _promises(s: Scenario) -> Promises:
    plan, valued = s.finances, _at_real_rate(s, s.real_rate)
    service_cost = float(valued.normal_cost[0])
    if (totals := plan.status_quo) is None:
        return _like_the_nation(s, valued)
    # The paper's totals are moved to another real rate as the plan's cash flows would be.
    as_printed = _at_real_rate(s, reference("risk_sharing")["paper_real_rate"] / 100)
    scale = float(valued.liability[0] / as_printed.liability[0])
    if totals.accrual_rate is not None:
        accrued = totals.accrual_rate * totals.abo * (1 - reform.RETIREE_SHARE_OF_ABO)
        service_cost *= accrued / float(as_printed.normal_cost[0])
    abo, ean, pvb = (total * scale for total in (totals.abo, totals.ean, totals.pvb))
    return Promises(abo, ean, pvb, abo * reform.RETIREE_SHARE_OF_ABO, service_cost)


def _like_the_nation(s: Scenario, valued: Valued) -> Promises:
    """The plan's own EAN liability, split and extended in the nation's proportions."""
    nation = find_plan(reference("risk_sharing")["national_plan"])
    plan, totals, ean = s.finances, nation.status_quo, float(valued.liability[0])
    assert totals is not None
    workers, pvb = 1.0, ean * totals.pvb / totals.ean
    if s.is_closed:  # it has fewer workers, as its payroll shows, and no new ones
        workers = min(plan.payroll / plan.liability / (nation.payroll / nation.liability), 1.0)
        pvb = ean + float(remaining_value(valued.normal_cost, valued.rate)[0])
    abo = ean / (1 + workers * (totals.ean / totals.abo - 1))
    retirees = abo * (1 - workers * (1 - reform.RETIREE_SHARE_OF_ABO))
    return Promises(abo, ean, pvb, retirees, float(valued.normal_cost[0]))
