"""What a page is: a question, the function that answers it, and the controls that bear on it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from pension_core.benefits.edits import EDITS
from pension_core.plans.catalog import CUSTOM
from pension_core.plans.members import pension_tiers
from pension_core.results.result import Block, Prose, Result, folded
from pension_core.scenario.declaring import Key
from pension_core.scenario.folds import Fold
from pension_core.scenario.law_keys import LAW_TERMS
from pension_core.scenario.parameters import EDIT_KEYS, TYPED_FIGURES, P
from pension_core.scenario.scenario import Scenario

# The lines of the page "Can I trust this?".
TrustLine = Literal[
    "certified-rate",
    "first-rate",
    "funding-date",
    "liability-in-5",
    "liability-in-30",
    "bill-liability",
    "bill-cost",
    "career-cost",
    "normal-cost",
    "steady-state",
    "risk-sharing",
    "odds",
]


@dataclass(frozen=True)
class Panel:
    """Controls that fold away together. With no title they are always in view."""

    title: str
    keys: Sequence[Key]
    starts_open: bool = False
    is_the_bills: bool = False  # it stays in view, on a phone too
    removes: Sequence[Key] = ()  # a provision's card has a button that unsets these
    folded: Sequence[Key] = ()  # those of a card's keys that few bills need
    solvable: Sequence[Key] = ()  # those that can be solved for, the likeliest first


@dataclass(frozen=True)
class View:
    name: str
    title: str
    question: str
    build: Callable[[Scenario], Result]
    panels: Callable[[Scenario], Sequence[Panel]] = lambda s: ()
    # The charts that keep the plan's own line once the reader leaves it, and that line's label.
    gray_charts: tuple[str, ...] = ()
    gray_label: str = "Current law"
    trust_line: TrustLine | None = None
    memo_title: str = "Memo"
    shows_the_bill: bool = False  # against current law; a page that does not says so
    ready_made: str = ""  # the briefing that it offers
    settled: Callable[[Scenario], Scenario] = lambda s: s  # the link as its page respells it

    def controls(self, s: Scenario) -> list[Key]:
        return [key for panel in self.panels_for(s) for key in panel.keys]

    def panels_for(self, s: Scenario) -> Sequence[Panel]:
        """Worked out once for a scenario, and kept with it."""
        kept: dict[str, Sequence[Panel]] = vars(s).setdefault("panels", {})
        if self.name not in kept:
            kept[self.name] = self.panels(s)
        return kept[self.name]


def if_wanted(s: Scenario, fold: Fold, blocks: Callable[[], Iterable[Block | None]]) -> list[Block]:
    """For a fold that always has something. One that is not wanted only holds its place."""
    return folded(fold, *(blocks() if s.wants(fold) else [Prose(fold)]))


RETURNS = (P.assumed_return, P.actual_return)
FOUR = (P.assumed_return, P.discount_rate, P.amortization_years, P.target_funded_ratio)
LEVERS = (*FOUR, P.actual_return)


def formula_panel(s: Scenario) -> Panel:
    formula = s.unedited_formula
    edits = [key for key in EDIT_KEYS if formula and EDITS[key].applies_to(formula)]
    if formula and not formula.benefit.pay_cap and P.pay_cap not in s.given:
        edits = [key for key in edits if key != P.pay_cap_growth]
    keys = [*([] if s.formula_file else [P.formula]), *edits, P.formula_file]
    keys = edits if s.is_own_terms else keys
    return Panel("Edit the benefit terms", keys, starts_open=formula is None)


def tier_keys(s: Scenario) -> list[Key]:
    return [P.tier] if len(s.tiers) > 1 and not s.is_own_terms else []


def conventions_panel(s: Scenario) -> Panel:
    basis = [P.asset_basis] if s.finances.market_assets is not None else []
    tiers = [P.earlier_tiers] if len(pension_tiers(s.finances)) > 1 else []
    keys = [*basis, P.smoothing_years, P.expenses, P.timing, *tiers]
    return Panel("Actuarial conventions", keys)


def law_panel(s: Scenario, has_budget: bool = False) -> Panel:
    """Only the terms that its rule has, or that are set."""
    rule, unused = s.law.rule, set[Key]() if has_budget else {P.state_share}
    if rule != "closed":
        unused.add(P.plan_end_year)
    if rule in ("fixed", "aggregate"):
        unused |= {P.plan_layer_years, P.plan_amortization_method}
    refused = {problem.key for problem in s.problems}
    keys = [key for key in LAW_TERMS if key not in unused - s.given.keys() - refused]
    return Panel("Current law", [*keys, P.known_returns, P.bases])


def valuation_panel(s: Scenario, counts_retirees: bool = False) -> Panel:
    title = "Your plan's figures" if s.plan == CUSTOM else "Use your own figures"
    figures = (x for x in TYPED_FIGURES if x != P.retirees or counts_retirees or x in s.given)
    return Panel(title, [*figures, *([P.cash_flows] if not s.lacks else [])], bool(s.lacks))
