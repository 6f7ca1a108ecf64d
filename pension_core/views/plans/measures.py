"""How each measure is named and drawn."""

from typing import NamedTuple

from pension_core.analysis.all_plans import Measure
from pension_core.scenario.parameters import MEASURES
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, rate, years_text


class Look(NamedTuple):
    heading: str  # in the table
    unit: Unit
    edges: tuple[float, ...]  # between the map's shades; fixed, so that a slider's effect shows
    is_revalued: bool = False


_RATIOS = (0.5, 0.65, 0.8, 0.95)
LOOKS: dict[Measure, Look] = {
    "funded_ratio": Look("Funded, as reported", Unit.WHOLE_PERCENT, _RATIOS),
    "funded_ratio_discounted": Look("Funded", Unit.WHOLE_PERCENT, _RATIOS, True),
    "current_rate": Look("Total rate", Unit.PERCENT, (0.15, 0.2, 0.3, 0.4)),
    "assumed_return": Look("Assumed return", Unit.RATE, (0.065, 0.068, 0.07, 0.072)),
    "funding_period": Look("Years to its target", Unit.PLAIN, (10, 15, 20, 30)),
    "per_household": Look("Unfunded per household", Unit.DOLLARS, (2500, 5000, 10000, 20000), True),
    "against_taxes": Look("Unfunded over state taxes", Unit.WHOLE_PERCENT, (0.25, 0.5, 1, 2), True),
    "loser_share": Look("New hires who get less", Unit.WHOLE_PERCENT, (0.6, 0.65, 0.7, 0.75)),
}


# What a plan does, by each measure.
_VERBS: dict[Measure, str] = {
    "funded_ratio": "is {} funded",
    "funded_ratio_discounted": "is {} funded",
    "current_rate": "takes in {} of payroll",
    "assumed_return": "assumes a return of {}",
    "funding_period": "is {} from its target",
    "per_household": "is short by {} a household",
    "against_taxes": "is short by {} of a year's state taxes",
    "loser_share": "has {} of new hires get less than is paid in, by Costrell and McGee's measure",
}
_BELOW_ZERO: dict[Measure, str] = {
    "per_household": "has a surplus of {} a household",
    "against_taxes": "has a surplus of {} of a year's state taxes",
}


def in_words(name: Measure, value: float | None) -> str:
    """With its unit, which a table leaves to the heading."""
    is_a_period = name == "funding_period" and value is not None
    return years_text(value or 0) if is_a_period else LOOKS[name].unit.show(value)


def does(s: Scenario, value: float) -> str:
    verb = _VERBS[s.measure]
    if value < 0 and s.measure in _BELOW_ZERO:
        verb, value = _BELOW_ZERO[s.measure], -value
    return valued(s, s.measure, verb.format(in_words(s.measure, value)))


def valued(s: Scenario, name: Measure, words: str) -> str:
    return words + (f" at {rate(s.discount_rate)}" if LOOKS[name].is_revalued else "")


def named(s: Scenario, name: Measure) -> str:
    return valued(s, name, MEASURES[name].removesuffix(" at the discount rate"))
