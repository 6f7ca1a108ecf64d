"""What the state pays, and where it stands among others."""

from pension_core.analysis.budget import TAX_GROWTH
from pension_core.analysis.state import DISTRICT
from pension_core.data_files import reference
from pension_core.plans import places
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Rows, Slice
from pension_core.units import Unit, estimate, is_missing, listed, percent, rate
from pension_core.views.common import credits, wording
from pension_core.views.common.trajectories import YEAR
from pension_core.views.state.summed import Summed

_MOST_BESIDE, _A_FALL = 10, 0.9
_COUNTS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def in_words(count: int) -> str:
    return _COUNTS[count] if count < len(_COUNTS) else str(count)


def taxes_words(state: Summed) -> str:
    if not places.taxes(state.code):
        return f"The Census Bureau counts no state taxes for {state.payer}."
    year = reference("states")["taxes_year"]
    return f"Taxes are {year}'s (Census Bureau), grown {rate(TAX_GROWTH)} a year (ours)."


def shares_words(state: Summed) -> str:
    if unknown := state.unknown_shares:
        whose = "" if len(unknown) == len(state.plans) else f" for {listed(unknown)}"
        return f"We do not know {state.payer}'s own part{whose}."
    if not state.state_pays:
        return f"Nothing comes directly from {state.payer}; general aid is not counted."
    if not state.together.budget["other_employers"].any():
        return f"{wording.capitalized(state.payer)} pays all that employers do."
    return f"What {state.payer} gives other employers as general aid is not counted."


def payments(state: Summed) -> Chart:
    """The state's own, where that is known; else all employers'."""
    together, is_own = state.together, state.state_pays
    years, budget = together.years, together.budget
    each = [x.budget["state"] if is_own else x.employers for x in together.parts]
    total = budget["state"] if is_own else together.employers
    shares = budget["share_of_taxes" if is_own else "employers_over_taxes"]
    whose = f"{state.payer}'s" if is_own else "employers'"
    first, last = map(estimate, total[[0, -1]])
    if not is_missing(shares[0]):
        first = f"{percent(shares[0])} of {'its' if is_own else 'state'} taxes"
        last = percent(shares[-1])
    title = f"{whose} cost goes from {first} to {last} by {years[-1]}"
    if first.startswith(last):
        title = f"{whose} cost stays near {first} to {years[-1]}"
    elif total[-1] < _A_FALL * total[0]:
        title += ", as debt is paid off"
    paying = [(plan, paid) for plan, paid in zip(state.plans, each, strict=True) if paid.any()]
    slices = [
        Slice(state.short_name(plan), paid, color)
        for (plan, paid), color in zip(paying, palette.STACKED, strict=False)
    ]
    who = f"{state.payer}'s" if is_own else "all employers'"
    return Chart(
        "payments",
        wording.capitalized(title),
        f"{state.name}: {who} contributions under current law, dollars",
        YEAR,
        Axis("Contributions", Unit.DOLLARS, basis=is_own),
        *state.credit(),
        bars=Bars("Together", years, total.tolist(), [palette.ACCENT] * len(years), slices=slices),
        caption=f"{shares_words(state)} {taxes_words(state)}",
    )


def _against(state: Summed, others: list[str]) -> str:
    ratios, name = state.ranking.ratios, "The District" if state.code == DISTRICT else state.name
    if not others:
        side = "better" if ratios[state.code] > state.ranking.all_states else "less well"
        return f"{name} is {side} funded than all states together"
    below, count = sum(ratios[x] < ratios[state.code] for x in others), len(others)
    side = "better" if below else "less well"
    if count == 1:
        return f"{name} is {side} funded than {places.state_name(others[0])}"
    whose, whom = ("its", "neighbors") if places.borders(state.code) else ("the", "nearest states")
    whose, whom = (whose, whom) if state.s.other_states is None else ("these", "states")
    some = f"{in_words(below)} of {whose} {in_words(count)}"
    if below in (0, count):
        some = f"{'both' if count == 2 else f'all {in_words(count)}'} of {whose}"
    return f"{name} is {side} funded than {some} {whom}"


def neighbors(state: Summed) -> Chart:
    ranking, own, picked = state.ranking, state.code, state.s.other_states
    others = places.neighbors(own) if picked is None else [x.upper() for x in picked]
    others = [code for code in others if code != own]
    nearest = sorted(others, key=lambda code: abs(ranking.ratios[code] - ranking.ratios[own]))
    codes = [code for code in ranking.ratios if code in (own, *nearest[:_MOST_BESIDE])]
    rows = Rows(
        [*map(places.state_name, codes), "All states"],
        [*(ranking.ratios[code] for code in codes), ranking.all_states],
        [*(palette.ACCENT if code == own else palette.NEUTRAL for code in codes), palette.GRAY],
        codes.index(own),
        [*(f"state:{code.lower()}" for code in codes), ""],
    )
    at, is_cut = rate(state.common_rate), len(others) > _MOST_BESIDE
    data = "your figures and Public Plans Data" if state.is_typed else "Public Plans Data"
    return Chart(
        "neighbors",
        _against(state, others),
        f"Funded ratio, with every plan valued at {at}"
        + (f"; the {_MOST_BESIDE} nearest to its own" if is_cut else ""),
        Axis("State", Unit.TEXT),
        Axis("Funded ratio", Unit.WHOLE_PERCENT, (0, 1)),
        f"Each state's main plans together, with smoothed assets; discount rate {at}",
        f"Our model. Data: {credits.PLANS_DATA}.",
        f"Main plans, {state.all_years}. Modeled from {data}.",
        rows=rows,
        caption="Valuations are of different years, so markets differ between them.",
    )
