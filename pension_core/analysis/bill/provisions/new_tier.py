from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from pension_core.analysis.bill.for_members import UNKNOWN_FORMULA, deferring_caution, hired_under
from pension_core.analysis.bill.provision import Career, Provision, Stage
from pension_core.benefits.design import accounts_in_place_of
from pension_core.benefits.edits import EDITS, edited
from pension_core.benefits.entitlements import by_band
from pension_core.benefits.formula import (
    CashBalance,
    DefinedContribution,
    FinalAverageSalary,
    Formula,
)
from pension_core.benefits.one_member import account_of
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.membership import Tier
from pension_core.numeric import Floats, present_value
from pension_core.units import listed, percent, rate


@dataclass(frozen=True)
class NewTier(Provision):
    """Other benefits for those hired from the bill's year.

    Accounts are outside the fund, and cost employers their credits.
    """

    formula: Formula | None = None  # else the plan's own
    edits: Mapping[str, float] = field(default_factory=dict, hash=False)  # to it, by term
    account_rate: float | None = None  # or, in place of both, accounts with this from employers
    charges_its_payroll: bool = True  # with payments on the unfunded liability
    described: str = ""
    title, stage = "New tier", Stage.TIER

    def apply(self, baseline: Baseline) -> Baseline:
        flows, old, first = baseline.flows, baseline.membership.new_hires, baseline.first
        own = (baseline.amends or baseline).flows.hires.cohort
        new, cohort, member_rate = self._terms(old), own.costing(0.0, flows.rate), 0.0
        if new and not isinstance(new.benefit, DefinedContribution):
            cohort = hired_under(new, old.formula, own, flows.rate)
            above_its_terms = (
                old.member_rate - old.formula.benefit.member_rate if old.formula else 0
            )
            member_rate = max(new.benefit.member_rate + above_its_terms, 0.0)
        in_accounts = self.account_rate or _account_cost(new, own.pay, flows.rate)
        in_accounts -= _account_cost(old.formula, own.pay, flows.rate)

        hires = flows.hires.from_year(first, cohort)
        colas = [getattr(each and each.benefit, "cola", 0.0) for each in (new, old.formula)]
        terms = new, cohort.cost_at(flows.rate), member_rate, baseline.first_year - 1
        tier = Tier(*terms, has_own_cola=old.has_own_cola or colas[0] != colas[1])
        pay = hires.latest_pay
        membership = replace(baseline.membership, tiers=(*baseline.membership.tiers, tier))
        changed = replace(baseline, membership=membership).with_flows(replace(flows, hires=hires))
        changed = changed.with_books(
            tier_contributions=(member_rate - old.member_rate) * pay,
            accounts=in_accounts * pay,
            savings=old.member_rate * changed.flows.pay_outside,
        )
        if self.charges_its_payroll:
            return changed
        changed = changed.with_books(uncharged_pay=pay)
        its_own = (
            cohort.cost_at(baseline.assumed_return) + baseline.books.expense_rate - member_rate
        )
        return changed.with_law(held=changed.law.held + (its_own + in_accounts) * pay)

    def _terms(self, old: Tier) -> Formula | None:
        formula = None if self.account_rate is not None else self.formula or old.formula
        formula = formula and edited(formula, self.edits)
        return formula.on_members_of(old.formula) if formula and old.formula else formula

    def for_one(self, baseline: Baseline, career: Career) -> Career:
        old = baseline.membership.new_hires
        if career.hired_in < baseline.first_year - 1:
            return career
        new = self._terms(old) or accounts_in_place_of(career.formula, self.account_rate or 0.0)
        return career._replace(formula=new, past_service=None)

    @property
    def kind_of_bill(self) -> str:
        terms = self.formula and self.formula.benefit
        is_plain = terms is None or (isinstance(terms, FinalAverageSalary) and not terms.account)
        return self.title if is_plain and self.account_rate is None else "New tier with accounts"

    def __str__(self) -> str:
        words = [f"like {self.formula.name}"] if self.formula else []
        if self.edits:
            words.append(
                f"with {listed([f'{name} = {x:,.10g}' for name, x in self.edits.items()])}"
            )
        if self.account_rate is not None:
            words = [f"of accounts with {rate(self.account_rate)} from employers"]
        tier = f"new tier {self.described or ' '.join(words) or 'on the same terms'}"
        free = f"{tier}, its payroll not charged for the unfunded liability"
        return tier if self.charges_its_payroll else free

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision]:
        return "Accounts, 6% from employers", cls(account_rate=0.06)

    def obstacle(self, baseline: Baseline) -> str | None:
        old = baseline.membership.new_hires
        if baseline.books.is_closed:
            return "this plan is closed, and has no future hires"
        if self.account_rate is not None:
            return None
        formula = self.formula or old.formula
        if not formula:
            return UNKNOWN_FORMULA
        unknown = [x for x in self.edits if x not in EDITS or not EDITS[x].applies_to(formula)]
        return f"{formula.name} has no term {listed(unknown)}" if unknown else None

    def note(self, baseline: Baseline) -> str:
        notes = []
        if baseline.books.accounts[-1] > 0:
            notes.append("Accounts cost employers their credits, with nothing forfeited.")
        if baseline.books.savings.any():
            notes.append("We take members to put into them what they now pay into the fund.")
        if now := accounts_now(baseline.amends or baseline):
            notes.append(
                f"The {percent(now)} of pay that employers already put into new hires' accounts is "
                "left out of current law, and taken off the bill."
            )
        if not (baseline.amends or baseline).membership.new_hires.formula and self.formula:
            notes.append("The plan's members are not known, so its cost is for typical ones.")
        return " ".join(notes)

    def caution(self, baseline: Baseline) -> str:
        old = baseline.membership.new_hires
        new, was = self._terms(old), old.formula and old.formula.benefit
        if baseline.membership.last_hired:
            return (
                "Most of this plan's new hires already get accounts. Our projection keeps them in "
                "the pension, so this price is against a law that no longer holds."
            )
        if not (new and was):
            return ""
        if isinstance(new.benefit, CashBalance) and new.benefit.cola > getattr(was, "cola", 0.0):
            return (
                "In a cash balance tier, each member's account pays for her COLA with a smaller "
                "first pension. The plan keeps the money longer, and saves if it earns more than "
                "the annuity rate. For a COLA that the plan pays for, add an ongoing COLA instead."
            )
        return deferring_caution(new, new.benefit.vesting_years != was.vesting_years)


def accounts_now(current_law: Baseline) -> float:
    """What employers put into a new hire's account, as a share of her pay."""
    formula, flows = current_law.membership.new_hires.formula, current_law.flows
    return _account_cost(formula, flows.hires.cohort.pay, flows.rate)


def employers_cost_now(current_law: Baseline) -> float:
    """Of her pension too."""
    tier = current_law.membership.new_hires
    return max(tier.normal_cost - tier.member_rate, 0.0) + accounts_now(current_law)


def _account_cost(formula: Formula | None, pay: Floats, rate: float) -> float:
    """Employers' credits as a share of a cohort's pay, which is [years since hire]."""
    if formula is None or (account := account_of(formula)) is None:
        return 0.0
    credits = by_band(account.pay_credits, np.arange(1, len(pay) + 1))
    return present_value(credits * pay, rate) / present_value(pay, rate)
