"""The plan and the formula that a link chooses."""

from functools import cached_property
from typing import Any

from pension_core.benefits.design import same_cost_account
from pension_core.benefits.edits import EDITS, edited
from pension_core.benefits.formula import DefinedContribution, Formula
from pension_core.files.formula_file import formula_from
from pension_core.files.packing import unpack
from pension_core.files.projected_flows import ProjectedFlows, flows_from
from pension_core.liabilities.membership import TierName, place_among
from pension_core.plans.catalog import CUSTOM, CUSTOM_TOTALS, find_plan
from pension_core.plans.formulas import (
    Provenance,
    as_in_the_papers,
    built_in_formulas,
    provenance_of,
)
from pension_core.plans.own_terms import KINDS, starting_point
from pension_core.plans.plan import Plan
from pension_core.plans.tiers import KnownTier, tiers_of
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.parameters import EDIT_KEYS, TYPED_FIGURES, VERSUS_TIERS, P
from pension_core.scenario.settings import Settings
from pension_core.scenario.typed_figures import changed_figures, laid_over
from pension_core.units import in_sentence


class PlanChoice(Settings, init=False):
    @cached_property
    def reported_plan(self) -> Plan:
        return find_plan(self.plan)

    @cached_property
    def typed_figures(self) -> dict[Key, Any]:
        return changed_figures(self.reported_plan, self.given)

    @property
    def lacks(self) -> list[Key]:
        """The totals that a custom plan still needs. Nothing can be projected without them."""
        needed = CUSTOM_TOTALS if self.plan == CUSTOM else ()
        return [k for k, field in TYPED_FIGURES.items() if field in needed and k not in self.given]

    @property
    def has_typed_numbers(self) -> bool:
        return any(key != P.plan_name for key in self.typed_figures)

    @cached_property
    def finances(self) -> Plan:
        plan = laid_over(self.reported_plan, self.typed_figures)
        # The reader's own plan reported no payroll growth, so the one that she gives is its own.
        is_given = P.payroll_growth in self.given and P.plan_payroll_growth not in self.given
        if is_given and not plan.state:
            return plan.model_copy(update={"payroll_growth": self.payroll_growth})
        return plan

    @cached_property
    def loaded_flows(self) -> ProjectedFlows | None:
        return flows_from(unpack(self.cash_flows)) if self.cash_flows else None

    def built_in(self, name: str | None) -> Formula | None:
        if name not in built_in_formulas():
            return None
        return as_in_the_papers(name) if self.follows_the_papers else built_in_formulas()[name]

    @cached_property
    def own_formula(self) -> Formula | None:
        return self.built_in(self.reported_plan.formula)

    @cached_property
    def tiers(self) -> tuple[KnownTier, ...]:
        """The plan's, from the oldest; none if the reader has chosen another formula."""
        is_replaced = self.formula_file or self.formula != self.reported_plan.formula
        return () if is_replaced else tiers_of(self.reported_plan)

    def named_tier(self, name: TierName) -> KnownTier | None:
        return self.tiers[place_among(len(self.tiers), name)] if self.tiers else None

    @property
    def shows_earlier_tier(self) -> bool:
        return self.tier != "newest" and len(self.tiers) > 1 and not self.is_own_terms

    @property
    def is_own_terms(self) -> bool:
        """The bill's new tier is of a kind that she has chosen, and the edits are its terms."""
        return self.given.get(P.new_tier) in KINDS

    @cached_property
    def terms_seen(self) -> Provenance | None:
        """Where those of the unedited formula come from."""
        if self.formula_file or self.is_own_terms:
            return None
        earlier = self.shows_earlier_tier and self.named_tier(self.tier)
        return earlier.seen if earlier else provenance_of(self.formula)

    @property
    def has_a_known_pension(self) -> bool:
        """If not, a formula that the reader chooses or loads describes the plan's own."""
        own = self.own_formula
        return own is not None and not isinstance(own.benefit, DefinedContribution)

    @cached_property
    def unedited_formula(self) -> Formula | None:
        if self.is_own_terms:
            own, plan = self.own_formula, self.finances
            members = own.members if own else "teachers" if plan.teachers else "general"
            rate = own.benefit.members_pay if own else plan.member_rate
            return starting_point(self.given[P.new_tier], members, rate)
        if self.formula_file:
            return formula_from(unpack(self.formula_file))
        earlier = self.shows_earlier_tier and self.named_tier(self.tier)
        return earlier.formula if earlier else self.built_in(self.formula)

    @cached_property
    def edits(self) -> dict[Key, Any]:
        """The edits that this kind of formula has a term for."""
        formula, asked = self.unedited_formula, (key for key in EDIT_KEYS if key in self.given)
        return {k: getattr(self, k) for k in asked if formula and EDITS[k].applies_to(formula)}

    @property
    def unapplied_edits_warning(self) -> str:
        keys = (key for key in EDIT_KEYS if key in self.given and key not in self.edits)
        unused = ", ".join(in_sentence(PARAMETERS[key].label) for key in keys)
        why = "the formula has no such term" if self.unedited_formula else "the plan has no formula"
        return unused and f"Not applied, because {why}: {unused}."

    @cached_property
    def edited_formula(self) -> Formula | None:
        if (formula := self.unedited_formula) is None or not self.edits:
            return formula
        name = formula.name.removesuffix(", edited")[:52] + ", edited"
        return edited(formula, self.edits).model_copy(update={"name": name, "reported_cost": None})

    @cached_property
    def versus_formula(self) -> Formula:
        """The second formula of a comparison, on the first one's members."""
        own = self.edited_formula
        assert own is not None
        other = self.built_in(self.versus) or self.unedited_formula or own
        if self.versus in VERSUS_TIERS and (tier := self.named_tier(VERSUS_TIERS[self.versus])):
            is_newest = tier is self.tiers[-1]
            other = (is_newest and self.own_formula) or tier.formula
        if self.versus == "defined-contribution":
            other = same_cost_account(own, self.assumed_return)
        else:
            other = other.on_members_of(own)
        if other.name == own.name:
            return other.model_copy(update={"name": f"{other.name}, unedited"})
        return other

    @property
    def has_its_own_members(self) -> bool:
        """Whether the formula in use is for the plan's members, and not borrowed from another."""
        own, used = self.own_formula, self.unedited_formula
        return bool(own and used and (self.shows_earlier_tier or own.members == used.members))
