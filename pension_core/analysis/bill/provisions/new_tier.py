from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from pension_core.analysis.bill.provision import Provision, Stage
from pension_core.benefits.cohort import Cohort, cohort_under
from pension_core.benefits.cost_rates import booked_cost
from pension_core.benefits.edits import EDITS, edited
from pension_core.benefits.entitlements import by_band
from pension_core.benefits.formula import DefinedContribution, Formula
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.membership import Tier
from pension_core.numeric import Floats, present_value
from pension_core.units import listed, percent, rate

UNKNOWN_FORMULA = "the plan's own pension formula is not known; choose or load one like it first"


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
        if new and old.formula and not isinstance(new.benefit, DefinedContribution):
            cohort = hired_under(new, old.formula, own, flows.rate)
            rise = new.benefit.member_rate - old.formula.benefit.member_rate
            member_rate = max(old.member_rate + rise, 0.0)
        in_accounts = self.account_rate or _account_cost(new, own.pay, flows.rate)
        in_accounts -= _account_cost(old.formula, own.pay, flows.rate)

        hires = flows.hires.from_year(first, cohort)
        tier = Tier(new, cohort.cost_at(flows.rate), member_rate, baseline.first_year)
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

    def __str__(self) -> str:
        words = [f"like {self.formula.name}"] if self.formula else []
        if self.edits:
            words.append(f"with {listed([f'{name} = {x:g}' for name, x in self.edits.items()])}")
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
        if not formula or not (old.formula or isinstance(formula.benefit, DefinedContribution)):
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
        return " ".join(notes)


def hired_under(new: Formula, old: Formula, own: Cohort, rate: float) -> Cohort:
    """The plan's own cohort, paid as the new terms say, at its cost plus the model's difference."""
    before, after = (booked_cost(each.pension_alone, rate) for each in (old, new))
    cohort = replace(cohort_under(new.pension_alone, rate), pay=own.pay)
    return cohort.costing(max(own.cost_at(rate) + after - before, 0.0), rate)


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
    terms = formula and formula.benefit
    account = terms if isinstance(terms, DefinedContribution) else getattr(terms, "account", None)
    if account is None:
        return 0.0
    credits = by_band(account.pay_credits, np.arange(1, len(pay) + 1))
    return present_value(credits * pay, rate) / present_value(pay, rate)
