"""An empty 16:9 deck in our type and colors, so that a slide added by hand matches the rest."""

import re
from typing import Any

from pptx import Presentation
from pptx.enum.text import MSO_ANCHOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from pension_core.results import palette
from pension_core.results.measure import Box

WIDTH, HEIGHT, MARGIN, GUTTER = 960, 540, 44, 24
TEXT_WIDTH = WIDTH - 2 * MARGIN
TITLE = Box(MARGIN, 20, TEXT_WIDTH, 58)
TITLE_SIZE = 24
BOTTOM = 506  # only the link and the slide's number go below
FOOTER = Box(MARGIN, 512, TEXT_WIDTH - 50, 14)
_NUMBER = Box(WIDTH - MARGIN - 40, FOOTER.top, 40, FOOTER.height)
_BODY = Box(MARGIN, 92, TEXT_WIDTH, BOTTOM - 92)
_LAYOUT = "Title Only"
_THEME_COLORS = {
    "dk2": palette.INK,
    "lt2": palette.GRID,
    "hlink": palette.ACCENT,
    "folHlink": palette.ACCENT,
    **{f"accent{n}": style.color for n, style in enumerate(palette.POLICIES.values(), start=1)},
}


def column_width(across: int) -> float:
    return (TEXT_WIDTH + GUTTER) / across - GUTTER


def empty_deck() -> Any:
    deck: Any = Presentation()
    deck.slide_width, deck.slide_height = Pt(WIDTH), Pt(HEIGHT)
    deck.element.sldSz.attrib.pop("type", None)
    for layout in list(deck.slide_layouts):
        if layout.name != _LAYOUT:
            deck.slide_layouts.remove(layout)
    _restyle_master(deck.slide_master)
    _restyle_theme(deck.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME))
    # The library's template comes with a picture of another deck and a printer's settings.
    for owner in (deck.part.package, deck.part):
        for key, link in list(owner._rels.items()):
            if link.reltype in (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.PRINTER_SETTINGS):
                owner._rels.pop(key)
    return deck


def list_notes_master(deck: Any) -> None:
    """python-pptx leaves this list out, and Keynote then refuses a deck that has notes."""
    link = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    entry = f'<p:notesMasterId r:id="{link}"/>'
    masters = parse_xml(f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>")
    deck.element.sldMasterIdLst.addnext(masters)


def _restyle_master(master: Any) -> None:
    title, body, date, footer, number = master.placeholders
    day = Box(_NUMBER.left - 120, FOOTER.top, 110, FOOTER.height)
    foot = FOOTER._replace(width=day.left - MARGIN)
    places = ((title, TITLE), (body, _BODY), (date, day), (footer, foot), (number, _NUMBER))
    for shape, box in places:
        shape.left, shape.top, shape.width, shape.height = map(Pt, box)
        frame = shape.text_frame
        frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    title.text_frame.vertical_anchor = MSO_ANCHOR.BOTTOM
    (paragraph,) = master.element.xpath("//p:titleStyle/a:lvl1pPr")
    paragraph.set("algn", "l")
    (font,) = master.element.xpath("//p:titleStyle/a:lvl1pPr/a:defRPr")
    font.attrib.update({"sz": str(TITLE_SIZE * 100), "b": "1"})
    master.element.xpath("//p:titleStyle//a:schemeClr")[0].set("val", "tx2")
    number.element.xpath(".//a:defRPr")[0].set("sz", "900")


def _restyle_theme(theme: Any) -> None:
    xml = theme.blob.decode().replace('<a:latin typeface="Calibri"', '<a:latin typeface="Arial"')
    for name, color in _THEME_COLORS.items():
        new = f'<a:{name}><a:srgbClr val="{color[1:]}"/></a:{name}>'
        xml = re.sub(f"<a:{name}>.*?</a:{name}>", new, xml, flags=re.DOTALL)
    theme._blob = xml.encode()
