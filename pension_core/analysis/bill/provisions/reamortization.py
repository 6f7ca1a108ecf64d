import math
from dataclasses import dataclass

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.funding.baseline import Baseline
from pension_core.funding.paying import beyond_the_held_rate, paid_off_by, path_to, paying
from pension_core.units import listed, years_text


@dataclass(frozen=True)
class Reamortization(Provision):
    """The whole gap to the target is paid anew, in level payments."""

    period: int | None = None  # from the valuation, as a funding period is; else the plan's own
    level_dollar: bool = False
    title, stage = "Amortization", Stage.PERIOD

    def apply(self, baseline: Baseline) -> Baseline:
        law, first = baseline.law, baseline.first
        own = max(base.end for base in law.bases)
        date = max(self.period or (own if own < math.inf else paid_off_by(baseline, first)), first)
        # The plan's own date keeps its fraction of a year: rounding it up would lower the rate.
        if law.date < math.inf and math.ceil(law.date) == date:
            date = law.date
        path, date = path_to(baseline, date, self.level_dollar)
        paid = paying(baseline, path, date)
        return paid.with_law(
            raised=law.raised + beyond_the_held_rate(paid, path),
            level_dollar=self.level_dollar or law.level_dollar,
            date_is_chosen=True,
        )

    def __str__(self) -> str:
        terms = [f"amortization period {years_text(self.period)}"] if self.period else []
        return listed([*terms, "level-dollar payments"] if self.level_dollar else terms)
