"""A reader's choices, with everything left unset worked out from the plan."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Concatenate, ParamSpec

from pension_core.benefits.design import same_cost_account
from pension_core.benefits.edits import EDITS
from pension_core.benefits.formula import DefinedContribution, Formula
from pension_core.files.formula_file import formula_from
from pension_core.files.packing import unpack
from pension_core.files.projected_flows import ProjectedFlows, flows_from
from pension_core.funding.books import Books
from pension_core.funding.policies import Policy, PolicyName
from pension_core.funding.schedule import held, meeting
from pension_core.liabilities.cash_flows import CashFlows
from pension_core.liabilities.new_tier import formula_tier
from pension_core.numeric import Floats
from pension_core.plans.catalog import CUSTOM, CUSTOM_TOTALS, find_plan
from pension_core.plans.current_policy import (
    USUAL_LAYER_YEARS,
    Basis,
    Course,
    layer_years,
    own_course,
)
from pension_core.plans.formulas import built_in_formulas
from pension_core.plans.plan import Plan
from pension_core.plans.plan_flows import cash_flows_of
from pension_core.scenario.declaring import PARAMETERS, Key
from pension_core.scenario.parameters import EDIT_KEYS, LONGEST_PERIOD, TYPED_FIGURES, VERSIONED, P
from pension_core.scenario.typed_figures import changed_figures, laid_over

_Keys = ParamSpec("_Keys")
_SHORTEST_PERIOD = 10  # ours
_OF_THE_CURRENT_POLICY = (P.amortization_years, P.target_funded_ratio)


@dataclass(frozen=True)
class Problem:
    """A value that could not be used. Its key has fallen back to the default."""

    key: str
    text: str
    message: str


def _copier(_: Callable[_Keys, P]) -> Callable[Concatenate["Scenario", _Keys], "Scenario"]:
    return lambda s, *_, **values: s.with_values({Key(key): values[key] for key in values})


class Scenario(P):
    """Each parameter is an attribute, with rates as fractions and money in dollars."""

    def __init__(
        self, given: Mapping[Key, Any], baseline: "Scenario | None" = None, version: int = 1
    ) -> None:
        if unknown := given.keys() - PARAMETERS.keys():
            raise TypeError(f"there is no parameter {', '.join(unknown)}")
        self.given = {key: value for key, value in given.items() if value is not None}
        self.baseline = baseline
        self.version = version  # of the link, which decides some defaults
        self.problems: tuple[Problem, ...] = ()
        self.unknown_keys: tuple[str, ...] = ()

    def with_values(self, values: Mapping[Key, Any]) -> "Scenario":
        """A copy with these values, in the link's units as `given` is. None unsets a key."""
        return Scenario({**self.given, **values}, version=self.version)

    changed = _copier(P)  # the same with keywords, whose names and types mypy checks

    def default_of(self, key: Key) -> Any:
        parameter = PARAMETERS[key]
        # Version 1 had no current policy, which needs the plan's own date and target.
        is_its_own = key in _OF_THE_CURRENT_POLICY and self.given.get(P.policy) == "current"
        if self.version > 1 or is_its_own or parameter.in_version_1 is None:
            return parameter.default
        return parameter.in_version_1

    def link_value(self, key: Key) -> Any:
        """The value in force, in the link's units; None where there is none."""
        if key in self.given:
            return self.given[key]
        value = getattr(self, key)
        return None if value is None else PARAMETERS[key].kind.from_model(value)

    def shown(self, key: Key) -> str:
        if key == P.amortization_years and self.period_is_off_the_scale:
            return f"over {LONGEST_PERIOD} years"
        value = self.link_value(key)
        return "not set" if value is None else PARAMETERS[key].kind.show(value)

    def differences(self, other: "Scenario") -> Iterator[Key]:
        """The keys, set in either, whose values differ and bear on the numbers."""
        either = self.given.keys() | other.given.keys() | {P.plan}
        either |= set(VERSIONED if self.version != other.version else ())
        keys = (key for key, each in PARAMETERS.items() if key in either and each.changes_numbers)
        return (key for key in keys if getattr(self, key) != getattr(other, key))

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
        return laid_over(self.reported_plan, self.typed_figures)

    @cached_property
    def loaded_flows(self) -> ProjectedFlows | None:
        return flows_from(unpack(self.cash_flows)) if self.cash_flows else None

    @cached_property
    def unedited_formula(self) -> Formula | None:
        if self.formula_file:
            return formula_from(unpack(self.formula_file))
        return built_in_formulas().get(self.formula or "")

    @cached_property
    def edits(self) -> dict[Key, Any]:
        """The edits that this kind of formula has a term for."""
        formula, asked = self.unedited_formula, (key for key in EDIT_KEYS if key in self.given)
        return {k: getattr(self, k) for k in asked if formula and EDITS[k].applies_to(formula)}

    @property
    def unapplied_edits_warning(self) -> str:
        unused = ", ".join(key for key in EDIT_KEYS if key in self.given and key not in self.edits)
        return unused and f"Not applied, because the formula has no such term: {unused}."

    @cached_property
    def edited_formula(self) -> Formula | None:
        formula = self.unedited_formula
        if formula is None or not self.edits:
            return formula
        for key, value in self.edits.items():
            formula = EDITS[key].write(formula, value)
        name = formula.name.removesuffix(", edited")[:52] + ", edited"
        return formula.model_copy(update={"name": name, "reported_cost": None})

    @cached_property
    def versus_formula(self) -> Formula:
        """The second formula of a comparison, on the first one's members."""
        own = self.edited_formula
        assert own is not None
        other = built_in_formulas().get(self.versus) or self.unedited_formula or own
        if self.versus == "defined-contribution":
            other = same_cost_account(own, self.assumed_return)
        else:
            other = other.on_members_of(own)
        if other.name == own.name:
            return other.model_copy(update={"name": f"{other.name}, unedited"})
        return other

    @cached_property
    def loaded_tier(self) -> Formula | None:
        """The plan's own formula, where a loaded one with no edits is set against it."""
        is_alone = self.formula_file and not self.edits
        return built_in_formulas().get(self.reported_plan.formula or "") if is_alone else None

    @property
    def has_its_own_members(self) -> bool:
        """Whether the formula in use is for the plan's members, and not borrowed from another."""
        own, used = built_in_formulas().get(self.reported_plan.formula or ""), self.unedited_formula
        return bool(own and used and own.members == used.members)

    @property
    def edits_are_a_tier(self) -> bool:
        """Edits to a borrowed formula describe the plan's own, rather than a change to it.

        A version 1 link also keeps a loaded projection exactly as it was given.
        """
        formula = self.unedited_formula
        is_pension = formula is not None and not isinstance(formula.benefit, DefinedContribution)
        is_known = self.formula_file or self.has_its_own_members
        is_fixed = self.finances.closed or (self.version == 1 and self.cash_flows)
        return bool(self.edits and is_pension and is_known and not is_fixed)

    @cached_property
    def _projected(self) -> tuple[CashFlows, Floats | float]:
        """The payments, and the change in members' contributions."""
        plan, old, new = self.finances, self.unedited_formula, self.edited_formula
        flows = cash_flows_of(plan, self.payroll_growth, self.timing, self.loaded_flows)
        if not (self.edits_are_a_tier and old and new):
            return flows, 0.0
        tier = formula_tier(flows, plan.member_rate, old, new)
        flows, pay = tier.laid_on(flows, self.effective_year - plan.year)
        return flows, tier.member_change * pay

    @property
    def flows(self) -> CashFlows:
        return self._projected[0]

    @cached_property
    def with_funding_changes(self) -> "Scenario":
        """The current policy with the reader's return, period and target, and no other bill."""
        unset = [*EDIT_KEYS, P.actual_return, P.discount_rate, P.amortization_method]
        return self.with_values(dict.fromkeys(unset) | {P.plan: self.plan, P.policy: "current"})

    @cached_property
    def current_law(self) -> "Scenario":
        moved = self.with_funding_changes
        if not any(key in moved.given for key in (P.assumed_return, *_OF_THE_CURRENT_POLICY)):
            return moved
        return moved.changed(assumed_return=None, amortization_years=None, target_funded_ratio=None)

    @cached_property
    def is_closed(self) -> bool:
        return not (self.flows.has_future and self.flows.payroll.all())

    @property
    def opening_assets(self) -> float:
        market = self.finances.market_assets if self.asset_basis == "market" else None
        return self.finances.assets if market is None else market

    @property
    def smoothed_assets(self) -> float:
        """At the valuation. Without smoothing, the gap to market value is recognized at once."""
        return self.finances.assets if self.smoothing_years > 1 else self.opening_assets

    @cached_property
    def _own_books(self) -> Books:
        valued = self.flows.valued_at(self.finances.assumed_return)
        return Books(
            self.flows.payroll,
            self.flows.benefits,
            self.opening_assets,
            valued,
            valued,
            self.timing,
            self.expenses,
            self.finances.member_rate,
            self.smoothing_years,
            self.opening_assets - self.smoothed_assets,
            self._projected[1],
        )

    @cached_property
    def books(self) -> Books:
        own, rates = self._own_books.reported, (self.assumed_return, self.discount_rate)
        valued = {x: own if x == own.rate else self.flows.valued_at(x) for x in set(rates)}
        return replace(self._own_books, reported=valued[rates[0]], discounted=valued[rates[1]])

    @property
    def payment_growth(self) -> float:
        return self.payroll_growth if self.amortization_method == "level-percent" else 0.0

    @cached_property
    def own_course(self) -> Course:
        """The current policy, before the reader moves a slider."""
        return own_course(self.finances, self._own_books, self.is_closed)

    @property
    def todays_rate(self) -> float | None:
        """Where none is known, the one that stands in for it."""
        schedule, basis = self.own_course
        stands_in = basis is Basis.NO_RATE and not schedule.in_dollars
        return max(schedule.level, 0.0) if stands_in else self.finances.todays_rate

    @cached_property
    def course(self) -> Course:
        """The current policy: the plan's own, or the level that meets what the reader has set."""
        own, target = self.own_course.schedule, self.target_funded_ratio
        same_date = P.amortization_years not in self.given or (
            own.years < math.inf and self.amortization_years == math.ceil(own.years)
        )
        to_dollars = self.amortization_method == "level-dollar" and not self.finances.level_dollar
        same_aim = same_date and target == own.target and (own.in_dollars or not to_dollars)
        if same_aim and self.assumed_return == self.finances.assumed_return:
            return self.own_course
        lowest_assets = min(self.opening_assets, self.smoothed_assets)
        if (
            same_aim
            and not own.years
            and lowest_assets >= target * self.books.reported.liability[0]
        ):
            return self.own_course
        years = self._years_unless_set if same_date else self.amortization_years
        schedule = meeting(self.books, years, own.in_dollars or to_dollars, target)
        return Course(schedule, Basis.READER)

    @property
    def _years_unless_set(self) -> float:
        """The plan's own date, with its fraction: rounding it up would lower the rate by itself.

        A date that is very near gives way, so that a new assumption is not paid for at a stroke.
        """
        own = self.own_course.schedule
        if own.years == math.inf:
            return LONGEST_PERIOD
        if not own.years:
            return USUAL_LAYER_YEARS
        if own.years >= _SHORTEST_PERIOD or P.amortization_years in self.given:
            return own.years
        at_todays_rate = held(self.books, own.level, own.in_dollars, self.target_funded_ratio).years
        return min(max(own.years, at_todays_rate), _SHORTEST_PERIOD)

    @property
    def period_is_off_the_scale(self) -> bool:
        """The amortization period stands at its highest, for a date that is further off."""
        is_own = self.policy == "current" and P.amortization_years not in self.given
        return is_own and self.course.schedule.years > LONGEST_PERIOD

    def funding_policy(self, name: PolicyName | None = None) -> Policy:
        name = name or self.policy
        # Payments cannot be a level share of a payroll that is running out.
        growth = 0.0 if self.is_closed else self.payment_growth
        if name == "current":
            layers, schedule = layer_years(self.finances), self.course.schedule
            return Policy(name, layers, schedule.target, growth, schedule=schedule)
        fixed_rate = self.fixed_rate if name == "fixed-rate" else 0.0
        return Policy(name, self.amortization_years, self.target_funded_ratio, growth, fixed_rate)
