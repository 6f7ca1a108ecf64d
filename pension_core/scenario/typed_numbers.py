"""Numbers as people type them: FY28, 2027-28, $1.5B, (300), 7,0 or 30 years."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from pension_core.printable import visible

Said = Literal["", "a percent", "points", "dollars", "years", "paths"]
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?(?P<dollar>\$?)\ ?(?P<later_sign>[-+]?)
    (?P<digits>[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+,\d\d?|\d+\.?\d*|\.\d+)(?P<power>e[-+]?\d{1,3})?
    \ ?(?P<size>k|thousand|mm?|mn|mil|millions?|bn?|billions?|t|trillions?)?
    \ ?(?P<unit>%|percent|pct|pts?|points?|dollars?|usd|yrs?|years?|paths)?""",
    re.VERBOSE | re.ASCII,
)
_YEAR = re.compile(
    r"(?P<fy>s?fy|fiscal(?: year)?)? ?'?(?P<first>\d{4}|\d\d)(?: ?[-/] ?(?P<last>\d{4}|\d\d))?",
    re.ASCII,
)
_SIZES = {"k": 3, "th": 3, "m": 6, "b": 9, "t": 12}
_UNITS: dict[str, Said] = {"%": "a percent", "pe": "a percent", "pc": "a percent"}
_UNITS |= {"pt": "points", "po": "points", "do": "dollars", "us": "dollars", "pa": "paths"}
_UNITS |= {"yr": "years", "ye": "years"}
_DASHES = str.maketrans("\u2212\u2013\u2014", "---")
_LAST_CENTURY_FROM = 70


class TypedNumber(NamedTuple):
    digits: Decimal
    zeros: int | None  # that a word such as "million" adds
    unit: Said


def _plain(text: str) -> str:
    return " ".join(visible(text).translate(_DASHES).lower().split())


def number_in(text: str) -> TypedNumber | None:
    text = _plain(text)
    is_bracketed = text.startswith("(") and text.endswith(")")
    found = _NUMBER.fullmatch(text[1:-1].strip() if is_bracketed else text)
    if not found or len(signs := found["sign"] + found["later_sign"] + "-" * is_bracketed) > 1:
        return None
    digits, size = found["digits"], found["size"]
    digits = digits.replace(",", "." if re.fullmatch(r"\d+,\d\d?", digits) else "")
    unit = _UNITS.get((found["unit"] or "")[:2], "")
    if found["dollar"] and unit not in ("", "dollars"):
        return None
    zeros = _SIZES.get(size[:2], _SIZES.get(size[0])) if size else None
    value = Decimal(signs + digits + (found["power"] or ""))
    return TypedNumber(value, zeros, "dollars" if found["dollar"] else unit)


def fiscal_year_in(text: str) -> int | None:
    """A span is named for the year in which it ends. Two digits alone could be anything."""
    found = _YEAR.fullmatch(_plain(text))
    if not found or not (found["fy"] or found["last"] or len(found["first"]) == 4):
        return None
    year = int(found["first"])
    if len(found["first"]) == 2:
        year += 1900 if year >= _LAST_CENTURY_FROM else 2000
    if not found["last"]:
        return year
    return year + 1 if str(year + 1).endswith(found["last"]) else None
