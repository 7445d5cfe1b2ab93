"""The values of the binary formats, through python-calamine."""

import io

from python_calamine import CalamineWorkbook, PasswordError, SheetVisibleEnum

from acsp_gui.sheets.formats.grid import DAMAGED, ENCRYPTED, BadCell, FileFault, Grid

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def error_cell(code: int) -> BadCell:
    return BadCell(_ERRORS.get(code, "#ERROR!"))


def add_values(data: bytes, grids: list[Grid]) -> list[Grid]:
    """`grids` come one a sheet, holding what calamine would lose: error cells and hidden rows."""
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for index, (grid, about) in enumerate(zip(grids, workbook.sheets_metadata, strict=True)):
            grid.name, grid.hidden = about.name, about.visible != SheetVisibleEnum.Visible
            sheet = workbook.get_sheet_by_index(index)
            for row, cells in enumerate(sheet.to_python(skip_empty_area=False)):
                for column, cell in enumerate(cells if cells.count("") < len(cells) else ()):
                    if cell != "" and column not in grid.rows.get(row, ()):
                        grid.put(row, column, cell)
            grid.merged += [(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
    except PasswordError:
        raise FileFault(ENCRYPTED) from None
    except (FileFault, KeyboardInterrupt):
        raise
    except BaseException:  # A panic in Rust is not an Exception.
        raise FileFault(DAMAGED) from None
    return grids
