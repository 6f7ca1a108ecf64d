import io
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pptx import Presentation

from pension_core.exports.charts.layout import lay_out
from pension_core.exports.charts.scales import scale_for
from pension_core.exports.deck import to_deck
from pension_core.results import palette
from pension_core.results.chart import Axis, Bars, Chart, Line
from pension_core.results.measure import Box
from pension_core.results.table import Table
from pension_core.units import Unit
from tests.exports.opening import (
    PAGES,
    SITE,
    charts_of,
    deck_of,
    json_of,
    report_of,
    shapes_of,
    sheet_behind,
    text_of,
)

FRAME = Box(0, 0, 870, 350)
WITH_CHARTS = [page for page in PAGES if page not in ("tours", "glossary", "trust")]


def chart_of(**parts):
    return Chart("c", "Title", "Subtitle", Axis("x"), Axis("y", Unit.PERCENT), "", "", "", **parts)


def series_of(native):
    """Each series' name, its values by position, and the cells that they claim to come from."""
    for series in native.element.xpath(".//c:ser"):
        (values,) = series.xpath("c:val | c:yVal")
        points = {int(pt.get("idx")): float(pt[0].text) for pt in values.xpath(".//c:pt")}
        (name,), (cells,) = series.xpath("c:tx//c:v/text()"), values.xpath(".//c:f/text()")
        yield name, points, cells.partition("!")[2]


def known(values):
    return [value for value in values if value is not None]


@pytest.mark.parametrize("page", PAGES)
def test_it_opens_with_the_answer_and_closes_with_the_small_print(page):
    report, deck = report_of(page), deck_of(page)
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    assert all(slide.shapes.title.text for slide in deck.slides)
    opening, whole = text_of(deck.slides[0]), text_of(*deck.slides)
    assert report.result.answer in opening
    assert all(headline.shown in opening for headline in report.result.headlines)
    assumptions = [f"{label}: {shown}" for label, shown in report.assumptions()]
    for text in (*assumptions, *report.notes(), *report.result.sources):
        assert text in whole


@pytest.mark.parametrize("page", [*PAGES, "briefing?v=3&ready_made=stress&paths=500"])
def test_shapes_stay_on_the_slide_and_off_each_other(page):
    deck = deck_of(page)
    for slide in deck.slides:
        boxes = [(s.left, s.top, s.left + s.width, s.top + s.height) for s in slide.shapes]
        assert all(box[2] <= deck.slide_width and box[3] <= deck.slide_height for box in boxes)
        for one, other in combinations(boxes, 2):
            shared = np.minimum(one[2:], other[2:]) - np.maximum(one[:2], other[:2])
            assert shared.min() <= 1, slide.shapes.title.text


@pytest.mark.parametrize("page", WITH_CHARTS)
def test_each_chart_has_a_slide_that_stands_alone(page):
    report = report_of(page)
    slides = {s.name: (slide, s) for slide in deck_of(page).slides for s in slide.shapes}
    for name, chart in report.result.charts.items():
        slide, frame = slides[name]
        assert slide.shapes.title.text == chart.title
        assert all(text in text_of(slide) for text in (chart.assumptions, chart.source))
        assert frame.element.xpath(".//p:cNvPr/@descr") == [chart.description()]
        assert report.link in [link.target_ref for link in slide.part.rels.values()]


@pytest.mark.parametrize("page", WITH_CHARTS)
def test_lines_bands_and_histograms_match_the_json(page):
    tables, natives = json_of(page)["tables"], charts_of(deck_of(page))
    for name, chart in report_of(page).result.charts.items():
        drawn = [list(points.values()) for _, points, _ in series_of(natives[name])]
        columns = list(zip(*(row.values() for row in tables[name]), strict=True))[1:]
        columns = columns[1:] if chart.bars and chart.bars.names else columns
        labels = [label for label, _, _ in chart.series(with_hidden=True)]
        expected = dict(zip(labels, map(known, columns), strict=False))
        wanted = [line.label for line in chart.drawn_lines]
        if (bars := chart.bars) and bars.is_histogram:
            wanted += [each.label for each in bars.slices or [bars]]
        wanted += [chart.y.label] if chart.rows else []
        for label in wanted:
            assert not expected[label] or expected[label] in drawn, (name, label)
        if chart.bands and chart.bands[0].is_signed:
            assert np.sum([each[-30:] for each in drawn[:3]], axis=0) == pytest.approx(
                expected["Highest"][-30:]
            )
        elif chart.bands:
            last_of_each_slice = [values[-1] for values in drawn[:4]]
            edges = [expected[f"{n}th percentile"][-1] for n in (5, 25, 75, 95)]
            assert np.cumsum(last_of_each_slice) == pytest.approx(edges)


