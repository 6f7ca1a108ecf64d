from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from pension_core.analysis.bill.for_members import (
    UNKNOWN_FORMULA,
    deferring_caution,
    full_service,
    hired_under,
    terms_of,
    working,
)
from pension_core.analysis.bill.provision import Career, Provision, Stage, needs_payroll
from pension_core.benefits.cohort import Cohort
from pension_core.benefits.edits import EDITS, edited
from pension_core.benefits.formula import FinalAverageSalary, Formula
from pension_core.benefits.mortality import AGES
from pension_core.funding.baseline import Baseline
from pension_core.liabilities.by_hire import SINCE_HIRE, outcomes_under
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.groups import YEARS, hires_to_fill
from pension_core.liabilities.member_changes import Shift, shifted, under_new_terms
from pension_core.liabilities.membership import TIER_WORDS, TierName, hired_in, place_among
from pension_core.numeric import Flags, Ints
from pension_core.units import dollars, listed, rate, whole_percent, years_text

# Each term, the edit that it makes, and its words.
_TERMS: dict[str, tuple[str, Any]] = {
    "multiplier": ("multiplier", lambda x: f"multiplier {rate(x)}"),
    "retirement_age": ("normal_retirement_age", "retirement age {}".format),
    "rule_of": ("rule_of", "a rule of {}".format),
    "average_years": ("final_average_years", lambda x: f"pay averaged over {years_text(x)}"),
    "vesting_years": ("vesting_years", lambda x: f"vesting after {years_text(x)}"),
    "pay_cap": ("pay_cap", lambda x: f"pay capped at {dollars(x)}"),
    "pay_cap_growth": ("pay_cap_growth", lambda x: f"a cap on pay that rises {rate(x)} a year"),
}
# Where a term's name is no noun.
_NOUNS = {
    "rule_of": "rule of age plus service",
    "average_years": "averaging period",
    "vesting_years": "vesting period",
    "pay_cap": "cap on pay",
    "pay_cap_growth": "cap on pay",
}


