"""The lines, table, notes and scope that every page with a projection shares."""

from collections.abc import Sequence
from dataclasses import replace

from pension_core.analysis import plan_checks
from pension_core.analysis.bases import base_rows
from pension_core.analysis.bill.provisions.new_tier import accounts_now
from pension_core.analysis.budget import flat_paid
from pension_core.analysis.outlook import Outlook, ledger, outlook, path_of, payment_in
from pension_core.funding.demands import CEILING
from pension_core.funding.law import AMORTIZING, ON_BASES, Basis, PolicyName
from pension_core.funding.long_run import LongRun
from pension_core.funding.projection import Projection
from pension_core.numeric import Floats, Series
from pension_core.plans.catalog import CUSTOM
from pension_core.results import palette
from pension_core.results.chart import Axis, Line
from pension_core.results.result import Headline
from pension_core.results.table import Table
from pension_core.scenario.declaring import Key
from pension_core.scenario.parameters import P
from pension_core.scenario.scenario import Scenario
from pension_core.units import Unit, about, dollars, listed, percent, rate
from pension_core.views.common import bills, current_policy, law_words, tier_terms, wording
from pension_core.views.common.money import measure, payers_title

YEAR = Axis("Fiscal year")
FUNDED_AXIS = Axis("Funded ratio", Unit.PERCENT, (0, 1.2), ceiling=3)
FORMULA_CAUTION = (
    "Choosing another formula changes the career charts only. To price it as a new tier, see "
    "“Price a bill”."
)
_CARRIED = {
    "member_rate": "members' rate",
    "state_contributions": "the state's share of contributions",
    "refunds": "refunds' share of benefits",
    "retiree_liability": "retirees' liability as a multiple of benefits",
    "smoothing_years": "smoothing period",
    "reported_period": "reported funding period",
}
_LEDGER = (
    ("year", "Fiscal year", Unit.PLAIN),
    ("payroll", "Payroll", Unit.DOLLARS),
    ("benefits", "Benefits", Unit.DOLLARS),
    ("normal_cost", "Normal cost", Unit.DOLLARS),
    ("contributions", "Contributions", Unit.DOLLARS),
    ("employer_contributions", "From employers", Unit.DOLLARS),
    ("contribution_rate", "Contribution rate", Unit.PERCENT),
    ("assets", "Assets", Unit.DOLLARS),
    ("liability", "Liability", Unit.DOLLARS),
    ("liability_discounted", "Liability at the discount rate", Unit.DOLLARS),
    ("funded_ratio", "Funded ratio", Unit.PERCENT),
    ("smoothed_assets", "Assets, smoothed", Unit.DOLLARS),
    ("expenses", "Expenses", Unit.DOLLARS),
    ("outside_the_fund", "Paid outside the fund", Unit.DOLLARS),
)
_BASES = (
    ("base", "Base", Unit.TEXT),
    ("first_year", "First year", Unit.PLAIN),
    ("last_year", "Last year", Unit.PLAIN),
    ("balance", "Opening balance", Unit.DOLLARS),
    ("first_payment", "First payment", Unit.DOLLARS),
)


def outlook_under(s: Scenario, policy: PolicyName) -> Outlook:
    return outlook(s.under(policy), s.earned, s.money)


def law_line(s: Scenario) -> str:
    return law_words.stated(s) if s.on_bases else ""


def bases_tables(path: Projection) -> list[Table]:
    """None, where there are no bases."""
    caption = "Paid on top of what keeps the plan at its target. A credit is below zero."
    rows, title = base_rows(path.bases, path.baseline), "Amortization bases"
    return [Table.from_rows("bases", title, _BASES, rows, caption=caption)] if rows else []


def policy_lines(
    s: Scenario, outlooks: Sequence[Outlook], x: Floats, ys: Sequence[Floats]
) -> list[Line]:
    label = wording.scenario_label if len(outlooks) == 1 else wording.policy_label
    names = [each.policy for each in outlooks]
    return [
        Line(label(s, name), x, y, palette.POLICIES[name], True, name == names[0], column)
        for name, y in zip(names, ys, strict=True)
        for column in [wording.policy_column(s, name)]
    ]


def reported(s: Scenario, past: Series) -> tuple[list[Line], int | None]:
    """The line, and the year in which it ends."""
    if len(past.x) < 2:
        return [], None
    return [Line("Reported", *past, palette.REPORTED, labeled=False)], s.finances.year