@pytest.mark.parametrize("page", ["cross-subsidies", "plan-design", "risk"])
def test_editing_a_chart_finds_the_numbers_that_it_shows(page):
    for native in charts_of(deck_of(page)).values():
        sheet = sheet_behind(native)
        for _, points, cells in series_of(native):
            stored = {
                i: row[0].value for i, row in enumerate(sheet[cells]) if row[0].value is not None
            }
            assert stored == pytest.approx(points)


@pytest.mark.parametrize("page", ["steady-state", "risk-sharing", "glossary", "trust"])
def test_no_row_of_a_table_is_lost_between_slides(page):
    frames = [shape for shape in shapes_of(deck_of(page)) if shape.has_table]
    rows = [
        [cell.text.strip() for cell in row.cells] for f in frames for row in list(f.table.rows)[1:]
    ]
    tables = [block for block in report_of(page).result.blocks if isinstance(block, Table)]
    expected = [
        [
            cell
            for cell, column in zip(row, table.columns, strict=True)
            if column.unit is not Unit.LINK
        ]
        for table in tables
        for row in table.shown_rows()
    ]
    assert rows == expected


def test_every_cell_of_the_heat_map_is_painted_once_in_its_shade():
    chart = report_of("cross-subsidies").result.charts["winners_map"]
    painted = [
        (y, x, shade)
        for shade, series in enumerate(s for s in lay_out(chart, FRAME).series if s.in_legend)
        for start, stop, y in zip(series.x[::3], series.x[1::3], series.y[::3], strict=False)
        for x in np.arange(start + 0.5, stop)
    ]
    values = {(y, x): value for y, x, value in chart.table().rows()}
    assert sorted(cell[:2] for cell in painted) == sorted(values)
    shades = [shade for *_, shade in sorted(painted, key=lambda cell: -values[cell[:2]])]
    assert shades == sorted(shades)
    assert len(set(shades)) > 3


def test_a_waterfall_may_cross_zero():
    colors = [palette.ACCENT] * 3
    bars = Bars("Cost", ["a", "b", "c"], [0.1, -0.3, -0.1], colors, [0.0, 0.1, -0.2])
    base, above, below, *figures = lay_out(chart_of(bars=bars), FRAME).series
    assert base.y == pytest.approx([0, 0, -0.2])
    assert above.y == pytest.approx([0.1, 0.1, 0])
    assert below.y == pytest.approx([0, -0.2, -0.1])
    assert [each.name for each in figures] == [Unit.PERCENT.show(value) for value in bars.y]


@pytest.mark.parametrize(("gap", "has_legend"), [(0.2, False), (0.0001, True)])
def test_lines_are_named_at_their_ends_unless_they_crowd(gap, has_legend):
    lines = [Line(f"Line {n}", [0, 1], [0, 0.1 + n * gap], palette.MAIN) for n in range(5)]
    series = lay_out(chart_of(lines=lines), FRAME).series
    assert sum(each.in_legend for each in series) == (5 if has_legend else 0)
    assert sum(each.label is not None for each in series) == (0 if has_legend else 5)


def test_an_axis_of_dollars_names_its_scale():
    scale = scale_for(Axis("Debt, dollars", Unit.DOLLARS), (0, 3e9), 8)
    assert (scale.title, scale.step) == ("Debt, dollars (billions)", 5e8)
    assert scale.number_format == '"$"#,##0.0,,,'


def test_a_link_too_long_for_powerpoint_is_kept_in_the_notes():
    link = f"{SITE}/glossary?formula_file={'a' * 5_000}"
    slide = Presentation(io.BytesIO(to_deck(replace(report_of("glossary"), link=link)))).slides[0]
    assert not any(each.is_external for each in slide.part.rels.values())
    assert link in slide.notes_slide.notes_text_frame.text


def test_the_notes_master_is_listed_as_keynote_needs():
    deck = Presentation(io.BytesIO(to_deck(report_of("overview"))))
    slide_masters, notes_masters, *_ = deck.element
    assert slide_masters.tag.endswith("}sldMasterIdLst")
    assert notes_masters.tag.endswith("}notesMasterIdLst")
    ((link,),) = (each.values() for each in notes_masters)
    assert deck.part.related_part(link) is deck.notes_master.part
