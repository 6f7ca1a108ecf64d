from dataclasses import dataclass

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.funding.baseline import Baseline
from pension_core.units import rate


@dataclass(frozen=True)
class Target(Provision):
    """The funded ratio that the plan aims at."""

    funded_ratio: float
    title, stage = "Target funded ratio", Stage.ASSUMPTIONS

    def apply(self, baseline: Baseline) -> Baseline:
        return baseline.with_law(target=self.funded_ratio)

    def __str__(self) -> str:
        return f"target funded ratio {rate(self.funded_ratio)}"
