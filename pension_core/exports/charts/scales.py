"""An axis as Office needs it: a span, a step between ticks and a number format."""

import math
from dataclasses import dataclass

from pension_core.results.axes import Span
from pension_core.results.chart import Axis
from pension_core.units import MINUS, Unit, dollar_scale

FIRST_YEAR = 1900


@dataclass(frozen=True)
class Scale:
    title: str
    low: float = 0
    high: float = 1
    step: float = 1
    number_format: str = "General"


def round_step(span: float, most_steps: int) -> float:
    size = 10.0 ** math.floor(math.log10(span / most_steps))
    return next(n * size for n in (1, 2, 5, 10) if span / (n * size) <= most_steps + 1e-6)


def scale_for(axis: Axis, span: Span, most_steps: int, ends_on_tick: bool = False) -> Scale:
    low, high = span
    step = round_step(high - low, most_steps)
    step = max(step, 1) if axis.unit is Unit.PLAIN else step
    # Ticks count from the low end. Years may start anywhere; other ticks should be round.
    if not (axis.unit is Unit.PLAIN and low >= FIRST_YEAR):
        low = math.floor(low / step + 1e-6) * step
    if ends_on_tick:
        high = math.ceil(high / step - 1e-6) * step
    title, number_format = _words(axis, step, low, high)
    return Scale(title, round(low, 10), round(high, 10), round(step, 10), number_format)


def _words(axis: Axis, step: float, low: float, high: float) -> tuple[str, str]:
    title, prefix, digits = axis.label, "", _digits(step)
    if axis.unit.is_share:
        digits = _digits(step * 100) + "%"
    elif axis.unit is Unit.DOLLARS:
        divisor, word = dollar_scale(max(abs(low), abs(high)))
        # Each trailing comma divides by a thousand, so the sheet can hold whole dollars.
        commas = "," * round(math.log(divisor, 1e3))
        prefix, digits = '"$"', f"#,##{_digits(step / divisor)}{commas}"
        title = f"{title} ({word})" if word else title
    number = prefix + digits
    if low >= 0:
        return title, number
    plus = "+" if axis.unit in (Unit.SIGNED_PERCENT, Unit.POINTS) else ""
    # The tick at zero is a sum of steps, and so may miss it by a hair.
    return title, f'[>0.000001]{plus}{number};[<-0.000001]"{MINUS}"{number};{number}'


def _digits(step: float) -> str:
    decimals = len(f"{step:.6f}".rstrip("0").partition(".")[2])
    return f"0.{'0' * decimals}" if decimals else "0"
