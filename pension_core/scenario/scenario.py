"""A reader's choices, with everything left unset worked out from the plan."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pension_core.benefits.edits import EDITS
from pension_core.benefits.formula import Formula
from pension_core.funding.cash_flows import Books, CashFlows
from pension_core.funding.policies import Policy
from pension_core.plans.catalog import built_in_formulas, find_plan
from pension_core.plans.plan import Plan
from pension_core.plans.plan_flows import cash_flows_of
from pension_core.scenario.parameters import PARAMETERS, TYPED_FIGURES, Derived


@dataclass(frozen=True)
class Problem:
    """A value that could not be used. Its key has fallen back to the default."""

    key: str
    text: str
    message: str


class Scenario:
    """Each parameter is an attribute, with rates as fractions and money in dollars."""

    def __init__(
        self,
        given: Mapping[str, Any],
        baseline: "Scenario | None" = None,
        problems: tuple[Problem, ...] = (),
        unknown_keys: tuple[str, ...] = (),
    ) -> None:
        self.given = dict(given)  # in the link's units
        self.baseline = baseline
        self.problems = problems
        self.unknown_keys = unknown_keys

    def __getattr__(self, key: str) -> Any:
        if key not in PARAMETERS:
            raise AttributeError(key)
        parameter = PARAMETERS[key]
        value = self.given.get(key, parameter.default)
        resolved = value.of(self) if isinstance(value, Derived) else parameter.kind.to_model(value)
        setattr(self, key, resolved)
        return resolved

    def link_value(self, key: str) -> Any:
        """The value in force, in the link's units; None where there is none."""
        if key in self.given:
            return self.given[key]
        value = getattr(self, key)
        return None if value is None else PARAMETERS[key].kind.from_model(value)

    def shown(self, key: str) -> str:
        value = self.link_value(key)
        return "not set" if value is None else PARAMETERS[key].kind.show(value)

    def changed(self, **values: Any) -> "Scenario":
        """A copy with these link values; None unsets a key."""
        given = {**self.given, **values}
        return Scenario({key: value for key, value in given.items() if value is not None})

    def differences(self, other: "Scenario") -> Iterator[str]:
        """The keys, set in either, whose values differ and bear on the numbers."""
        either = self.given.keys() | other.given.keys() | {"plan"}
        for key, parameter in PARAMETERS.items():
            if (
                key in either
                and parameter.changes_numbers
                and getattr(self, key) != getattr(other, key)
            ):
                yield key

    @cached_property
    def reported_plan(self) -> Plan:
        return find_plan(self.plan)

    @cached_property
    def typed_figures(self) -> list[str]:
        return [key for key in TYPED_FIGURES if key in self.given]

    @property
    def has_typed_numbers(self) -> bool:
        return any(key != "plan_name" for key in self.typed_figures)

    @cached_property
    def finances(self) -> Plan:
        """The plan with the reader's own figures over the reported ones."""
        plan = self.reported_plan
        changes = {TYPED_FIGURES[key]: getattr(self, key) for key in self.typed_figures}
        if not changes:
            return plan
        if changes.keys() & {"year", "payroll"}:
            changes |= {"current_rate": plan.contribution_rate, "contributions": None}
        if changes.keys() & {"year", "assets"}:
            changes["market_assets"] = None
        if changes.keys() - {"name"}:
            changes["status_quo"] = None
        year = changes.get("year", plan.year)
        labels = ", ".join(PARAMETERS[key].label.lower() for key in self.typed_figures)
        # Under another name it is another plan, whose past this is not.
        earlier = () if "name" in changes else (*plan.history, plan.this_year)
        changes["history"] = tuple(past for past in earlier if past.year < year)
        changes["source"] = (
            f"typed by the reader ({labels}); the rest for {plan.name}, {plan.source}"
        )
        return plan.model_copy(update=changes)

    @cached_property
    def unedited_formula(self) -> Formula | None:
        return self.formula_file or built_in_formulas().get(self.formula)

    @cached_property
    def edits(self) -> dict[str, Any]:
        """The edits that this kind of formula has a term for."""
        formula = self.unedited_formula
        return {
            key: getattr(self, key)
            for key, edit in EDITS.items()
            if key in self.given and formula is not None and edit.applies_to(formula)
        }

    @property
    def unapplied_edits_warning(self) -> str:
        unused = ", ".join(key for key in EDITS if key in self.given and key not in self.edits)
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
    def flows(self) -> CashFlows:
        return cash_flows_of(self.finances, self.payroll_growth, self.cash_flows)

    @property
    def is_closed(self) -> bool:
        return not (self.flows.has_future and self.flows.payroll.all())

    @property
    def opening_assets(self) -> float:
        market = self.finances.market_assets if self.asset_basis == "market" else None
        return self.finances.assets if market is None else market

    @cached_property
    def books(self) -> Books:
        return self.flows.books(self.opening_assets, self.assumed_return, self.discount_rate)

    @property
    def payment_growth(self) -> float:
        return self.payroll_growth if self.amortization_method == "level-percent" else 0.0

    def funding_policy(self, name: str | None = None, smoothing_years: int = 1) -> Policy:
        return Policy(
            name or self.policy,
            self.amortization_years,
            self.target_funded_ratio,
            # Payments cannot be a level share of a payroll that is running out.
            0.0 if self.is_closed else self.payment_growth,
            self.fixed_rate,
            smoothing_years,
        )
