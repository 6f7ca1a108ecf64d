"""The scenario's plan in the terms of the risk-sharing model."""

from dataclasses import dataclass
from typing import Any

from pension_core.benefits.formula import PensionTerms
from pension_core.data_files import reference
from pension_core.funding.cash_flows import Valuation
from pension_core.numeric import Floats, remaining_value
from pension_core.plans.catalog import find_plan
from pension_core.plans.plan import Plan
from pension_core.results.chart import Chart
from pension_core.results.units import rate
from pension_core.risk_sharing import annuities, reform
from pension_core.risk_sharing.annuities import Market
from pension_core.risk_sharing.reform import Promises, RevenueDemand, Sponsor
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.common.money import head_count


@dataclass(frozen=True)
class Terms:
    s: Scenario
    market: Market
    cola: float
    cola_is_simple: bool
    before: Promises
    sponsor: Sponsor
    households: int | None

    @property
    def cola_words(self) -> str:
        article = "an assumed" if self.s.cola is None else "a"
        return (
            f"{article} {rate(self.cola)} {'simple ' * self.cola_is_simple}COLA"
            if self.cola
            else "no COLA"
        )

    @property
    def unlinked(self) -> str:
        """A name for the benefits that the linked annuity is measured against."""
        return "With a COLA instead" if self.s.finances.already_linked else "Today's benefits"

    @property
    def cola_growth(self) -> Floats:
        years = annuities.YEARS_ON
        return 1 + self.cola * years if self.cola_is_simple else (1 + self.cola) ** years

    @property
    def cola_prices(self) -> Floats:
        return self.market.bonds * self.cola_growth

    def after(self, hurdle: float, floor: bool) -> Promises:
        linked = annuities.linked(self.market, hurdle, floor)
        return reform.after_reform(
            self.before, self.cola_prices, linked, self.s.applies_to == "all"
        )

    def demand(self, promises: Promises, wage_risk: bool | None = None) -> RevenueDemand:
        with_risk = self.s.wage_risk if wage_risk is None else wage_risk
        return (reform.demand_with_wage_risk if with_risk else reform.revenue_demand)(
            promises, self.sponsor
        )

    def of_payroll(self, amount: float) -> float | None:
        return None if self.s.is_closed else amount / self.s.finances.payroll

    def per_household(self, amount: float) -> float | None:
        return amount / self.households if self.households else None

    def plan_chart(
        self, *described: Any, keys: tuple[str, ...] = (), also: str = "", **drawn: Any
    ) -> Chart:
        name, title, subtitle, x, y = described
        settings = ("applies_to", "real_rate", "inflation", "volatility", *keys)
        assumptions = wording.plan_assumptions(
            self.s, *settings, also=f"against {self.cola_words}{also}"
        )
        source = wording.plan_source(self.s, wording.SHARING_PAPER)
        if totals := self.s.finances.status_quo:
            source += f" Liabilities before the change: {totals.source}."
        return Chart(name, title, subtitle, x, y, assumptions, source, **drawn)


def terms_of(s: Scenario) -> Terms:
    plan, market = s.finances, Market(s.real_rate, s.inflation, s.volatility)
    benefit = s.edited_formula.benefit if s.edited_formula else None
    contributions = plan.contribution_rate * plan.payroll if plan.payroll else plan.contributions
    paper_assets = plan.status_quo and plan.status_quo.assets
    sponsor = Sponsor(
        paper_assets or s.opening_assets,
        contributions or 0.0,
        s.real_rate,
        (1 + (0.0 if s.is_closed else s.payroll_growth)) / (1 + plan.inflation) - 1,
        s.amortization_years,
    )
    counted = head_count(s, "household")
    return Terms(
        s,
        market,
        s.inflation if s.cola is None else s.cola,
        isinstance(benefit, PensionTerms) and benefit.cola_type == "simple",
        _promises(s, sponsor),
        sponsor,
        counted and counted[0],
    )


def _at_real_rate(s: Scenario, real_rate: float) -> Valuation:
    """As in the paper, the plan's own inflation comes out of its cash flows first."""
    return s.flows.valued_at((1 + real_rate) * (1 + s.finances.inflation) - 1)


def _promises(s: Scenario, sponsor: Sponsor) -> Promises:
    plan, known = s.finances, reference("risk_sharing")
    valued = _at_real_rate(s, s.real_rate)
    service_cost = float(valued.normal_cost[0])
    if (totals := plan.status_quo) is None:
        return _like_the_nation(s, valued, find_plan(known["national_plan"]))
    # The paper's totals are moved to another real rate as the plan's cash flows would be.
    as_printed = _at_real_rate(s, known["paper_real_rate"] / 100)
    scale = float(valued.liability[0] / as_printed.liability[0])
    if totals.service_cost_shortfall is not None:
        printed_cost = sponsor.contributions + totals.service_cost_shortfall * plan.payroll
        service_cost *= printed_cost / float(as_printed.normal_cost[0])
    abo, ean, pvb = (getattr(totals, measure) * scale for measure in reform.MEASURES)
    return Promises(abo, ean, pvb, abo * reform.RETIREE_SHARE_OF_ABO, service_cost)


def _like_the_nation(s: Scenario, valued: Valuation, nation: Plan) -> Promises:
    """The plan's own EAN liability, split and extended in the nation's proportions."""
    plan, totals, ean = s.finances, nation.status_quo, float(valued.liability[0])
    assert totals is not None
    workers, pvb = 1.0, ean * totals.pvb / totals.ean
    if s.is_closed:  # it has fewer workers, as its payroll shows, and no new ones
        workers = min(plan.payroll / plan.liability / (nation.payroll / nation.liability), 1.0)
        pvb = ean + float(remaining_value(valued.normal_cost, valued.rate)[0])
    abo = ean / (1 + workers * (totals.ean / totals.abo - 1))
    retirees = abo * (1 - workers * (1 - reform.RETIREE_SHARE_OF_ABO))
    return Promises(abo, ean, pvb, retirees, float(valued.normal_cost[0]))
