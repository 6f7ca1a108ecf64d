"""What a parameter's control shows in a scenario."""

from dataclasses import dataclass
from typing import Any

from pension_core.scenario.kinds import Number, Several, Switch
from pension_core.scenario.parameters import PARAMETERS, Derived, Parameter
from pension_core.scenario.scenario import Scenario


@dataclass(frozen=True)
class Control:
    key: str
    parameter: Parameter
    kind: Any
    widget: str  # the name of its macro in widgets.html
    value: Any
    text: str  # as the link holds it, or as it was typed if it could not be used
    spoken: str
    unset_words: str
    is_set: bool
    problem: str
    hint: str


def control_for(key: str, s: Scenario, hint: str) -> Control:
    parameter, value = PARAMETERS[key], s.link_value(key)
    kind, default = parameter.kind, parameter.default
    problem = next((each for each in s.problems if each.key == key), None)
    text = "" if value is None else kind.write(value)
    if isinstance(kind, Number) and value is not None and key not in s.given:
        text = kind.write(round(value, 4 if value < 20 else 2))
    return Control(
        key,
        parameter,
        kind,
        type(kind).__name__.lower(),
        value,
        problem.text if problem and not isinstance(kind, Switch | Several) else text,
        "not set" if value is None else kind.show(value),
        default.words if isinstance(default, Derived) else kind.show(default),
        bool(problem) or s.given.get(key, default) != default,
        problem.message if problem else "",
        hint,
    )
