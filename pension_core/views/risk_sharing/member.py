"""What sharing the risk means for a retiree and for a worker."""

import numpy as np

from pension_core.data_files import reference
from pension_core.numeric import Floats
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, fan, histogram
from pension_core.results.table import Table
from pension_core.results.units import Unit, chance, rate, whole_percent
from pension_core.risk_sharing import collective_dc, retiree
from pension_core.risk_sharing.annuities import RETIREMENT_AGE
from pension_core.scenario.scenario import Scenario
from pension_core.views.common import wording
from pension_core.views.risk_sharing.terms import Terms

YEARS_RETIRED, YEARS_IN_FOCUS = 30, 20
AGES = RETIREMENT_AGE + np.arange(YEARS_RETIRED + 1.0)
AGE_IN_FOCUS = RETIREMENT_AGE + YEARS_IN_FOCUS
_SOURCE = f"Our model, after {wording.SHARING_PAPER}."


def _settings(s: Scenario, *keys: str) -> str:
    words = "; ".join(wording.setting(s, key) for key in keys)
    return words[0].upper() + words[1:]


def chance_behind_cola(terms: Terms) -> Floats:
    s = terms.s
    with_cola = terms.cola_growth[: len(AGES)]
    return retiree.chance_below(with_cola, s.actual_return, s.volatility, s.hurdle, s.floor)


def retiree_charts(terms: Terms) -> list[Chart]:
    s = terms.s
    linked = (s.actual_return, s.volatility, s.hurdle, s.floor)
    prices = (1 + s.inflation) ** (AGES - RETIREMENT_AGE)
    real = retiree.payment_fan(*linked, YEARS_RETIRED) / prices[:, None]
    with_cola = terms.cola_growth[: len(AGES)] / prices
    bands, median = fan(AGES, real, "Linked: median")
    low, high = (whole_percent(real[YEARS_IN_FOCUS, edge]) for edge in (0, -1))
    assumptions = _settings(s, "hurdle", "floor", "actual_return", "volatility", "inflation")
    assumptions += f"; against {terms.cola_words}"
    cut, behind = retiree.chance_of_cut(*linked, YEARS_RETIRED), chance_behind_cola(terms)
    below_first = retiree.chance_below(np.ones(len(AGES)), *linked)
    return [
        Chart(
            "buying_power",
            f"At {AGE_IN_FOCUS}, a linked pension buys from {low} to {high} of what it first did; "
            f"with {terms.cola_words}, {whole_percent(with_cola[YEARS_IN_FOCUS])}",
            "The retiree: buying power; bands hold the middle 50% and 90% of futures",
            Axis("Her age"),
            Axis("Percent of her first payment", Unit.PERCENT, (0, 2.5), ceiling=2.5),
            assumptions,
            _SOURCE,
            [median, Line(terms.unlinked, AGES, with_cola, palette.CHARGED)],
            bands,
            caption="The upper band runs off the top of the chart." if real.max() > 2.5 else "",
        ),
        Chart(
            "chance_of_cut",
            f"At {AGE_IN_FOCUS}, she has less than with {terms.cola_words} in "
            f"{chance(behind[YEARS_IN_FOCUS])} "
            f"of futures, and a cut that year in {chance(cut[YEARS_IN_FOCUS])}",
            "The retiree: the chance of each, year by year",
            Axis("Her age"),
            Axis("Chance", Unit.WHOLE_PERCENT, (0, 1)),
            assumptions,
            _SOURCE,
            [
                Line("Worse off", AGES[1:], behind[1:], palette.MAIN, compared=True),
                Line("Cut from the year before", AGES[1:], cut[1:], palette.SECOND, compared=True),
                Line("Below her first payment", AGES[1:], below_first[1:], palette.THIRD),
            ],
        ),
    ]


def worker_results(terms: Terms) -> tuple[Chart, dict[str, float | None]]:
    s = terms.s
    saver = collective_dc.Saver(
        s.retirement_age, s.savings_rate, s.equity_premium, s.inflation_protection
    )
    rates = collective_dc.replacement_rates(saver, terms.market)
    promise = s.promised_multiplier * (s.retirement_age - collective_dc.ENTRY_AGE)
    median, matches = float(rates[len(rates) // 2]), float((rates >= promise).mean())
    chart = Chart(
        "replacement_rates",
        f"A collective DC plan pays a median {whole_percent(median)} of final pay, and matches a "
        f"{whole_percent(promise)} promise in {chance(matches)} of futures",
        f"The worker: first pension after saving from {collective_dc.ENTRY_AGE} to "
        f"{s.retirement_age}",
        Axis("First pension, percent of final pay", Unit.WHOLE_PERCENT),
        Axis("Share of futures", Unit.PERCENT, (0, 0.15)),
        _settings(
            s, "savings_rate", "equity_premium", "inflation_protection", "real_rate", "inflation"
        )
        + f"; two thirds in stocks, with a volatility of {rate(collective_dc.STOCK_VOLATILITY)}",
        _SOURCE,
        bars=histogram("Share of futures", rates, 0.025, 0.0, max(1.0, promise)),
        marks=[
            Mark(
                f"Promise at {rate(s.promised_multiplier)} a year: {whole_percent(promise)}",
                promise,
            )
        ],
        caption="As the paper's Figure 1. The last bar holds all higher outcomes.",
    )
    return chart, {"median_replacement_rate": median, "chance_of_matching_promise": matches}


def wisconsin_chart(s: Scenario) -> Chart:
    record = reference("risk_sharing")["wisconsin"]
    skipped = s.retired_in - record["first_year"]
    returns, adjustments = (
        np.array(record[name][skipped:]) / 100 for name in ("returns", "adjustments")
    )
    linked, paid = (
        retiree.replay(returns, s.hurdle, s.floor),
        retiree.replay(adjustments, 0.0, floor=True),
    )
    years = s.retired_in + np.arange(len(linked), dtype=float)
    return Chart(
        "wisconsin_replay",
        f"A pension that began in {s.retired_in} would have grown to {linked[-1]:.1f} times its "
        f"first payment; Wisconsin's grew to {paid[-1]:.1f}",
        "History: a linked annuity on Wisconsin's returns, and the adjustments it really paid",
        Axis("Year"),
        Axis("Times the first payment, before inflation", Unit.NUMBER, (0, 2)),
        _settings(s, "hurdle", "floor"),
        f"{_SOURCE} Data: {record['source']}.",
        [
            Line("Linked, as modelled", years, linked, palette.MAIN, compared=True),
            Line("Wisconsin paid", years, paid, palette.REPORTED._replace(dash="dash")),
        ],
        caption="They differ because Wisconsin smooths returns over five years, and because its "
        "retirees insure one another: those above the floor take the cuts of those on it.",
    )


def who_bears_table() -> Table:
    headings = {
        "plan": "Kind of plan",
        "while_working": "Returns while she works",
        "in_retirement": "Returns in retirement",
        "longevity": "A long life",
        "investments": "Who invests",
    }
    return Table.from_rows(
        "who_bears_the_risk",
        "Who bears which risk",
        [(name, label, Unit.TEXT) for name, label in headings.items()],
        reference("risk_sharing")["who_bears"]["rows"],
        caption="After the paper's Table 1. Whether benefits already earned, or COLAs, may be "
        "changed at all is a matter of law that differs from state to state.",
    )
