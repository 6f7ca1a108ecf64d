from dataclasses import dataclass

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.pension_changes import raised_once
from pension_core.units import rate


@dataclass(frozen=True)
class OneTimeCola(Provision):
    """A lasting increase for everyone retired before the bill. Below zero, a cut."""

    rise: float
    title, stage = "One-time COLA", Stage.PENSIONS

    def apply(self, baseline: Baseline) -> Baseline:
        steps = [(baseline.first, self.rise)]
        return baseline.with_flows(raised_once(baseline.flows, baseline.first, steps))

    def __str__(self) -> str:
        return f"one-time COLA of {rate(self.rise)}"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        return "2% for all retirees", cls(0.02)
