"""What a page is: a question, the function that answers it, and the controls that bear on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pension_core.benefits.edits import EDITS
from pension_core.results.result import Result
from pension_core.scenario.parameters import TYPED_FIGURES
from pension_core.scenario.scenario import Scenario


@dataclass(frozen=True)
class Group:
    """Controls that fold away together. With no title they are always in view."""

    title: str
    keys: Sequence[str]
    starts_open: bool = False


@dataclass(frozen=True)
class View:
    name: str
    title: str
    question: str
    build: Callable[[Scenario], Result]
    groups: Callable[[Scenario], Sequence[Group]] = lambda s: ()

    def controls(self, s: Scenario) -> list[str]:
        return [key for group in self.groups(s) for key in group.keys]


RETURNS = ("assumed_return", "actual_return", "markets_change_too")
LEVERS = (
    "assumed_return",
    "discount_rate",
    "amortization_years",
    "target_funded_ratio",
    "actual_return",
    "markets_change_too",
)


def formula_group(s: Scenario) -> Group:
    formula = s.unedited_formula
    edits = [key for key, edit in EDITS.items() if formula and edit.applies_to(formula)]
    keys = [*([] if s.formula_file else ["formula"]), *edits, "formula_file"]
    return Group("Edit the benefit formula", keys, starts_open=formula is None)


def valuation_group(s: Scenario) -> Group:
    basis = ["asset_basis"] if s.finances.market_assets is not None else []
    return Group("Use your own figures", [*basis, *TYPED_FIGURES, "cash_flows"])
