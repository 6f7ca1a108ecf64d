"""Office has no heat map or map of tiles, so cells are thick lines, one series to a shade."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from pension_core.exports.charts.drawing import Drawing, Label, Trace
from pension_core.exports.charts.scales import Scale, round_step
from pension_core.results import palette
from pension_core.results.chart import Chart, Heat, Tiles
from pension_core.results.measure import Box

_GAINS = (palette.ACCENT, "#5b94b8", "#bcd6e6")
_LOSSES = ("#f5d9c4", "#dd9560", palette.LOSS)
_DOTTED = palette.Style("#5c2405", "sparse-dot", 1)
_OVERLAP = 0.4  # or a hairline shows between rows
_LEGEND_WIDTH, _FILLED = 130, 0.92  # beside the tiles, and how much of its place each fills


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
    thickness = drawing.plot.height / (drawing.y.high - drawing.y.low) + _OVERLAP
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


def lay_out_tiles(chart: Chart, tiles: Tiles, frame: Box) -> Drawing:
    columns, rows = tiles.size
    side = min((frame.width - _LEGEND_WIDTH) / columns, frame.height / rows)
    plot = Box((frame.width - _LEGEND_WIDTH - side * columns) / 2, 0, side * columns, side * rows)
    axes = Scale("", -0.5, columns - 0.5), Scale("", 0.5 - rows, 0.5)
    drawing = Drawing(frame, plot, *axes, has_axes=False)
    for shade, key in reversed(list(enumerate(tiles.keys(chart.y.unit)))):
        if own := [tile for tile in tiles.cells if tiles.shade_of(tile) == shade]:
            xs = [tile.column + end * _FILLED / 2 for tile in own for end in (-1, 1, 1)]
            ys = [y for tile in own for y in (-tile.row, -tile.row, np.nan)]
            style = palette.Style(palette.SHADES[shade], width=side * _FILLED)
            drawing.series.append(Trace(key, xs, ys, style=style, in_legend=True, is_heat=True))
    for tile in tiles.cells:
        label = Label(0, "ctr", tiles.ink_of(tile), bold=tile.code == tiles.marked)
        drawing.series.append(Trace(tile.code, [tile.column], [-tile.row], label=label))
    return drawing
