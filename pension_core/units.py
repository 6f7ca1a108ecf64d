"""How numbers are put into words. Every page and export shares these."""

import math
import re
from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import Any

MINUS = "\u2212"
NOTHING = "n/a"
_SIZES = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


class Unit(Enum):
    PERCENT = auto()
    WHOLE_PERCENT = auto()
    FINE_PERCENT = auto()
    RATE = auto()  # a percent with as many decimals as it was given
    SIGNED_PERCENT = auto()
    POINTS = auto()
    FINE_POINTS = auto()
    GAP_IN_POINTS = auto()  # with no sign
    YEARS = auto()
    DOLLARS = auto()
    BRIEF_DOLLARS = auto()  # $1.86B
    STATED = auto()  # dollars that someone chose
    ESTIMATE = auto()  # dollars, to the digits that an estimate can bear
    SIGNED_ESTIMATE = auto()
    MILLIONS = auto()  # dollars, shown as a bare number of millions
    NUMBER = auto()
    PLAIN = auto()  # years, ages and counts
    TEXT = auto()
    LINK = auto()  # a view's name, "?" and a query

    @property
    def is_share(self) -> bool:
        return self in _SHARES

    @property
    def is_words(self) -> bool:
        return self in (Unit.TEXT, Unit.LINK)

    def show(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        if is_missing(value):
            return NOTHING
        return _SHOWN[self](value)

    def show_briefly(self, value: float) -> str:
        """For the top of a bar: $1.86B."""
        number, _, word = self.show(value).partition(" ")
        is_money = self in (Unit.DOLLARS, Unit.ESTIMATE)
        return number + word[:1].upper() if is_money else self.show(value)

    def show_change(self, change: float) -> str:
        if self.is_share:
            return Unit.POINTS.show(change)
        return ("+" if change > 0 else "") + self.show(change).removeprefix("+")


def is_missing(value: Any) -> bool:
    return value is None or (isinstance(value, float) and not math.isfinite(value))


def _fixed(value: float, decimals: int) -> str:
    return f"{float(value):z,.{decimals}f}".replace("-", MINUS)


def _signed(value: float, decimals: int) -> str:
    return ("+" if round(float(value), decimals) > 0 else "") + _fixed(value, decimals)


def percent(share: float) -> str:
    return _fixed(share * 100, 1) + "%"


def whole_percent(share: float) -> str:
    return _fixed(share * 100, 0) + "%"


def rate(share: float) -> str:
    return _fixed(share * 100, 3).rstrip("0").rstrip(".") + "%"


def points(share: float, decimals: int = 1) -> str:
    """The size of a difference between two percentages."""
    return _fixed(abs(share) * 100, decimals) + " points"


def chance(share: float) -> str:
    """A simulated chance, which never rounds to impossible or certain unless it came out so."""
    if 0 < share < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 else whole_percent(share)


def dollars(amount: float) -> str:
    sign, size = MINUS if round(amount) < 0 else "", abs(amount)
    for scale, word in _SIZES:
        if size >= scale * 0.9995:
            scaled = size / scale
            return f"{sign}${scaled:,.{2 if scaled < 9.995 else 1}f} {word}"
    return f"{sign}${size:,.0f}"


def stated(amount: float) -> str:
    """A sum that someone chose, without the zeros that would suggest it was worked out."""
    return re.sub(r"\.?0+ ", " ", words) if "." in (words := dollars(amount)) else words


def about(amount: float) -> str:
    return f"about {estimate(amount)}" if round(amount) else "nothing"


def estimate(amount: float) -> str:
    """In dollars, to two digits; to three from 10 to 20, where two would be coarse."""
    rounded = float(f"{amount:.2g}")
    scale, word = next((x for x in _SIZES if abs(rounded) >= x[0]), (0.0, ""))
    if not scale:
        return dollars(rounded)
    size = (
        round(abs(amount) / scale, 1) if 10 <= abs(rounded) / scale < 20 else abs(rounded) / scale
    )
    return f"{MINUS if amount < 0 else ''}${size:,.{int(size < 20)}f} {word}"


def _millions(amount: float) -> str:
    """To three digits at most."""
    size = abs(amount) / 1e6
    rounded = float(f"{amount / 1e6:.3g}") if size >= 1000 else amount / 1e6
    return _fixed(rounded, 0 if size >= 10 or not round(amount) else 1 if size >= 1 else 2)


def signed_alike(amounts: Sequence[float]) -> list[str]:
    """In dollars, all to the same place, so that they can be seen to add up."""
    largest = max(map(abs, amounts))
    scale, word = next((x for x in _SIZES if largest >= x[0]), _SIZES[-1])
    digits = (_signed(amount / scale, int(largest < 100 * scale)) for amount in amounts)
    return [re.sub(r"(?=\d)", "$", each, count=1) + word[0].upper() for each in digits]


def years_text(count: float) -> str:
    return "1 year" if count == 1 else f"{count:g} years"


def in_sentence(label: str) -> str:
    """Lower case, unless a further capital shows that it is a name."""
    return label[:1].lower() + label[1:] if label[1:] == label[1:].lower() else label


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def dollar_scale(largest: float) -> tuple[float, str]:
    """What to divide an axis by, and the word for its title."""
    return next(((scale, f"{word}s") for scale, word in _SIZES if largest >= 2 * scale), (1.0, ""))


_SHARES: tuple[Unit, ...] = (
    Unit.PERCENT,
    Unit.WHOLE_PERCENT,
    Unit.RATE,
    Unit.SIGNED_PERCENT,
    Unit.POINTS,
)
_SHARES += (Unit.FINE_PERCENT, Unit.FINE_POINTS, Unit.GAP_IN_POINTS)
_SHOWN: dict[Unit, Callable[[float], str]] = {
    Unit.PERCENT: percent,
    Unit.WHOLE_PERCENT: whole_percent,
    Unit.FINE_PERCENT: lambda value: _fixed(value * 100, 2) + "%",
    Unit.RATE: rate,
    Unit.SIGNED_PERCENT: lambda value: _signed(value * 100, 1) + "%",
    Unit.POINTS: lambda value: _signed(value * 100, 1) + " points",
    Unit.FINE_POINTS: lambda value: _signed(value * 100, 2) + " points",
    Unit.GAP_IN_POINTS: points,
    Unit.YEARS: lambda value: years_text(round(value)),
    Unit.DOLLARS: dollars,
    Unit.BRIEF_DOLLARS: Unit.DOLLARS.show_briefly,
    Unit.STATED: stated,
    Unit.ESTIMATE: estimate,
    Unit.SIGNED_ESTIMATE: lambda value: ("+" if round(value) > 0 else "") + estimate(value),
    Unit.MILLIONS: _millions,
    Unit.NUMBER: lambda value: _fixed(value, 2),
    Unit.PLAIN: lambda value: f"{value:g}",
}
