"""Our price for bills that others have priced."""

from functools import cache
from statistics import median
from typing import Literal, NamedTuple

from pension_core.analysis.bill.note import figures_of
from pension_core.analysis.bill.pricing import Price
from pension_core.data_files import reference
from pension_core.scenario.link import parse_scenario, write_link

FigureKind = Literal["dollars", "share", "years"]
CLOSE_IN_COST, CLOSE_IN_YEARS = 0.15, 2


class PricedCase(NamedTuple):
    case: str
    what: str
    measure: FigureKind
    official: float
    ours: float
    source: str
    why: str  # for a miss
    query: str

    @property
    def gap(self) -> float:
        """In years, or as a share of the official figure."""
        return (
            self.ours - self.official if self.measure == "years" else self.ours / self.official - 1
        )

    @property
    def is_close(self) -> bool:
        return abs(self.gap) <= (CLOSE_IN_YEARS if self.measure == "years" else CLOSE_IN_COST)


def _ours(price: Price, name: str) -> tuple[FigureKind, float]:
    figures = {k: v or 0 for k, v in figures_of(price).items()}
    later = price.change[price.first + 1 :]
    known: dict[str, tuple[FigureKind, float]] = {
        "liability_change": ("dollars", price.cost.liability),
        "first_year_cost": ("dollars", price.cost.first_year),
        "second_year_cost": ("dollars", later[0]),
        "five_year_saving": ("dollars", -later[:5].sum()),
        "first_year_cost_of_payroll": ("share", figures["first_year_cost_of_payroll"]),
        "funding_period": ("years", figures["funding_period"]),
        "period_change": ("years", figures["funding_period"] - figures["funding_period_before"]),
    }
    return known[name]


@cache
def track_record() -> list[PricedCase]:
    known, found = reference("fiscal_notes"), []
    for case in known["cases"]:
        s = parse_scenario(f"v=2&{known['plans'][case['plan']]}&{case['bill']}")
        for what, name, official in case["figures"]:
            measure, ours = _ours(s.price, name)
            official *= {"dollars": 1e6, "share": 0.01, "years": 1}[measure]
            told = case["source"], case.get("why", ""), write_link(s)
            found.append(PricedCase(case["name"], what, measure, official, float(ours), *told))
    return found


@cache
def typical_gap() -> tuple[int, float]:
    """How many costs were compared, and the median size of our gap."""
    gaps = [abs(each.gap) for each in track_record() if each.measure != "years"]
    return len(gaps), median(gaps)