def later_year(s: Scenario, main: Outlook) -> int:
    """To set beside the first: the year after the target or the set rates, or else the last."""
    later = max(main.funding_period or 0, main.future.baseline.law.lag) + 1
    if main.policy == "current" and not s.bill.provisions:
        # The first great change may come sooner: at the peak, or as the oldest debt ends.
        end = (s.law.end_year or 0) - s.finances.year
        later = {Basis.RISING: later - 1, Basis.OLDEST: end + 1}.get(s.current_law.law.basis, later)
    is_a_result = main.policy in ON_BASES and not current_policy.has_assumed_period(s)
    if main.funding_period is None and not main.future.baseline.law.has_no_date:
        return s.years
    return later if is_a_result and current_policy.lead(s) < later < s.years else s.years


def first_and_later(s: Scenario, main: Outlook, if_employers: str = "") -> str:
    money, year = measure(s), s.finances.year
    first, later = current_policy.lead(s), later_year(s, main)
    whose = f" {if_employers}" if if_employers and s.payer == "employer" else ""
    then = f" and {money.unit.show(main.paid[later])} in {year + later}" if later > first else ""
    if main.funded.y[later - 1] > CEILING:
        then = f", until employers stop at {rate(CEILING)} funded"
    return f"{money.words(main.paid[first])}{whose} in {year + first}{then}"


def first_payment(s: Scenario, ahead: Outlook) -> Headline:
    """In the reader's unit, with employers' dollars beside it."""
    money, year, law = measure(s), current_policy.lead(s), ahead.future.baseline.law
    paid, flat = payment_in(ahead.future, year), flat_paid(ahead.future)[year]
    details = [money.suffix.strip()]
    if s.payer == "total" or (s.money.units == "payroll" and paid.employers):
        details.append(f"{'employers: ' if s.payer == 'total' else ''}{about(paid.employers)}")
    is_set = paid.year in s.law.rates.keys() | s.law.payments.keys() or (
        law.fixes_rate and s.law.rates
    )
    is_set = is_set and current_policy.is_as_planned(s) and s.policy == "current" and not flat
    how = "as set" if is_set and year <= max(law.lag, law.date) else "modeled"
    how = f"{how}, with the flat payment" if flat else how
    shown = ahead.paid[year], money.unit, f"{', '.join(filter(None, details))}; {how}".lstrip("; ")
    tile = Headline(
        f"{payers_title(s)}, {paid.year}", *shown, "contribution_rate", paid.year, money.basis
    )
    was = money.unit.show(path_of(s.price.before.first(s.years), s.money).paid[year])
    is_moved = s.on_bases and s.bill.provisions and was != tile.shown
    return replace(tile, change=f"from {was}") if is_moved else tile


def projection_table(s: Scenario, ahead: Outlook) -> Table:
    caption = "The first row is the valuation year, with contributions at the rate last reported."
    caption += " The funded ratio uses the smoothed assets." if s.smoothing_years > 1 else ""
    columns = ledger(ahead.projection, s.finances, s.discount_rate)
    if columns["outside_the_fund"].any():
        caption += " Contributions are what the fund gets; the rate is of all that is paid."
    return Table.from_columns(
        "projection", "The projection, year by year", _LEDGER, columns, caption
    )


def projection_notes(s: Scenario) -> list[str]:
    plan = s.finances
    policy = law_words.notes(s) if s.on_bases else ""
    notes = [policy, _origin(s), _conventions(s), _sensitivities(s)]
    notes += [x.note(s.enacted.by_law) for x in s.bill.provisions]
    if (s.formula != plan.formula or s.formula_file) and s.new_tier != "edited":
        notes.append(FORMULA_CAUTION)
    if plan.id == CUSTOM:
        notes.append(_custom_defaults(s))
    if plan.already_linked:
        notes.append(
            f"{plan.name} links its pensions to returns. The projection treats them as fixed, "
            "which overstates how much of the risk falls on contributions."
        )
    if (paid_in := plan_checks.odd_member_rate(plan)) is not None:
        notes.append(
            f"Members are taken to pay the valuation's {percent(plan.member_rate)} of payroll, but "
            f"the plan reports member contributions of {percent(paid_in)}. Treat the employers' "
            "share with care."
        )
    return [_carried(s), *notes, measure(s).note, *plan.caveats]


def _origin(s: Scenario) -> str:
    if (loaded := s.loaded_flows) is None:
        return (
            "Future benefits are rebuilt from the reported liability, benefits and normal cost. "
            "“Can I trust this?” shows how well that has worked."
        )
    hires = ", and for future hires" if loaded.without_hires else ""
    worth = dollars(plan_checks.modeled_liability(s.current_law))
    return (
        f"Payroll and benefits follow the loaded file to {loaded.last_year}, and our model after "
        f"it{hires}. At the plan's own return they are worth {worth}, against a reported liability "
        f"of {dollars(s.finances.liability)}."
    )


