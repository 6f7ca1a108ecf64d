"""What sharing the risk means for a retiree and for a worker."""

from pension_core.analysis.pensioner import Retiree, Worker, wisconsin_replay
from pension_core.analysis.sponsor import Annuity, Linking
from pension_core.data_files import reference
from pension_core.results import palette
from pension_core.results.chart import Axis, Chart, Line, Mark, fan, histogram
from pension_core.results.table import Table
from pension_core.risk_sharing.collective_dc import ENTRY_AGE, STOCK_VOLATILITY
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, chance, rate, whole_percent
from pension_core.views.common.credits import SHARING_PAPER, Credit, assumed
from pension_core.views.common.wording import capitalized, with_article
from pension_core.views.risk_sharing.taxpayer import cola_words, unlinked

YEARS_IN_FOCUS = 20
_AGE = Axis("Age", name="her_age")


def _credit(s: Scenario, about: str, *keys: Key, also: str = "", data: str = "") -> Credit:
    source = f"Our model, after {SHARING_PAPER}." + (f" Data: {data}." if data else "")
    line = f"{about}. Modeled after {SHARING_PAPER}."
    return Credit(assumed(s, "", *keys, also=also), source, line)


def retiree_charts(s: Scenario, now: Linking, retiree: Retiree) -> list[Chart]:
    ages, real, with_cola, behind, cut, below_first = retiree
    age, cola = f"{ages[YEARS_IN_FOCUS]:g}", cola_words(now)
    bands, median = fan(ages, real, "Linked: median")
    low, *_, high = map(whole_percent, real[YEARS_IN_FOCUS])
    keys = P.hurdle, P.floor, P.actual_return, P.volatility, P.inflation
    hurdle = capitalized(f"{with_article(rate(s.hurdle))} hurdle")
    small_print = _credit(s, hurdle, *keys, also=f"against {cola}")
    buying_power = Chart(
        "buying_power",
        f"At {age}, a linked pension buys {low} to {high} of what it first did",
        "A retiree's buying power, % of the first payment",
        _AGE,
        Axis("% of the first payment", Unit.PERCENT, (0, 2.5), ceiling=2.5),
        *small_print,
        [median, Line(unlinked(s), ages, with_cola, palette.CHARGED)],
        bands,
        caption="The upper band runs off the top of the chart." if real.max() > 2.5 else "",
    )
    below = ages[1:], below_first[1:]
    lines = [
        Line("Worse off", ages[1:], behind[1:], palette.MAIN, compared=True),
        Line("Cut from the year before", ages[1:], cut[1:], palette.SECOND, compared=True),
        Line("Below the first payment", *below, palette.THIRD, name="below_her_first_payment"),
    ]
    title = f"At {age}, a retiree is worse off in {chance(behind[YEARS_IN_FOCUS])} of simulations"
    subtitle = f"Chance of each at every age, against {cola}"
    axes = _AGE, Axis("Chance", Unit.WHOLE_PERCENT, (0, 1))
    return [buying_power, Chart("chance_of_cut", title, subtitle, *axes, *small_print, lines)]


def worker_chart(s: Scenario, worker: Worker) -> Chart:
    keys = P.savings_rate, P.equity_premium, P.inflation_protection, P.real_rate, P.inflation
    stocks = f"two thirds in stocks, with a volatility of {rate(STOCK_VOLATILITY)}"
    promise = whole_percent(worker.promise)
    return Chart(
        "replacement_rates",
        f"Collective DC matches {with_article(promise)} pension in "
        f"{chance(worker.chance_of_matching)} of simulations",
        f"First pension after saving from {ENTRY_AGE} to {s.retirement_age}, share of simulations",
        Axis("First pension, percent of final pay", Unit.WHOLE_PERCENT),
        Axis("Share of simulations", Unit.PERCENT, (0, 0.15)),
        *_credit(s, f"Saving {rate(s.savings_rate)} of pay", *keys, also=stocks),
        bars=histogram(worker.pensions, 0.025, 0.0, max(1.0, worker.promise)),
        marks=[Mark(f"Promise at {rate(s.promised_multiplier)} a year: {promise}", worker.promise)],
        caption=f"After {SHARING_PAPER}, Figure 1. The median is {whole_percent(worker.median)} of "
        "final pay. The last bar holds all higher outcomes.",
    )


def wisconsin_chart(s: Scenario) -> Chart:
    linked, paid = wisconsin_replay(Annuity(s.hurdle, s.floor, True), s.retired_in)
    data = reference("risk_sharing")["wisconsin"]["source"]
    ours = Line("Linked, as modeled", *linked, palette.MAIN, True, True, "linked_as_modelled")
    return Chart(
        "wisconsin_replay",
        f"Since {s.retired_in}, a linked pension grew {linked.y[-1]:.1f} times; Wisconsin's, "
        f"{paid.y[-1]:.1f}",
        "Pension as a multiple of the first payment, before inflation",
        Axis("Year"),
        Axis("Times the first payment, before inflation", Unit.NUMBER, (0, 2)),
        *_credit(s, "On Wisconsin's returns", P.hurdle, P.floor, data=data),
        [ours, Line("Wisconsin paid", *paid, palette.REPORTED)],
        caption="They differ because Wisconsin smooths returns over five years, and because its "
        "retirees insure one another: those above the floor take the cuts of those on it.",
    )


def who_bears_table() -> Table:
    headings = [
        ("plan", "Kind of plan", Unit.TEXT),
        ("while_working", "Returns while working", Unit.TEXT),
        ("in_retirement", "Returns in retirement", Unit.TEXT),
        ("longevity", "A long life", Unit.TEXT),
        ("investments", "Who invests", Unit.TEXT),
    ]
    caption = (
        f"After {SHARING_PAPER}, Table 1. Whether earned benefits or COLAs may be changed at "
        "all is a matter of law that differs from state to state."
    )
    title, rows = "Who bears which risk", reference("risk_sharing")["who_bears"]["rows"]
    return Table.from_rows("who_bears_the_risk", title, headings, rows, caption=caption)
