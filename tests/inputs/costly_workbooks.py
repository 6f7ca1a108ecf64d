"""Small workbooks that would cost a careless reader minutes or gigabytes."""

from tests.inputs.made_up_flows import CLEAN, as_xlsx, with_part

_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def sheet_of(rows, start=""):
    xml = f"{start}<worksheet><sheetData>{rows}</sheetData></worksheet>"
    return with_part(as_xlsx(CLEAN), "xl/worksheets/sheet1.xml", xml)


def one_sheet_listed(times, rows):
    sheets = "".join(f'<sheet name="Total {n}" r:id="rId1"/>' for n in range(times))
    xml = f'<workbook xmlns:r="{_LINKS}"><sheets>{sheets}</sheets></workbook>'
    return with_part(sheet_of(rows), "xl/workbook.xml", xml)


def with_strings(strings, used, cells=1, rows=1):
    data = sheet_of(("<row>" + f'<c t="s"><v>{used}</v></c>' * cells + "</row>") * rows)
    links = (
        f'<Relationships><Relationship Id="rId1" Type="{_LINKS}/worksheet" '
        f'Target="worksheets/sheet1.xml"/><Relationship Id="s" Type="{_LINKS}/sharedStrings" '
        'Target="s.xml"/></Relationships>'
    )
    data = with_part(data, "xl/_rels/workbook.xml.rels", links)
    return with_part(data, "xl/s.xml", f"<sst>{strings}</sst>")


def _text(words):
    return f'<c t="inlineStr"><is><t>{words}</t></is></c>'


def _wordy_rows():
    words = "pay benefit year current " * 8
    return "".join(
        "<row>" + "".join(_text(f"{row} {n} {words}") for n in range(250)) + "</row>"
        for row in range(60)
    )


_ENTITIES = '<!DOCTYPE a [<!ENTITY b "bbbbbbbbbb"><!ENTITY c "&b;&b;&b;&b;&b;&b;">]>'
_LONG_STRING = f"<si><t>{'1' * 100_000}</t></si>"
_FAR_CELLS = '<row><c r="IP1"><v>1</v></c></row>' * 60
_HEADER = f"<row>{''.join(map(_text, CLEAN[0]))}</row>"
KINDS = {
    "many tables": (lambda: one_sheet_listed(200, _HEADER + _FAR_CELLS * 33), "Several sheets"),
    "many sheets": (lambda: one_sheet_listed(5000, ""), "more than 200 sheets"),
    "empty rows": (lambda: one_sheet_listed(200, "<row/>" * 10**6), "too many cells|No row has"),
    "wide row": (lambda: sheet_of(f"<row>{'<c/>' * 10**6}</row>"), "more than 16,384 cells"),
    "many cells": (lambda: sheet_of(f"<row>{'<c/>' * 16_000}</row>" * 60), "too many cells"),
    "far cell": (
        lambda: sheet_of('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
        "No row",
    ),
    "far cells": (lambda: one_sheet_listed(200, _FAR_CELLS), "No row has"),
    "long cell": (lambda: sheet_of(f"<row>{_text('x' * 10**8)}</row>"), "overlong cell"),
    "long cells": (lambda: sheet_of(f"<row>{_text('x' * 30_000) * 3000}</row>"), "more than 16 MB"),
    "many strings": (lambda: with_strings("<si><t>a</t></si>" * 10**6, 999_999), "too many cells"),
    "many words": (lambda: one_sheet_listed(200, _wordy_rows()), "too much text"),
    "long comment": (lambda: sheet_of(f"<!--{'a<' * 10**7}-->"), "overlong"),
    "one string everywhere": (lambda: with_strings(_LONG_STRING, 0, cells=250, rows=60), "No row"),
    "deep": (lambda: sheet_of("<a>" * 10**6), "damaged"),
    "entities": (lambda: sheet_of(f"<row>{_text('&c;')}</row>", _ENTITIES), "damaged"),
}
