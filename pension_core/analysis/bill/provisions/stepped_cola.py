from dataclasses import dataclass

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.pension_changes import raised_once
from pension_core.units import rate


@dataclass(frozen=True)
class SteppedCola(Provision):
    """A lasting increase by year of retirement: that of the earliest step that a retiree meets."""

    steps: tuple[tuple[int, float], ...]  # retired by that fiscal year; the rise
    title, stage = "Stepped COLA", Stage.PENSIONS

    def apply(self, baseline: Baseline) -> Baseline:
        steps = [(year - baseline.valuation.year, rise) for year, rise in self.steps]
        return baseline.with_flows(raised_once(baseline.flows, baseline.first, steps))

    def __str__(self) -> str:
        steps = (f"{rate(rise)} if retired by {year}" for year, rise in self.steps)
        return f"one-time COLA of {', '.join(steps)}"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        year = baseline.valuation.year
        return "More for the longer retired", cls(((year - 3, 0.02), (year - 10, 0.04)))
