from dataclasses import dataclass

import numpy as np

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.benefits.mortality import AGES
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.groups import YEARS
from pension_core.liabilities.pension_changes import multiplied, repriced
from pension_core.numeric import Floats, Ints
from pension_core.units import rate, years_text


@dataclass(frozen=True)
class ColaCut(Provision):
    """Takes a share off each yearly rise. None is made up later."""

    share: float
    for_years: int | None = None  # else for good
    present_cola: float | None = None  # else the retirees', as far as we know it
    title, stage = "COLA cut or freeze", Stage.PENSIONS

    def _cola(self, baseline: Baseline) -> float:
        known = baseline.membership.retirees_cola.rate
        return known if self.present_cola is None else self.present_cola

    def apply(self, baseline: Baseline) -> Baseline:
        cola, before = self._cola(baseline), baseline.first - 1
        last = np.minimum(YEARS, before + (self.for_years or len(YEARS)))

        def left(rises: Ints, reduced: Ints) -> Floats:
            if baseline.membership.retirees_cola.is_simple:
                return 1 - cola * self.share * reduced / (1 + cola * rises)
            return (1 - cola * self.share / (1 + cola)) ** reduced.astype(np.float64)

        def factors(starts: Ints) -> Floats:
            reduced = np.maximum(last - np.maximum(starts, before), 0)
            return left(np.maximum(YEARS - starts, 0), reduced)

        flows = multiplied(baseline.flows, factors)
        return baseline.with_flows(flows if self.for_years else repriced(flows, left(AGES, AGES)))

    def __str__(self) -> str:
        cola = f"a {rate(self.present_cola)}" if self.present_cola else "the"
        how_long = years_text(self.for_years) if self.for_years else "good"
        return f"{rate(self.share)} of {cola} COLA cut for {how_long}"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        return "No COLAs for 5 years", cls(1.0, 5)

    def obstacle(self, baseline: Baseline) -> str | None:
        none = "the plan has no COLA to cut; if it has one, set present_cola"
        return None if self._cola(baseline) else none
