"""A thing keeps its color everywhere, and dashes mean a reference.

Hues follow Okabe and Ito, darkened to read as text.
"""

from typing import NamedTuple


class Style(NamedTuple):
    color: str
    dash: str = "solid"  # or dash, dot, dashdot; markers and dots draw points alone
    width: float = 2.0


ACCENT = "#0b5c8c"
INK = "#22272e"
GRAY = "#616a75"
GRID = "#e6e8eb"
LOSS = "#b8480a"
_GREEN, _PURPLE, _OCHRE, _INDIGO = "#00755a", "#9c3d7a", "#8a6500", "#4b3f99"
PALE = "#a9c6da"
NEUTRAL = "#b4bdc7"
STACKED = (ACCENT, "#6ea3c4", PALE)  # from the bottom
# For a map: no figure, then from light to dark.
SHADES = ("#f0f1f3", "#dcebf4", PALE, "#6ea3c4", "#27709c", "#0a3f66")

MAIN = Style(ACCENT, width=2.6)
SECOND = Style(LOSS)
THIRD = Style(_GREEN)
REPORTED = Style(INK)
DISCOUNTED = Style(_INDIGO)
CHARGED = Style(INK, "dash", 1.3)
ZERO = Style(INK, width=0.9)
NORMAL_COST = Style(INK, "dot", 1.3)
PAY_GO = Style(_OCHRE, "dot", 1.6)
GUIDE = Style(GRAY, "dot", 1.4)
AS_IT_IS = Style("#7d8691", "dash", 1.8)
DOTS = Style(ACCENT, "dots")
MARKED_POINT = Style(INK, "markers")
SAMPLE = Style("#7d8794", width=0.7)
BASELINE = Style("#3f7499", "dashdot", 1.6)

# From the youngest hire to the oldest.
ENTRY_AGES = tuple(Style(each) for each in ("#082b4a", ACCENT, "#2f7fb0", "#5c9fc8", "#8bbbd9"))
POLICIES = {
    "current": MAIN,
    "hold-rate": Style(_INDIGO),
    "open": Style(LOSS),
    "closed": Style(_PURPLE),
    "layered": Style("#5c4033"),
    "stabilize-debt": Style(_GREEN),
    "fixed-rate": Style("#b3243c"),
    "pay-go": Style(_OCHRE),
}
_TOO_PALE = {AS_IT_IS.color: GRAY} | {each.color: "#35749c" for each in ENTRY_AGES[2:]}
_TOO_PALE |= dict.fromkeys(STACKED[1:], "#35749c")


def as_text(color: str) -> str:
    """For the label of a line in this color."""
    return _TOO_PALE.get(color, color)
