"""A table's rows as HTML. A template takes several times as long over so many cells."""

from html import escape

from markupsafe import Markup

from layouts.site import Site
from pension_core.exports.report import FRONT_PAGE
from pension_core.results.table import Table
from pension_core.scenario.link import NEW_PAGE
from pension_core.units import Unit


def table_rows(table: Table, site: Site, is_cut: bool) -> Markup:
    styles = [' class="text"' if column.unit.is_words else "" for column in table.columns]
    rows, places = [], table.first_rows if is_cut else range(len(table.columns[0].values))
    for index, texts in zip(places, table.shown_rows(places), strict=True):
        cells = [escape(text) for text in texts]
        for place, column in enumerate(table.columns):
            if column.unit is Unit.LINK:
                address = escape(site.page(*texts[place].split("?", 1)))
                label = f'aria-label="Open the scenario for {cells[0]}"'
                cells[place] = f'<a href="{address}" data-go="detour" {label}>Open</a>'
            elif column.opens and column.opens[index]:
                plan = escape(column.opens[index])
                address = escape(site.page(FRONT_PAGE, f"{NEW_PAGE}&plan={plan}"))
                cells[place] = f'<a href="{address}" data-opens="{plan}">{cells[place]}</a>'
        if table.marked and table.marked[0] == index:
            place = table.marked[1]
            cells[place] = f'<mark>{cells[place]}<span class="unseen"> (yours)</span></mark>'
        rest = "".join(
            f"<td{style}>{cell}</td>" for style, cell in zip(styles[1:], cells[1:], strict=True)
        )
        flags = ' class="total"' if index == table.total else ""
        anchor = f' id="{table.anchors[index]}"' if table.anchors else ""
        rows.append(f'<tr{flags}{anchor}><th scope="row"{styles[0]}>{cells[0]}</th>{rest}</tr>')
    return Markup("".join(rows))
