"""PowerPoint has no heat map, so each row is drawn as thick lines, one series to a shade."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from pension_core.exports.slides.drawing import Drawing, Trace
from pension_core.exports.slides.scales import round_step
from pension_core.results import palette
from pension_core.results.chart import Heat

_GAINS = (palette.ACCENT, "#5b94b8", "#bcd6e6")
_LOSSES = ("#f5d9c4", "#dd9560", palette.LOSS)
_DOTTED = palette.Style("#5c2405", "sparse-dot", 1)
_OVERLAP = 0.4  # or a hairline shows between rows


def shades(drawing: Drawing, heat: Heat) -> list[Trace]:
    known = np.isfinite(heat.z)
    typical = float(np.quantile(np.abs(heat.z[known]), 0.9)) if known.any() else 0
    step = round_step(max(typical, 1e-3), 4)
    edges = [2 * step, step, 0, -step, -2 * step]
    shade_of = np.digitize(heat.z.round(9), edges)
    shown = [heat.unit.show(edge).replace(".0%", "%") for edge in edges]
    names = [
        f"{shown[0]} or more",
        *(f"{low} to {high}" for high, low in pairwise(shown)),
        f"Below {shown[-1]}",
    ]
    thickness = drawing.up(1) - drawing.up(0) + _OVERLAP
    return [
        replace(_runs(name, heat, cells, palette.Style(color, width=thickness)), in_legend=True)
        for shade, (name, color) in enumerate(zip(names, _GAINS + _LOSSES, strict=True))
        if (cells := known & (shade_of == shade)).any()
    ]


def loss_dots(heat: Heat) -> list[Trace]:
    """In grayscale a loss would look like a gain."""
    losses = heat.z.round(9) < 0
    return [_runs("Losses", heat, losses, _DOTTED)] if losses.any() else []


def _runs(name: str, heat: Heat, cells: Any, style: palette.Style) -> Trace:
    """A line through each run of chosen cells, with a gap after it."""
    xs, ys = [], []
    for y, row in zip(heat.y, cells, strict=True):
        turns = np.flatnonzero(np.diff(row, prepend=False, append=False))
        for start, stop in turns.reshape(-1, 2):
            xs += [heat.x[start] - 0.5, heat.x[stop - 1] + 0.5, heat.x[stop - 1] + 0.5]
            ys += [y, y, np.nan]
    return Trace(name, xs, ys, style=style, is_heat=True)
