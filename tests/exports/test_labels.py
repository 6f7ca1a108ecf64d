from itertools import combinations

import numpy as np
import pytest

from pension_core.exports.charts.layout import lay_out
from pension_core.results import palette
from pension_core.results.chart import Axis, Band, Bars, Chart, Line, Mark
from pension_core.results.measure import LEADING, Box, text_width
from pension_core.units import Unit
from tests.exports.opening import COMPARISON, report_of

SLIDE, MEMO = Box(0, 0, 870, 350), Box(0, 0, 385, 281)


def chart_of(**parts):
    return Chart("c", "Title", "Subtitle", Axis("x"), Axis("y", Unit.PERCENT), "", "", "", **parts)


def boxes_of(drawing):
    """Each placed label's left, bottom, right and top, from the plot's corner."""
    plot, boxes = drawing.mapping, {}
    for series in drawing.series:
        if (label := series.label) and label.side != "t":
            lines = series.name.split("\n")
            width = max(text_width(line, 12, label.bold) for line in lines)
            left = plot.across([series.x[label.point]])[0] + label.shift * drawing.frame.width
            left -= width / 2 if label.side == "ctr" else 0
            up, half = plot.up(series.y[label.point]), len(lines) * 12 * LEADING / 2
            boxes[" ".join(lines)] = np.array([left, up - half, left + width, up + half])
    return boxes


@pytest.mark.parametrize("frame", [SLIDE, MEMO])
@pytest.mark.parametrize("page", ["overview", "cross-subsidies", "plan-design", "risk", COMPARISON])
def test_labels_stay_in_the_frame_and_off_each_other(page, frame):
    for chart in report_of(page).result.charts.values():
        drawing = lay_out(chart, frame, is_small=frame is MEMO)
        boxes, plot = boxes_of(drawing).values(), drawing.plot
        for left, _, right, top in boxes:
            assert -2 < left < right < frame.width - plot.left, chart.name
            assert top < plot.height + plot.top + 4, chart.name
        for one, other in combinations(boxes, 2):
            shared = np.minimum(one[2:], other[2:]) - np.maximum(one[:2], other[:2])
            assert shared.min() <= 0, chart.name


def test_a_line_that_stops_early_is_named_where_it_stops():
    lines = [
        Line("Long", [0, 10], [0, 1], palette.MAIN),
        Line("Short", [0, 5], [0, 0.1], palette.SECOND),
    ]
    drawing = lay_out(chart_of(lines=lines), SLIDE)
    left, _, right, _ = boxes_of(drawing)["Short"]
    assert left - 15 < drawing.plot.width / 2 < right + 15


def test_a_label_between_two_categories_keeps_its_place():
    band = Band("Low", "High", np.arange(3.0), np.full(3, -0.1), np.full(3, 0.1), 0.2)
    boxes = boxes_of(lay_out(chart_of(bands=[band], zones=("Gains", "Losses")), SLIDE))
    assert 0 < boxes["Gains"][0] < 10
    assert boxes["Gains"][1] > boxes["Losses"][3]


def test_a_leader_within_one_category_hangs_from_its_top():
    bars = Bars("Share", [0, 1, 2], [0.6, 0.6, 0.6], [palette.ACCENT] * 3)
    series = lay_out(chart_of(bars=bars, marks=[Mark("Deep", 1, 0.2)]), SLIDE).series
    (leader,) = (each for each in series if each.rule)
    assert leader.y[1] - leader.rule == pytest.approx(0.2)
