"""An empty memo on US Letter, with every look as a named style that a reader can change."""

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt, RGBColor

from pension_core.exports.report import PRODUCT
from pension_core.results import palette

_WIDTH, _HEIGHT, _MARGIN = 612, 792, 50
TEXT_WIDTH, TEXT_HEIGHT = _WIDTH - 2 * _MARGIN, _HEIGHT - 2 * _MARGIN
SMALL, CHART_TITLE, FIGURE, CELL = "Small Print", "Chart Title", "Headline Number", "Table Text"
CAUTION, FINE, REMARK = "Caution", "Fine Print", "Remark"
TABLE, LINK = "Memo Table", "Hyperlink"
# Size, color, whether bold, and the space before and after.
_LOOKS = {
    "Normal": (10, palette.INK, False, 0, 5),
    "Title": (18, palette.INK, True, 0, 2),
    "Subtitle": (9, palette.GRAY, False, 0, 6),
    "Heading 1": (12, palette.ACCENT, True, 6, 4),
    "Heading 2": (10, palette.ACCENT, True, 8, 2),
    "Caption": (8, palette.GRAY, False, 0, 1),
    "List Bullet": (8, palette.INK, False, 0, 0),
    "Footer": (8, palette.GRAY, False, 0, 0),
    SMALL: (8, palette.INK, False, 2, 2),
    CAUTION: (9, palette.INK, False, 0, 3),
    REMARK: (9.5, palette.INK, False, 4, 4),
    FINE: (7, palette.GRAY, False, 0, 2),
    CHART_TITLE: (9.5, palette.INK, True, 9, 1),
    FIGURE: (14, palette.ACCENT, True, 0, 0),
    CELL: (8, palette.INK, False, 1, 1),
}
_RULE = 'w:val="single" w:sz="4" w:space="0"'
_TABLE_STYLE = f"""<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="MemoTable">
<w:name w:val="{TABLE}"/><w:basedOn w:val="TableNormal"/>
<w:tblPr><w:tblBorders><w:bottom {_RULE} w:color="{palette.GRAY[1:]}"/>
<w:insideH {_RULE} w:color="{palette.GRID[1:]}"/></w:tblBorders></w:tblPr>
<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr><w:tcPr><w:tcBorders>
<w:bottom {_RULE} w:color="{palette.INK[1:]}"/></w:tcBorders></w:tcPr></w:tblStylePr></w:style>"""
_PAGE_NUMBER = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
_WORD_2013 = "15"  # with less, Word opens the file in its compatibility mode


def empty_memo() -> Document:
    memo = docx.Document()
    page = memo.sections[0]
    page.page_width, page.page_height, page.footer_distance = map(Pt, (_WIDTH, _HEIGHT, 26))
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Pt(_MARGIN)
    for name, look in _LOOKS.items():
        _restyle(memo, name, *look)
    link = memo.styles.add_style(LINK, WD_STYLE_TYPE.CHARACTER, builtin=True).font
    link.color.rgb, link.underline = RGBColor.from_string(palette.ACCENT[1:]), True
    memo.styles.element.append(parse_xml(_TABLE_STYLE))
    footer = page.footer.paragraphs[0]
    footer.text = f"{PRODUCT}, page "
    footer._p.append(parse_xml(_PAGE_NUMBER))
    for mode in memo.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(f"{{{mode.nsmap['w']}}}val", _WORD_2013)
    # The library's template comes with a picture of another document.
    package = memo.part.package
    for key in [key for key, each in package.rels.items() if each.reltype.endswith("thumbnail")]:
        del package.rels[key]
    return memo


def _restyle(
    memo: Document, name: str, size: float, color: str, bold: bool, before: int, after: int
) -> None:
    if name not in memo.styles:
        memo.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = memo.styles["Normal"]
    style = memo.styles[name]
    for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
        inherited.getparent().remove(inherited)
    style.font.name, style.font.size = "Arial", Pt(size)
    style.font.bold = bold or None  # "not bold" would override a table's header row
    style.font.color.rgb = RGBColor.from_string(color[1:])
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
