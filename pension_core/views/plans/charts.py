"""The map of the states, and the ranking of the plans."""

import math

from pension_core.analysis.all_plans import NOT_ADDED_UP, Compared
from pension_core.plans import places
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Mark, Tile, Tiles
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.scenario.states import is_as_listed
from pension_core.units import is_missing
from pension_core.views.common import credits, wording
from pension_core.views.plans.measures import LOOKS, named


def years_of(plans: Compared) -> str:
    years = sorted({plan.year for plan in plans.plans})
    return " to ".join(map(str, dict.fromkeys([years[0], years[-1]])))


def dated(s: Scenario, plans: Compared) -> str:
    own = plans.place_of(s.finances)
    others = [n for n in range(len(plans.plans)) if n != own]
    if is_as_listed(s) or len(others) in (0, len(plans.plans)):
        return f"each at its newest year ({years_of(plans)})"
    hers = f"{wording.plan_name(s)} in {s.finances.year}"
    hers += ", on your figures" if s.has_typed_numbers else ""
    return f"each at its newest year ({years_of(plans.only(others))}), but {hers}"


def _credit(s: Scenario, plans: Compared) -> credits.Credit:
    subject = f"{s.shown(P.kind)}, {dated(s, plans)}"
    keys = [P.discount_rate] if LOOKS[s.measure].is_revalued else []
    source, made = f"Data: {credits.PLANS_DATA}.", "Data:"
    if s.measure not in ("funded_ratio", "current_rate", "assumed_return"):
        source, made = f"Our model. {source}", "Modeled from"
    line = f"{s.shown(P.kind)}, {years_of(plans)}. {made} Public Plans Data."
    return credits.Credit(credits.assumed(s, subject, *keys), source, line)


def state_map(s: Scenario, plans: Compared) -> Chart | None:
    look, by_state = LOOKS[s.measure], plans.by_state()
    tiles = []
    for row, codes in enumerate(places.tiles()):
        for column, code in enumerate(codes):
            if own := by_state.get(code):
                figure = own.together(s.measure), f"state:{code.lower()}"
                tiles.append(Tile(code, places.state_name(code), column, row, *figure))
            elif code:
                tiles.append(Tile(code, places.state_name(code), column, row, math.nan, ""))
    known = [tile for tile in tiles if not is_missing(tile.value)]
    if not known:
        return None
    low, high = (pick(known, key=lambda tile: tile.value) for pick in (min, max))
    ends = (f"{look.unit.show(tile.value)} in {tile.name}" for tile in (low, high))
    title = f"States range from {' to '.join(ends)}"
    whose = "largest plan" if s.measure in NOT_ADDED_UP else "plans together"
    subtitle = f"{named(s, s.measure)}, each state's {whose}"
    axes = Axis(""), Axis(named(s, s.measure), look.unit)
    states = Tiles(tiles, look.edges, s.finances.state)
    return Chart("state_map", title, subtitle, *axes, *_credit(s, plans), tiles=states)


def ranking(s: Scenario, plans: Compared) -> Chart | None:
    look, values, own = LOOKS[s.measure], plans.measures[s.measure], plans.place_of(s.finances)
    order = plans.ranked(s.measure)
    if len(order) < 2:
        return None
    title, marks = f"The median plan is at {look.unit.show(plans.median(s.measure))}", []
    if own in order:
        rank, shown = order.index(own) + 1, look.unit.show(values[own])
        nth = "the" if rank == 1 else wording.ordinal(rank)
        title = f"{plans.names[own]} is {nth} highest of {len(order)}, at {shown}"
        marks = [Mark(plans.names[own], rank, values[own])]
    bars = Bars(
        named(s, s.measure),
        list(range(1, len(order) + 1)),
        values[order].tolist(),
        [palette.LOSS if place == own else palette.PALE for place in order],
        names=[f"{plans.names[place]}, {plans.plans[place].year}" for place in order],
        opens=[plans.plans[place].id for place in order],
    )
    axes = Axis("Rank"), Axis(look.heading, look.unit, ceiling=values[order[len(order) // 50]])
    subtitle = f"{named(s, s.measure)}, plan by plan"
    return Chart("ranking", title, subtitle, *axes, *_credit(s, plans), bars=bars, marks=marks)
