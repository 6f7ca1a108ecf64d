"""What sharing the risk means for a retiree and for a worker (Novy-Marx and Rauh 2012)."""

from typing import NamedTuple

import numpy as np

from pension_core.analysis.sponsor import Annuity, Linking
from pension_core.data_files import reference
from pension_core.numeric import Floats, Series
from pension_core.risk_sharing import annuities, collective_dc, retiree

_YEARS_RETIRED = 30


class Retiree(NamedTuple):
    """Arrays are [years retired]. Buying power is a share of the first payment's."""

    ages: Floats
    buying_power: Floats  # [years retired, percentile]
    with_cola: Floats
    chance_behind: Floats  # of less than with the COLA
    chance_of_cut: Floats
    chance_below_first: Floats


def retiree_outlook(now: Linking, actual_return: float) -> Retiree:
    years = np.arange(_YEARS_RETIRED + 1.0)
    linked = (actual_return, now.market.volatility, now.annuity.hurdle, now.annuity.floor)
    prices, with_cola = (1 + now.market.inflation) ** years, now.cola_growth[: len(years)]
    return Retiree(
        annuities.RETIREMENT_AGE + years,
        retiree.payment_fan(*linked, _YEARS_RETIRED) / prices[:, None],
        with_cola / prices,
        retiree.chance_below(with_cola, *linked),
        retiree.chance_of_cut(*linked, _YEARS_RETIRED),
        retiree.chance_below(np.ones(len(years)), *linked),
    )


class Worker(NamedTuple):
    """First pensions from a collective DC plan, as shares of final pay."""

    pensions: Floats
    median: float
    promise: float
    chance_of_matching: float


def worker_outlook(now: Linking, saver: collective_dc.Saver, multiplier: float) -> Worker:
    rates = collective_dc.replacement_rates(saver, now.market)
    promise = multiplier * (saver.retirement_age - collective_dc.ENTRY_AGE)
    return Worker(rates, float(rates[len(rates) // 2]), promise, float((rates >= promise).mean()))


def wisconsin_replay(annuity: Annuity, retired_in: int) -> tuple[Series, Series]:
    """A linked pension on Wisconsin's returns, and the pension that Wisconsin paid."""
    record = reference("risk_sharing")["wisconsin"]
    since = slice(retired_in - record["first_year"], None)
    linked = retiree.replay(np.array(record["returns"][since]) / 100, annuity.hurdle, annuity.floor)
    paid = retiree.replay(np.array(record["adjustments"][since]) / 100, 0.0, floor=True)
    years = retired_in + np.arange(len(linked), dtype=float)
    return Series(years, linked), Series(years, paid)


class AnnuityValue(NamedTuple):
    value: float
    against_indexed: float
    rule_of_thumb: float | None = None


def annuity_values(now: Linking) -> list[AnnuityValue]:
    """Never raised, with the COLA, indexed, linked, linked with a floor, conditionally indexed."""
    market = now.market
    hurdle = now.annuity.hurdle
    alive = annuities.survival()[annuities.RETIREMENT_AGE]
    indexed = annuities.fixed_cola(market, market.inflation)

    def valued(prices: Floats, rough: float | None = None) -> AnnuityValue:
        return AnnuityValue(float(alive @ prices), alive @ prices / (alive @ indexed) - 1, rough)

    rough = -annuities.rule_of_thumb(market, hurdle, alive)
    return [
        *map(valued, (market.bonds, market.bonds * now.cola_growth, indexed)),
        valued(annuities.linked(market, hurdle, floor=False), rough),
        valued(annuities.linked(market, hurdle, floor=True)),
        valued(annuities.conditionally_indexed(market, hurdle)),
    ]
