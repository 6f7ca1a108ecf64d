"""PowerPoint has no heat map, so each row is drawn as thick lines, one series to a shade."""

from itertools import groupby, pairwise

import numpy as np

from pension_core.exports.slides.drawing import Drawing, Series
from pension_core.exports.slides.scales import round_step
from pension_core.results import palette
from pension_core.results.chart import Heat

_GAINS = (palette.ACCENT, "#5b94b8", "#bcd6e6")
_LOSSES = ("#f5d9c4", "#dd9560", palette.LOSS)
_OVERLAP = 0.4  # or a hairline shows between rows


def heat_series(drawing: Drawing, heat: Heat) -> list[Series]:
    known = np.isfinite(heat.z)
    typical = float(np.quantile(np.abs(heat.z[known]), 0.9)) if known.any() else 0
    step = round_step(max(typical, 1e-3), 4)
    edges = [2 * step, step, 0, -step, -2 * step]
    shades = np.where(known, np.digitize(heat.z.round(9), edges), -1)
    points: dict[int, list[tuple[float, float]]] = {}
    for y, row in zip(heat.y, shades, strict=True):
        for shade, run in groupby(zip(row, heat.x, strict=True), key=lambda cell: cell[0]):
            xs = [x for _, x in run]
            ends = [(xs[0] - 0.5, y), (xs[-1] + 0.5, y), (xs[-1] + 0.5, np.nan)]
            points.setdefault(int(shade), []).extend(ends)
    shown = [heat.unit.show(edge) for edge in edges]
    names = [
        f"{shown[0]} or more",
        *(f"{low} to {high}" for high, low in pairwise(shown)),
        f"Below {shown[-1]}",
    ]
    thickness = drawing.up(1) - drawing.up(0) + _OVERLAP
    return [
        Series(
            name,
            [x for x, _ in points[shade]],
            [y for _, y in points[shade]],
            style=palette.Style(color, "tiles", thickness),
            in_legend=True,
        )
        for shade, (name, color) in enumerate(zip(names, _GAINS + _LOSSES, strict=True))
        if shade in points
    ]