def _sensitivities(s: Scenario) -> str:
    down, up = s.finances.sensitivity_down, s.finances.sensitivity_up
    moves = (-0.01, "less", "rises", down), (0.01, "more", "falls", up)
    return " ".join(
        f"At one point {side}, our liability {verb} by "
        f"{percent(plan_checks.sensitivity(s.current_law, shift))}, against the {percent(given)} "
        "given for the plan."
        for shift, side, verb, given in moves
        if given is not None
    )


def _carried(s: Scenario) -> str:
    by_year: dict[int, list[str]] = {}
    for name, year in sorted(s.finances.carried.items(), key=lambda pair: -pair[1]):
        if name != "retirees":  # their number moves no projection, and is dated where it is used
            by_year.setdefault(year, []).append(_CARRIED.get(name, name.replace("_", " ")))
    parts = (f"{listed(names)} from {year}" for year, names in by_year.items())
    return f"Carried from earlier years: {'; '.join(parts)}." if by_year else ""


def projection_warnings(s: Scenario, shows_employers: bool = False) -> list[str]:
    found = [*current_policy.warnings(s, shows_employers), s.unapplied_edits_warning]
    if s.edits and not s.set_aside and not (s.edits_the_new_tier and s.names_a_bill):
        found.append(
            "Your formula edits are not in these figures. To price them, give them to future "
            "hires on “Price a bill”."
        )
    ends_accounts = s.new_tier and accounts_now(s.current_law)
    if ends_accounts and min(outlook_under(s, s.policy).projection.employers[1:]) < -0.5:
        found.append(
            "Employers' cost goes below zero because current law here leaves out what they pay "
            "into new hires' accounts, which the bill would save."
        )
    is_held = s.bill.sets_the_rate if shows_employers else s.enacted.moves_the_date
    if s.on_bases and not is_held:
        found.append(bills.without_a_date(s))
    if not s.on_bases and s.bill.sets_the_rate:
        found.append("This policy sets employers' rate, so the bill's change in it is left out.")
    return found


def _conventions(s: Scenario) -> str:
    plan = s.finances
    cost = tier_terms.hire_cost_words(s)
    moves = "at mid-year" if s.timing == "mid-year" else "at year end, as in the papers"
    expenses = f"{rate(s.expenses)} of payroll" if s.expenses else "left out"
    opening = plan.market_assets if s.asset_basis == "market" else plan.assets
    assets = f"start at their {s.asset_basis} value of {dollars(opening or 0.0)}"
    if s.smoothing_years > 1:
        assets += f", and gains and losses are smoothed over {s.smoothing_years} years"
    if known := [f"{rate(earned)} in {x}" for x, earned in s.returns_since]:
        assets += f". Since the valuation they have earned {listed(known)}"
    return (
        f"{'' if s.is_closed or s.cash_flows else cost} Cash flows fall {moves}, and expenses are "
        f"{expenses}. Assets {assets}. Employers stop paying in at {rate(CEILING)} funded (ours)."
    ).strip()


def _custom_defaults(s: Scenario) -> str:
    keys = P.valuation_year, P.plan_member_rate, P.payroll_growth, P.expenses, P.smoothing_years
    typed = {*s.given, *([P.payroll_growth] if P.plan_payroll_growth in s.given else [])}
    assumed = [s.setting(key) for key in keys if key not in typed]
    assumed.append(f"inflation {rate(s.finances.inflation)}")
    return f"You have not typed these, so they are our defaults: {listed(assumed)}."


def projection_scope(s: Scenario, reconciles: bool = True) -> str:
    if s.on_bases:
        return current_policy.scope(s, reconciles)
    closed = (
        " This plan is closed and its benefits fall due soon, so amortization payments (level in "
        "dollars) that are spread over decades can come too late: try closed amortization over "
        "fewer years."
    )
    return (
        "The funding policy is a what-if, not the plan's statute, and the projection is our model "
        f"of the plan, not its actuary's.{closed if s.is_closed else ''}"
    )


def policy_keys(policies: Sequence[PolicyName]) -> list[Key]:
    """The further controls that these policies respond to."""
    method = [P.amortization_method] if set(policies) & {*ON_BASES, *AMORTIZING} else []
    return method + ([P.fixed_rate] if "fixed-rate" in policies else [])


def settling_words(s: Scenario, settled: LongRun) -> str:
    if settled.pay_go is None:
        return "a closed plan has no steady state"
    if settled.funded_ratio is None or settled.contribution_rate is None:
        return "the fund grows without settling"
    paying = percent(settled.contribution_rate)
    if settled.funded_ratio == 0:
        return f"the fund empties; pay-go costs {paying}"
    return f"earning {rate(s.actual_return)}, paying {paying} of payroll"
