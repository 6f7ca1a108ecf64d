from dataclasses import dataclass
from typing import Literal

import numpy as np

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.benefits.mortality import AGES
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.groups import YEARS
from pension_core.liabilities.pension_changes import multiplied, repriced
from pension_core.numeric import Floats, Ints
from pension_core.units import rate, years_text


@dataclass(frozen=True)
class OngoingCola(Provision):
    """A yearly rise for all present and future retirees, on top of any that they have."""

    rise: float
    kind: Literal["compound", "simple"] = "compound"
    delay: int = 0  # years retired; the first rise comes a year later, and not before the bill
    title, stage = "Ongoing COLA", Stage.PENSIONS

    def apply(self, baseline: Baseline) -> Baseline:
        grown = 1 + self.rise * AGES if self.kind == "simple" else (1 + self.rise) ** AGES

        def after(rises: Ints) -> Floats:
            return np.maximum(grown, 0)[np.clip(rises, 0, AGES[-1])]

        def factors(starts: Ints) -> Floats:
            return after(YEARS - np.maximum(starts + self.delay, baseline.first - 1))

        raised = multiplied(baseline.flows, factors)
        return baseline.with_flows(repriced(raised, after(AGES - self.delay)))

    def __str__(self) -> str:
        delay = f" after {years_text(self.delay)} retired" if self.delay else ""
        return f"{self.kind} COLA of {rate(self.rise)} a year{delay}"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        return "1% a year for everyone", cls(0.01)
