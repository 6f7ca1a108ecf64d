"""A state's plans, each as its own overview has it, and what they come to."""

from dataclasses import dataclass
from functools import cached_property

from pension_core.analysis.all_plans import Compared, compared, usual_return
from pension_core.analysis.budget import by_payer
from pension_core.analysis.outlook import Outlook
from pension_core.analysis.state import (
    DISTRICT,
    LOSS_FELT_IN,
    PlanPart,
    Ranking,
    Together,
    first_unknown_year,
    market_loss,
)
from pension_core.plans import places
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.states import own_plan, plans_in
from pension_core.units import listed, rate
from pension_core.views.common import credits, law_words, trajectories
from pension_core.views.common.budget import part_of_the_state
from pension_core.views.common.wording import with_article
from pension_core.views.plans.charts import years_of


@dataclass(frozen=True)
class Summed:
    s: Scenario
    code: str

    @property
    def name(self) -> str:
        return places.state_name(self.code)

    @property
    def its_plans(self) -> str:
        whose = f"the {self.name}" if self.code == DISTRICT else self.name
        return f"the main plan{'s' if len(self.plans) > 1 else ''} of {whose}"

    @property
    def payer(self) -> str:
        return "the District" if self.code == DISTRICT else "the state"

    @cached_property
    def common_rate(self) -> float:
        """It is not that of the link's plan, so that all states are ranked alike."""
        return self.s.discount_rate if P.discount_rate in self.s.given else usual_return()

    @cached_property
    def plans(self) -> list[Scenario]:
        earned = {P.actual_return: self.s.given.get(P.actual_return)}
        return [each.with_values(earned) for each in plans_in(self.code, self.s)]

    @cached_property
    def outlooks(self) -> list[Outlook]:
        return [trajectories.outlook_under(each, "current") for each in self.plans]

    @cached_property
    def _everyone(self) -> Compared:
        return compared("main", self.common_rate, True, own_plan(self.s))

    @cached_property
    def ranking(self) -> Ranking:
        return Ranking.of(self._everyone)

    @property
    def first_year(self) -> int:
        return max(each.budget_year for each in self.plans)

    @property
    def loss_year(self) -> int:
        return max(first_unknown_year(each.current_law) for each in self.plans)

    @property
    def felt_in(self) -> int:
        return self.first_year + LOSS_FELT_IN

    @cached_property
    def together(self) -> Together:
        everyone, parts = self._everyone, []
        for each, ahead in zip(self.plans, self.outlooks, strict=True):
            plan = each.finances
            discounted = float(everyone.columns["discounted"][everyone.place_of(plan)])
            budget = by_payer(ahead.future, plan, part_of_the_state(each), self.first_year)
            loss = market_loss(each.current_law, each.earned, self.loss_year, self.felt_in)
            parts.append(PlanPart(plan, discounted, budget, loss))
        return Together(self.code, parts, self.first_year)

    @property
    def unknown_shares(self) -> list[str]:
        return [x.plan.name for x in self.together.parts if not x.states_part_is_known]

    @property
    def state_pays(self) -> bool:
        """Its part is known, and is something."""
        return not self.unknown_shares and bool(self.together.budget["state"].any())

    @property
    def is_typed(self) -> bool:
        return any(each.has_typed_numbers for each in self.plans)

    @property
    def valuations(self) -> str:
        years = sorted({str(each.finances.year) for each in self.plans})
        return f"{listed(years)} valuation{'s' if len(self.plans) > 1 else ''}"

    @property
    def all_years(self) -> str:
        """Of every state's plans."""
        return years_of(self._everyone)

    @property
    def earning(self) -> str:
        earned = self.s.earned
        return "returns as assumed" if earned is None else f"{with_article(rate(earned))} return"

    def short_name(self, each: Scenario) -> str:
        return each.finances.name.removeprefix(f"{self.name} " if len(self.plans) > 1 else "")

    def credit(self) -> credits.Credit:
        """For what is projected."""
        plans = listed([each.finances.label for each in self.plans])
        doubt = "; a rule is not verified" if any(map(law_words.is_unverified, self.plans)) else ""
        data = "your figures" if self.is_typed else "Public Plans Data"
        return credits.Credit(
            f"{plans}; current law{doubt}; {self.earning}",
            f"Our model. Data: {credits.PLANS_DATA}; US Census Bureau.",
            f"{self.valuations}; {self.earning}{doubt}. Modeled from {data}.",
        )
