from dataclasses import dataclass

import numpy as np

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.benefits.cost_rates import booked_cost
from pension_core.benefits.design import with_terms
from pension_core.benefits.formula import FinalAverageSalary, Formula
from pension_core.benefits.mortality import AGES
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.groups import YEARS
from pension_core.liabilities.membership import Cola
from pension_core.liabilities.pension_changes import multiplied, repriced
from pension_core.numeric import Floats, Ints, discount_factors
from pension_core.units import listed, rate, years_text


@dataclass(frozen=True)
class ColaCut(Provision):
    """Takes a share off each yearly rise. None is made up later."""

    share: float
    for_years: int | None = None  # else for good
    present_cola: float | None = None  # else the retirees', as far as we know it
    title, stage = "COLA cut or freeze", Stage.PENSIONS

    def _colas(self, baseline: Baseline) -> list[Cola]:
        """Retirees', and then each tier's."""
        theirs, tiers = baseline.membership.retirees_cola, baseline.membership.tiers
        if self.present_cola is not None:
            theirs = theirs._replace(rate=self.present_cola)
        own = (x.formula if x.has_own_cola else None for x in tiers)
        return [theirs, *(_as_if_plain(x, baseline.flows.rate) if x else theirs for x in own)]

    def _left(self, cola: Cola, rises: Ints, reduced: Ints) -> Floats:
        if cola.is_simple:
            return 1 - cola.rate * self.share * reduced / (1 + cola.rate * rises)
        return (1 - cola.rate * self.share / (1 + cola.rate)) ** reduced.astype(np.float64)

    def apply(self, baseline: Baseline) -> Baseline:
        flows, before = baseline.flows, baseline.first - 1
        (retirees, *tiers), roster = self._colas(baseline), flows.roster
        last = np.minimum(YEARS, before + (self.for_years or len(YEARS)))

        def left(cola: Cola, starts: Ints) -> Floats:
            reduced = np.maximum(last - np.maximum(starts, before), 0)
            return self._left(cola, np.maximum(YEARS - starts, 0), reduced)

        def factors(starts: Ints) -> Floats:
            if starts[0] <= 0:
                return left(retirees, starts)
            lost = (
                x[:, None] * (1 - left(y, starts))
                for x, y in zip(roster.pensions, tiers, strict=False)
            )
            return 1 - np.sum(list(lost), axis=0)

        cut = multiplied(flows, factors)
        if self.for_years:
            return baseline.with_flows(cut)
        lasting = np.array([self._left(each, AGES, AGES) for each in tiers])
        to_earn = roster.pay @ (flows.members_cost * discount_factors(flows.rate, len(YEARS)))
        members = np.average(lasting[: len(to_earn)], axis=0, weights=abs(to_earn) + 1e-9)
        return baseline.with_flows(repriced(cut, members, lasting[-1]))

    def __str__(self) -> str:
        cola = f"a {rate(self.present_cola)}" if self.present_cola else "the"
        how_long = years_text(self.for_years) if self.for_years else "good"
        return f"{rate(self.share)} of {cola} COLA cut for {how_long}"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        return "No COLAs for 5 years", cls(1.0, 5)

    def obstacle(self, baseline: Baseline) -> str | None:
        none = "the plan has no COLA to cut; if it has one, type it under “Retirees' COLA”"
        return None if any(each.rate for each in self._colas(baseline)) else none

    def note(self, baseline: Baseline) -> str:
        own = [x.formula.name for x in baseline.membership.tiers if x.formula and x.has_own_cola]
        return f"The same share is cut from the COLA of {listed(own)}." if own else ""


def _as_if_plain(formula: Formula, rate: float) -> Cola:
    """The COLA from the first year, and on the whole pension, that would cost about as much."""
    terms = formula.benefit
    if not isinstance(terms, FinalAverageSalary) or not terms.cola:
        return Cola(0.0)  # an account pays for its own
    plain = with_terms(formula, cola_limit=None, cola_delay=None, cola_from_age=None)
    none, own, whole = (
        booked_cost(x, rate) for x in (with_terms(formula, cola=0.0), formula, plain)
    )
    share = (own - none) / (whole - none) if whole > none else 1.0
    return Cola(terms.cola * share, terms.cola_type == "simple")