@dataclass(frozen=True)
class MemberTerms(Provision):
    """New terms for those at work in the bill's year; and for later hires, if it names no end."""

    multiplier: float | None = None
    retirement_age: int | None = None
    rule_of: int | None = None
    average_years: int | None = None
    vesting_years: int | None = None
    pay_cap: float | None = None
    pay_cap_growth: float | None = None
    service: Literal["all", "future"] = "all"
    tier: Literal[TierName, "all"] = "all"
    hired_from: int | None = None  # calendar years
    hired_to: int | None = None
    grandfathered: int | None = None  # those within so many years of a full pension keep theirs
    title, stage = "Members' benefits", Stage.SERVICE

    @property
    def _given(self) -> dict[str, Any]:
        return {name: value for name in _TERMS if (value := getattr(self, name)) is not None}

    def revised(self, formula: Formula) -> Formula:
        """With those of the new terms that its kind of formula has."""
        edits = {_TERMS[name][0]: value for name, value in self._given.items()}
        return edited(formula, {x: edits[x] for x in edits if EDITS[x].applies_to(formula)})

    def covers(self, baseline: Baseline, hired: Ints) -> Flags:
        """By calendar year of hire."""
        members = baseline.membership
        in_time = ((self.hired_from or 0) <= hired) & (hired <= (self.hired_to or hired))
        in_time &= hired <= (members.last_hired or hired)
        if self.tier == "all":
            return in_time
        return in_time & (members.tier_of(hired) == place_among(len(members.tiers), self.tier))

    def apply(self, baseline: Baseline) -> Baseline:
        old, first, is_future = baseline.flows, baseline.first, self.service == "future"

        def change(formula: Formula) -> Shift | None:
            terms = formula, self.revised(formula)
            if terms[0] == terms[1]:
                return None
            return under_new_terms(*terms, old.rate, first, is_future, self.grandfathered)

        covered = self.covers(baseline, hired_in(baseline.valuation.year, SINCE_HIRE))
        flows = shifted(old, working(baseline, covered), change)
        if not baseline.membership.takes_hires:
            payroll = flows.payroll + flows.members_pay - old.members_pay
            return baseline.with_flows(replace(flows, payroll=np.maximum(payroll, 0)))
        if not np.array_equal(flows.members_pay, old.members_pay):
            refilled = hires_to_fill(flows.payroll, flows.members_pay, flows.hires.cohort)
            flows = replace(flows, hires=refilled)
        return baseline.with_flows(self._for_hires(baseline, flows))

    def _for_hires(self, baseline: Baseline, flows: CashFlows) -> CashFlows:
        """Those hired before the bill get the part of the change that is still to come."""
        old, first, hires = baseline.membership.new_hires.formula, baseline.first, flows.hires
        if old is None or (new := self.revised(old)) == old:
            return flows
        own, theirs = hires.cohort, hired_under(new, old, hires.cohort, flows.rate)
        covered = self.covers(baseline, hired_in(baseline.valuation.year, -YEARS))
        if (earlier := hires.hired[:first]).any():
            careers = outcomes_under(old, flows.rate)
            worth = (careers.chance * (careers.pension + careers.refund)).sum(axis=0)
            ahead = np.maximum(1 - (first - YEARS[:first, None]) / careers.careers.service, 0)
            reached = (ahead if self.service == "future" else ahead > 0) @ worth / worth.sum()
            part = earlier @ (reached * covered[:first]) / earlier.sum() * (first <= AGES)
            cash = own.cash + part * (theirs.cash - own.cash)
            pensions = own.pensions + part[:, None] * (theirs.pensions - own.pensions)
            hires = replace(hires, cohort=Cohort(own.pay, cash, pensions))
        return replace(flows, hires=hires.from_year(first, theirs if covered[first] else own))

    def for_one(self, baseline: Baseline, career: Career) -> Career:
        new = self.revised(career.formula)
        if new == career.formula or not self.covers(baseline, np.array(career.hired_in)):
            return career
        to_go = full_service(career.formula, career.who.entry_age) - career.behind(baseline)
        if (
            self.grandfathered is not None
            and career.behind(baseline)
            and to_go <= self.grandfathered
        ):
            return career
        past = career.formula if self.service == "future" else None
        return career._replace(formula=new, past_service=past)

    def __str__(self) -> str:
        terms = listed([_TERMS[name][1](value) for name, value in self._given.items()])
        years = {"from": self.hired_from, "through": self.hired_to}
        hired = " ".join(f"{word} {year}" for word, year in years.items() if year)
        whom = "all members" if self.tier == "all" else TIER_WORDS[self.tier]
        whom = (
            f"{'those' if self.tier == 'all' else f'those of {whom}'} hired {hired}"
            if hired
            else whom
        )
        if self.grandfathered is not None:
            near = f"within {years_text(self.grandfathered)} of" if self.grandfathered else "due"
            whom += f", but not those {near} a full pension"
        return f"{terms or 'the same terms'} on {self.service} service, for {whom}"

    @classmethod
    def example(cls, baseline: Baseline) -> tuple[str, Provision] | None:
        """A quarter point more for the newest tier that has a multiplier."""
        members = baseline.membership
        for name in TIER_WORDS:
            formula = members.tiers[place_among(len(members.tiers), name)].formula
            if formula and isinstance(terms := formula.benefit, FinalAverageSalary):
                multiplier = round(
                    min((EDITS["multiplier"].read(terms, 0.0) or 0) + 0.0025, 0.05), 4
                )
                tier = name if members.has_tiers else "all"
                return f"A multiplier of {rate(multiplier)}", cls(multiplier, tier=tier)
        return "A multiplier of 2%", cls(0.02)

    def _tiers_reached(self, baseline: Baseline) -> list[int]:
        years = hired_in(baseline.valuation.year, np.arange(-baseline.first, len(SINCE_HIRE)))
        return sorted(
            set(baseline.membership.tier_of(years[self.covers(baseline, years)]).tolist())
        )

    def as_they_are(self, baseline: Baseline) -> dict[str, list[float]]:
        """Each term's values today, from the lowest, among the tiers that it reaches."""
        formulas = [baseline.membership.tiers[x].formula for x in self._tiers_reached(baseline)]
        found = {}
        for name, (edit, _) in _TERMS.items():
            known = (x.benefit for x in formulas if x and EDITS[edit].applies_to(x))
            found[name] = sorted(filter(None, (EDITS[edit].read(each, 0.0) for each in known)))
        return found

    def obstacle(self, baseline: Baseline) -> str | None:
        members, last = baseline.membership, baseline.first_year - 2
        if fault := needs_payroll(baseline):
            return fault
        if members.new_hires.formula is None:
            return UNKNOWN_FORMULA
        if self.tier != "all" and not members.has_tiers:
            return "we know of no earlier tier in this plan; give the years of hire instead"
        if max((self.hired_from or 0) - 1, self.hired_to or 0) > last:
            return f"its years of hire must end by {last}; for later hires, add a new tier"
        formulas = [terms_of(members.tiers[x], baseline) for x in self._tiers_reached(baseline)]
        if not formulas:
            return "it would reach nobody; check the tier and the years of hire"
        for name in self._given:
            if not any(each and EDITS[_TERMS[name][0]].applies_to(each) for each in formulas):
                what = _NOUNS.get(name, name.replace("_", " "))
                return f"the formula of those whom it reaches has no {what} that we can change"
        return None

    def note(self, baseline: Baseline) -> str:
        law = baseline.amends or baseline
        if not all(law.membership.tiers[place].formula for place in self._tiers_reached(law)):
            return (
                "We know only new hires' terms, and take present members' to change in proportion."
            )
        if self.tier == "all":
            return ""
        place, flows = self._tiers_reached(law)[0], law.flows
        formula, share = law.membership.tiers[place].formula, flows.roster.pay[place, 0]
        assert formula
        return (
            f"{TIER_WORDS[self.tier].capitalize()} is {formula.name}, which we put at "
            f"{whole_percent(share)} of payroll in {law.valuation.year}."
        )

    def caution(self, baseline: Baseline) -> str:
        words = [deferring_caution(baseline.membership.new_hires.formula, self.vesting_years)]
        for place in self._tiers_reached(baseline) if self.multiplier else ():
            formula = baseline.membership.tiers[place].formula
            terms = formula and formula.benefit
            if formula and isinstance(terms, FinalAverageSalary) and not terms.multiplier:
                quoted, by_age = (
                    EDITS["multiplier"].read(terms, 0.0) or 0.0,
                    terms.multiplier_by_age,
                )
                which = "at the age for a full pension" if by_age else "for the first years"
                basis = "age" if by_age else "service"
                words.append(
                    f"The multiplier of {formula.name} varies with {basis}. "
                    f"It is {rate(quoted)} {which}, and every step is scaled as that one is."
                )
        newest = baseline.membership.new_hires.formula
        if self.rule_of and newest and getattr(newest.benefit, "multiplier_by_age", None):
            words.append("The multiplier still depends on age, so an earlier pension is smaller.")
        return " ".join(filter(None, dict.fromkeys(words)))

    @property
    def kind_of_bill(self) -> str:
        is_a_cap = all(name.startswith("pay_cap") for name in self._given)
        return "Members' cap on pay" if is_a_cap else self.title
