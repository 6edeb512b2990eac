"""The cells of an .xls workbook, the format of Excel up to 2003."""

import io

import xlrd

from ....db.language import tr
from ...errors import InputError
from ..table import Remarks, Uncalculated
from ..text import Cell, quote
from .formats import BUILT_IN, as_shown, shown_by, workbook_faults
from .grid import Grids, Sheet

_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def xls_sheets(raw: bytes) -> list[Sheet]:
    if _ENCRYPTED in raw:
        raise InputError(tr("it is a workbook with a password; save it without one."))
    grids = Grids()
    with workbook_faults(".xls"):
        options = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
        book = xlrd.open_workbook(file_contents=raw, logfile=io.StringIO(), **options)
        # Spreadsheets sign their files. Libraries like xlwt do not, and give each formula ''.
        is_1904, lacks_results = bool(book.datemode), not book.user_name.strip()
        codes = BUILT_IN | {key: f.format_str for key, f in book.format_map.items() if f.format_str}
        shows = [shown_by(codes.get(style.format_key, "")) for style in book.xf_list]

        def value(cell: xlrd.sheet.Cell) -> Cell:
            if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                number = int(cell.value) if cell.value.is_integer() else cell.value
                return as_shown(number, shows[cell.xf_index], is_1904)
            if cell.ctype == xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
            if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and lacks_results:
                return Uncalculated("=...")
            return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            grid = grids.add(sheet.name, Remarks(is_1904=is_1904))
            grid.is_hidden = bool(sheet.visibility)
            heights = {(top, left): end - top for top, end, left, _ in sheet.merged_cells}
            for row in range(sheet.nrows):
                for column, cell in enumerate(sheet.row(row)):
                    grid.add(value(cell), down=heights.get((row, column), 1))
                is_hidden = row in sheet.rowinfo_map and sheet.rowinfo_map[row].hidden
                grid.end_row(row + 1, is_hidden=is_hidden)
            book.unload_sheet(index)
    return [grid.sheet(tr("sheet {name}", name=quote(grid.name))) for grid in grids.all]
