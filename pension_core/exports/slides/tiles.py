"""A map of tiles as a native chart: each tile is a short, thick line."""

import math

from pension_core.exports.slides.drawing import Drawing, Label, Trace
from pension_core.exports.slides.measure import Box
from pension_core.exports.slides.scales import Scale
from pension_core.results import palette
from pension_core.results.chart import Chart, Tiles

_LEGEND_WIDTH, _FILLED = 130, 0.92


def lay_out_tiles(chart: Chart, tiles: Tiles, frame: Box) -> Drawing:
    columns, rows = tiles.size
    side = min((frame.width - _LEGEND_WIDTH) / columns, frame.height / rows)
    plot = Box((frame.width - _LEGEND_WIDTH - side * columns) / 2, 0, side * columns, side * rows)
    axes = Scale("", -0.5, columns - 0.5), Scale("", 0.5 - rows, 0.5)
    drawing = Drawing(frame, plot, *axes, has_axes=False)
    for shade, key in reversed(list(enumerate(tiles.keys(chart.y.unit)))):
        if own := [tile for tile in tiles.cells if tiles.shade_of(tile) == shade]:
            xs = [tile.column + end * _FILLED / 2 for tile in own for end in (-1, 1, 1)]
            ys = [y for tile in own for y in (-tile.row, -tile.row, math.nan)]
            style = palette.Style(palette.SHADES[shade], width=side * _FILLED)
            drawing.series.append(Trace(key, xs, ys, style=style, in_legend=True, is_heat=True))
    for tile in tiles.cells:
        label = Label(0, "ctr", tiles.ink_of(tile), bold=tile.code == tiles.marked)
        drawing.series.append(Trace(tile.code, [tile.column], [-tile.row], label=label))
    return drawing
