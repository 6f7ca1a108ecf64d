"""What a parameter's control shows in a scenario."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from layouts.rendering import widget
from pension_core.scenario.bill_keys import STATING
from pension_core.scenario.declaring import COMPUTED, PARAMETERS, Derived, Key, Parameter
from pension_core.scenario.kinds import Choice, Number
from pension_core.scenario.link import dated
from pension_core.scenario.parameters import LONGEST_PERIOD, TYPED_FIGURES, P
from pension_core.scenario.scenario import Scenario
from pension_core.units import stated
from pension_core.views.common.wording import capitalized
from pension_core.views.view import LEVERS

_FOLLOWERS = (P.discount_rate, P.actual_return)
_OF_A_MEMBER = (P.entry_age, P.exit_age)


@dataclass(frozen=True)
class Control:
    key: Key
    value: Any
    is_set: bool
    problem: str
    refused_text: str
    hint: str
    is_off_the_scale: bool = False
    own: float | None = None  # a slider's value before the reader moved anything
    own_options: tuple[tuple[Any, str], ...] = ()  # a choice's, where they depend on the plan
    meant: float | None = None  # what was likely meant, if what was typed looks like a slip

    @property
    def options(self) -> Iterable[tuple[Any, str]]:
        return self.own_options or self.kind.options.items()

    @property
    def parameter(self) -> Parameter[Any]:
        return PARAMETERS[self.key]

    @property
    def kind(self) -> Any:
        return self.parameter.kind

    @property
    def widget(self) -> str:
        """Each kind of parameter has a macro of its name in widgets.html."""
        return type(self.kind).__name__.lower()

    @property
    def text(self) -> str:
        return self.refused_text or (
            "" if self.value is None or self.is_off_the_scale else self.kind.write(self.value)
        )

    @property
    def spoken(self) -> str:
        if self.is_off_the_scale:
            return f"over {LONGEST_PERIOD} years" if self.value == LONGEST_PERIOD else "not set"
        return "not set" if self.value is None else str(self.kind.show(self.value))

    @property
    def question(self) -> str:
        is_money = self.kind.unit == "$ million"
        shown = stated(self.kind.to_model(self.meant)) if is_money else self.kind.show(self.meant)
        return f"Did you mean {shown}?"

    @property
    def placeholder(self) -> str:
        if self.is_off_the_scale:
            return f"{LONGEST_PERIOD}+" if self.value == LONGEST_PERIOD else "none"
        return "computed" if self.parameter.default is COMPUTED else ""

    @property
    def can_be_reset(self) -> bool:
        is_plain_choice = isinstance(self.kind, Choice) and not self.problem
        is_plain_choice = is_plain_choice and self.key != P.other_states
        is_removed_with_its_panel = self.key in STATING or self.key == P.solve_value
        return self.is_set and not (is_plain_choice or is_removed_with_its_panel)

    @property
    def states_a_provision(self) -> bool:
        return self.key in STATING

    @property
    def own_words(self) -> str:
        if self.key in _FOLLOWERS and not self.is_set:
            return "Follows the assumed return"
        is_the_plans = isinstance(self.parameter.default, Derived) and self.key not in _OF_A_MEMBER
        if self.own is None or not (is_the_plans or self.is_set):
            return ""
        whose = "Plan" if is_the_plans else "Default"
        if self.key == P.amortization_years:  # not the period that it reports
            whose = "Modeled"
        return f"{whose}: {self.kind.show(self.own)}"

    def along(self, value: float | None) -> float:
        """From 0 at the slider's left end to 1 at its right."""
        low, high, _ = self.kind.slider
        return 0 if value is None else round(min(max((value - low) / (high - low), 0), 1), 4)

    def html(self) -> Markup:
        return _html(self)

    def above_a_chart(self) -> Markup:
        return Markup(widget("pills" if isinstance(self.kind, Choice) else "small_box")(self))


@lru_cache(maxsize=512)  # from one redraw to the next, nearly every control is the same
def _html(control: Control) -> Markup:
    return Markup(widget("control")(control, widget(control.widget)(control)))


def _own_value(key: Key, s: Scenario) -> float | None:
    if not getattr(PARAMETERS[key].kind, "slider", None):
        return None
    if key == P.amortization_years:
        return None if s.has_no_period or s.own_period > LONGEST_PERIOD else s.own_period
    unset = s.with_values({key: None}) if key in s.given else s
    value = (s.untouched if key in LEVERS else unset).link_value(key)
    return None if value is None else Number.rounded(value)


def _meant(key: Key, s: Scenario, text: str) -> float | None:
    kind = PARAMETERS[key].kind
    if not isinstance(kind, Number):
        return None
    # No plan's totals reach a trillion dollars, and no bill's sum its whole liability.
    most = 1e12 if key in TYPED_FIGURES or s.lacks else min(1e12, s.finances.liability)
    return kind.likely_meant(text, most)


def control_for(key: Key, s: Scenario, hint: str) -> Control:
    value, default = s.link_value(key), s.default_of(key)
    if isinstance(PARAMETERS[key].kind, Number) and value is not None and key not in s.given:
        value = Number.rounded(value)
    if getattr(PARAMETERS[key].kind, "unit", "") == "$ million" and key in s.given:
        hint = f"{hint} That is {stated(getattr(s, key))}.".strip()
    own = _own_value(key, s)
    options = tuple((s.options(key) or {}).items())
    for problem in s.problems:
        if problem.key == key:
            fault, meant = capitalized(problem.reason), _meant(key, s, problem.text)
            return Control(key, value, True, fault, problem.text, hint, False, own, options, meant)
    is_off_the_scale = key == P.amortization_years and s.period_is_off_the_scale
    if key in s.given and key in dated(s):  # a link names it even where it is the default
        default = s.with_values({key: None}).link_value(key)
    is_set = s.given.get(key, default) != default
    meant = _meant(key, s, f"{value}") if is_set else None
    return Control(key, value, is_set, "", "", hint, is_off_the_scale, own, options, meant)
