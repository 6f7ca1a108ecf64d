"""The kinds of bill: their names, an example of each, and their terms in words."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from pension_core.analysis.bill.examples import example_age, example_multiplier, example_sums
from pension_core.results.result import Offer
from pension_core.scenario import bill_checks
from pension_core.scenario.bill_keys import PROVISIONS, Provision
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import dollars, points, rate
from pension_core.views.common import wording
from pension_core.views.view import Panel, formula_panel

NAMES: dict[Provision, str] = {
    "one-time-cola": "One-time COLA",
    "stepped-cola": "Stepped COLA",
    "extra-check": "Extra check",
    "ongoing-cola": "Ongoing COLA",
    "cola-cut": "COLA cut or freeze",
    "deposit": "Deposit",
    "skipped-payment": "Skipped payment",
    "bond": "Pension bond",
    "rates": "Contribution rates",
    "new-tier": "New tier",
    "future-service": "Future service",
    "funding": "Funding assumptions",
}


class _Example(NamedTuple):
    words: str
    values: dict[Key, Any]
    obstacle: Callable[[Scenario], str | None] = lambda s: None


def _examples(s: Scenario) -> dict[Provision, _Example]:
    deposit, skipped, bond = example_sums(s)
    steps = ((s.finances.year - 3, 2.0), (s.finances.year - 10, 4.0))
    accounts = {P.new_tier: "defined-contribution", P.account_rate: 6}
    multiplier = example_multiplier(s)
    service = {P.future_multiplier: multiplier, P.future_retirement_age: example_age(s)}
    return {
        "one-time-cola": _Example("2% for all retirees", {P.one_time_cola: 2}),
        "stepped-cola": _Example("More for the longer retired", {P.cola_steps: steps}),
        "extra-check": _Example("A 13th monthly check", {P.extra_check: 8.33}),
        "ongoing-cola": _Example("1% a year for everyone", {P.ongoing_cola: 1}),
        "cola-cut": _Example(
            "No COLAs for 5 years", {P.cola_cut: 100, P.cola_cut_years: 5}, bill_checks.needs_cola
        ),
        "deposit": _Example(f"{dollars(deposit * 1e6)}, once", {P.deposit: deposit}),
        "skipped-payment": _Example(
            f"{dollars(skipped * 1e6)}, once", {P.skipped_payment: skipped}
        ),
        "bond": _Example(f"{dollars(bond * 1e6)} at {rate(s.bond_rate)}", {P.bond: bond}),
        "rates": _Example(
            "1 point more from members", {P.member_rate_change: 1}, bill_checks.needs_payroll
        ),
        "new-tier": _Example("Accounts, 6% from employers", accounts, bill_checks.needs_hires),
        "future-service": _Example(
            f"A multiplier of {multiplier:g}%", service, bill_checks.needs_multiplier
        ),
    }


def added(s: Scenario) -> list[Provision]:
    """Also those whose value was refused, so that it can be corrected."""
    stated = {problem.key for problem in s.problems}
    return [
        name
        for name, (keys, _) in PROVISIONS.items()
        if any(key in stated or getattr(s, key) is not None for key in keys)
    ]


def offers(s: Scenario) -> list[Offer]:
    taken = added(s)
    return [
        Offer(NAMES[name], each.words, each.values)
        if not (obstacle := each.obstacle(s))
        else Offer(NAMES[name], f"Not here: {obstacle.partition(';')[0]}", {})
        for name, each in _examples(s).items()
        if name not in taken
    ]


def panels(s: Scenario) -> list[Panel]:
    found = []
    for name in added(s):
        keys = [*PROVISIONS[name][0], *PROVISIONS[name][1]]
        if name == "new-tier":
            keys = [key for key in keys if key != P.account_rate or _is_accounts(s)]
            if s.new_tier == "edited" or s.unedited_formula is None:
                keys += [] if _is_accounts(s) else formula_panel(s).keys
        found.append(Panel(NAMES[name], keys, starts_open=True, removable=True))
    return found


def _is_accounts(s: Scenario) -> bool:
    return s.new_tier == "defined-contribution"


def terms(s: Scenario, name: Provision) -> str:
    """A provision in a few words, for a table's row and a chart's small print."""
    return _TERMS[name](s)


def summary(s: Scenario, names: Sequence[Provision]) -> str:
    each = "; ".join(terms(s, name) for name in names)
    return f"The bill, for {s.finances.name} from {s.effective_year}: {each}. " * bool(names)


def _steps(s: Scenario) -> str:
    steps = (f"{percent:g}% if retired by {year}" for year, percent in s.cola_steps or ())
    return f"one-time COLA of {', '.join(steps)}"


def _ongoing(s: Scenario) -> str:
    delay = f" after {wording.years(s.cola_delay)} retired" * bool(s.cola_delay)
    return f"{s.ongoing_cola_type} COLA of {rate(s.ongoing_cola or 0.0)} a year{delay}"


def _cut(s: Scenario) -> str:
    how_long = wording.years(s.cola_cut_years) if s.cola_cut_years else "good"
    return f"{rate(s.cola_cut or 0.0)} of a {rate(s.present_cola)} COLA cut for {how_long}"


def _rates(s: Scenario) -> str:
    changes = {"members": s.member_rate_change, "employers": s.employer_rate_change}
    parts = [
        f"{who} pay {points(change, 2)} {'less' if change < 0 else 'more'}"
        for who, change in changes.items()
        if change is not None
    ]
    phased = f", phased in over {s.phase_in_years} years" * (s.phase_in_years > 1)
    return wording.listed(parts) + phased


def _tier(s: Scenario) -> str:
    uncharged = ", its payroll not charged for the unfunded liability" * (not s.debt_on_new_hires)
    if _is_accounts(s):
        return f"new tier of accounts with {rate(s.account_rate)} from employers{uncharged}"
    if s.new_tier != "edited":
        return f"new tier like {s.shown(P.new_tier)}{uncharged}"
    edits = wording.listed([wording.setting(s, key) for key in s.edits])
    name = s.edited_formula.name if s.edited_formula else "today's"
    return f"new tier {f'with {edits}' if edits else f'like {name}'}{uncharged}"


def _settings(s: Scenario, *keys: Key) -> str:
    return wording.listed([wording.setting(s, key) for key in keys if key in s.given])


_TERMS: dict[Provision, Callable[[Scenario], str]] = {
    "one-time-cola": lambda s: f"one-time COLA of {rate(s.one_time_cola or 0.0)}",
    "stepped-cola": _steps,
    "extra-check": lambda s: f"extra check of {rate(s.extra_check or 0.0)} of a year's pension",
    "ongoing-cola": _ongoing,
    "cola-cut": _cut,
    "deposit": lambda s: f"deposit of {dollars(s.deposit or 0.0)}",
    "skipped-payment": lambda s: f"skipped payment of {dollars(s.skipped_payment or 0.0)}",
    "bond": lambda s: (
        f"bond of {dollars(s.bond or 0.0)} at {rate(s.bond_rate)} for {wording.years(s.bond_years)}"
    ),
    "rates": _rates,
    "new-tier": _tier,
    "future-service": lambda s: (
        f"{_settings(s, P.future_multiplier, P.future_retirement_age)} for future service"
    ),
    "funding": lambda s: _settings(
        s, P.assumed_return, P.amortization_years, P.target_funded_ratio
    ),
}
