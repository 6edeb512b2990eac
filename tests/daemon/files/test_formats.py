"""One synthetic line-up as a web page, as .xls and as .ods, in the ways that programs save them."""

import re

import pytest
import xlwt

from tests.daemon.files.samples import read, refusal, utc
from tests.daemon.files.workbooks import as_html, as_xls, ods_of, ods_rows

ROWS = [
    ["Vessel", "LOA", "ETA", "Cargo", "Tonnes"],
    ["SÃO A&B", 190.5, utc("2026-03-14 08:30").replace(tzinfo=None), "ore", 45000],
    ["BORA", 229, utc("2026-04-02 00:00").replace(tzinfo=None), "ore", None],
]
CALLS = [
    ("SÃO A&B", 190.5, utc("2026-03-14 08:30"), "ore", 45000),
    ("BORA", 229, utc("2026-04-02 00:00"), "ore", None),
]
PAGE, XML = as_html(ROWS), ods_rows(ROWS)
ORE = '<table:table-cell office:value-type="string"><text:p>ore</text:p></table:table-cell>'
LOA = re.search(r"<table:table-cell [^>]*229.*?</table:table-cell>", XML)[0]
EMPTY = '<table:table-cell table:number-columns-repeated="16384"/>'


def merged_down(text, cell, first, second):
    return text.replace(cell, first, 1).replace(cell, second, 1)


SAME = {
    "page": PAGE,
    "page in capitals": re.sub(r"</?\w+", lambda tag: tag[0].upper(), PAGE),
    "page with no end tags": re.sub("</t[dr]>", "", PAGE),
    "page in cp1252": PAGE.replace("<body>", '<meta charset="windows-1252">').encode("cp1252"),
    "page in UTF-16": PAGE.encode("utf-16"),
    "page with entities": PAGE.replace("Ã", "&Atilde;").replace(" A&", "&nbsp;A&"),
    "page inside a layout": f"<table><tr><td>Menu</td><td>{PAGE[12:-14]}</td></tr></table>",
    "page with marks": PAGE.replace("BORA", "<a>BO<b>RA</b></a><script>1</script><!-- x -->"),
    "page with a sort key": PAGE.replace("229", '<span style="display:none">9</span>229'),
    "page with a hidden block": PAGE.replace("229", "<div hidden>1</div>229"),
    "page with a correction": PAGE.replace("229", "<s>1</s>229"),
    "page behind a tab": f"<table><tr><td><div hidden>{PAGE[12:-14]}</div></td></tr></table>",
    "page with a merged cell": merged_down(PAGE, "<td>ore</td>", "<td rowspan=2>ore</td>", ""),
    "xls": as_xls(ROWS),
    "xls from 1904": as_xls(ROWS, is_1904=True),
    "xls under a title": as_xls([["Port of Nowhere"], [], *ROWS]),
    "xls with a merged cell": as_xls(ROWS, finish=lambda it: it.write_merge(1, 2, 3, 3, "ore")),
    "ods": ods_of(XML),
    "ods with a formatted rest": ods_of(
        XML.replace("</table:table-row>", f"{EMPTY}</table:table-row>")
        + f'<table:table-row table:number-rows-repeated="1048570">{EMPTY}</table:table-row>'
    ),
    "ods with a comment": ods_of(
        XML.replace(
            "<text:p>BORA",
            "<office:annotation><text:p>Ask</text:p></office:annotation><text:p>BORA",
        )
    ),
    "ods with a merged cell": ods_of(
        merged_down(
            XML,
            ORE,
            ORE.replace(" ", ' table:number-rows-spanned="2" ', 1),
            "<table:covered-table-cell/>",
        )
    ),
}
DIVISION = '<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0">'
ENTITIES = '<!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;">]>'
REFUSED = {
    "page with a bad cell": (PAGE.replace("229", "long"), "row 3, column 'LOA'"),
    "page with a footnote": (PAGE.replace("45000", "4500<sup>1</sup>"), "'4500^1'"),
    "page with no table": ("<html><script>draw()</script></html>", "no table"),
    "page too deep": ("<html>" + "<table><tr><td>" * 500, "nested"),
    "page too long": ("<table>" + "<tr><td>1" * 200_200, "200,000"),
    "page too wide": ("<table><tr><td colspan=999999>a<td>b</table>", "200 columns"),
    "xls with an error": (
        as_xls(ROWS, finish=lambda it: it.row(2).set_cell_error(1, "#DIV/0!")),
        "row 3, column 'LOA': '#DIV/0!'",
    ),
    "xls with no result": (
        as_xls(ROWS, finish=lambda it: it.write(2, 4, xlwt.Formula("E2*2"))),
        "formula",
    ),
    "xls cut off": (as_xls(ROWS)[:1500], "not a readable .xls"),
    "xls too wide": (as_xls([["x"] * 250]), "200 columns"),
    "ods with an error": (
        ods_of(XML.replace(LOA, f"{DIVISION}<text:p>#DIV/0!</text:p></table:table-cell>")),
        "row 3, column 'LOA': '#DIV/0!'",
    ),
    "ods with no result": (
        ods_of(XML.replace(LOA, '<table:table-cell table:formula="of:=[.B2]"/>')),
        "formula",
    ),
    "ods cut off": (ods_of(XML)[:300], "not a readable"),
    "ods with entities": (ods_of(XML, ENTITIES), "not a readable .ods"),
    "ods too deep": (ods_of("<a>" * 500 + "</a>" * 500), "nested"),
    "ods too long": (
        ods_of(XML.replace("row>", 'row table:number-rows-repeated="999999999">', 1)),
        "200,000",
    ),
    "ods too wide": (
        ods_of(XML.replace(ORE, ORE.replace(" ", ' table:number-columns-repeated="999999" ', 1))),
        "200 columns",
    ),
    "json too deep": ("[" * 100_000, "nested"),
    "json too large": ("[" + "{}," * 2_600_000, "5,000,000 cells"),
    "pdf": (b"%PDF-1.7", "copy the table into a spreadsheet"),
}


@pytest.mark.parametrize("name", SAME)
def test_the_same_calls(name):
    found = [(it.vessel_name, it.loa_m, it.eta, it.cargo, it.tonnes) for it in read(SAME[name])]
    assert found == CALLS


@pytest.mark.parametrize("name", REFUSED)
def test_a_named_cause(name):
    content, cause = REFUSED[name]
    assert cause in refusal(content)
