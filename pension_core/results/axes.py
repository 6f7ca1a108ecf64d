"""Chooses the span of a chart's axes, the same for the page and for slides."""

import math
from itertools import accumulate

import numpy as np

from pension_core.results.chart import Chart

Span = tuple[float, float]
_ROUND = (1, 1.5, 2, 3, 4, 5, 6, 8, 10)


def round_up(value: float) -> float:
    """The next round number. There are few of them, so an axis seldom moves."""
    if value <= 1e-9:
        return 0.0
    size = 10.0 ** math.floor(math.log10(value))
    return next(step * size for step in _ROUND if step * size >= value * (1 - 1e-9))


def y_span(chart: Chart) -> Span:
    if chart.tiles:
        return 0.5 - chart.tiles.size[1], 0.5
    if chart.heat:
        return float(chart.heat.y[0]) - 0.5, float(chart.heat.y[-1]) + 0.5
    drawn = [y for _, _, y in chart.series()[1 if chart.bars else 0 :]]
    drawn.append([mark.y for mark in chart.marks if mark.y is not None])
    if chart.bars:
        drawn.append(
            chart.bars.ends * (1 if chart.bars.slices else 1.12)
        )  # room for the figures on top
    values = np.concatenate([np.asarray(each, dtype=float) for each in drawn])
    values = values[np.isfinite(values)]
    low, high = chart.y.covers or (0.0, 0.0)
    if chart.rows:  # they have no ticks, so the longest may fill the room
        low, high = min(low, float(values.min())), max(high, float(values.max()))
    elif len(values):
        most = min(values.max(), chart.y.ceiling or np.inf)
        low = low if values.min() >= low else -round_up(-values.min())
        high = high if most <= high else round_up(most)
    if low < 0 < high:  # a sliver beyond zero would have no room for its tick
        low, high = min(low, -high / 10), max(high, -low / 10)
    return (low, high) if high > low else (0.0, 1.0)


def x_span(chart: Chart) -> Span:
    if chart.tiles:
        return -0.5, chart.tiles.size[0] - 0.5
    xs = [chart.heat.x] if chart.heat else [x for _, x, _ in chart.series()]
    values = np.concatenate([np.asarray(x, dtype=float) for x in xs])
    low, high = chart.x.covers or (values.min(), values.max())
    low, high = float(min(low, values.min())), float(max(high, values.max()))
    if chart.bars or chart.heat:
        half = float(xs[0][1] - xs[0][0]) / 2 if len(xs[0]) > 1 else 0.5
        return low - half, high + half
    return (low, high) if high > low else (low - 1, high + 1)


def spread_out(wanted: list[float], heights: list[float], low: float, high: float) -> list[float]:
    """Centers for labels, as near as can be to where they are wanted without overlapping."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    stacks: list[tuple[list[int], float, float]] = []  # labels that touch; their bottom and top
    for index in order:
        members = [index]
        while True:
            sizes = [heights[each] for each in members]
            centers = sum(accumulate(sizes)) - sum(sizes) / 2
            ideal = (sum(wanted[each] for each in members) - centers) / len(members)
            bottom = max(min(ideal, high - sum(sizes)), low)
            if not stacks or stacks[-1][2] <= bottom:
                break
            members = stacks.pop()[0] + members
        stacks.append((members, bottom, bottom + sum(sizes)))
    placed = list(wanted)
    for members, bottom, _ in stacks:
        for each in members:
            placed[each] = bottom + heights[each] / 2
            bottom += heights[each]
    return placed
