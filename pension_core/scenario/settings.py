"""The values that a link gives, and what its version makes of the rest."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Concatenate, ParamSpec, Self, TypeVar

from pension_core.errors import quoted
from pension_core.funding.law import ON_BASES
from pension_core.scenario.declaring import PARAMETERS, Derived, Key
from pension_core.scenario.folds import Fold
from pension_core.scenario.kinds import Number
from pension_core.scenario.parameters import OF_A_VERSION, VERSIONED, P
from pension_core.units import in_sentence

_Keys = ParamSpec("_Keys")
_Kept = TypeVar("_Kept", bound="Settings")
_OF_THE_CURRENT_POLICY = (P.amortization_years, P.target_funded_ratio)
NEWEST_VERSION = 3


@dataclass(frozen=True)
class Problem:
    """A value that could not be used. Its key has fallen back to the default."""

    key: str
    text: str
    fault: str  # empty if another problem says it all

    @property
    def message(self) -> str:
        """For a program's user, who wrote the key."""
        return self.fault and f"{self.key}={quoted(self.text)} cannot be used: {self.reason}"

    @property
    def reason(self) -> str:
        return f"{self.fault.rstrip('.')}."


def _copier(_: Callable[_Keys, P]) -> Callable[Concatenate[_Kept, _Keys], _Kept]:
    return lambda s, *_, **values: s.with_values({Key(key): values[key] for key in values})


class Settings(P):
    """Each parameter is an attribute, with rates as fractions and money in dollars."""

    def __init__(
        self, given: Mapping[Key, Any], pinned: Self | None = None, version: int = 1
    ) -> None:
        if unknown := given.keys() - PARAMETERS.keys():
            raise TypeError(f"there is no parameter {', '.join(unknown)}")
        self.given = {key: value for key, value in given.items() if value is not None}
        self.pinned: Self | None = pinned  # the scenario that this one is compared with
        self.version = version  # of the link, which decides some defaults
        self.other_bills: tuple[Mapping[Key, Any], ...] = ()  # each further version's own values
        self.problems: tuple[Problem, ...] = ()
        self.unknown_keys: tuple[str, ...] = ()
        self.folds_wanted: tuple[Fold, ...] | None = None  # None: all, as a file needs

    def with_values(self, values: Mapping[Key, Any], pinned: Self | None = None) -> Self:
        """A copy with these values, in the link's units as `given` is. None unsets a key."""
        copy = type(self)({**self.given, **values}, pinned, self.version)
        copy.other_bills, copy.folds_wanted = self.other_bills, self.folds_wanted
        return copy

    def wants(self, fold: Fold) -> bool:
        """If not, a view may leave out its blocks and the figures that only they need."""
        return self.folds_wanted is None or fold in self.folds_wanted

    changed = _copier(P)  # the same with keywords, whose names and types mypy checks

    @property
    def follows_the_papers(self) -> bool:
        """In its defaults: a what-if policy, and textbook conventions."""
        return self.version == 1

    @property
    def on_bases(self) -> bool:
        """Under current law, or with today's rate held: not under a policy of the papers."""
        return self.policy in ON_BASES

    def as_the_plan_is_funded(self) -> Self:
        kept = self.with_values(dict.fromkeys([*VERSIONED, P.tour, P.step]) | {P.plan: self.plan})
        kept.pinned, kept.version = self.pinned, NEWEST_VERSION
        return kept

    @cached_property
    def other_versions(self) -> list[Self]:
        shared = {key: value for key, value in self.given.items() if key not in OF_A_VERSION}
        return [type(self)({**shared, **own}, None, self.version) for own in self.other_bills]

    def default_of(self, key: Key) -> Any:
        parameter = PARAMETERS[key]
        # Version 1 had no current policy, which needs the plan's own date and target.
        is_its_own = key in _OF_THE_CURRENT_POLICY and self.given.get(P.policy) in ON_BASES
        return parameter.default if is_its_own else parameter.default_in(self.version)

    def resolved(self, key: Key) -> Any:
        value = self.given.get(key, self.default_of(key))
        return (
            self.derived(key)
            if isinstance(value, Derived)
            else PARAMETERS[key].kind.to_model(value)
        )

    def derived(self, key: Key) -> Any:
        raise NotImplementedError

    def link_value(self, key: Key) -> Any:
        """The value in force, in the link's units; None where there is none."""
        if key in self.given:
            return self.given[key]
        value = getattr(self, key)
        return None if value is None else PARAMETERS[key].kind.from_model(value)

    def shown(self, key: Key) -> str:
        value = self.link_value(key)
        return "not set" if value is None else PARAMETERS[key].kind.show(value)

    def setting(self, key: Key) -> str:
        """Its label and value, to go in a sentence."""
        parameter = PARAMETERS[key]
        joint = " " if isinstance(parameter.kind, Number) else ": "
        return in_sentence(parameter.label) + joint + in_sentence(self.shown(key))

    def differences(self, other: "Settings") -> Iterator[Key]:
        """The keys, set in either, whose values differ and bear on the numbers."""
        either = self.given.keys() | other.given.keys() | {P.plan}
        either |= set(VERSIONED if self.version != other.version else ())
        keys = (key for key, each in PARAMETERS.items() if key in either and each.changes_numbers)
        return (key for key in keys if getattr(self, key) != getattr(other, key))
